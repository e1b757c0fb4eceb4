// SPDX-License-Identifier: GPL-2.0-only
/* Plain mode, by property and by sysfs: the glass is exact, and the planners' tricks are gone. */

#include <stdlib.h>
#include <string.h>

#include "screen.h"
#include "sweep.h"
#include "text.h"

#define FRAME_BYTES	1024
#define CELL_LIMIT	100

static void set_plain(const struct panel *panel, bool plain)
{
	check(panel_set(panel, "plain", plain ? "1" : "0"));
	check_equal(atoi(panel_get(panel, "plain")), plain);
}

static long long cost_of_showing(const struct panel *panel, struct screen *screen)
{
	long long before = settle(panel);

	check(screen_show(screen, picture_box(&screen->picture)));
	check_equal(wrong_dots(panel, &screen->picture), 0);

	return model_stat(panel, "writes") - before;
}

/* Every planner has a trick for clearing the glass. */
static void test_pictures(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	struct picture *picture = &screen.picture;

	for (int i = 0; i < 3; i++) {
		bool plain = i != 1;

		test("%s: a cell and a clear, with plain at %d", panel->name, plain);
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
}

/* Text that moves by one cell is shifted, unless in plain mode. */
static void test_text(const struct panel *panel)
{
	for (int i = 0; i < 3; i++) {
		bool plain = i != 1;
		long long before;

		test("%s: moving text, with plain at %d", panel->name, plain);
		if (i)
			set_plain(panel, plain);
		lcd_print(panel, "\f abcdefghijklmn");
		before = model_stat(panel, "bytes");
		lcd_print(panel, "\fabcdefghijklmn");
		check_text(glass_text(panel), "abcdefghijklmn|");
		check_equal(model_stat(panel, "bytes") - before >= 14, plain);
	}
}

int main(void)
{
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels);

	console_off();
	periods_off();
	test("every panel of the board has probed");
	check_equal(count, 6);

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		if (panel_has(panel, "width"))
			test_pictures(panel);
		else
			test_text(panel);

		test("%s: the tool sets it, and a wrong value changes nothing", panel->name);
		check(!panel_set(panel, "plain", "maybe"));
		check_text(panel_get(panel, "plain"), "1");
		check(!run("monolcd -p %s set plain off", panel->name));
		check_text(panel_get(panel, "plain"), "0");
		check_equal(violations(panel), 0);
	}

	return tests_done();
}
