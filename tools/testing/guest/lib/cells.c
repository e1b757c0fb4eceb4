// SPDX-License-Identifier: GPL-2.0-only
/* Comparing the glass with the first virtual terminal's own characters and its own font. */

#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cells.h"

static int missing_glyph(int tty)
{
	static struct unipair pairs[4096];
	struct unimapdesc map = { ARRAY_SIZE(pairs), pairs };

	require(!ioctl(tty, GIO_UNIMAP, &map), "read the console's Unicode map");
	for (int i = 0; i < map.entry_ct; i++)
		if (pairs[i].unicode == 0xfffd)
			return pairs[i].fontpos;

	return -1;
}

const struct cells *cells_read(const struct panel *panel)
{
	static struct cells cells;
	struct console_font_op font = {
		KD_FONT_OP_GET, 0, 8, CELLS_GLYPH_ROWS, CELLS_GLYPHS, *cells.font
	};
	struct { uint8_t rows, columns, x, y; uint16_t cell[CELLS_MAX]; } screen = { };
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY), vcs = open("/dev/vcsa1", O_RDONLY);
	uint16_t ninth_bit = 0;

	write_text("/dev/tty1", "\033[?25l");
	settle(panel);
	require(!ioctl(tty, KDFONTOP, &font) && !ioctl(tty, VT_GETHIFONTMASK, &ninth_bit) &&
		read(vcs, &screen, sizeof(screen)) == 4 + 2 * screen.rows * screen.columns,
		"read the console");
	cells.missing = missing_glyph(tty);
	close(tty);
	close(vcs);

	cells.columns = screen.columns;
	cells.rows = screen.rows;
	cells.width = font.width;
	cells.height = font.height;
	for (int i = 0; i < cells.rows * cells.columns; i++)
		cells.glyph[i] = (screen.cell[i] & 0xff) | (screen.cell[i] & ninth_bit ? 0x100 : 0);
	picture_free(&cells.glass);
	cells.glass = read_view(panel);

	return &cells;
}

const struct cells *cells_show(const struct panel *panel, const char *text)
{
	require(write_text("/dev/tty1", path("\033[m\033[?25l\033[H\033[J%s", text)),
		"write to tty1");

	return cells_read(panel);
}

static bool glass_dot(const struct cells *cells, int cell, int x, int y)
{
	return DOT(&cells->glass, cell % cells->columns * cells->width + x,
		   cell / cells->columns * cells->height + y);
}

uint64_t cells_dots(const struct cells *cells, int cell)
{
	uint64_t dots = 0;

	for (int y = 0; y < 8; y++)
		for (int x = 0; x < 8; x++)
			dots = dots << 1 | (x < cells->width && glass_dot(cells, cell, x, y));

	return dots;
}

enum look cells_look(const struct cells *cells, int cell)
{
	const uint8_t *glyph = cells->font[cells->glyph[cell]];
	int flipped = 0;

	for (int y = 0; y < cells->height; y++)
		for (int x = 0; x < cells->width; x++)
			flipped += glass_dot(cells, cell, x, y) != (glyph[y] >> (7 - x) & 1);
	if (!flipped)
		return PLAIN;

	return flipped == cells->width * cells->height ? REVERSED : ILLEGIBLE;
}

int cells_illegible(const struct cells *cells)
{
	int count = 0;

	for (int i = 0; i < cells->rows * cells->columns; i++)
		if (cells_look(cells, i) == ILLEGIBLE && !count++)
			note("glyph %#x in row %d, column %d does not show", cells->glyph[i],
			     i / cells->columns, i % cells->columns);

	return count;
}

int cells_find(const struct cells *cells, const char *text)
{
	int len = strlen(text);

	for (int start = 0; start + len <= cells->rows * cells->columns; start++) {
		int same = 0;

		while (same < len && cells->glyph[start + same] == text[same])
			same++;
		if (same == len)
			return start;
	}

	return -1;
}

enum look cells_text_look(const struct cells *cells, const char *text)
{
	int start = cells_find(cells, text);

	if (start < 0) {
		note("'%s' is not on the console", text);
		return ILLEGIBLE;
	}
	for (int i = 1; text[i]; i++)
		if (cells_look(cells, start + i) != cells_look(cells, start))
			return ILLEGIBLE;

	return cells_look(cells, start);
}
