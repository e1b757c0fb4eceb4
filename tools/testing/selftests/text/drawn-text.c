// SPDX-License-Identifier: GPL-2.0-only
/* Text that is drawn as dots, on the board "turned". What is expected is drawn here. */

#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "quiet.h"
#include "screen.h"
#include "text.h"

/* Rows from the top, joined by "|". None of them looks the same turned or mirrored. */
#define LETTER_F	"#####|#    |#    |#### |#    |#    |#    "
#define LETTER_G	"     |     | ####|#   #|#   #| ####|    #| ### "
#define E_ACUTE		"   # |  #  | ### |#   #|#####|#    | ### "
#define FLAG		"###  |##   |#    "
#define SMALL_F		"###|#  |## |#  |#  "
#define DEFINE_FLAG	"\033[LG11c1810;"

/* The most that a typed character and a line of scroll may cost, in bus writes or bytes. */
struct subject {
	const char *name;
	int columns, rows;
	int cell_width, cell_height;
	int typing, scrolling;
};

static struct panel panel;
static struct picture want;

static int number(const char *attribute)
{
	return atoi(panel_get(&panel, attribute));
}

static void choose(const char *name)
{
	panel = quiet_panel(name);
	want = picture_new(number("width"), number("height"));
}

/* Flip the dots of @art, each as large as @first, which is also the place of the first. */
static void stamp(const char *art, struct box first)
{
	struct box dot = first;

	for (; *art; art++) {
		if (*art == '#')
			picture_flip(&want, dot);
		dot.x += dot.width;
		if (*art == '|') {
			dot.x = first.x;
			dot.y += dot.height;
		}
	}
}

static struct box cell(const struct subject *s, int column, int row)
{
	return (struct box){ column * s->cell_width, row * s->cell_height, s->cell_width,
			     s->cell_height };
}

static void letter(const struct subject *s, const char *art, int column, int row)
{
	struct box at = cell(s, column, row);

	stamp(art, (struct box){ at.x + (at.width == 8), at.y, at.width / 6, at.height / 8 });
}

/* Once a text node has synced, there is no need to wait for the bus to go quiet. */
static int wrong_now(void)
{
	struct picture view = read_view(&panel);
	int wrong = picture_compare(&view, &want);

	picture_free(&view);

	return wrong;
}

/* The size in cells, and upright letters, glyphs, reverse and a cursor. */
static void check_sample(const struct subject *s)
{
	struct box cursor = cell(s, 1, 1);

	check_equal(number("columns"), s->columns);
	check_equal(number("rows"), s->rows);
	check(!run("stty -F %s size | grep -qx '%d %d'", tty_node(&panel), s->rows, s->columns));

	check_equal(tty_print(&panel, "\fFgé\033[7mF\033[m\033[99;99Hg"), 0);
	check_equal(lcd_print(&panel, DEFINE_FLAG "\033[Lx0y1;\001\033[LC"), 0);
	letter(s, LETTER_F, 0, 0);
	letter(s, LETTER_G, 1, 0);
	letter(s, E_ACUTE, 2, 0);
	letter(s, LETTER_F, 3, 0);
	picture_flip(&want, cell(s, 3, 0));
	letter(s, LETTER_G, s->columns - 1, s->rows - 1);
	letter(s, FLAG, 0, 1);
	cursor.height /= 8;
	cursor.y += 7 * cursor.height;
	picture_flip(&want, cursor);
	check_equal(wrong_now(), 0);
}

/* The glass passes between the fronts, goes dark, and is refreshed. */
static void check_hand_over(void)
{
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct picture glass;

	picture_noise(&screen.picture, (struct box){ 3, 5, 40, 20 });
	check(screen_show(&screen, picture_box(&screen.picture)));
	panel_set(&panel, "owner", "graphics");
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	screen_close(&screen);
	panel_set(&panel, "owner", "text");
	check_equal(wrong_dots(&panel, &want), 0);

	lcd_print(&panel, "\033[Ld");
	check_equal(count_dots(&panel), 0);
	lcd_print(&panel, "\033[LD");
	model_control(&panel, "noise");
	panel_set(&panel, "refresh", "1");
	check_equal(wrong_dots(&panel, &want), 0);

	/* "invert" is about the framebuffer's pixels, and leaves text alone on every panel. */
	panel_set(&panel, "invert", "1");
	settle(&panel);
	glass = read_glass(&panel);
	check_equal(picture_count(&glass), picture_count(&want));
	picture_free(&glass);
	panel_set(&panel, "invert", "0");
}

/* A check finds sound text sound, and mends it after @fault. */
static void check_healing(const char *fault)
{
	long long repairs = panel_counter(&panel, "repairs");

	panel_set(&panel, "check", "1");
	check_equal(wrong_dots(&panel, &want), 0);
	check_equal(panel_counter(&panel, "repairs"), repairs);

	model_control(&panel, "%s", fault);
	sleep_ms(1000);
	check(count_dots(&panel) != picture_count(&want));
	panel_set(&panel, "check", "1");
	check_equal(wrong_dots(&panel, &want), 0);
	check_equal(panel_counter(&panel, "repairs"), repairs + 1);
}

