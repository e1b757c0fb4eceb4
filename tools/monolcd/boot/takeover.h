/* SPDX-License-Identifier: GPL-2.0-only */
/* Moving a panel over from the Raspberry Pi's own overlay for it. */
#ifndef BOOT_TAKEOVER_H
#define BOOT_TAKEOVER_H

#include "../overlay/setup.h"

/* If such an overlay drives the panel of @setup, retire it, and add the settings that it had. */
void takeover_plan(struct setup *setup, const struct setup *enabled);

#endif
