/* SPDX-License-Identifier: GPL-2.0-only */
/* Text as dots, for a graphic panel that has no font or is mounted rotated. Plain C. */
#ifndef MONOLCD_TEXT_DOTS_H
#define MONOLCD_TEXT_DOTS_H

#include <monolcd/frame.h>

#include "text-screen.h"

/* The cells of the two typefaces, in dots. The last column is the gap between characters. */
#define MONOLCD_FACE_WIDTH		6
#define MONOLCD_FACE_HEIGHT		8
#define MONOLCD_SMALL_FACE_WIDTH	4
#define MONOLCD_SMALL_FACE_HEIGHT	6

void monolcd_face_draw(u8 ascii, u8 *rows);
void monolcd_small_face_draw(u8 ascii, u8 *rows);
void monolcd_dots_draw(struct monolcd_frame *frame, unsigned int rotation,
		       const struct monolcd_screen *screen);

#endif
