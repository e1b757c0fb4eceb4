/* SPDX-License-Identifier: GPL-2.0-only */
/* For bridge.c: what the programs have put on the glass, read dot by dot. */
#ifndef DOTS_H
#define DOTS_H

#include <stdlib.h>
#include <string.h>

#include "text.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8

/* The dots of a cell, a byte a row, with the top row in the highest byte. */
#define BLOCK		0x1f1f1f1f1f1f1f1fULL
#define LEFT_THREE	0x1c1c1c1c1c1c1c1cULL
#define RIGHT_THREE	0x0707070707070707ULL
#define LOWEST_THREE	0x00000000001f1f1fULL
#define LEFT_TWO	0x1818181818181818ULL

static struct panel panel;
static struct picture glass, hello;
static int columns, rows, pitch_x, pitch_y;
static bool graphic;

/* Learn the panel's cells, and how "Hello" looks on it. That leaves its glass clear. */
static void watch(struct panel chosen)
{
	panel = chosen;
	columns = atoi(panel_get(&panel, "columns"));
	rows = atoi(panel_get(&panel, "rows"));
	graphic = panel_has(&panel, "width");

	lcd_print(&panel, "\fHello");
	hello = read_glass(&panel);
	require(picture_count(&hello), "print to %s", panel.name);
	lcd_print(&panel, "\f");
	/* A character LCD has no gap after its last cell. */
	pitch_x = (hello.width + !graphic) / columns;
	pitch_y = (hello.height + !graphic) / rows;
}

/* Give the programs @ms, and then read the glass. Keep its picture if it has a @name. */
static void look(int ms, const char *name)
{
	sleep_ms(ms);
	lcd_print(&panel, "%s", "");
	picture_free(&glass);
	glass = read_glass(&panel);
	if (name)
		run("cat %s/glass.pbm >%s-%s.pbm", panel.model, panel.name, name);
}

/* A graphic panel's cell is taken as six dots wide, of which the last is the gap. */
static uint64_t cell(int column, int row)
{
	uint64_t dots = 0;

	for (int y = 0; y < GLYPH_HEIGHT; y++) {
		dots <<= GLYPH_HEIGHT - GLYPH_WIDTH;
		for (int x = 0; x < GLYPH_WIDTH; x++) {
			int middle = (2 * x + 1) * pitch_x / (2 * (GLYPH_WIDTH + 1));

			dots <<= 1;
			dots |= DOT(&glass, column * pitch_x + middle, row * pitch_y + y);
		}
	}

	return dots;
}

/* The file has a NUL where a cell shows the first glyph. */
static bool shows(const char *text)
{
	return !run("tr '\\0' ' ' <%s/text | grep -qF '%s'", panel.device, text);
}

static bool is_filled(struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (!DOT(&glass, x, y))
				return false;

	return true;
}

/* The same dots as /dev/lcd gives. */
static void check_hello(void)
{
	int wrong = 0;

	for (int y = 0; y < pitch_y; y++)
		for (int x = 0; x < (int)strlen("Hello") * pitch_x; x++)
			wrong += DOT(&glass, x, y) != DOT(&hello, x, y);
	check_equal(wrong, 0);
}

/* 23 dots across the second row, and 11 upwards in the eleventh column. */
static void check_across(void)
{
	for (int column = 0; column < 4; column++)
		check_equal(cell(column, 1), BLOCK);
	check_equal(cell(4, 1), LEFT_THREE);
	check_equal(cell(5, 1), 0);
	if (graphic)
		check(is_filled((struct box){ 0, pitch_y, 4 * pitch_x + 3, pitch_y }));
}

static void check_upward(void)
{
	check_equal(cell(10, 0), LOWEST_THREE);
	check_equal(cell(10, 1), BLOCK);
	if (graphic)
		check(is_filled((struct box){ 10 * pitch_x, 2 * pitch_y - 11, pitch_x, 11 }));
}

/* Whether one of LCDd's big 4s is on the glass. They have two rows, or four if there is room. */
static bool shows_big_four(void)
{
	static const uint64_t two[][3] = {
		{ RIGHT_THREE, LOWEST_THREE, LEFT_THREE },
		{ 0, 0, LEFT_THREE },
	}, four[][3] = {
		{ 0, 0x0000000018181818, LEFT_TWO },
		{ 0x0303030318181818, 0, LEFT_TWO },
		{ 0x1b1b1b1b00000000, 0x1b1b1b1b00000000, LEFT_TWO },
		{ 0, 0, 0x1818181800000000 },
	};
	int count = 3 * (rows < 4 ? ARRAY_SIZE(two) : ARRAY_SIZE(four));

	for (int left = 0; left + 3 <= columns; left++) {
		int same = 0;

		for (int i = 0; i < count; i++)
			same += cell(left + i % 3, i / 3) == (rows < 4 ? two : four)[i / 3][i % 3];
		if (same == count)
			return true;
	}

	return false;
}

#endif
