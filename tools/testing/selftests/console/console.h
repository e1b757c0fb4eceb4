/* SPDX-License-Identifier: GPL-2.0-only */
/* Comparing a panel's glass with what fbcon should show of tty1, in a font that is 8 dots wide. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <fcntl.h>
#include <unistd.h>

#include "consoles.h"

#define GLYPH_BYTES	32

/* What the console should show, from its own characters and its own font. */
static inline struct picture console_picture(void)
{
	static uint8_t glyphs[512 * GLYPH_BYTES];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_BYTES, 512, glyphs };
	struct { uint8_t rows, columns, x, y, cell[1024][2]; } console;
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY), vcs = open("/dev/vcsa1", O_RDONLY);
	struct picture picture;

	require(!ioctl(tty, KDFONTOP, &font) && read(vcs, &console, sizeof(console)) > 4,
		"read the console");
	close(tty);
	close(vcs);

	picture = picture_new(console.columns * 8, console.rows * font.height);
	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			int code = console.cell[y / font.height * console.columns + x / 8][0];

			DOT(&picture, x, y) = glyphs[code * GLYPH_BYTES + y % font.height] >>
					      (7 - x % 8) & 1;
		}
	}

	return picture;
}

static inline void check_console(const struct panel *panel, const char *text)
{
	struct picture want;

	check(write_text("/dev/tty1", text));
	want = console_picture();
	check(picture_count(&want) > 0);
	check_equal(wrong_dots(panel, &want), 0);
	picture_free(&want);
}

static inline void check_scrolling(const struct panel *panel, int lines)
{
	check_console(panel, QUIET "Hello, glass\n");
	for (int i = 0; i < effort(lines); i++)
		check_console(panel, path("line %d of a log, long enough to wrap\n", roll(1000)));
	check(!run("seq %d >/dev/tty1", effort(500)));
	check_console(panel, "done");
}

#endif
