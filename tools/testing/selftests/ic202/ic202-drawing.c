// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's commands, with every example of its sheet, and its text. */

#include <string.h>

#include "drawing.h"
#include "variants.h"

#define CLEAR	"44 4c 56 01 46 02 01 01 54 52 01 01 43 01"
#define BAR	"42 4f 01 04 02 09 1e 04 14 01"

/* Where an example's bytes and its words disagree, as for G and P, the bytes count. */
static const struct drawing drawings[] = {
	{ "the box of the introduction", "52 00 00 40 0f", 158, { 0, 0, 65, 16 } },
	{ "\"Test\" at 7,3", "5a 07 03 54 65 73 74 00", ANY_DOTS, { 7, 3, 24, 8 } },
	{ "A", "46 02 02 02 54 52 04 01 41 13 02 45", ANY_DOTS, { 19, 2, 12, 16 } },
	{ "B, defined", BAR, 0 },
	{ "B at 20 of 4 to 20", BAR " 42 01 14", 174, { 4, 2, 6, 29 } },
	{ "B at 10", BAR " 42 01 14 42 01 0a", 60, { 4, 21, 6, 10 } },
	{ "C", "44 53 43 00", 0 },
	{ "D", "53 00 00 7f 00 44 49", 8064, { 0, 1, 128, 63 } },
	{ "E in the 6x8 font", "45 03 04 02 7f 02 04 00 41 00 00 03", 11, { 0, 0, 5, 7 } },
	{ "E in the 8x16 font",
	  "46 03 01 01 45 02 00 00 00 ff 00 00 00 00 04 08 10 3f 10 08 04 00 41 00 00 02",
	  20, { 0, 0, 7, 14 } },
	{ "F", "45 01 ff ff ff ff ff ff 46 02 03 04 41 00 00 01", 576, { 0, 0, 18, 32 } },
	{ "G", "47 03 14 28 06", 38, { 3, 6, 38, 15 } },
	{ "I", "49 00 00 17 1b", 672, { 0, 0, 24, 28 } },
	{ "J", "4a 07 03 23 16 03", 90 + 243, { 7, 3, 29, 20 } },
	{ "L", "44 53 4c 06 04 28 19", 8192 - 770, { 0, 0, 128, 64 } },
	{ "M", "4d 05 01 2d 1a 07", ANY_DOTS, { 5, 1, 41, 26 } },
	{ "N", "4e 06 02 26 13", 94, { 6, 2, 33, 18 } },
	{ "O", "4f 02 05 12 1e 02", 82 + 84, { 2, 5, 17, 26 } },
	{ "P", "50 0d 11", 1, { 13, 17, 1, 1 } },
	{ "R", "52 15 08 30 25", 112, { 21, 8, 28, 30 } },
	{ "S", "53 09 05 16 16", 252, { 9, 5, 14, 18 } },
	{ "T", "45 01 ff ff ff ff ff ff 54 52 03 03 5a 00 00 01 01 00", 48, { 0, 0, 12, 8 } },
	{ "T downwards", "45 01 01 00 00 00 00 00 54 55 01 01 5a 02 03 01 01 00", 2,
	  { 2, 3, 1, 9 } },
	{ "U",
	  "55 09 04 0c 0c f0 fc fe fe f7 bf bf f7 fe fe fc f0 00 03 07 06 0d 0d 0d 0d 06 07 03 00",
	  76 + 26, { 9, 4, 12, 12 } },
	{ "V", "53 00 00 03 00 56 03 52 00 00 02 02", 6, { 0, 0, 4, 3 } },
	{ "W", "47 00 00 10 04 57 16 1b 57 30 0f", 17 + 23 + 26, { 0, 0, 49, 28 } },
	{ "Z", "46 03 01 01 54 52 04 01 5a 06 0b 54 65 73 74 00", ANY_DOTS, { 6, 11, 32, 16 } },
};

static const char *const refusals[][2] = {
	{ "4b 44 00", "the driver selects the unit" },
	{ "51 01", "the driver saves power" },
	{ "48 00 00 1f 0f", "replies go to the driver" },
	{ "3f", "replies go to the driver" },
	{ "58 02", "the I/O pins are a GPIO controller" },
	{ "59 02 01", "the I/O pins are a GPIO controller" },
	{ "0a", "no such command" },
	{ "50 80 00", "x must be 0 to 127" },
	{ "42 09 00", "a bar graph is 1 to 8" },
	{ "42 52 01 00 00 01 01 05 05 01", "the ends of a bar graph must differ" },
	{ "45 0b", "a character to define is 1 to 16, 10 or 4" },
	{ "42 08 00", "a bar graph must be defined first" },
	{ "41 00 00 1f", "the font has no such character" },
	{ "5a 00 00 41 0b 00", "the font has no such character" },
	{ "55 7f 00 02 08", "the picture must fit on the glass" },
};

