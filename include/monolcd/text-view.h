/* SPDX-License-Identifier: GPL-2.0-only */
/* A screen as a controller needs it: codes for what is visible. Plain C. */
#ifndef MONOLCD_TEXT_VIEW_H
#define MONOLCD_TEXT_VIEW_H

#include <linux/bits.h>
#include <linux/string.h>

#include <monolcd/text-layout.h>

/* The characters that a program or the text front can define. */
#define MONOLCD_GLYPHS		8
#define MONOLCD_GLYPH_ROWS	8

/* Modes of the whole display. */
#define MONOLCD_DISPLAY_ON	BIT(0)
#define MONOLCD_CURSOR		BIT(1)
#define MONOLCD_CURSOR_BLINK	BIT(2)
#define MONOLCD_TALL_FONT	BIT(3)
#define MONOLCD_TWO_LINES	BIT(4)

/* As the index of a cell: there is none. */
#define MONOLCD_NOWHERE		-1

/* A cell of a view is a code, and attributes. Codes 0 to 7 are the glyphs. */
#define MONOLCD_VIEW_CODE	GENMASK(7, 0)
#define MONOLCD_VIEW_REVERSE	BIT(8)
#define MONOLCD_VIEW_BLINKING	BIT(9)

/**
 * struct monolcd_view - what the glass should show
 * @columns: number of characters in a row
 * @rows: number of rows of characters
 * @font: the chosen font, if the controller has a choice
 * @cursor: index of the cell that shows the cursor, or %MONOLCD_NOWHERE
 * @modes: %MONOLCD_DISPLAY_ON and the other mode bits; those of the cursor are clear if no cell
 *	shows it
 * @used: mask of the glyphs that are visible; only their entries in @glyphs are valid
 * @lent: for each glyph that the user has not defined, the character in it, or 0
 * @glyphs: 5x8, with the leftmost dot in bit 4. In the 5x11 font, an even glyph
 *	and the one after it are the upper and lower rows of one character.
 * @cells: the code and attributes of each character, row by row
 *
 * It has no padding, so two views can be compared whole.
 */
struct monolcd_view {
	u16 columns;
	u16 rows;
	struct monolcd_font font;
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

#define MONOLCD_VIEW_UNDERLINE	BIT(10)

/* A cell with the cursor drawn in, for a panel that has no cursor and cannot blink. */
static inline u16 monolcd_view_cell(const struct monolcd_view *view, int index)
{
	u16 cell = view->cells[index] & ~MONOLCD_VIEW_BLINKING;

	if (index != view->cursor)
		return cell;

	return cell ^ (view->modes & MONOLCD_CURSOR_BLINK ? MONOLCD_VIEW_REVERSE :
							    MONOLCD_VIEW_UNDERLINE);
}

/* Whether a cell looks different in two views of the same size and font. */
static inline bool monolcd_view_differs(const struct monolcd_view *a, const struct monolcd_view *b,
					int index)
{
	u8 code = a->cells[index];

	return monolcd_view_cell(a, index) != monolcd_view_cell(b, index) ||
	       (code < MONOLCD_GLYPHS &&
		memcmp(a->glyphs[code], b->glyphs[code], MONOLCD_GLYPH_ROWS));
}

#endif
