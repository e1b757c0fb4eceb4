// SPDX-License-Identifier: GPL-2.0-only
/*
 * Random frames and rectangles give the exact glass, on every panel of the board, in both modes.
 * With a number, that many panels must have probed, and they are tested as they booted.
 * usage: frames [PANELS]
 */

#include <stdlib.h>
#include <sys/param.h>

#include "screen.h"
#include "sweep.h"

#define BOARDS		"geometry-0 geometry-90 geometry-180 geometry-270 buses i2c-gpio " \
			"ic202-wirings lcd6402b lcd6402b-variants"
#define RECTANGLES	effort(4)

static void test_method(const struct panel *panel, enum method method, bool plain)
{
	struct screen screen;

	test("%s: random frames by %s%s", panel->name, method_names[method],
	     plain ? ", in plain mode" : "");
	if (plain)
		check(panel_set(panel, "plain", "1"));
	screen = screen_open(panel, method);
	check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);

	for (int i = 0; i < RECTANGLES; i++) {
		struct box box = picture_random_box(&screen.picture);

		if (i == RECTANGLES - 1)
			picture_fill(&screen.picture, box, roll(2));
		else
			picture_noise(&screen.picture, box);
		check(screen_show(&screen, box));
		if (i % 2 || i == RECTANGLES - 1)
			check_equal(wrong_dots(panel, &screen.picture), 0);
	}

	check_equal(violations(panel), 0);
	screen_close(&screen);
}

int main(int argc, char **argv)
{
	static struct panel panels[MAX_PANELS];
	int count;

	sweep_begin(BOARDS);
	count = find_panels(panels);
	if (argc > 1) {
		test("every panel of the board has probed");
		check_equal(count, atoi(argv[1]));
	} else {
		for (int i = 0; i < count; i++)
			panels[i] = fresh_panel(panels[i].name);
	}
	console_off();
	periods_off();

	for (int i = 0; i < count; i++) {
		for (int n = 0; n < MIN(effort(METHODS), METHODS); n++)
			test_method(&panels[i], (i + n) % METHODS, false);
		/* A short run has no time for this. The suite "plain" has the usual boards. */
		if (effort(100) >= 100)
			test_method(&panels[i], i % METHODS, true);
		if (panel_property(&panels[i], "invert", 0))
			check_text(panel_get(&panels[i], "invert"), "1");
	}

	return tests_done();
}
