// SPDX-License-Identifier: GPL-2.0-only
/* The self-test's pictures and texts. Each call returns when the glass has been updated. */

#include <stdlib.h>

#include "../lib/framebuffer.h"
#include "../lib/image.h"
#include "selftest.h"

#define SCATTER_FRAMES	24
#define SCATTER_DOTS	8
#define LETTERS		26
/* Clear, with the display and its light on, and no cursor. */
#define FRESH_SCREEN	"\f\033[LD\033[L+\033[Lc\033[Lb"

static bool has_dot(enum picture picture, int x, int y, int width, int height)
{
	if (!x || !y || x == width - 1 || y == height - 1)
		return true;

	switch (picture) {
	case DIAGONALS:
		return x % 8 == y % 8;
	case BLOCK:
		return abs(x - width / 2) < height / 8 && abs(y - height / 2) < height / 8;
	case NOISE:
	case OTHER_NOISE:
		return random() & 1;
	default:
		return false;
	}
}

static struct image paint(const struct panel *panel, enum picture picture)
{
	struct image image = glass_blank(panel);

	srandom(picture);
	for (int y = 0; y < image.height; y++)
		for (int x = 0; x < image.width; x++)
			if (has_dot(picture, x, y, image.width, image.height))
				image.grey[y * image.width + x] ^= 255;

	return image;
}

void show_picture(const struct panel *panel, enum picture picture)
{
	struct image image = paint(panel, picture);

	glass_write(panel, &image);
	await_glass(panel);
}

void show_scattered_dots(const struct panel *panel)
{
	struct image image = paint(panel, EMPTY);

	for (int frame = 0; frame < SCATTER_FRAMES; frame++) {
		for (int dot = 0; dot < SCATTER_DOTS; dot++)
			image.grey[random() % (image.width * image.height)] ^= 255;
		glass_write(panel, &image);
		await_glass(panel);
	}
	show_picture(panel, EMPTY);
}

/* Not through the tty, whose state belongs to whoever uses it. */
void show_text(const struct panel *panel, const char *text)
{
	panel_set(panel, "utf8", "1");
	write_value(panel->lcd, format(FRESH_SCREEN "%s", text));
	await_glass(panel);
}

void show_alphabet(const struct panel *panel)
{
	int columns = panel_number(panel, "columns"), rows = panel_number(panel, "rows");
	char *text = allocate(rows * (columns + 1)), *at = text;

	for (int row = 0; row < rows; row++) {
		if (row)
			*at++ = '\n';
		for (int column = 0; column < columns; column++)
			*at++ = (row % 2 ? 'a' : 'A') + column % LETTERS;
	}
	show_text(panel, text);
}
