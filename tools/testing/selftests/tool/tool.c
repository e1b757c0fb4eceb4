// SPDX-License-Identifier: GPL-2.0-only
/* The monolcd tool, on the board "all". */

#include <fcntl.h>
#include <stb/stb_image_write.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "drawing.h"
#include "fixture.h"
#include "quiet.h"
#include "screen.h"
#include "tool.h"

/* The frame, three squares, and the diagonals less where they meet the frame. */
#define PATTERN_DOTS	(380 + 3 * 36 + 31 * 16 - 4 - 3)

/* For tests that change no panel. */
BOARD_FIXTURE(usage, "all")

PREPARED_FIXTURE(picture, "all", quiet_panel)
PANEL_VARIANT(picture, t6963c, "t6963c");
PANEL_VARIANT(picture, ks0108, "ks0108");

PREPARED_FIXTURE(graphic, "all", quiet_panel)
PANEL_VARIANT(graphic, ks0108, "ks0108");

PREPARED_FIXTURE(text, "all", quiet_panel)
PANEL_VARIANT(text, lcd1602, "lcd-1602");

PREPARED_FIXTURE(saving, "all", quiet_panel)
PANEL_VARIANT(saving, lcd402a, "402a");

PREPARED_FIXTURE(script, "all", quiet_panel)
PANEL_VARIANT(script, lcd6402b, "lcd6402b");
PANEL_VARIANT(script, ic202, "ic202");

PREPARED_FIXTURE(module, "all", quiet_panel)
PANEL_VARIANT(module, lcd6402b, "lcd6402b");

TEST_F(usage, help_version_and_wrong_usage)
{
	command("--help", 0, "screenshot FILE");
	command("--version", 0, "monolcd 0.");
	command("", 2, "--help");
	command("frob", 2, "no command 'frob'");
	command("clear", 2, "choose one panel");
	command("-p nothing clear", 3, "ks0108");
	command("-p ks0108 show", 2, "usage");
	command("-p 402a show x", 1, "402a has no framebuffer");
}

TEST_F(usage, p_and_t_are_short_for_panel_and_threshold)
{
	command("--p 402a list", 0, "402a: ");
	command("--p=nothing list", 3, "no panel 'nothing'");
	command("-p ks0108 show --t missing", 4, "No such file");
}

TEST_F(usage, list_and_a_doctor_who_finds_nothing)
{
	command("list", 0, "402a: hd44780-parallel, 40x2 characters, /dev/lcd");
	command("-p ks0108 list", 0, "128x64 dots, 21x8 characters, /dev/fb");
	command("-p ks0108 list", 0, " /dev/lcd5 /dev/ttyLCD5");
	command("list --json", 0, "\"width\": 128, \"height\": 64, \"columns\": 21, \"rows\": 8");
	command("list --json", 0, "\"width\": null, \"height\": null, \"columns\": 40");
	command("doctor", 0, "is bound to ks0108_ic202");
}

static bool is_negative(const struct panel *panel)
{
	return !strcmp(panel_get(panel, "glass"), "negative");
}

/* Save noise as p.png, p.bmp and p.jpg at twice the size, and return the dots that it gives. */
static struct picture save_noise(const struct panel *panel)
{
	bool negative = is_negative(panel);
	struct picture want = picture_new(128, 64);
	static uint8_t grey[128][256];

	picture_noise(&want, picture_box(&want));
	for (int y = 0; y < 128; y++)
		for (int x = 0; x < 256; x++)
			grey[y][x] = DOT(&want, x / 2, y / 2) == negative ? 255 : 0;
	stbi_write_png("p.png", 256, 128, 1, grey, 256);
	stbi_write_bmp("p.bmp", 256, 128, 1, grey);
	stbi_write_jpg("p.jpg", 256, 128, 1, grey, 100);

	return want;
}

TEST_F(picture, show_scales_and_dark_is_dark)
{
	const struct panel *panel = &self->panel;
	struct picture want = save_noise(panel);

	for (int i = 0; i < 3; i++) {
		on(panel, "clear");
		check_equal(settled_dots(panel), 0);
		on(panel, path("show --threshold p.%.3s", "pngbmpjpg" + 3 * i));
		check_equal(wrong_dots(panel, &want), 0);
	}
}

