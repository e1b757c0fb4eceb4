// SPDX-License-Identifier: GPL-2.0-only
/* monolcd test rom: a character panel cannot tell its ROM, but its owner can see it. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../lib/monolcd.h"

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

int test_rom(const struct request *request)
{
	const struct panel *panel = request->panel;
	const char *now;
	int lcd;

	if (strcmp(request->words[0], "rom"))
		errx(EXIT_USAGE, "usage: monolcd test [rom]");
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
	printf("The driver has rom=%s. If that is wrong, add the right one to 'monolcd enable'.\n",
	       now);

	return 0;
}
