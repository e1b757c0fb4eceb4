/* SPDX-License-Identifier: GPL-2.0-only */
/* How a controller describes its text display. Plain C. */
#ifndef MONOLCD_TEXT_LAYOUT_H
#define MONOLCD_TEXT_LAYOUT_H

#include <linux/types.h>

/* The character set that a controller has built in. */
enum monolcd_rom {
	MONOLCD_ROM_ASCII,
	MONOLCD_ROM_A00,
	MONOLCD_ROM_A02,
	MONOLCD_ROM_ST7066_0B,
	MONOLCD_ROM_CYRILLIC,
};

/**
 * struct monolcd_font - one of a graphic controller's own fonts
 * @number: the controller's number for it
 * @width: the width of a cell, in dots
 * @height: the height of a cell, in dots
 */
struct monolcd_font {
	u16 number;
	u8 width;
	u8 height;
};

/**
 * struct monolcd_text_features - what a controller can do beyond showing a grid of codes
 * @line_cells: If not 0, its memory is pairs of lines of this many cells, of which the glass
 *	shows a part. A display of one row joins a pair into one line. If two rows fit in a
 *	line, rows 3 and 4 continue the lines of rows 1 and 2. All this shows when it shifts.
 * @row_addresses: if not 0, the controller takes the number of a row modulo this
 * @tall_glyphs: the controller has a tall font, in which a character takes two glyphs
 * @mirrored_glyphs: codes 8 to 15 show the glyphs of codes 0 to 7
 * @hides_text: the controller can switch the display off and keep the text
 */
struct monolcd_text_features {
	u8 line_cells;
	u8 row_addresses;
	bool tall_glyphs;
	bool mirrored_glyphs;
	bool hides_text;
};

/**
 * struct monolcd_layout - a text display
 * @columns: the number of characters in a row
 * @rows: the number of rows
 * @rom: its character set
 * @features: its controller's abilities; all zero for a plain grid
 * @tall: the display starts in the tall font
 * @font: the chosen font, if the controller has a choice
 */
struct monolcd_layout {
	unsigned int columns;
	unsigned int rows;
	enum monolcd_rom rom;
	struct monolcd_text_features features;
	bool tall;
	struct monolcd_font font;
};

#endif