TEST_F(picture, a_screenshot_shows_the_same_again_whatever_invert_is)
{
	const struct panel *panel = &self->panel;
	struct picture want = save_noise(panel);

	on(panel, "show --threshold p.png");
	on(panel, "screenshot s.pbm");
	on(panel, "screenshot s.png");
	on(panel, "set invert on");
	check_equal(settled_dots(panel), 128 * 64 - picture_count(&want));
	on(panel, "show s.pbm");
	check_equal(settled_dots(panel), picture_count(&want));
	on(panel, "set invert off");
	on(panel, "show s.png");
	check_equal(wrong_dots(panel, &want), 0);
}

TEST_F(picture, grey_is_dithered_and_what_is_transparent_is_not_driven)
{
	const struct panel *panel = &self->panel;
	bool negative = is_negative(panel);

	SAVE("g.pgm", "P2 2 1 4 1 1\n");
	on(panel, "show g.pgm");
	check_range(negative ? settled_dots(panel) : 8192 - settled_dots(panel), 1950, 2150);
	stbi_write_png("t.png", 2, 1, 2, (uint8_t []){ 0, 0, 255, 0 }, 4);
	on(panel, "show t.png");
	check_equal(settled_dots(panel), 0);
}

TEST_F(picture, the_test_pattern_replaces_a_picture)
{
	const struct panel *panel = &self->panel;

	SAVE("g.pgm", "P2 2 1 4 1 1\n");
	on(panel, "show g.pgm");
	on(panel, "test");
	check_equal(settled_dots(panel), PATTERN_DOTS);
}

TEST_F(graphic, a_huge_or_broken_picture_is_refused_and_the_glass_stays)
{
	const struct panel *panel = &self->panel;
	int dots;

	save_noise(panel);
	on(panel, "show --threshold p.png");
	on(panel, "screenshot s.pbm");
	dots = settled_dots(panel);
	check(dots);

	SAVE("huge.pgm", "P5 90000 90000 255\n");
	command("-p ks0108 show huge.pgm", 4, "huge.pgm: ");
	command("-p ks0108 show /dev/zero", 4, "larger than");
	command("-p ks0108 show /dev/null", 4, "not a PNG");
	command("-p ks0108 show missing", 4, "No such file");
	for (int i = 0; i < 4; i++) {
		run("head -c 700 %.5s >cut", "p.pngp.bmpp.jpgs.pbm" + 5 * i);
		command("-p ks0108 show cut", 4, "cut: ");
	}
	check_equal(settled_dots(panel), dots);
}

TEST_F(text, text_screenshot_test_and_clear)
{
	const struct panel *panel = &self->panel;

	on(panel, "text one 'two  2'");
	check_text(glass_text(panel), "one|two  2");
	command(path("-p %s screenshot -", panel->name), 0, "two  2");
	SAVE("rows", "\xef\xbb\xbf" "a\r\nb\r\n");
	on(panel, "text <rows");
	check_text(glass_text(panel), "a|b");
	on(panel, "test");
	check_text(glass_text(panel), "1ABCDEFGHIJKLMN<|2abcdefghijklmn<");
	command(path("-p %s test rom", panel->name), 0, "The driver has rom=a00");
	check_text(glass_text(panel), "ROM \x5c\xb1\xe0\xe4|");
	command(path("-p %s test ram", panel->name), 2, "test [rom]");
	command("-p ks0108 test rom", 2, "graphic panel");
	on(panel, "clear");
	check_text(glass_text(panel), "|");
}

TEST_F(text, what_is_no_text_is_refused_with_the_cause_and_the_glass_stays)
{
	const struct panel *panel = &self->panel;

	command_on(panel, "text kept", 0, "");
	SAVE("t", "\xff\xfe" "a\0b");
	command_on(panel, "text <t", 4, "UTF-16 text is broken or cut short");
	SAVE("t", "one\0two\0");
	command_on(panel, "text <t", 4, "NUL byte");
	check_text(glass_text(panel), "kept|");
}

TEST_F(text, without_utf8_the_bytes_are_the_codes_of_the_controller)
{
	const struct panel *panel = &self->panel;

	panel_set(panel, "tty_utf8", "0");
	command_on(panel, "text '21\xdf'", 0, "");
	check_text(glass_text(panel), "21\xdf|");
	panel_set(panel, "tty_utf8", "1");
}

