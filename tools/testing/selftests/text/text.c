// SPDX-License-Identifier: GPL-2.0-only
/* The text front as programs meet it, on the board "characters". */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"
#include "text.h"

/* A 16x2 on three wires, and a 20x4. Both have ROM A00. */
#define SMALL	"serial"
#define LARGE	"h20x4"

/* Each test takes the panels that it needs. */
FIXTURE(text) { };

FIXTURE_SETUP(text)
{
	fixture_begin(_metadata, "characters");
	periods_off();
}

FIXTURE_TEARDOWN(text)
{
	fixture_end(_metadata);
}

TEST_F(text, a_screen_with_one_changed_character_costs_two_bytes)
{
	static const char *const starts[] = { "\033[H", "\f" };
	struct panel small = fresh_panel(SMALL);
	long long bytes, blankings = model_stat(&small, "blankings");

	lcd_print(&small, "\fTemperature 20 C\nHumidity    55 %%");
	for (int i = 1; i <= 4; i++) {
		bytes = model_stat(&small, "bytes");
		lcd_print(&small, "%sTemperature 2%d C\nHumidity    55 %%", starts[i % 2], i);
		check_range(model_stat(&small, "bytes") - bytes, 1, 2);
		check_text(glass_text(&small), path("Temperature 2%d C|Humidity    55 %%", i));
	}
	check_equal(model_stat(&small, "blankings"), blankings);
}

TEST_F(text, a_script_that_clears_and_then_prints_does_not_flicker)
{
	struct panel small = fresh_panel(SMALL);
	long long bytes, blankings = model_stat(&small, "blankings");

	lcd_print(&small, "\fTemperature 24 C\nHumidity    55 %%");
	bytes = model_stat(&small, "bytes");
	for (int i = 0; i < 5; i++) {
		write_text(lcd_node(&small), "\f");
		sleep_ms(20);
		write_text(lcd_node(&small), "Temperature 24 C\n");
		sleep_ms(20);
		write_text(lcd_node(&small), "Humidity    55 %");
		sleep_ms(1000);
	}
	check_equal(model_stat(&small, "bytes"), bytes);
	check_equal(model_stat(&small, "blankings"), blankings);
}

TEST_F(text, a_clear_by_itself_shows_with_no_fsync)
{
	struct panel small = fresh_panel(SMALL);

	check_equal(lcd_print(&small, "something\nto clear"), 0);
	write_text(lcd_node(&small), "\f");
	sleep_ms(200);
	check_text(glass_text(&small), "|");
}

TEST_F(text, a_shift_is_one_byte_once_the_edge_has_been_seen)
{
	struct panel small = fresh_panel(SMALL);
	long long bytes;

	lcd_print(&small, "marquee\nticker");
	lcd_print(&small, "\033[LL");
	bytes = model_stat(&small, "bytes");
	lcd_print(&small, "\033[LR");
	check_equal(model_stat(&small, "bytes") - bytes, 1);
	check_text(glass_text(&small), "marquee|ticker");
}

TEST_F(text, a_byte_order_mark_crlf_and_decomposed_accents_change_nothing)
{
	static const char *const forms[] = {
		"\xef\xbb\xbf" "Café ü\nñ €5", "Café ü\r\nñ €5",
		"Cafe\xcc\x81 u\xcc\x88\nn\xcc\x83 €5",
	};
	struct panel large = fresh_panel(LARGE);
	struct picture want;

	tty_print(&large, "\fCafé ü\nñ €5");
	want = read_glass(&large);
	check(!strchr(glass_text(&large), '?'));
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		tty_print(&large, "\f");
		tty_print(&large, forms[i]);
		check_equal(wrong_dots(&large, &want), 0);
	}
	picture_free(&want);
}

TEST_F(text, dev_lcd_takes_raw_bytes_until_it_is_switched_to_utf8)
{
	struct panel a02 = fresh_panel("h16x2_a02");

	lcd_print(&a02, "\fé\\");
	check_text(glass_text(&a02), "\xc3\xa9\\|");
	check(panel_set(&a02, "utf8", "1"));
	lcd_print(&a02, "\fé\\");
	check_text(glass_text(&a02), "\xe9\\|");
	check(panel_set(&a02, "tty_utf8", "0"));
	tty_print(&a02, "\fé");
	check_text(glass_text(&a02), "\xc3\xa9|");
}

