/* SPDX-License-Identifier: GPL-2.0-only */
/* From the cells of a virtual terminal to those of the text front's screen. */
#ifndef MONOLCD_TEXT_VT_CELLS_H
#define MONOLCD_TEXT_VT_CELLS_H

#include "../text-screen.h"

struct vc_data;

void monolcd_vt_copy_cells(struct monolcd_screen *screen, struct vc_data *vc);

#endif
