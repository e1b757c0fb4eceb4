/* SPDX-License-Identifier: GPL-2.0-only */
/* A Matrix Orbital character display, in memory. Plain C, with no I/O or allocation. */
#ifndef ORBITAL_H
#define ORBITAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define ORBITAL_GLYPHS		8
#define ORBITAL_GLYPH_ROWS	8
#define ORBITAL_FULL_ROW	0x1f
#define ORBITAL_BLOCK		0xff
#define ORBITAL_MAX_LEVEL	255
#define ORBITAL_MAX_REPLY	2
/* More than any panel has: cells of 4x4 on a glass of 640x256 dots. */
#define ORBITAL_MAX_CELLS	(160 * 64)
#define ORBITAL_NONE		-1

/**
 * struct orbital - the display
 * @columns: number of cells in a row
 * @rows: number of rows
 * @x: the cursor's column, from 0; it may be off the screen
 * @y: the cursor's row, from 0; it may be off the screen
 * @wraps: text goes on in the next row
 * @scrolls: after the last row the screen scrolls, and the cursor does not go to the first
 * @underline: the underline cursor is on
 * @block: the blinking cursor is on
 * @light: the backlight, from 0 to %ORBITAL_MAX_LEVEL, or %ORBITAL_NONE until it is set
 * @brightness: the level that switching the backlight on gives it
 * @contrast: from 0 to %ORBITAL_MAX_LEVEL, or %ORBITAL_NONE until it is set
 * @overflowed: the program has placed the cursor or a row's text beyond the screen
 * @ignored: the first command that was not carried out, or %ORBITAL_NONE
 * @have: how many bytes of @command have come
 * @command: an unfinished command, with its prefix
 * @glyphs: 5x8, with the leftmost dot in bit 4
 * @cells: the codes, row by row; those below %ORBITAL_GLYPHS are the glyphs
 */
struct orbital {
	int columns, rows;
	int x, y;
	bool wraps, scrolls, underline, block;
	int light, brightness, contrast;
	bool overflowed;
	int ignored;
	size_t have;
	uint8_t command[3 + ORBITAL_GLYPH_ROWS];
	uint8_t glyphs[ORBITAL_GLYPHS][ORBITAL_GLYPH_ROWS];
	uint8_t cells[ORBITAL_MAX_CELLS];
};

/* orbital.c. There are at most ORBITAL_MAX_CELLS. */
void orbital_init(struct orbital *display, int columns, int rows);
/* The program has gone. Its picture stays, and the rest is as at the start. */
void orbital_hang_up(struct orbital *display);
/* Take a byte, and return the length of the display's answer, which goes in @reply. */
size_t orbital_feed(struct orbital *display, uint8_t byte, uint8_t *reply);
/* The name of the largest display that fits on the screen, or NULL. */
const char *orbital_model(const struct orbital *display);

/**
 * struct painter - what turns a display into bytes for a panel's text nodes
 * @graphic: the panel has reverse video, and glyphs that fill their cell
 * @has_block: its ROM has a full block
 * @defined: mask of the panel's glyphs that are not free for the driver's letters
 * @shapes: the rows of those glyphs, the top one in the highest byte; 0 if they are not known
 * @reset: out: the terminal must be reset before the rest is sent, to free its glyphs
 * @glyphs: out: the string for /dev/lcdN, which defines glyphs
 * @page: out: the string for /dev/ttyLCDN, which draws the whole screen
 */
struct painter {
	bool graphic, has_block;
	unsigned int defined;
	uint64_t shapes[ORBITAL_GLYPHS];
	bool reset;
	char glyphs[ORBITAL_GLYPHS * sizeof("\033[LG00011223344556677;")];
	/* A cell takes at most a move, two attributes and a character. */
	char page[(ORBITAL_MAX_CELLS + 8) * sizeof("\033[10000H\033[7m123\033[m")];
};

/* orbital-paint.c */
void orbital_paint(struct painter *painter, const struct orbital *display);

#endif
