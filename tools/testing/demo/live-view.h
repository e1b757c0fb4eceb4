/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LIVE_VIEW_H
#define LIVE_VIEW_H

#include "rig.h"

/* Show as many panels as fit in the terminal, from @focus on, under a line of help. */
void view_draw(const struct panel *panels, int count, int focus, const char *help);

#endif