TEST_F(text, text_shows_on_a_display_that_was_switched_off_and_the_tty_then_scrolls)
{
	const struct panel *panel = &self->panel;

	lcd_print(panel, "\033[Ld");
	command_on(panel, "text one two", 0, "");
	check(settled_dots(panel) > 20);
	tty_print(panel, "4567890123456ab");
	check_text(glass_text(panel), "two4567890123456|ab");
}

TEST_F(graphic, text_without_a_font_its_screenshot_and_clear)
{
	const struct panel *panel = &self->panel;

	on(panel, "text '' ' L'");
	check_drawn(panel, 11, (struct box){ 6, 8, 5, 7 });
	command(path("-p %s screenshot -", panel->name), 0, "\n L ");
	on(panel, "clear");
	check_equal(settled_dots(panel), 0);
}

TEST_F(saving, a_screenshot_keeps_the_owner_of_a_file_and_adds_to_a_log)
{
	run("monolcd -p 402a text saved; echo old >theirs; chown 1234:5678 theirs");
	command("-p 402a screenshot theirs", 0, "");
	check(strstr(read_text("theirs"), "saved"));
	run("stat -c %%u:%%g theirs >owner");
	check_text(read_text("owner"), "1234:5678");

	run("echo earlier >log; monolcd -p 402a screenshot /dev/stdout >>log");
	check(strstr(read_text("log"), "earlier\nsaved"));
}

/* Draw a line of 45 dots, by a script as any editor may save it. */
static void draw_line(const struct panel *panel)
{
	SAVE("s", "\xef\xbb\xbf" "CLEAR\r\n\r\n# a line\r\n\tLine  12 6 0x38 33 # to here");
	on(panel, "draw s");
}

TEST_F(script, is_read_as_any_editor_saves_it)
{
	const struct panel *panel = &self->panel;

	draw_line(panel);
	check_drawn(panel, 45, (struct box){ 12, 6, 45, 28 });
}

TEST_F(script, a_wrong_line_is_named_and_nothing_is_drawn)
{
	const struct panel *panel = &self->panel;
	static const char *const wrong[][2] = {
		{ "line 1 2 3", "s:2: expected: line x y x y" }, { "point 1 2 3", "s:2: expected" },
		{ "point 128 0", "s:2: x must be 0 to 127" }, { "point 1 2x", "not '2x'" },
		{ "frob", "s:2: no command 'frob'" }, { "text 0 0 \"a", "closing quote" },
		{ "raw 1", "two hex digits" },
	};

	draw_line(panel);
	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		const char *script = path("clear\r\n%s\n", wrong[i][0]);

		save("s", script, strlen(script));
		command(path("-p %s draw s", panel->name), 4, wrong[i][1]);
	}
	check_equal(settled_dots(panel), 45);
}

#define COMMON_VERBS \
	"point 1 1\nlineto 9 9\nrect 2 2 20 20\nfill 4 4 9 9\ntext 30 30 \"Hi # there\"\n"

static const char lcd6402b_verbs[] =
	"reset\n" COMMON_VERBS "move 1 1\nfont 2\ncircle 60 30 9\n"
	"disc 90 30 9\norigin 0 0\nink black\npaper WHITE\nmode xor none\nraw 21 01\n"
	"fill 0 0 20 20\n";

static const char ic202_verbs[] =
	COMMON_VERBS "font 2 1 2\nerase 5 5 6 6\ninvert 0 0 9 9\n"
	"roundrect 40 2 60 20\npattern 70 2 80 20 3\nbox 82 2 90 20 2\n"
	"roundbox 92 2 110 20 1\nmode set\ntextmode right replace 1\n"
	"defbar 1 right 0 50 100 60 0 100 1\nbar 1 50\n";

TEST_F(script, every_command_is_one_that_the_module_takes)
{
	const struct panel *panel = &self->panel;
	const char *every_verb = strcmp(panel->name, "ic202") ? lcd6402b_verbs : ic202_verbs;

	draw_line(panel);
	save("s", every_verb, strlen(every_verb));
	on(panel, "draw <s");
	check(settled_dots(panel) > 45);
}

