// SPDX-License-Identifier: GPL-2.0-only
/* monolcd test. The manual page says how to read the patterns. */

#include <stdio.h>
#include <stdlib.h>

#include "../lib/monolcd.h"

#define CHIP_SIZE	64

static bool pattern_dot(int x, int y, int width, int height)
{
	int chip = y / CHIP_SIZE * ((width + CHIP_SIZE - 1) / CHIP_SIZE) + x / CHIP_SIZE;
	int across = x % CHIP_SIZE - 8, down = y % CHIP_SIZE - 8;

	if (!x || !y || x == width - 1 || y == height - 1)
		return true;
	/* The saw's teeth use each data line in turn, whichever way the bytes lie. */
	if (y >= height / 2)
		return x % 8 == y % 8;

	/* One square for the first chip, two for the second, and so on. */
	return across >= 0 && across / 8 <= chip && across % 8 < 6 && down >= 0 && down < 6;
}

static void test_graphics(const struct panel *panel)
{
	struct image image = glass_blank(panel);

	for (int i = 0; i < image.width * image.height; i++)
		if (pattern_dot(i % image.width, i / image.width, image.width, image.height))
			image.grey[i] ^= 255;
	glass_show(panel, &image);
	puts("You should see a frame on all four edges, 1, 2, ... squares from left to right,\n"
	     "and unbroken diagonals below. If not, see TEST PATTERNS in 'man monolcd'.");
}

static void test_text(const struct panel *panel)
{
	int columns = panel_number(panel, "columns"), rows = panel_number(panel, "rows");
	char *text = allocate(rows * (columns + 1)), *at = text;

	for (int row = 0; row < rows; row++) {
		for (int column = 0; column < columns; column++)
			*at++ = !column ? '1' + row : column == columns - 1 ? '<' :
				(row % 2 ? 'a' : 'A') + (column - 1) % 26;
		*at++ = '\n';
	}
	text_print(panel, text);
	printf("You should see:\n%sIf not, see TEST PATTERNS in 'man monolcd'.\n", text);
	puts("To find out which character ROM the panel has, run 'monolcd test rom'.");
}

int command_test(const struct request *request)
{
	if (request->count)
		return test_rom(request);
	if (request->panel->fb)
		test_graphics(request->panel);
	else
		test_text(request->panel);

	return 0;
}
