// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a screen to a frame. Everything is drawn by flipping rectangles of dots, so reverse
 * video and the cursor go over a character as they are.
 */

#include <linux/bits.h>
#include <linux/string.h>

#include <monolcd/text-glyph.h>

#include "../charset/text-charset.h"
#include "text-dots.h"

/**
 * struct monolcd_pen - where and how large a character is drawn
 * @frame: the frame
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @x: the left of the cell in the upright picture, in dots
 * @y: the top of the cell in the upright picture, in dots
 * @width: of a cell, in dots
 * @height: of a cell, in dots
 * @small: only the small typeface fits in a cell
 * @face_width: of the typeface's own cell, in dots
 * @face_height: of the typeface's own cell, in dots
 * @zoom_x: how many dots wide each dot of the typeface is drawn
 * @zoom_y: how many dots high each dot of the typeface is drawn
 */
struct monolcd_pen {
	struct monolcd_frame *frame;
	unsigned int rotation;
	int x, y;
	int width, height;
	bool small;
	int face_width, face_height;
	int zoom_x, zoom_y;
};

/* Flip a rectangle of the cell. The second corner is just outside it. */
static void monolcd_pen_flip(const struct monolcd_pen *pen, int x1, int y1, int x2, int y2)
{
	struct monolcd_rect r = { pen->x + x1, pen->y + y1, pen->x + x2, pen->y + y2 };
	int x, y;

	r = monolcd_frame_turn(pen->frame, pen->rotation, r);
	for (y = r.y1; y < r.y2; y++) {
		u8 *row = monolcd_frame_row(pen->frame, y);

		for (x = r.x1; x < r.x2; x++)
			row[x / 8] ^= 0x80 >> x % 8;
	}
}

/* Draw rows in the middle of the cell. With @joins, the outermost dots reach its edges. */
static void monolcd_pen_rows(const struct monolcd_pen *pen, const u8 *rows, bool joins)
{
	int left = (pen->width - pen->face_width * pen->zoom_x) / 2;
	int top = (pen->height - pen->face_height * pen->zoom_y) / 2;
	int last_column = pen->face_width - 2, last_row = pen->face_height - 1;
	int column, row;

	for (row = 0; row <= last_row; row++) {
		int y1 = top + row * pen->zoom_y, y2 = y1 + pen->zoom_y;

		if (joins && row == 0)
			y1 = 0;
		if (joins && row == last_row)
			y2 = pen->height;

		for (column = 0; column <= last_column; column++) {
			int x1 = left + column * pen->zoom_x, x2 = x1 + pen->zoom_x;

			if (!(rows[row] & BIT(last_column - column)))
				continue;
			if (joins && column == 0)
				x1 = 0;
			if (joins && column == last_column)
				x2 = pen->width;
			monolcd_pen_flip(pen, x1, y1, x2, y2);
		}
	}
}

static void monolcd_pen_ascii(const struct monolcd_pen *pen, u8 ascii)
{
	u8 rows[MONOLCD_FACE_HEIGHT];

	if (ascii == ' ')
		return;

	if (pen->small)
		monolcd_small_face_draw(ascii, rows);
	else
		monolcd_face_draw(ascii, rows);
	monolcd_pen_rows(pen, rows, false);
}

/* Draw a 5x8 glyph. For a small cell, neighbouring dots merge; the middle ones stay apart. */
static void monolcd_pen_glyph(const struct monolcd_pen *pen, const u8 *rows, bool joins)
{
	static const u8 small_row[MONOLCD_GLYPH_ROWS] = { 0, 1, 1, 2, 3, 3, 4, 5 };
	u8 merged[MONOLCD_SMALL_FACE_HEIGHT] = { };
	unsigned int y;

	if (!pen->small) {
		monolcd_pen_rows(pen, rows, joins);
		return;
	}

	for (y = 0; y < MONOLCD_GLYPH_ROWS; y++) {
		if (rows[y] & 0x18)
			merged[small_row[y]] |= 0x4;
		if (rows[y] & 0x04)
			merged[small_row[y]] |= 0x2;
		if (rows[y] & 0x03)
			merged[small_row[y]] |= 0x1;
	}
	monolcd_pen_rows(pen, merged, joins);
}