static void check_shows(const char *name, const char *text, const char *codes)
{
	struct panel panel = fresh_panel(name);

	tty_print(&panel, path("\033c%s", text));
	check_text(glass_text(&panel), codes);
}

/* Return the glass's text, with # for each glyph, as their numbers depend on what came before. */
static const char *shown(const struct panel *panel, const char *text)
{
	static char codes[128];

	tty_print(panel, text);
	snprintf(codes, sizeof(codes), "%s", glass_text(panel));
	for (char *code = codes; *code; code++)
		if ((unsigned char)*code <= 8)
			*code = '#';

	return codes;
}

TEST_F(text, the_codes_of_each_rom_reach_the_glass)
{
	check_shows("h20x4", "ラジオ", "\xd7\xbc\xde\xb5|||");
	check_shows("h16x2_a02", "ЖУК ▶♪", "\x82\x88K \x10\x91|");
	check_shows("h16x1", "é±λ", "\x82\x10\xe9");
	check_shows("h8x1", "Добрый", "\xe0o\xb2p\xc3\xb9");
	check_shows("h16x1_split", "\\~", "\\~");
}

TEST_F(text, rom_a00_shows_russian_signs_emoji_and_bars)
{
	struct panel large = fresh_panel(LARGE);

	check_text(shown(&large, "\fРАКЕТА Добрый день"), "PAKETA #o#p## #e##|||");
	check_text(shown(&large, "\f♪ ▶ ■ ♥ « » © ™\na👋🏾b"),
		   "# # # # # # # #|a*b||");
	check_text(shown(&large, "\fDéjà vu\n▁▂▃▄▅▆▇█"),
		   "D#j# vu|#######\xff||");
}

/* That holds however many cells a character takes. */
TEST_F(text, the_file_text_has_each_character_once)
{
	struct panel large = fresh_panel(LARGE);

	tty_print(&large, "\fラシ\u3099オ😀");
	check(!strncmp(panel_get(&large, "text"), "ラジオ😀 ", strlen("ラジオ😀 ")));
}

TEST_F(text, a_reset_takes_back_the_glyphs_that_a_program_defined)
{
	struct panel large = fresh_panel(LARGE);

	for (int glyph = 0; glyph < 8; glyph++)
		lcd_print(&large, "\033[LG%d1f;", glyph);
	check_text(shown(&large, "\fcafé 21°C ~"), "cafe 21\xdf" "C -|||");
	check_text(shown(&large, "\033ccafé 21°C ~\\"), "caf# 21\xdf" "C ##|||");
}

TEST_F(text, the_tty_knows_its_size_and_shows_the_log_from_a_pipe)
{
	struct panel large = fresh_panel(LARGE);
	int fd = open(tty_node(&large), O_RDONLY | O_NOCTTY);
	struct winsize size = { };

	check(!ioctl(fd, TIOCGWINSZ, &size) && size.ws_col == 20 && size.ws_row == 4);
	close(fd);
	write_text("/dev/kmsg", "<7>marker\n");
	check(!run("dmesg >%s", tty_node(&large)));
	settle(&large);
	check(strstr(path("%.*s", 80, glass_text(&large)), "mark"));
}

TEST_F(text, two_displays_work_at_once_with_two_writers_each)
{
	struct panel small = fresh_panel(SMALL), large = fresh_panel(LARGE);
	const struct panel *panels[] = { &small, &large };
	int status;

	lcd_print(&small, "\f");
	lcd_print(&large, "\f");
	for (int writer = 0; writer < 4; writer++) {
		int fd;

		if (fork())
			continue;
		fd = open(lcd_node(panels[writer / 2]), O_WRONLY);
		for (int i = 0; i <= 300; i++) {
			/* One sequence in two writes, so that another writer can come between. */
			dprintf(fd, "\033[Lx0y");
			usleep(100 + 37 * writer);
			dprintf(fd, "%d;writer %d: %03d", writer % 2, writer, i);
		}
		_exit(fsync(fd));
	}
	while (wait(&status) > 0)
		check_equal(status, 0);
	check_text(glass_text(&small), "writer 0: 300|writer 1: 300");
	check_text(glass_text(&large), "writer 2: 300|writer 3: 300||");
}

