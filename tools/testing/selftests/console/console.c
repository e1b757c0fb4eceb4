// SPDX-License-Identifier: GPL-2.0-only
/* fbcon and Debian's modetest, on a board with one graphic panel. */

#include <fcntl.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "screen.h"
#include "sweep.h"

#define GLYPH_BYTES	32

/* What the console should show, from its own characters and its own font. */
static struct picture console_picture(void)
{
	static uint8_t glyphs[512 * GLYPH_BYTES];
	struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_BYTES, 512, glyphs };
	struct { uint8_t rows, columns, x, y, cell[1024][2]; } console;
	int tty = open("/dev/tty1", O_RDONLY | O_NOCTTY), vcs = open("/dev/vcsa1", O_RDONLY);
	struct picture picture;

	require(!ioctl(tty, KDFONTOP, &font) && read(vcs, &console, sizeof(console)) > 4,
		"read the console");
	close(tty);
	close(vcs);

	picture = picture_new(console.columns * 8, console.rows * font.height);
	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			int code = console.cell[y / font.height * console.columns + x / 8][0];

			DOT(&picture, x, y) = glyphs[code * GLYPH_BYTES + y % font.height] >>
					      (7 - x % 8) & 1;
		}
	}

	return picture;
}

static void check_console(const struct panel *panel, const char *text)
{
	struct picture want;

	check(write_text("/dev/tty1", text));
	want = console_picture();
	check(picture_count(&want) > 0);
	check_equal(wrong_dots(panel, &want), 0);
	picture_free(&want);
}

static void test_console(const struct panel *panel, int lines)
{
	test("%s: fbcon shows text, and scrolls", panel->name);
	check_console(panel, "\033[?25l\033[2J\033[HHello, glass\n");
	for (int i = 0; i < effort(lines); i++)
		check_console(panel, path("line %d of a log, long enough to wrap\n", roll(1000)));
	check(!run("seq %d >/dev/tty1", effort(500)));
	check_console(panel, "done");
}

static void test_blink(const struct panel *panel, int cell_cost)
{
	long long writes, frames;

	test("%s: a cursor blink sends one cell", panel->name);
	writes = settle(panel);
	frames = panel_counter(panel, "frames");
	write_text("/dev/tty1", "\033[?25h");
	sleep_ms(5000);
	write_text("/dev/tty1", "\033[?25l");

	writes = settle(panel) - writes;
	frames = panel_counter(panel, "frames") - frames;
	check_range(frames, 10, 30);
	check_range(writes, frames, frames * cell_cost);
}

static void test_modetest(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	uint32_t connector = screen.connector;
	struct picture glass;

	test("%s: modetest sets a mode and shows its pattern", panel->name);
	screen_close(&screen);
	check(!run("(sleep 20; cp %s/glass.pbm /tmp) | modetest -M monolcd -s %u:128x64 >/dev/null",
		   panel->model, connector));

	/* Of its bars, grey, yellow and cyan are bright; green, magenta, red and blue not. */
	glass = picture_load("/tmp/glass.pbm");
	for (int bar = 0; bar < 7; bar++)
		for (int y = 0; y < 40; y++)
			check_equal(DOT(&glass, (2 * bar + 1) * 128 / 14, y), bar < 3);
	picture_free(&glass);

	test("%s: the console returns afterwards", panel->name);
	check_console(panel, "back");
}

static void test_trace(const struct panel *panel, const char *wires)
{
	const char *trace = path("%s/trace.vcd", panel->model);

	test("%s: the trace names its pins, and has every strobe", panel->name);
	run("cp %s /tmp; awk '/^.var/ { printf \"%%s,\", $5 }' /tmp/trace.vcd >/tmp/out", trace);
	check_text(read_text("/tmp/out"), path("DB0,DB1,DB2,DB3,DB4,DB5,DB6,DB7,%s,BL,", wires));
	/* The strobe is the ninth wire, and the dump also has its first level. */
	run("grep -c '^[01]i' /tmp/trace.vcd >/tmp/out");
	check_equal(atoi(read_text("/tmp/out")), 2 * model_stat(panel, "writes") + 1);
}

/* Move the console to each panel of a larger board in turn. */
static int test_all(void)
{
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels);

	for (int i = 0; i < count; i++) {
		require(!run("con2fbmap 1 %s", fb_node(&panels[i]) + 7), "move the console");
		test_console(&panels[i], 2);
		check_equal(violations(&panels[i]), 0);
	}

	return tests_done();
}

int main(int argc, char **argv)
{
	struct panel panel;

	periods_off();
	if (argc == 2 && !strcmp(argv[1], "--all"))
		return test_all();

	require(argc > 2, "run without PANEL CELL_COST [PIN_NAMES]");
	panel = find_panel(argv[1]);
	require(!strcmp(fb_node(&panel), "/dev/fb0"), "find the only panel at /dev/fb0");

	write_text("/dev/tty1", "\033[?25l");
	settle(&panel);
	if (argc > 3)
		test_trace(&panel, argv[3]);
	test_console(&panel, 10);
	test_blink(&panel, atoi(argv[2]));
	test_modetest(&panel);

	test("%s: the sheet was kept to", panel.name);
	check_equal(violations(&panel), 0);

	return tests_done();
}