FIXTURE(turned) { };
FIXTURE_VARIANT(turned) { struct subject subject; };
FIXTURE_VARIANT_ADD(turned, k0) { { "k0", 21, 8, 6, 8, 7, 110 } };
FIXTURE_VARIANT_ADD(turned, k90) { { "k90", 10, 16, 6, 8, 11, 780 } };
FIXTURE_VARIANT_ADD(turned, k180) { { "k180", 21, 8, 6, 8, 7, 110 } };
FIXTURE_VARIANT_ADD(turned, k270) { { "k270", 10, 16, 6, 8, 11, 780 } };
FIXTURE_VARIANT_ADD(turned, t90) { { "t90", 8, 16, 8, 8, 6, 145 } };
FIXTURE_VARIANT_ADD(turned, t180) { { "t180", 16, 8, 8, 8, 6, 32 } };
FIXTURE_VARIANT_ADD(turned, t270) { { "t270", 8, 16, 8, 8, 6, 145 } };
FIXTURE_VARIANT_ADD(turned, t_narrow) { { "t_narrow", 10, 30, 6, 8, 28, 2000 } };
FIXTURE_VARIANT_ADD(turned, l90) { { "l90", 10, 16, 6, 8, 22, 1500 } };
FIXTURE_VARIANT_ADD(turned, l180) { { "l180", 21, 8, 6, 8, 22, 1800 } };
FIXTURE_VARIANT_ADD(turned, l270) { { "l270", 10, 8, 6, 16, 31, 1450 } };
FIXTURE_VARIANT_ADD(turned, i90) { { "i90", 10, 16, 6, 8, 12, 930 } };
FIXTURE_VARIANT_ADD(turned, i180) { { "i180", 21, 8, 6, 8, 12, 930 } };
FIXTURE_VARIANT_ADD(turned, i270) { { "i270", 5, 8, 12, 16, 26, 700 } };

FIXTURE_SETUP(turned)
{
	fixture_begin(_metadata, "turned");
	choose(variant->subject.name);
}

FIXTURE_TEARDOWN(turned)
{
	fixture_end(_metadata);
}

TEST_F(turned, text_is_upright_and_outlasts_a_picture_and_a_fault)
{
	check_sample(&variant->subject);
	check_hand_over();
	/* An LCD6402B's dots cannot be read, but a reset shows. */
	if (panel_has(&panel, "check"))
		check_healing(panel_has(&panel, "contrast") ? "reset" : "noise");
}

/* A row of running text, one short of the width. */
static const char *prose(const struct subject *s, int row)
{
	static const char words[] =
		"The pump ran from 06:10 until noon, and kept the tank at 21.5 bar. Valve B was "
		"shut by hand at 14:02; its seal has been replaced. No alarm is pending just now.";

	return path("\n%.*s", s->columns - 1, words + row * (s->columns - 1) % 139);
}

TEST_F(turned, typing_and_scrolling_are_cheap)
{
	const struct subject *s = &variant->subject;
	const char *typed = "echo";
	const int lines = 4;
	long long before;
	int typing, scrolling;

	lcd_print(&panel, "\033[Lc\f");
	/* A T6963C's first scroll may jump, and that must come now: so skip no frame. */
	for (int row = 0; row < s->rows; row++)
		tty_print(&panel, prose(s, row));

	before = model_stat(&panel, "writes");
	for (int i = 0; i < lines; i++)
		tty_print(&panel, prose(s, s->rows + i));
	scrolling = (model_stat(&panel, "writes") - before) / lines;

	tty_print(&panel, "\n");
	before = model_stat(&panel, "writes");
	for (const char *c = typed; *c; c++)
		lcd_print(&panel, "%c", *c);
	typing = (model_stat(&panel, "writes") - before) / strlen(typed);

	note("%s: %d a character, %d a line of scroll", s->name, typing, scrolling);
	check_range(typing, 1, s->typing);
	check_range(scrolling, 1, s->scrolling);
}

BOARD_FIXTURE(font, "turned")

/* @size is the cell, and the columns and rows. @first is the first dot of an F. */
static void check_font(const char *font, const char *size, const char *art, struct box first)
{
	lcd_print(&panel, "old");
	check(panel_set(&panel, "font", font));
	check_text(path("%s cells, %dx%d", strchr(panel_get(&panel, "font"), ' ') + 1,
			number("columns"), number("rows")), size);
	lcd_print(&panel, "F");
	picture_fill(&want, picture_box(&want), false);
	stamp(art, first);
	check_equal(wrong_now(), 0);
}

TEST_F(font, the_smallest_of_an_lcd6402b)
{
	choose("l180");
	check_font("0", "4x6 cells, 32x10", SMALL_F, (struct box){ 0, 0, 1, 1 });
}

TEST_F(font, an_lcd6402b_takes_a_size_with_its_font)
{
	choose("l90");
	check_font("8 3x5", "4x6 cells, 16x21", SMALL_F, (struct box){ 0, 0, 1, 1 });
	check_font("9 128x20", "64x20 cells, 1x6", LETTER_F, (struct box){ 2, 2, 10, 2 });
}

TEST_F(font, the_largest_of_an_ic202)
{
	choose("i90");
	check_font("3", "8x16 cells, 8x8", LETTER_F, (struct box){ 1, 0, 1, 2 });
}

TEST_F(font, an_ic202_zooms_its_font_and_refuses_one_that_it_lacks)
{
	choose("i180");
	check_font("1 12x6", "12x6 cells, 10x10", SMALL_F, (struct box){ 0, 0, 3, 1 });
	check(!panel_set(&panel, "font", "4"));
	check_text(panel_get(&panel, "font"), "1 12x6");
}

TEST_HARNESS_MAIN
