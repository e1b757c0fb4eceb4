/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Glyphs that fill their cell on a graphic panel, so that the pieces of a bar join. Such a
 * glyph is six dots wide, with the leftmost in bit 5, and has a mark in every row. Plain C.
 */
#ifndef MONOLCD_TEXT_GLYPH_H
#define MONOLCD_TEXT_GLYPH_H

#include <monolcd/text-view.h>

#define MONOLCD_FILLING_WIDTH	6
/* Bit 6 is clear, as programs that think in bytes send FFH for a full row of five dots. */
#define MONOLCD_FILLING_MASK	0xc0
#define MONOLCD_FILLING_MARK	0x80

static inline bool monolcd_glyph_fills(const u8 *rows)
{
	unsigned int y;

	for (y = 0; y < MONOLCD_GLYPH_ROWS; y++)
		if ((rows[y] & MONOLCD_FILLING_MASK) != MONOLCD_FILLING_MARK)
			return false;

	return true;
}

/* The dot at @x, @y of a filling glyph that is scaled to @width by @height. */
static inline bool monolcd_filling_dot(const u8 *rows, unsigned int x, unsigned int y,
				       unsigned int width, unsigned int height)
{
	unsigned int column = (2 * x + 1) * MONOLCD_FILLING_WIDTH / (2 * width);
	unsigned int row = (2 * y + 1) * MONOLCD_GLYPH_ROWS / (2 * height);

	return rows[row] & BIT(MONOLCD_FILLING_WIDTH - 1 - column);
}

/* A whole row of it, for a @width of up to 8. The rightmost dot is in bit 0. */
static inline u8 monolcd_filling_row(const u8 *rows, unsigned int y, unsigned int width,
				     unsigned int height)
{
	unsigned int x;
	u8 dots = 0;

	for (x = 0; x < width; x++)
		dots = dots << 1 | monolcd_filling_dot(rows, x, y, width, height);

	return dots;
}

#endif
