// SPDX-License-Identifier: GPL-2.0-only
/* The models' glass in a terminal, as Braille characters of 2x4 dots. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "live-view.h"

#define NEGATIVE	"\033[1;38;5;231;48;5;20m"
#define POSITIVE	"\033[1;38;5;16;48;5;148m"

static void draw_cell(FILE *out, const struct picture *glass, int left, int top)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	unsigned int code = 0;

	for (int y = 0; y < 4 && top + y < glass->height; y++)
		for (int x = 0; x < 2 && left + x < glass->width; x++)
			code |= DOT(glass, left + x, top + y) ? bits[y][x] : 0;

	/* U+2800 and up, in UTF-8. */
	fprintf(out, "\xe2%c%c", 0xa0 | code >> 6, 0x80 | (code & 63));
}

static void draw_panel(FILE *out, const struct panel *panel, const struct picture *glass,
		       bool focused, int row, int column, int room)
{
	fprintf(out, "\033[%d;%dH\033[%dm %s \033[m", row, column, focused ? 7 : 0, panel->name);
	for (int y = 0; y < glass->height; y += 4) {
		fprintf(out, "\033[%d;%dH%s", ++row, column,
			strcmp(panel_get(panel, "glass"), "negative") ? POSITIVE : NEGATIVE);
		for (int x = 0; x < glass->width && x / 2 < room; x += 2)
			draw_cell(out, glass, x, y);
		fputs("\033[m", out);
	}
}

static void draw_all(FILE *out, const struct panel *panels, int count, int focus)
{
	int row = 2, column = 1, next_row = row;
	struct winsize size = { };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	for (int i = 0; i < count; i++) {
		const struct panel *panel = &panels[(focus + i) % count];
		struct picture glass = read_glass(panel);
		int width = (glass.width + 1) / 2, height = (glass.height + 3) / 4 + 1;

		if (column > 1 && column + width - 1 > size.ws_col) {
			row = next_row;
			column = 1;
		}
		if (!i || row + height - 1 <= size.ws_row) {
			draw_panel(out, panel, &glass, !i, row, column, size.ws_col ?: 80);
			column += width + 2;
			next_row = row + height > next_row ? row + height : next_row;
		}
		picture_free(&glass);
	}
}

void view_draw(const struct panel *panels, int count, int focus, const char *help)
{
	static int last_focus = -1;
	static char *last;
	char *text;
	size_t len;
	FILE *out = open_memstream(&text, &len);

	fprintf(out, "%s\033[H%s\033[K", focus != last_focus ? "\033[2J" : "", help);
	draw_all(out, panels, count, focus);
	fclose(out);

	if (!last || strcmp(text, last))
		fputs(text, stdout);
	fflush(stdout);
	free(last);
	last = text;
	last_focus = focus;
}