/* Flip a rectangle that is given in eighths of the cell. */
static void monolcd_pen_eighths(const struct monolcd_pen *pen, int x1, int y1, int x2, int y2)
{
	/* Rounded towards the middle, so that the thinnest bar at an edge still shows. */
	int x_bias[] = { x1 < 4 ? 7 : 0, x2 < 4 ? 7 : 0 };
	int y_bias[] = { y1 < 4 ? 7 : 0, y2 < 4 ? 7 : 0 };

	monolcd_pen_flip(pen, (x1 * pen->width + x_bias[0]) / 8, (y1 * pen->height + y_bias[0]) / 8,
			 (x2 * pen->width + x_bias[1]) / 8, (y2 * pen->height + y_bias[1]) / 8);
}

/* Drive 1, 2 or 3 dots in four, in a pattern that runs on from cell to cell. */
static void monolcd_pen_shade(const struct monolcd_pen *pen, unsigned int quarters)
{
	static const u8 order[2][2] = { { 0, 2 }, { 3, 1 } };
	int x, y;

	for (y = 0; y < pen->height; y++)
		for (x = 0; x < pen->width; x++)
			if (order[(pen->y + y) % 2][(pen->x + x) % 2] < quarters)
				monolcd_pen_flip(pen, x, y, x + 1, y + 1);
}

/* Bits 0 to 3 of @quadrants are the upper left, upper right, lower left and lower right. */
static void monolcd_pen_quadrants(const struct monolcd_pen *pen, u8 quadrants)
{
	int i;

	for (i = 0; i < 4; i++) {
		int x = i % 2 * 4, y = i / 2 * 4;

		if (quadrants & BIT(i))
			monolcd_pen_eighths(pen, x, y, x + 4, y + 4);
	}
}

/* Unicode's block elements are shares of the whole cell. Return false for other characters. */
static bool monolcd_pen_block(const struct monolcd_pen *pen, u32 c)
{
	static const u8 quadrants[] = { 0x4, 0x8, 0x1, 0xd, 0x9, 0x7, 0xb, 0x2, 0x6, 0xe };

	switch (c) {
	case 0x2580:		/* ▀ */
		monolcd_pen_eighths(pen, 0, 0, 8, 4);
		return true;
	case 0x2581 ... 0x2588:	/* ▁ to █ */
		monolcd_pen_eighths(pen, 0, 0x2588 - c, 8, 8);
		return true;
	case 0x2589 ... 0x258f:	/* ▉ to ▏ */
		monolcd_pen_eighths(pen, 0, 0, 0x2590 - c, 8);
		return true;
	case 0x2590:		/* ▐ */
		monolcd_pen_eighths(pen, 4, 0, 8, 8);
		return true;
	case 0x2591 ... 0x2593:	/* ░ to ▓ */
		monolcd_pen_shade(pen, c - 0x2590);
		return true;
	case 0x2594:		/* ▔ */
		monolcd_pen_eighths(pen, 0, 0, 8, 1);
		return true;
	case 0x2595:		/* ▕ */
		monolcd_pen_eighths(pen, 7, 0, 8, 8);
		return true;
	case 0x2596 ... 0x259f:	/* ▖ to ▟ */
		monolcd_pen_quadrants(pen, quadrants[c - 0x2596]);
		return true;
	default:
		return false;
	}
}

/* Box drawing, and the VT100's scan lines. */
static bool monolcd_is_line(u32 c)
{
	return monolcd_is_box_drawing(c) || (c >= 0x23ba && c <= 0x23bd);
}

static void monolcd_pen_user_glyph(const struct monolcd_pen *pen, const u8 *rows)
{
	int x, y;

	if (!monolcd_glyph_fills(rows)) {
		monolcd_pen_glyph(pen, rows, false);
		return;
	}

	for (y = 0; y < pen->height; y++)
		for (x = 0; x < pen->width; x++)
			if (monolcd_filling_dot(rows, x, y, pen->width, pen->height))
				monolcd_pen_flip(pen, x, y, x + 1, y + 1);
}

