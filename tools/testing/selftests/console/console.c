// SPDX-License-Identifier: GPL-2.0-only
/* fbcon and Debian's modetest, on a board that is named after its one graphic panel. */

#include <stdlib.h>

#include "console.h"
#include "fixture.h"
#include "screen.h"

/* fbcon takes the only display by itself. */
static struct panel fresh_console(const char *label)
{
	struct panel panel;

	terminals_reset();
	vt_print(1, HIDE_CURSOR);
	panel = fresh_panel(label);
	require(panel_fb(&panel) == 0 && vt_display(1) == 0, "find fbcon on the only panel");

	return panel;
}

FIXTURE(trace) { };

FIXTURE_VARIANT(trace) {
	const char *label;
	const char *wires;	/* after those of the data */
};

FIXTURE_VARIANT_ADD(trace, t6963c) { "t6963c", "WR_N,RD_N,CE_N,CD,RST_N" };
FIXTURE_VARIANT_ADD(trace, ks0108) { "ks0108", "E,DI,RW,CS1,CS2,RST_N" };

FIXTURE_SETUP(trace)
{
	fixture_begin(_metadata, variant->label);
}

FIXTURE_TEARDOWN(trace)
{
	fixture_end(_metadata);
}

/* Copy the trace to /tmp, and count the levels of the strobe, which is its ninth wire. */
static int count_strobe_levels(const char *label)
{
	run("cp /sys/kernel/debug/lcdsim/%s/trace.vcd /tmp", label);
	run("grep -c '^[01]i' /tmp/trace.vcd >/tmp/out");

	return atoi(read_text("/tmp/out"));
}

TEST_F(trace, it_names_its_pins_and_has_every_strobe)
{
	struct panel panel;
	int earlier;

	/* A trace outlasts its model. It has the first level, and two for each write. */
	unbind_panel(variant->label);
	earlier = count_strobe_levels(variant->label);
	check_equal(earlier % 2, 1);
	panel = fresh_console(variant->label);
	check_equal(count_strobe_levels(variant->label) - earlier,
		    2 * model_stat(&panel, "writes"));

	run("awk '/^.var/ { printf \"%%s,\", $5 } /^.enddef/ { exit }' /tmp/trace.vcd >/tmp/out");
	check_text(read_text("/tmp/out"),
		   path("DB0,DB1,DB2,DB3,DB4,DB5,DB6,DB7,%s,BL,", variant->wires));
}

FIXTURE(console) { struct panel panel; };

FIXTURE_VARIANT(console) {
	const char *label;
	int cell_cost;	/* the most writes that one cell may take */
};

FIXTURE_VARIANT_ADD(console, t6963c) { "t6963c", 48 };
FIXTURE_VARIANT_ADD(console, ks0108) { "ks0108", 11 };
FIXTURE_VARIANT_ADD(console, lcd6402b) { "lcd6402b", 60 };

FIXTURE_SETUP(console)
{
	fixture_begin(_metadata, variant->label);
	self->panel = fresh_console(variant->label);
}

FIXTURE_TEARDOWN(console)
{
	fixture_end(_metadata);
}

TEST_F(console, fbcon_shows_text_and_scrolls)
{
	check_scrolling(&self->panel, 10);
}

TEST_F(console, a_cursor_blink_sends_one_cell)
{
	const struct panel *panel = &self->panel;
	long long writes, frames;

	check_console(panel, "a line\nand some");
	writes = settle(panel);
	frames = panel_counter(panel, "frames");
	vt_print(1, SHOW_CURSOR);
	sleep_ms(5000);
	vt_print(1, HIDE_CURSOR);

	writes = settle(panel) - writes;
	frames = panel_counter(panel, "frames") - frames;
	check_range(frames, 10, 30);
	check_range(writes, frames, frames * variant->cell_cost);
}

TEST_F(console, modetest_shows_its_pattern_and_then_the_console_returns)
{
	const struct panel *panel = &self->panel;
	struct picture glass;
	struct screen screen;
	uint32_t connector;

	check_console(panel, "before\n");
	screen = screen_open(panel, BY_DRM);
	connector = screen.connector;
	screen_close(&screen);
	check(!run("(sleep 20; cp %s/glass.pbm /tmp) | modetest -M monolcd -s %u:128x64 >/dev/null",
		   panel->model, connector));

	/* Of its bars, grey, yellow and cyan are bright; green, magenta, red and blue not. */
	glass = picture_load("/tmp/glass.pbm");
	for (int bar = 0; bar < 7; bar++)
		for (int y = 0; y < 40; y++)
			check_equal(DOT(&glass, (2 * bar + 1) * 128 / 14, y), bar < 3);
	picture_free(&glass);

	check_console(panel, "back");
}

TEST_HARNESS_MAIN
