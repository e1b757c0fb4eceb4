/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as dots, for a graphic panel that has no font or is mounted rotated. Plain C. */
#ifndef MONOLCD_TEXT_DOTS_H
#define MONOLCD_TEXT_DOTS_H

#include <monolcd/frame.h>

#include "../charset/text-faces.h"
#include "../text-screen.h"

void monolcd_dots_draw(struct monolcd_frame *frame, unsigned int rotation,
		       const struct monolcd_screen *screen);

#endif