PREPARED_FIXTURE(wirings, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(wirings, plain, "plain");
PANEL_VARIANT(wirings, paced, "paced");
PANEL_VARIANT(wirings, blind, "blind");

PREPARED_FIXTURE(usual, VARIANTS_BOARD, fresh_ic202)
PANEL_VARIANT(usual, plain, "plain");

TEST_F(wirings, every_example_of_the_sheet_draws_its_figure)
{
	check_drawings(&self->panel, CLEAR, drawings, ARRAY_SIZE(drawings));
}

TEST_F(usual, a_wrong_command_is_refused)
{
	check_refusals(&self->panel, "50 01 01", refusals, ARRAY_SIZE(refusals));
}

TEST_F(wirings, text_in_each_font_takes_the_glass_and_gives_it_back)
{
	static const struct {
		const char *font;
		int columns, rows;
	} fonts[] = { { "1", 32, 10 }, { "3", 16, 4 }, { "2 18x16", 7, 4 }, { "2", 21, 8 } };
	const struct panel *panel = &self->panel;

	for (size_t i = 0; i < ARRAY_SIZE(fonts); i++) {
		require(panel_set(panel, "font", fonts[i].font), "set font %s", fonts[i].font);
		check_native_text(panel, fonts[i].columns, fonts[i].rows);
	}
	check(!panel_set(panel, "font", "0") && !panel_set(panel, "font", "2 30x8"));
}

TEST_F(wirings, the_context_outlasts_text_and_pictures)
{
	const struct panel *panel = &self->panel;

	draw(panel, CLEAR " 56 03 46 03 01 01");
	panel_set(panel, "owner", "graphics");
	settle(panel);
	lcd_print(panel, "\f");
	draw(panel,
	     "53 00 00 01 00 50 00 00 45 02 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 80");
	draw(panel, "41 00 00 02");
	check_drawn(panel, 2, (struct box){ 1, 0, 7, 16 });
}

TEST_F(usual, a_full_page_of_text_costs_at_most_220_bytes)
{
	const struct panel *panel = &self->panel;
	char page[8 * 21 + 1] = "";
	long long before;

	for (int round = 0; round < 2; round++) {
		for (size_t i = 0; i < sizeof(page) - 1; i++)
			page[i] = (round ? 'a' : 'A') + roll(26);
		before = settle(panel);
		tty_print(panel, path("\033[H%s", page));
		check_range(model_stat(panel, "writes") - before, 168, 220);
		check(!strncmp(glass_text(panel), page, 21));
	}
}

/* Glyphs on a shared line, where the length of their definition must suit every panel. */
FIXTURE(shared_line) {
	struct panel small, large;
};

FIXTURE_VARIANT(shared_line) {
	const char *line;
};

FIXTURE_VARIANT_ADD(shared_line, four_cts) { "four_cts" };
FIXTURE_VARIANT_ADD(shared_line, four_rx) { "four_rx" };

FIXTURE_SETUP(shared_line)
{
	struct panel panels[LINE_PANELS];

	fixture_begin(_metadata, VARIANTS_BOARD);
	fresh_line(variant->line, panels);
	self->small = panels[1];
	self->large = panels[2];
}

FIXTURE_TEARDOWN(shared_line)
{
	check_equal(violations(&self->small) + violations(&self->large), 0);
	fixture_end(_metadata);
}

TEST_F(shared_line, each_font_gets_its_own_glyphs_and_substitutes)
{
	const struct panel *small = &self->small, *large = &self->large;

	check(panel_set(small, "font", "1") && panel_set(large, "font", "3"));
	tty_print(small, "\fAB█");
	tty_print(large, "\fCD\033[2;1H\\");
	tty_print(small, "\nEF");
	check(!strncmp(glass_text(small), "AB\001|EF|", 7));
	check(!strncmp(glass_text(large), "CD|", 3));

	/* The smallest font lacks these characters of ASCII. */
	tty_print(small, "\f`a{│}~");
	check(!strncmp(glass_text(small), "'A(!)-|", 7));
}

TEST_HARNESS_MAIN
