/* SPDX-License-Identifier: GPL-2.0-only */
/* Running a script on a panel that has drawing commands of its own. */
#ifndef DRAW_DRAWING_H
#define DRAW_DRAWING_H

#include "../lib/panel.h"

/* Run a user's script, where "-" is stdin. */
void draw_file(const struct panel *panel, const char *file);
/* Run one of the tool's own scripts, and wait for it unless the panel fails. */
void draw_script(const struct panel *panel, const char *script);

#endif