TEST_F(text, fsync_reports_a_bus_error_and_the_text_is_not_lost)
{
	struct panel polled = fresh_panel("h16x4");

	allow_violations(&polled);
	model_control(&polled, "stuck on");
	check_equal(lcd_print(&polled, "\fkept"), EIO);
	model_control(&polled, "stuck off");
	check_equal(lcd_print(&polled, "!"), 0);
	check_text(glass_text(&polled), "kept!|||");
}

TEST_F(text, unbinding_blanks_the_glass_and_open_files_then_give_errors)
{
	struct panel polled = fresh_panel("h16x4");
	int lcd, tty;

	lcd_print(&polled, "shown");
	check(count_dots(&polled));
	lcd = open(lcd_node(&polled), O_WRONLY);
	tty = open(tty_node(&polled), O_WRONLY | O_NOCTTY);
	check(panel_bind(&polled, false));
	check_equal(count_dots(&polled), 0);
	check(write(lcd, "x", 1) < 0 && errno == ENODEV);
	check(fsync(lcd) && errno == ENODEV);
	check(write(tty, "x", 1) < 0 && errno == EIO);
	check(panel_bind(&polled, true));
	close(lcd);
	close(tty);
	check_equal(tty_print(&polled, "back"), 0);
	check_text(glass_text(&polled), "back|||");
}

TEST_F(text, the_text_returns_after_a_suspend_with_the_supply_off)
{
	struct panel supplied = fresh_panel("h40x2");

	lcd_print(&supplied, "\fasleep");
	suspend_system();
	settle(&supplied);
	check_text(glass_text(&supplied), "asleep|");
}

/* The two ends of the oscillator's range. */
FIXTURE(oscillator) { };
FIXTURE_VARIANT(oscillator) { int hz; };
FIXTURE_VARIANT_ADD(oscillator, slowest) { 190000 };
FIXTURE_VARIANT_ADD(oscillator, fastest) { 350000 };

FIXTURE_SETUP(oscillator)
{
	fixture_begin(_metadata, "characters");
	periods_off();
}

FIXTURE_TEARDOWN(oscillator)
{
	fixture_end(_metadata);
}

static struct panel clocked_panel(const char *label, int hz)
{
	struct panel panel = fresh_panel(label);

	model_control(&panel, "clock_hz %d", hz);

	return panel;
}

TEST_F(oscillator, every_escape_works_at_one_byte_a_write)
{
	static const char bytes[] = "\f\033[LG11f11111f11111f00;junk\033[2Jab\001\033[Ll\033[Lr"
		"\033[Lx3y1;cdef\b\033[Ll\033[Lk\033[H\033[Ld\033[LD\033[LB\033[Lb\033[LC"
		"\033[LF\033[Lf\033[Ln\033[LN\033[LR\033[LR\033[LL\033[L+\033[L-";
	struct panel small = clocked_panel(SMALL, variant->hz);
	struct picture want;

	lcd_print(&small, "\033[LI%s", bytes);
	check_text(glass_text(&small), " ab\001|    cd");
	want = read_glass(&small);

	lcd_print(&small, "\033[L+\033[LG10000;\033[LI");
	for (const char *byte = bytes; *byte; byte++)
		lcd_send(lcd_node(&small), byte, 1);
	check_equal(wrong_dots(&small, &want), 0);
	check_equal(model_stat(&small, "backlight"), 0);
	lcd_print(&small, "\f\033[Lc\033[L+");
	check_equal(model_stat(&small, "backlight"), 1);
	picture_free(&want);
}

TEST_F(oscillator, the_tty_wraps_row_by_row_and_skips_none)
{
	struct panel large = clocked_panel(LARGE, variant->hz);

	tty_print(&large, "\f01234567890123456789\nsecond");
	check_text(glass_text(&large), "01234567890123456789|second||");
	tty_print(&large, "\fthis is longer than one row");
	check_text(glass_text(&large), "this is longer than|one row||");
	tty_print(&large, "\n3\r\n4\n\033[1;31m5\033[0m");
	check_text(glass_text(&large), "one row|3|4|5");
}

TEST_F(oscillator, utf8_maps_to_rom_a00)
{
	struct panel large = clocked_panel(LARGE, variant->hz);

	tty_print(&large, "\fäöü°中x");
	check_text(glass_text(&large), "\xe1\xef\xf5\xdf?x|||");
	check_text(panel_get(&large, "text"),
		   path("%-26s\n%20s\n%20s\n%20s", "äöü°中x", "", "", ""));
}

TEST_HARNESS_MAIN
