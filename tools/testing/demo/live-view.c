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

/* Where a panel goes, in the terminal's cells from 1. Its name is in the first row. */
struct place {
	int row, column, width, height;
	int parts;	/* a glass that is too wide is cut into these, one below the other */
};

static struct place measure(const struct picture *glass, int columns)
{
	int width = (glass->width + 1) / 2, parts = (width + columns - 1) / columns;

	return (struct place){
		.width = (width + parts - 1) / parts,
		.height = 1 + parts * ((glass->height + 3) / 4),
		.parts = parts,
	};
}

static void draw_glass(FILE *out, const struct picture *glass, const char *colours,
		       struct place place, int last_row)
{
	for (int left = 0; left < glass->width; left += 2 * place.width) {
		for (int y = 0; y < glass->height && place.row < last_row; y += 4) {
			fprintf(out, "\033[%d;%dH%s", ++place.row, place.column, colours);
			for (int i = 0; i < place.width; i++)
				draw_cell(out, glass, left + 2 * i, y);
			fputs("\033[m", out);
		}
	}
}

static void draw_all(FILE *out, const struct panel *panels, int count, int focus)
{
	int row = 2, column = 1, next_row = row;
	struct winsize size = { };

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) || !size.ws_row || !size.ws_col)
		size = (struct winsize){ .ws_row = 24, .ws_col = 80 };

	for (int i = 0; i < count; i++) {
		const struct panel *panel = &panels[(focus + i) % count];
		bool negative = !strcmp(panel_get(panel, "glass"), "negative");
		struct picture glass = read_glass(panel);
		struct place place = measure(&glass, size.ws_col);
		bool beside = column + place.width - 1 <= size.ws_col;

		place.row = beside ? row : next_row;
		place.column = beside ? column : 1;
		if (!i || place.row + place.height - 1 <= size.ws_row) {
			fprintf(out, "\033[%d;%dH\033[%dm %s \033[m %d of %d",
				place.row, place.column, i ? 0 : 7, panel->name,
				(focus + i) % count + 1, count);
			if (place.parts > 1)
				fputs(", its left part above its right", out);
			draw_glass(out, &glass, negative ? NEGATIVE : POSITIVE, place, size.ws_row);

			row = place.row;
			column = place.column + place.width + 2;
			if (next_row < row + place.height)
				next_row = row + place.height;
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
