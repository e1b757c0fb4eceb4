// SPDX-License-Identifier: GPL-2.0-only
/* Text on fbcon can be read: the colours that Debian's programs send, and Europe's letters. */

#include <string.h>

#include "cells.h"
#include "sweep.h"

#define FONT_5X8	"/usr/share/consolefonts/monolcd-5x8.psf"

/* Within each, no two characters may look the same. */
static const char *const alphabets[] = {
	"àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœ¡¿€£°«»„“”",
	"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞŒ",
	"ąăćčďđęěĺľłńňőŕřśšșťțůűźżžāēģīķļņūėįųğı",
	"ĄĂĆČĎĐĘĚĹĽŁŃŇŐŔŘŚŠȘŤȚŮŰŹŻŽĀĒĢĪĶĻŅŪĖĮŲĞİ",
	"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
	"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ",
	"абвгґдеёєжзиіїйклмнопрстуўфхцчшщъыьэюяђѓѕјљњћќџѝ",
	"АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУЎФХЦЧШЩЪЫЬЭЮЯЂЃЅЈЉЊЋЌЏЍ№",
	"─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬░▒▓█▁▂▃▄▅▆▇←↑→↓△▽◆●○×…✓‘’",
};

static void turn(const struct panel *panel, const char *state)
{
	require(!run("monolcd -p %s console %s", panel->name, state), "turn the console %s", state);
}

static void check_plain(const struct panel *panel, const char *sent, const char *text)
{
	const struct cells *cells = cells_show(panel, sent);

	check_equal(cells_text_look(cells, text), PLAIN);
	check_equal(cells_illegible(cells), 0);
}

static void check_selected(const struct panel *panel, const char *sent)
{
	const struct cells *cells = cells_show(panel, sent);
	enum look neighbours = cells_text_look(cells, "one");

	check_equal(cells_illegible(cells), 0);
	check(neighbours != ILLEGIBLE);
	check_equal(cells_text_look(cells, "two"), neighbours == PLAIN ? REVERSED : PLAIN);
	check_equal(cells_text_look(cells, "three"), neighbours);
}

static void test_colours(const struct panel *panel, const char *font)
{
	test("%s: Debian's prompt, ls --color and systemd's OK show whole", font);
	check_plain(panel, "\033[01;32mpi@box\033[00m:\033[01;34m~/src\033[00m$ ", "pi@box:~/src$");
	check_plain(panel, "\033[01;34mbin\033[0m \033[01;36mln\033[0m \033[01;31ma.gz\033[0m "
		    "\033[01;35mb.png\033[0m", "bin ln a.gz b.png");
	check_plain(panel, "[\033[0;32m  OK  \033[0m][\033[0;1;31mFAILED\033[0m]",
		    "[  OK  ][FAILED]");
	check(!cells_illegible(cells_show(panel, "\033[30;42mtmp\033[34;42mopen\033[37;41msu")));

	test("%s: so do nano's comments and htop's numbers", font);
	check_plain(panel, "\033[36m# note\033[39m \033[34mx\033[31my", "# note xy");
	check_plain(panel, "\033[36m12\033[39m345 \033[1;30m0.0%\033[0;90m]", "12345 0.0%]");

	test("%s: the selected item of dialog, whiptail and htop stands out", font);
	check_selected(panel, "\033[30;47mone \033[1;37;44mtwo\033[0;30;47m three");
	check_selected(panel, "\033[30;47mone \033[37;41mtwo\033[30;47m three");
	check_selected(panel, "one \033[30;46mtwo\033[m three");
}

/* Each character of @text that is no space has dots, and not those of a missing character. */
static const struct cells *check_letters(const struct panel *panel, const char *text, int *count)
{
	const struct cells *cells = cells_show(panel, text);

	*count = 0;
	for (const char *byte = text; *byte; byte++) {
		if ((*byte & 0xc0) == 0x80)
			continue;
		if (!check((*byte == ' ') == !cells_dots(cells, *count)) ||
		    !check(cells->glyph[*count] != cells->missing))
			note("at %s", byte);
		++*count;
	}
	check_equal(cells_illegible(cells), 0);

	return cells;
}

