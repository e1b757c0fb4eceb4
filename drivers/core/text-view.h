/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen as a controller needs it: codes for what is visible. Plain C. */
#ifndef MONOLCD_TEXT_VIEW_H
#define MONOLCD_TEXT_VIEW_H

#include "text-screen.h"

/* A cell of a view is a code, and attributes. Codes 0 to 7 are the glyphs. */
#define MONOLCD_VIEW_CODE	GENMASK(7, 0)
#define MONOLCD_VIEW_REVERSE	(MONOLCD_REVERSE >> 8)
#define MONOLCD_VIEW_BLINKING	(MONOLCD_BLINKING >> 8)

/**
 * struct monolcd_view - what the glass should show
 * @columns: characters a row
 * @rows: rows
 * @cursor: the cell that shows the cursor, or %MONOLCD_NOWHERE
 * @modes: of the whole display; the cursor's are off if it is nowhere
 * @used: the glyphs that are visible; only their rows are valid
 * @lent: for each glyph that the user has not defined, the character in it, or 0
 * @glyphs: 5x8, with the leftmost dot in bit 4. In the 5x11 font, an even glyph
 *	and the one after it are the upper and lower rows of one character.
 * @cells: row by row
 *
 * It has no padding, so two views can be compared whole.
 */
struct monolcd_view {
	u16 columns;
	u16 rows;
	s16 cursor;
	u8 modes;
	u8 used;
	u16 lent[MONOLCD_GLYPHS];
	u8 glyphs[MONOLCD_GLYPHS][MONOLCD_GLYPH_ROWS];
	u16 cells[];
};

static inline size_t monolcd_view_bytes(const struct monolcd_layout *layout)
{
	return sizeof(struct monolcd_view) + layout->columns * layout->rows * sizeof(u16);
}

void monolcd_view_resolve(struct monolcd_view *view, const struct monolcd_screen *screen,
			  const struct monolcd_view *before);

#endif
