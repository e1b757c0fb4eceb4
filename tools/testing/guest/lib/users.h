/* SPDX-License-Identifier: GPL-2.0-only */
/* Processes that keep every node of a panel open and busy, whatever becomes of its driver. */
#ifndef USERS_H
#define USERS_H

#include "rig.h"

/* Return once all its nodes are open, and mapped where they can be. */
void users_start(const struct panel *panel);
/* End those of every panel, and check that none has crashed. */
void users_stop(void);
/* Check that the panel takes new content. Time may be real, so this is patient. */
void check_alive(const struct panel *panel);

#endif
