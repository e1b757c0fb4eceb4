// SPDX-License-Identifier: GPL-2.0-only
/* Plain mode, by property and by sysfs: the glass is exact, and the planners' tricks are gone. */

#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "screen.h"
#include "text.h"

#define FRAME_BYTES	1024
#define CELL_LIMIT	100

static void set_plain(const struct panel *panel, bool plain)
{
	check(panel_set(panel, "plain", plain ? "1" : "0"));
	check_equal(atoi(panel_get(panel, "plain")), plain);
}

/* The panel is in plain mode. */
static void check_tool_ends_plain_mode(const struct panel *panel)
{
	check(!panel_set(panel, "plain", "maybe"));
	check_text(panel_get(panel, "plain"), "1");
	check(!run("monolcd -p %s set plain off", panel->name));
	check_text(panel_get(panel, "plain"), "0");
}

BOARD_FIXTURE(boot, "plain")

TEST_F(boot, every_panel_has_probed)
{
	check_equal(count_panels(), 6);
}

static long long cost_of_showing(const struct panel *panel, struct screen *screen)
{
	long long before = settle(panel);

	check(screen_show(screen, picture_box(&screen->picture)));
	check_equal(wrong_dots(panel, &screen->picture), 0);

	return model_stat(panel, "writes") - before;
}

PANEL_FIXTURE(pictures, "plain")
PANEL_VARIANT(pictures, t6963c, "t6963c");
PANEL_VARIANT(pictures, ks0108, "ks0108");
PANEL_VARIANT(pictures, lcd6402b, "lcd6402b");
PANEL_VARIANT(pictures, ic202, "ic202");

/* Every planner has a trick for clearing the glass. The mode is on, then off, then on again. */
TEST_F(pictures, a_clear_costs_a_whole_frame_only_in_plain_mode)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);
	struct picture *picture = &screen.picture;

	for (int i = 0; i < 3; i++) {
		bool plain = i != 1;

		if (i) {
			set_plain(panel, plain);
			check_equal(wrong_dots(panel, picture), 0);
		}
		picture_noise(picture, picture_box(picture));
		cost_of_showing(panel, &screen);
		picture_flip(picture, (struct box){ 40, 24, 8, 8 });
		check_range(cost_of_showing(panel, &screen), 1, CELL_LIMIT);
		picture_fill(picture, picture_box(picture), 0);
		check_equal(cost_of_showing(panel, &screen) > FRAME_BYTES * 9 / 10, plain);
		picture_noise(picture, picture_random_box(picture));
		cost_of_showing(panel, &screen);
	}
	screen_close(&screen);
	check_tool_ends_plain_mode(panel);
}

PANEL_FIXTURE(text, "plain")
PANEL_VARIANT(text, lcd_1602, "lcd-1602");
PANEL_VARIANT(text, 402a, "402a");

TEST_F(text, what_moves_by_one_cell_is_shifted_unless_in_plain_mode)
{
	const struct panel *panel = &self->panel;

	for (int i = 0; i < 3; i++) {
		bool plain = i != 1;
		long long before;

		if (i)
			set_plain(panel, plain);
		lcd_print(panel, "\f abcdefghijklmn");
		before = model_stat(panel, "bytes");
		lcd_print(panel, "\fabcdefghijklmn");
		check_text(glass_text(panel), "abcdefghijklmn|");
		check_equal(model_stat(panel, "bytes") - before >= 14, plain);
	}
	check_tool_ends_plain_mode(panel);
}

TEST_HARNESS_MAIN