static void test_letters(const struct panel *panel)
{
	const uint64_t below_accent = ~0ULL >> 24;
	const struct cells *cells;
	int count;

	test("%s: a German line and a Russian title are legible", panel->name);
	check_letters(panel, "Grüße 21°C café", &count);
	check_letters(panel, "Война и мир", &count);
	cells = check_letters(panel, "uü eé BВ", &count);
	check_equal(cells_dots(cells, 1) & below_accent, cells_dots(cells, 0));
	check_equal(cells_dots(cells, 4) & below_accent, cells_dots(cells, 3));
	check(cells_dots(cells, 1) & ~below_accent && cells_dots(cells, 4) & ~below_accent);
	check(cells_dots(cells, 6) == cells_dots(cells, 7));

	test("%s: every letter has a shape of its own in its alphabet", panel->name);
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		cells = check_letters(panel, path("06%s", alphabets[i]), &count);
		for (int a = 0; a < count; a++)
			for (int b = 0; b < a; b++)
				if (!check(cells_dots(cells, a) != cells_dots(cells, b)))
					note("%d and %d of 06%s", b, a, alphabets[i]);
	}
}

static void test_ascii(const struct panel *panel)
{
	char ascii['~' - ' ' + 2] = "";

	test("%s: ASCII is at its own codes, where the kernel's messages look", panel->name);
	for (char code = ' '; code <= '~'; code++)
		ascii[code - ' '] = code;
	check_plain(panel, ascii, ascii);
}

/* A closed frame is a rectangle: as many dots as go round the box that holds them. */
static void check_frame(const struct cells *cells)
{
	int width = 3 * cells->width, height = 2 * cells->height;

	check_equal(picture_count(&cells->glass), 2 * (width + height));
}

static void test_font(const struct panel *panel, int width, int columns, int rows)
{
	const struct cells *cells;

	test("%s: console on gives %dx%d cells of %dx8", panel->name, columns, rows, width);
	turn(panel, "on");
	cells = cells_read(panel);
	check_equal(cells->width, width);
	check_equal(cells->columns, columns);
	check_equal(cells->rows, rows);

	test("%s: frames join, also those of the VT100 line set", panel->name);
	check_frame(cells_show(panel, "┌──┐\n│  │\n└──┘"));
	check_frame(cells_show(panel, "\033%@\033(0lqqk\nx  x\nmqqj\033(B\033%G"));
}

static void test_off(const struct panel *panel)
{
	const struct cells *cells;

	test("console off brings back the kernel's font, with its own letters");
	turn(panel, "on");
	turn(panel, "off");
	run("for bind in /sys/class/vtconsole/*/bind; do grep -q frame ${bind%%/*}/name && "
	    "echo 1 >$bind; done");
	cells = cells_show(panel, "üαa╡²ł");
	check_equal(cells->width, 8);
	for (int i = 0; i < 5; i++)
		check_equal(cells->glyph[i], (uint8_t)"\x81\xe0\x61\xb5\xfd"[i]);
	check(cells->glyph[5] == 0xfe || cells->glyph[5] == 'l');
}

static void test_bad_font(const struct panel *panel)
{
	const char *on = path("monolcd -p %s console on 2>/tmp/said", panel->name);

	test("a damaged or missing font is an error that names it");
	check(!run("truncate -s 5000 " FONT_5X8 " && ! %s", on));
	check(strstr(read_text("/tmp/said"), FONT_5X8 " is damaged"));
	check(!run("rm " FONT_5X8 " && ! %s", on));
	check(strstr(read_text("/tmp/said"), FONT_5X8 ": No such file"));
}

int main(void)
{
	struct panel small = find_panel("small"), large = find_panel("large");
	struct panel turned = find_panel("turned");

	periods_off();
	require(!run("con2fbmap 1 $(ls %s/graphics | tr -d fb)", small.device), "move the console");
	test_colours(&small, "the kernel's font");

	test_font(&turned, 5, 12, 16);
	test_font(&large, 6, 40, 16);
	test_letters(&large);
	test_ascii(&large);
	test_font(&small, 5, 25, 8);
	test_letters(&small);
	test_ascii(&small);
	test_colours(&small, "the small font");
	test_off(&small);
	test_bad_font(&small);

	return tests_done();
}
