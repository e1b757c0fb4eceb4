// SPDX-License-Identifier: GPL-2.0-only
/* The text front as programs meet it, on the board "characters". */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sweep.h"
#include "text.h"

static struct panel small, large;

static void test_cost(void)
{
	static const char *const starts[] = { "\033[H", "\f" };
	long long bytes, blankings = model_stat(&small, "blankings");

	test("a screen with one changed character costs two bytes");
	lcd_print(&small, "\fTemperature 20 C\nHumidity    55 %%");
	for (int i = 1; i <= 4; i++) {
		bytes = model_stat(&small, "bytes");
		lcd_print(&small, "%sTemperature 2%d C\nHumidity    55 %%", starts[i % 2], i);
		check_range(model_stat(&small, "bytes") - bytes, 1, 2);
		check_text(glass_text(&small), path("Temperature 2%d C|Humidity    55 %%", i));
	}

	test("a script that clears, then prints, does not flicker");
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

	test("a clear by itself shows with no fsync");
	write_text(lcd_node(&small), "\f");
	sleep_ms(200);
	check_text(glass_text(&small), "|");

	test("a shift of the display is one byte, once the edge has been seen");
	lcd_print(&small, "marquee\nticker");
	lcd_print(&small, "\033[LL");
	bytes = model_stat(&small, "bytes");
	lcd_print(&small, "\033[LR");
	check_equal(model_stat(&small, "bytes") - bytes, 1);
	check_text(glass_text(&small), "marquee|ticker");
}

static void test_one_byte_writes(int hz)
{
	static const char bytes[] = "\f\033[LG11f11111f11111f00;junk\033[2Jab\001\033[Ll\033[Lr"
		"\033[Lx3y1;cdef\b\033[Ll\033[Lk\033[H\033[Ld\033[LD\033[LB\033[Lb\033[LC"
		"\033[LF\033[Lf\033[Ln\033[LN\033[LR\033[LR\033[LL\033[L+\033[L-";
	struct picture want;

	test("at %d Hz, every escape works at one byte a write", hz);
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

static void test_terminal(int hz)
{
	test("at %d Hz, the tty wraps row by row and skips none", hz);
	tty_print(&large, "\f01234567890123456789\nsecond");
	check_text(glass_text(&large), "01234567890123456789|second||");
	tty_print(&large, "\fthis is longer than one row");
	check_text(glass_text(&large), "this is longer than|one row||");
	tty_print(&large, "\n3\r\n4\n\033[1;31m5\033[0m");
	check_text(glass_text(&large), "one row|3|4|5");

	test("at %d Hz, UTF-8 maps to ROM A00", hz);
	tty_print(&large, "\fäöü°中x");
	check_text(glass_text(&large), "\xe1\xef\xf5\xdf?x|||");
	check_text(panel_get(&large, "text"),
		   path("%-26s\n%20s\n%20s\n%20s", "äöü°中x", "", "", ""));
}

static void test_utf8(void)
{
	static const char *const forms[] = {
		"\xef\xbb\xbf" "Café ü\nñ €5", "Café ü\r\nñ €5",
		"Cafe\xcc\x81 u\xcc\x88\nn\xcc\x83 €5",
	};
	struct panel a02 = find_panel("h16x2_a02");
	struct picture want;

	test("a byte-order mark, CRLF and decomposed accents change nothing");
	tty_print(&large, "\fCafé ü\nñ €5");
	want = read_glass(&large);
	check(!strchr(glass_text(&large), '?'));
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		tty_print(&large, "\f");
		tty_print(&large, forms[i]);
		check_equal(wrong_dots(&large, &want), 0);
	}
	picture_free(&want);

	test("/dev/lcd takes raw bytes until it is switched to UTF-8");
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
	struct panel panel = find_panel(name);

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

static void test_languages(void)
{
	test("each ROM's own codes reach the glass");
	check_shows("h20x4", "ラジオ", "\xd7\xbc\xde\xb5|||");
	check_shows("h16x2_a02", "ЖУК ▶♪", "\x82\x88K \x10\x91|");
	check_shows("h16x1", "é±λ", "\x82\x10\xe9");
	check_shows("h8x1", "Добрый", "\xe0o\xb2p\xc3\xb9");
	check_shows("h16x1_split", "\\~", "\\~");

	test("Russian, signs, emoji and bars on ROM A00");
	check_text(shown(&large, "\fРАКЕТА Добрый день"), "PAKETA #o#p## #e##|||");
	check_text(shown(&large, "\f♪ ▶ ■ ♥ « » © ™\na👋🏾b"),
		   "# # # # # # # #|a*b||");
	check_text(shown(&large, "\fDéjà vu\n▁▂▃▄▅▆▇█"),
		   "D#j# vu|#######\xff||");

	test("the file \"text\" has each character once, however many cells it takes");
	tty_print(&large, "\fラシ\u3099オ😀");
	check(!strncmp(panel_get(&large, "text"), "ラジオ😀 ", strlen("ラジオ😀 ")));

	test("a reset gives a program's glyphs back");
	for (int glyph = 0; glyph < 8; glyph++)
		lcd_print(&large, "\033[LG%d1f;", glyph);
	check_text(shown(&large, "\fcafé 21°C ~"), "cafe 21\xdf" "C -|||");
	check_text(shown(&large, "\033ccafé 21°C ~\\"), "caf# 21\xdf" "C ##|||");
}

static void test_programs(void)
{
	int fd = open(tty_node(&large), O_RDONLY | O_NOCTTY);
	struct winsize size = { };

	test("the tty knows its size, and shows the kernel's log from a pipe");
	check(!ioctl(fd, TIOCGWINSZ, &size) && size.ws_col == 20 && size.ws_row == 4);
	close(fd);
	write_text("/dev/kmsg", "<7>marker\n");
	check(!run("dmesg >%s", tty_node(&large)));
	settle(&large);
	check(strstr(path("%.*s", 80, glass_text(&large)), "mark"));
}

static void test_concurrency(void)
{
	const struct panel *panels[] = { &small, &large };
	int status;

	test("two displays work at once, each with two writers");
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

static void test_errors(void)
{
	struct panel polled = find_panel("h16x4");
	int lcd, tty;

	test("fsync reports a bus error, and the text is not lost");
	model_control(&polled, "stuck on");
	check_equal(lcd_print(&polled, "\fkept"), EIO);
	model_control(&polled, "stuck off");
	check_equal(lcd_print(&polled, "!"), 0);
	check_text(glass_text(&polled), "kept!|||");

	test("unbinding blanks the glass, and open files then give errors");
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

	test("the text returns after a suspend with the supply off");
	polled = find_panel("h40x2");
	lcd_print(&polled, "\fasleep");
	suspend_system();
	settle(&polled);
	check_text(glass_text(&polled), "asleep|");
	check_equal(violations(&polled), 0);
}

int main(void)
{
	small = find_panel("serial");
	large = find_panel("h20x4");

	periods_off();
	test_cost();
	for (int hz = 190000; hz <= 350000; hz += 160000) {
		model_control(&small, "clock_hz %d", hz);
		model_control(&large, "clock_hz %d", hz);
		test_one_byte_writes(hz);
		test_terminal(hz);
	}
	test_languages();
	test_utf8();
	test_programs();
	test_concurrency();
	test_errors();

	test("the sheet was kept to");
	check_equal(violations(&small) + violations(&large), 0);

	return tests_done();
}
