/* SPDX-License-Identifier: GPL-2.0-only */
/* Another driver that has a panel's address or lines. */
#ifndef DOCTOR_RIVAL_H
#define DOCTOR_RIVAL_H

#include "../lib/kind.h"

/* Report it, for the panel whose node has no driver. Return whether there is one. */
bool rival_check(const struct panel_kind *kind, const char *node);

#endif
