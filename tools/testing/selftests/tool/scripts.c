// SPDX-License-Identifier: GPL-2.0-only
/* What a script for "monolcd draw" may hold, on the board "all". */

#include <string.h>

#include "drawing.h"
#include "fixture.h"
#include "quiet.h"
#include "tool.h"

PREPARED_FIXTURE(scripts, "all", quiet_panel)
PANEL_VARIANT(scripts, lcd6402b, "lcd6402b");
PANEL_VARIANT(scripts, ic202, "ic202");

static void script(const struct panel *panel, const char *text, int status, const char *said)
{
	save("s", text, strlen(text));
	command_on(panel, "draw s", status, said);
}

static void check_same_drawing(const struct panel *panel, const char *text, const char *same)
{
	struct picture want;

	script(panel, path("clear\n%s\n", same), 0, "");
	want = read_view(panel);
	check(picture_count(&want));
	script(panel, path("clear\n%s\n", text), 0, "");
	if (!check_equal(wrong_dots(panel, &want), 0))
		note("%s", text);
	picture_free(&want);
}

TEST_F(scripts, typographic_quotes_dashes_and_spaces_are_drawn_as_the_plain_ones)
{
	const struct panel *panel = &self->panel;

	check_same_drawing(panel, "text\u00a04 4 “It’s – „a“…” # note",
			   "text 4 4 \"It's - \"a\"...\"");
}

TEST_F(scripts, a_character_that_the_panel_lacks_is_named_and_so_is_a_code_page)
{
	const struct panel *panel = &self->panel;

	script(panel, "clear\ntext 0 0 café\n", 4, "s:2: the panel's fonts have only ASCII, "
	       "and lack 'é' (U+00E9)");
	script(panel, "text 0 0 \x93Hello\x94\n", 4, "s:1: the byte 0x93 is not UTF-8");
	script(panel, "# Gr\xfc\xdf" "e\npoint 1 1\n", 0, "");
}

TEST_F(scripts, a_lone_cr_ends_a_line_also_beside_lf)
{
	const struct panel *panel = &self->panel;

	check_same_drawing(panel, "point 1 1\rpoint 2 2", "point 1 1\npoint 2 2");
}

TEST_F(scripts, a_script_with_no_command_gets_a_warning_and_the_drawing_stays)
{
	const struct panel *panel = &self->panel;

	script(panel, "clear\npoint 1 1\npoint 2 2\n", 0, "");
	script(panel, "# nothing\n", 0, "s: empty");
	script(panel, "", 0, "s: empty");
	check_equal(settled_dots(panel), 2);
}

TEST_F(scripts, rtf_is_refused_by_name)
{
	const struct panel *panel = &self->panel;

	script(panel, "{\\rtf1\\ansi clear}", 4, "s: this is RTF");
}

static void save_pbm(const char *file, const struct picture *picture)
{
	FILE *stream = fopen(file, "w");

	require(stream, "save %s", file);
	fprintf(stream, "P1 %d %d\n", picture->width, picture->height);
	for (int i = 0; i < picture->width * picture->height; i++)
		fprintf(stream, "%d\n", picture->dots[i]);
	fclose(stream);
}

TEST_F(scripts, an_image_beside_the_script_replaces_just_the_dots_that_it_covers)
{
	const struct panel *panel = &self->panel;
	struct picture icon = picture_new(21, 13), want = picture_new(128, 64);

	picture_noise(&icon, picture_box(&icon));
	run("mkdir -p 'Bob’s art'");
	save_pbm("Bob’s art/é 1.pbm", &icon);
	SAVE("Bob’s art/s", "fill 0 0 127 63\nimage 5 3 “é 1.pbm”\n"
			    "imagebox 127 63 86 38 é 1.pbm\n");
	command_on(panel, "draw 'Bob’s art/s'", 0, "");
	picture_fill(&want, picture_box(&want), true);
	for (int y = 0; y < 2 * icon.height; y++) {
		for (int x = 0; x < 2 * icon.width; x++) {
			DOT(&want, 5 + x / 2, 3 + y / 2) = DOT(&icon, x / 2, y / 2);
			DOT(&want, 86 + x, 38 + y) = DOT(&icon, x / 2, y / 2);
		}
	}
	check_equal(wrong_dots(panel, &want), 0);
}

TEST_F(scripts, an_image_that_is_missing_stops_the_script_before_it_draws)
{
	const struct panel *panel = &self->panel;
	struct picture want;

	script(panel, "clear\nfill 0 0 20 20\n", 0, "");
	want = read_view(panel);
	check(picture_count(&want));
	script(panel, "clear\nimage 0 0 none.png\n", 4, "s:2: ./none.png: No such file");
	check_equal(wrong_dots(panel, &want), 0);
}

TEST_F(scripts, an_image_shrinks_to_the_room_that_is_left)
{
	const struct panel *panel = &self->panel;
	struct picture want = picture_new(128, 64);

	picture_fill(&want, picture_box(&want), true);
	save_pbm("black.pbm", &want);
	script(panel, "clear\nimage 1 0 black.pbm\n", 0, "");
	check_drawn(panel, 127 * 63, (struct box){ 1, 0, 127, 63 });
}

TEST_F(scripts, a_bitmap_and_a_character_by_its_code)
{
	const struct panel *panel = &self->panel;

	check_same_drawing(panel, "bitmap 3 2 X........X .X........",
			   "point 3 2\npoint 12 2\npoint 4 3");
	check_same_drawing(panel, "char 9 9 0x41", "text 9 9 A");
	script(panel, "bitmap 127 0 XX\n", 4, "does not fit");
}

/* The commands that only one of the panels has. */
BOARD_FIXTURE(own_commands, "all")

TEST_F(own_commands, lcd6402b_rasters_vertical_bitmaps_paper_dots_and_text_at_the_cursor)
{
	struct panel panel = quiet_panel("lcd6402b");

	check_same_drawing(&panel, "move 8 8\nhraster 0x81\nvraster 0x40",
			   "point 8 8\npoint 15 8\npoint 16 9");
	check_same_drawing(&panel, "vbitmap 20 20 X. .. .. .. .. .. .. XX",
			   "raw 3a 14 14 aa 02 01 81 01");
	check_same_drawing(&panel, "line 1 1 2 1\nunpoint 1 1", "point 2 1");
	check_same_drawing(&panel, "text 4 4 ab\nprint cd", "text 4 4 abcd");
}

TEST_F(own_commands, ic202_whole_glass_display_switch_and_new_character)
{
	struct panel panel = quiet_panel("ic202");

	script(&panel, "fillall\nerase 0 0 1 0\ninvertall\n", 0, "");
	check_drawn(&panel, 2, (struct box){ 0, 0, 2, 1 });
	script(&panel, "display off\n", 0, "");
	check_equal(settled_dots(&panel), 0);
	script(&panel, "display on\n", 0, "");
	check_equal(settled_dots(&panel), 2);
	check_same_drawing(&panel, "font 1 1 1\ndefchar 16 X... .... .... .... .... ..X.\n"
			   "char 9 9 16", "point 9 9\npoint 11 14");
}

TEST_F(own_commands, what_the_font_of_an_ic202_rules_out_is_named)
{
	struct panel panel = quiet_panel("ic202");

	script(&panel, "font 1 1 1\ntext 0 0 Hi\n", 4, "no small letters, and lacks 'i'");
	script(&panel, "font 2 1 1\ndefchar 1 X\n", 4, "8 rows of 6 dots");
	script(&panel, "defchar 1 X\n", 4, "font first");
}

TEST_HARNESS_MAIN
