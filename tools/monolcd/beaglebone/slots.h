/* SPDX-License-Identifier: GPL-2.0-only */
/* The variables of uEnv.txt that name overlays. */
#ifndef BEAGLEBONE_SLOTS_H
#define BEAGLEBONE_SLOTS_H

#include "../overlay/setup.h"
#include "uenv.h"

#define MASTER_SWITCH	"enable_uboot_overlays"
/* In an overlay that was made here: the stock overlay that it came from, then its settings. */
#define RECIPE		"monolcd,made-from"

/* The panels that have a line. The other overlays become neighbours. */
struct setup *slots_read(void);
const char *slots_find_free(void);
bool slot_has_panel(const struct variable *slot);
/* The file that U-Boot loads for a slot's value. If there is none, where it looks first. */
const char *slot_file(const char *value);
/* The RECIPE of an overlay in OWN_OVERLAYS, or NULL. */
const struct property *recipe_of(const char *overlay);

#endif