/* A code of the display's own: a user's glyph, which comes twice, or ASCII. */
static void monolcd_pen_code(const struct monolcd_pen *pen, const struct monolcd_screen *screen,
			     u8 code)
{
	if (code < 2 * MONOLCD_GLYPHS)
		monolcd_pen_user_glyph(pen, screen->glyphs[code % MONOLCD_GLYPHS]);
	else
		monolcd_pen_ascii(pen, monolcd_is_ascii(code) ? code : '?');
}

static void monolcd_pen_character(const struct monolcd_pen *pen, u32 c)
{
	u8 rows[MONOLCD_GLYPH_ROWS];

	if (monolcd_pen_block(pen, c))
		return;

	/* ASCII is as good as some lines on a character LCD, but here it would not join. */
	if (!monolcd_is_line(c))
		c = monolcd_shape(MONOLCD_ROM_ASCII, c, pen->small);

	if (monolcd_is_ascii(c))
		monolcd_pen_ascii(pen, c);
	else if (monolcd_draw_glyph(c, rows))
		monolcd_pen_glyph(pen, rows, monolcd_is_line(c));
}

static void monolcd_pen_cell(const struct monolcd_pen *pen, const struct monolcd_screen *screen,
			     int index)
{
	u8 cursor = index == screen->at ? screen->modes : 0;
	u32 cell = screen->cells[index];

	if (MONOLCD_IS_RAW(cell))
		monolcd_pen_code(pen, screen, cell);
	else
		monolcd_pen_character(pen, monolcd_plain_line(monolcd_cell_character(cell)));

	if (cell & MONOLCD_REVERSE)
		monolcd_pen_flip(pen, 0, 0, pen->width, pen->height);

	if (cursor & MONOLCD_CURSOR_BLINK)
		monolcd_pen_flip(pen, 0, 0, pen->width, pen->height);
	else if (cursor & MONOLCD_CURSOR)
		monolcd_pen_flip(pen, 0, pen->height - pen->zoom_y, pen->width, pen->height);
}

/* Take the larger typeface that fits in a cell, and enlarge it by whole numbers. */
static void monolcd_pen_fit(struct monolcd_pen *pen, const struct monolcd_font *font)
{
	pen->width = font->width;
	pen->height = font->height;
	pen->small = font->width < MONOLCD_FACE_WIDTH || font->height < MONOLCD_FACE_HEIGHT;
	pen->face_width = pen->small ? MONOLCD_SMALL_FACE_WIDTH : MONOLCD_FACE_WIDTH;
	pen->face_height = pen->small ? MONOLCD_SMALL_FACE_HEIGHT : MONOLCD_FACE_HEIGHT;
	pen->zoom_x = pen->width / pen->face_width;
	pen->zoom_y = pen->height / pen->face_height;
}

/**
 * monolcd_dots_draw() - draw a screen as dots
 * @frame: the result
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @screen: the text. Its layout's font gives the size of a cell, which is at least that of
 *	the small typeface, and all its cells fit on the upright glass.
 */
void monolcd_dots_draw(struct monolcd_frame *frame, unsigned int rotation,
		       const struct monolcd_screen *screen)
{
	struct monolcd_pen pen = { .frame = frame, .rotation = rotation };
	unsigned int column, row;

	memset(frame->bits, 0, monolcd_frame_size(frame));
	if (!(screen->modes & MONOLCD_DISPLAY_ON))
		return;

	monolcd_pen_fit(&pen, &screen->layout.font);
	for (row = 0; row < screen->layout.rows; row++) {
		for (column = 0; column < screen->layout.columns; column++) {
			pen.x = column * pen.width;
			pen.y = row * pen.height;
			monolcd_pen_cell(&pen, screen, monolcd_screen_visible(screen, column, row));
		}
	}
}
