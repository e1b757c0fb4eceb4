// SPDX-License-Identifier: GPL-2.0-only
/* monolcd test. The manual page says how to read the patterns. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/framebuffer.h"
#include "../lib/image.h"
#include "../lib/kind.h"
#include "../lib/text-page.h"
#include "../lib/util.h"
#include "command.h"

#define CHIP_SIZE	64

/* Four codes that tell the ROMs apart, as bytes and as the characters that stand for them. */
#define CODES_RAW	"\x5c\xb1\xe0\xe4"
#define CODES_UTF8	"\uf05c\uf0b1\uf0e0\uf0e4"
#define DEFAULT_ROM	"a00"

static const struct {
	const char *name, *shows, *in_words;
} roms[] = {
	{ "a00", "¥ｱαμ", "yen, a Japanese kana, alpha, mu" },
	{ "a02", "\\±àä", "backslash, plus-minus, a with a grave, a with two dots" },
	{ "st7066-0b", "\\¨βζ", "backslash, two dots, beta, zeta" },
	{ "cyrillic", "¢ЯДф", "cent, and the Russian letters Ya, De and ef" },
	{ "ascii", "    ", "anything else" },
};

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
	text_print(panel, text, true);
	printf("You should see:\n%sIf not, see TEST PATTERNS in 'man monolcd'.\n", text);
	puts("To find out which character ROM the panel has, run 'monolcd test rom'.");
}

/* A character panel cannot tell which ROM it has, but its owner can see it. */
static int test_rom(const struct request *request)
{
	const struct panel *panel = request->panel;
	const struct panel_kind *kind = kind_by_driver(panel->driver);
	const char *now;
	int lcd;

	if (strcmp(request->words[0], "rom"))
		command_refuse(&test_command);
	if (panel->fb)
		errx(EXIT_USAGE, "%s is a graphic panel, which has no choice of ROM", panel->label);

	lcd = open_device(panel_need(panel, panel->lcd, "text mode"), O_WRONLY);
	if (dprintf(lcd, "\n\fROM %s", panel_number(panel, "utf8") ? CODES_UTF8 : CODES_RAW) < 0 ||
	    fsync(lcd))
		err(EXIT_DEVICE, "%s", panel->lcd);

	now = read_value(format("%s/of_node/character-rom", panel->dir)) ?: DEFAULT_ROM;
	puts("Find the four characters that follow \"ROM\" on the panel:");
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++)
		printf("  %s  rom=%-10s %s\n", roms[i].shows, roms[i].name, roms[i].in_words);
	printf("The driver has rom=%s. If that is wrong, give the right one with your other\n"
	       "parameters, and reboot: sudo monolcd enable %s rom=NAME\n",
	       now, kind ? kind->name : "PANEL");

	return 0;
}

static int run_test(const struct request *request)
{
	if (request->count)
		return test_rom(request);
	if (request->panel->fb)
		test_graphics(request->panel);
	else
		test_text(request->panel);

	return 0;
}

const struct command test_command = {
	.name = "test",
	.operands = "[rom]",
	.max = 1,
	.summary = "show a pattern that reveals wrong wiring",
	.description =
		"Show a pattern, and say what you should see. With 'rom', show four characters\n"
		"from which you can tell the character ROM of a character panel.",
	.example = "monolcd test rom",
	.run = run_test,
};
