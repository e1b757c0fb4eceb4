/* SPDX-License-Identifier: GPL-2.0-only */
/* What the first virtual terminal holds, beside what a panel's glass shows of it. */
#ifndef CELLS_H
#define CELLS_H

#include "rig.h"

#define CELLS_MAX	2048
#define CELLS_GLYPHS	512
#define CELLS_GLYPH_ROWS 32

/* How the glass shows a cell: as its glyph, as that with every dot flipped, or as neither. */
enum look { PLAIN, REVERSED, ILLEGIBLE };

struct cells {
	int columns, rows;
	int width, height;	/* of a cell, in dots */
	int glyph[CELLS_MAX];	/* of each cell, row by row */
	int missing;		/* the glyph of a character that the font lacks, or -1 */
	uint8_t font[CELLS_GLYPHS][CELLS_GLYPH_ROWS];
	struct picture glass;
};

/* Hide the cursor, wait for the glass and look. The result is valid until the next call. */
const struct cells *cells_read(const struct panel *panel);
/* The same, after clearing the terminal and writing @text to it. */
const struct cells *cells_show(const struct panel *panel, const char *text);
/* The dots of a cell on the glass, a byte a row from the top, for fonts of up to 8x8. */
uint64_t cells_dots(const struct cells *cells, int cell);
enum look cells_look(const struct cells *cells, int cell);
/* How many cells are illegible. The first is noted. */
int cells_illegible(const struct cells *cells);
/* The first cell of an ASCII text, or -1. */
int cells_find(const struct cells *cells, const char *text);
/* The look that all cells of an ASCII text have; ILLEGIBLE if they differ, or it is not there. */
enum look cells_text_look(const struct cells *cells, const char *text);

#endif
