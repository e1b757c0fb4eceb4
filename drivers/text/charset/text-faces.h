/* SPDX-License-Identifier: GPL-2.0-only */
/* The printable characters of ASCII as dots, in two sizes. Plain C. */
#ifndef MONOLCD_TEXT_FACES_H
#define MONOLCD_TEXT_FACES_H

#include <linux/types.h>

/* The cells of the two typefaces, in dots. The last column is the gap between characters. */
#define MONOLCD_FACE_WIDTH		6
#define MONOLCD_FACE_HEIGHT		8
#define MONOLCD_SMALL_FACE_WIDTH	4
#define MONOLCD_SMALL_FACE_HEIGHT	6

void monolcd_face_draw(u8 ascii, u8 *rows);
void monolcd_small_face_draw(u8 ascii, u8 *rows);

#endif
