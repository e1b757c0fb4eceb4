// SPDX-License-Identifier: GPL-2.0-only
/*
 * What a program sends to "monolcd bridge". Whatever it is, the driver's own parsers must make
 * of the bridge's output a screen with the same letters, and with the same shapes in its glyphs.
 */

#include "fuzz.h"
#include "bridge/orbital.h"
#include "text-screen.h"

#define BYTES_PER_FRAME	64

static struct orbital display;
static struct painter painter;

static void send_frame(struct monolcd_screen *screen)
{
	struct monolcd_terminal terminal = { };
	struct monolcd_charlcd charlcd = { };

	orbital_paint(&painter, &display);
	for (const char *at = painter.glyphs; *at; at++)
		monolcd_charlcd_feed(&charlcd, screen, *at, false);
	for (const char *at = painter.page; *at; at++)
		monolcd_terminal_feed(&terminal, screen, *at, true);
}

static void check_glyph(const struct monolcd_screen *screen, u32 cell, const u8 *rows)
{
	/* Only a ROM without a block can be short of a glyph, and then a shape is a near one. */
	if (!MONOLCD_IS_RAW(cell) || !(painter.graphic || painter.has_block))
		return;

	assert((u8)cell < MONOLCD_GLYPHS);
	for (int y = 0; y < ORBITAL_GLYPH_ROWS; y++) {
		u8 dots = screen->glyphs[(u8)cell][y];

		/* On a graphic panel, the lowest bit is the gap between cells. */
		assert(((painter.graphic ? dots >> 1 : dots) & ORBITAL_FULL_ROW) == rows[y]);
	}
}

static void check_frame(const struct monolcd_screen *screen)
{
	for (int i = 0; i < display.columns * display.rows; i++) {
		int at = monolcd_screen_visible(screen, i % display.columns, i / display.columns);
		u8 code = display.cells[i];

		if (code >= ' ' && code < '~')
			assert(screen->cells[at] == code);
		else if (code < ORBITAL_GLYPHS)
			check_glyph(screen, screen->cells[at], display.glyphs[code]);
	}
}

/* The first two bytes pick a panel. */
int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct monolcd_layout layout = { };
	struct monolcd_screen *screen;
	u8 reply[ORBITAL_MAX_REPLY];

	if (size < 2)
		return 0;

	layout.columns = 1 + data[0] % 40;
	layout.rows = 1 + data[1] % 8;
	screen = calloc(1, monolcd_screen_bytes(&layout));
	monolcd_screen_init(screen, &layout);
	orbital_init(&display, layout.columns, layout.rows);
	painter.graphic = data[1] & BIT(7);
	painter.has_block = data[1] & BIT(6);
	painter.defined = 0;

	for (size_t i = 2; i < size; i++) {
		assert(orbital_feed(&display, data[i], reply) <= sizeof(reply));
		if (i % BYTES_PER_FRAME && i < size - 1)
			continue;
		send_frame(screen);
		check_frame(screen);
	}
	free(screen);

	return 0;
}
