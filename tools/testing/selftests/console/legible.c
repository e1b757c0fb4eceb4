// SPDX-License-Identifier: GPL-2.0-only
/* Text on fbcon can be read: the colours that Debian's programs send, and Europe's letters. */

#include <string.h>

#include "cells.h"
#include "consoles.h"
#include "fixture.h"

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

/* fbcon runs on a fresh panel, in the kernel's font. */
static struct panel with_kernel_font(const char *label)
{
	struct panel panel;

	terminals_reset();
	periods_off();
	panel = fresh_panel(label);
	fbcon_start(panel_fb(&panel));

	return panel;
}

static struct panel with_our_font(const char *label)
{
	struct panel panel = with_kernel_font(label);

	turn(&panel, "on");

	return panel;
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

FIXTURE(colours) { struct panel panel; };
FIXTURE_VARIANT(colours) { struct panel (*prepare)(const char *label); };
FIXTURE_VARIANT_ADD(colours, kernel_font) { with_kernel_font };
FIXTURE_VARIANT_ADD(colours, small_font) { with_our_font };

FIXTURE_SETUP(colours)
{
	fixture_begin(_metadata, "consoles");
	self->panel = variant->prepare("small");
}

FIXTURE_TEARDOWN(colours)
{
	fixture_end(_metadata);
}

TEST_F(colours, coloured_text_shows_whole)
{
	const struct panel *panel = &self->panel;

	/* Debian's prompt, ls --color and systemd's OK. */
	check_plain(panel, "\033[01;32mpi@box\033[00m:\033[01;34m~/src\033[00m$ ", "pi@box:~/src$");
	check_plain(panel, "\033[01;34mbin\033[0m \033[01;36mln\033[0m \033[01;31ma.gz\033[0m "
		    "\033[01;35mb.png\033[0m", "bin ln a.gz b.png");
	check_plain(panel, "[\033[0;32m  OK  \033[0m][\033[0;1;31mFAILED\033[0m]",
		    "[  OK  ][FAILED]");
	check(!cells_illegible(cells_show(panel, "\033[30;42mtmp\033[34;42mopen\033[37;41msu")));

	/* nano's comments and htop's numbers. */
	check_plain(panel, "\033[36m# note\033[39m \033[34mx\033[31my", "# note xy");
	check_plain(panel, "\033[36m12\033[39m345 \033[1;30m0.0%\033[0;90m]", "12345 0.0%]");
}

/* These are the colours of dialog, whiptail and htop. */
TEST_F(colours, a_selected_item_stands_out)
{
	const struct panel *panel = &self->panel;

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

PREPARED_FIXTURE(letters, "consoles", with_our_font)
PANEL_VARIANT(letters, large, "large");
PANEL_VARIANT(letters, small, "small");

TEST_F(letters, ascii_german_and_russian_are_legible)
{
	const uint64_t below_accent = ~0ULL >> 24;
	const struct panel *panel = &self->panel;
	char ascii['~' - ' ' + 2] = "";
	const struct cells *cells;
	int count;

	/* ASCII must be at its own codes, where the kernel's messages look. */
	for (char code = ' '; code <= '~'; code++)
		ascii[code - ' '] = code;
	check_plain(panel, ascii, ascii);

	check_letters(panel, "Grüße 21°C café", &count);
	check_letters(panel, "Война и мир", &count);
	cells = check_letters(panel, "uü eé BВ", &count);
	check_equal(cells_dots(cells, 1) & below_accent, cells_dots(cells, 0));
	check_equal(cells_dots(cells, 4) & below_accent, cells_dots(cells, 3));
	check(cells_dots(cells, 1) & ~below_accent && cells_dots(cells, 4) & ~below_accent);
	check(cells_dots(cells, 6) == cells_dots(cells, 7));
}

TEST_F(letters, each_has_a_shape_of_its_own_in_its_alphabet)
{
	const struct panel *panel = &self->panel;
	const struct cells *cells;
	int count;

	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		cells = check_letters(panel, path("06%s", alphabets[i]), &count);
		for (int a = 0; a < count; a++)
			for (int b = 0; b < a; b++)
				if (!check(cells_dots(cells, a) != cells_dots(cells, b)))
					note("%d and %d of 06%s", b, a, alphabets[i]);
	}
}

FIXTURE(font) { struct panel panel; };

FIXTURE_VARIANT(font) {
	const char *label;
	const char *previous;	/* the panel from which the console comes */
	int width, columns, rows;
};

FIXTURE_VARIANT_ADD(font, turned) { "turned", "small", 5, 12, 16 };
FIXTURE_VARIANT_ADD(font, large) { "large", "turned", 6, 40, 16 };
FIXTURE_VARIANT_ADD(font, small) { "small", "large", 5, 25, 8 };

FIXTURE_SETUP(font)
{
	struct panel previous;

	fixture_begin(_metadata, "consoles");
	self->panel = with_kernel_font(variant->label);
	previous = find_panel(variant->previous);
	turn(&previous, "on");
	turn(&self->panel, "on");
}

FIXTURE_TEARDOWN(font)
{
	fixture_end(_metadata);
}

/* A closed frame is a rectangle: as many dots as go round the box that holds them. */
static void check_frame(const struct cells *cells)
{
	int width = 3 * cells->width, height = 2 * cells->height;

	check_equal(picture_count(&cells->glass), 2 * (width + height));
}

/* So do the frames of the VT100 line set. */
TEST_F(font, its_cells_suit_the_panel_and_its_frames_join)
{
	const struct panel *panel = &self->panel;
	const struct cells *cells = cells_read(panel);

	check_equal(cells->width, variant->width);
	check_equal(cells->columns, variant->columns);
	check_equal(cells->rows, variant->rows);

	check_frame(cells_show(panel, "┌──┐\n│  │\n└──┘"));
	check_frame(cells_show(panel, "\033%@\033(0lqqk\nx  x\nmqqj\033(B\033%G"));
}

BOARD_FIXTURE(tool, "consoles")

TEST_F(tool, console_off_brings_back_the_kernels_font_with_its_own_letters)
{
	struct panel panel = with_our_font("small");
	const struct cells *cells;

	turn(&panel, "on");
	turn(&panel, "off");
	fbcon_start(panel_fb(&panel));
	cells = cells_show(&panel, "üαa╡²ł");
	check_equal(cells->width, 8);
	for (int i = 0; i < 5; i++)
		check_equal(cells->glyph[i], (uint8_t)"\x81\xe0\x61\xb5\xfd"[i]);
	check(cells->glyph[5] == 0xfe || cells->glyph[5] == 'l');
}

TEST_F(tool, a_damaged_or_missing_font_is_an_error_that_names_it)
{
	const char *on = "monolcd -p small console on 2>/tmp/said";

	with_kernel_font("small");
	require(!run("cp " FONT_5X8 " /tmp/font"), "keep the font");
	check(!run("truncate -s 5000 " FONT_5X8 " && ! %s", on));
	check(strstr(read_text("/tmp/said"), FONT_5X8 " is damaged"));
	check(!run("rm " FONT_5X8 " && ! %s", on));
	check(strstr(read_text("/tmp/said"), FONT_5X8 ": No such file"));
	require(!run("mv /tmp/font " FONT_5X8), "put the font back");
}

TEST_HARNESS_MAIN