TEST_F(module, a_script_recalls_a_stored_object)
{
	const struct panel *panel = &self->panel;

	store_object(panel);
	SAVE("s", "reset\nclear\nobject 8 0 0\n");
	on(panel, "draw s");
	check_drawn(panel, 6, (struct box){ 1, 1, 3, 2 });
}

TEST_F(module, contrast_and_backlight)
{
	const struct panel *panel = &self->panel;

	on(panel, "set contrast 17");
	check_text(panel_get(panel, "contrast"), "17");
	command("-p lcd6402b set contrast", 0, "17");
	command("-p lcd6402b set contrast 64", 2, "0 to 63");
	command("-p ks0108 set contrast 1", 1, "has no contrast");
	for (int lit = 0; lit < 2; lit++) {
		on(panel, lit ? "set backlight on" : "set backlight 0");
		check_equal(model_stat(panel, "backlight"), lit);
	}
}

TEST_F(module, the_eeprom_is_backed_up_and_restored)
{
	const struct panel *panel = &self->panel;

	if (effort(100) < 100)
		return skip("it is read whole four times, which takes full effort");
	on(panel, "eeprom backup old");
	run("cp old new; echo changed | dd of=new bs=1 seek=30000 conv=notrunc 2>/dev/null");
	on(panel, "eeprom restore new");
	check(!run("dd if=$(ls %s/*/nvmem) bs=8 skip=3750 count=1 2>/dev/null | grep -q changed",
		   panel->device));
	command("-p lcd6402b eeprom restore /dev/null", 4, "a backup has 32768 bytes");
}

TEST_F(graphic, the_console_comes_with_25x8_cells_and_goes)
{
	const struct panel *panel = &self->panel;
	struct winsize size;

	on(panel, "console on");
	ioctl(open("/dev/tty1", O_RDONLY), TIOCGWINSZ, &size);
	check_equal(size.ws_col, 25);
	check_equal(size.ws_row, 8);
	write_text("/dev/tty1", "\033[2J\033[Hhello");
	check(settled_dots(panel) > 30);
	on(panel, "console off");
	write_text("/dev/tty1", "hello");
	check_equal(settled_dots(panel), 0);
}

TEST_F(graphic, the_cursor_leaves_the_test_pattern_whole_until_the_console_draws_again)
{
	const struct panel *panel = &self->panel;
	long long writes;

	on(panel, "console on");
	write_text("/dev/tty1", "\033[2J\033[H\033[?25h");
	on(panel, "test");
	sleep_ms(1000);
	check_equal(count_dots(panel), PATTERN_DOTS);
	write_text("/dev/tty1", "a");
	sleep_ms(1000);
	writes = model_stat(panel, "writes");
	sleep_ms(1000);
	check(model_stat(panel, "writes") > writes);
	on(panel, "console off");
}

TEST_F(graphic, behind_a_drm_program_a_picture_gets_a_warning_and_a_screenshot_fails)
{
	const struct panel *panel = &self->panel;
	static const char *const writers[] = { "show p.png", "test", "clear" };
	struct screen screen = screen_open(panel, BY_DRM);

	save_noise(panel);
	unlink("hidden.png");
	screen_noise(&screen);
	for (size_t i = 0; i < ARRAY_SIZE(writers); i++)
		command(path("-p %s %s", panel->name, writers[i]), 0, "a DRM program has");
	command(path("-p %s screenshot hidden.png", panel->name), 1, "a DRM program has");
	check(access("hidden.png", F_OK));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
	on(panel, "screenshot hidden.png");
}

TEST_F(graphic, a_picture_for_a_blanked_panel_is_reported_and_shows_afterwards)
{
	const struct panel *panel = &self->panel;
	const char *blank = path("/sys/class/graphics/%s/blank", basename(fb_node(panel)));

	save_noise(panel);
	on(panel, "clear");
	write_text(blank, "4");
	command(path("-p %s show p.png", panel->name), 0, "is blanked");
	command(path("-p %s test", panel->name), 0, "is blanked");
	write_text(blank, "0");
	check_equal(settled_dots(panel), PATTERN_DOTS);
}

TEST_HARNESS_MAIN
