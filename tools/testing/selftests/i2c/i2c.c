// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's clock stretching and its warnings, on the board "i2c-buses". */

#include <string.h>

#include "fixture.h"
#include "screen.h"
#include "text.h"

#define BOARD		"i2c-buses"
#define NO_STRETCH	"the adapter does not support clock stretching"
#define SHORT_DELAY	"the bus may run above 100 kHz: i2c-gpio,delay-us is 2; use 5 or more"
#define FAST_BUS	"the bus runs above 100 kHz, at 400000 Hz"
#define REPORT		"/tmp/doctor"

FIXTURE(warnings) { };

/* What the panel's driver warns of, and what "monolcd doctor" warns of. */
FIXTURE_VARIANT(warnings) {
	const char *label, *driver, *doctor;
};

FIXTURE_VARIANT_ADD(warnings, good_pins) { "good_pins" };
FIXTURE_VARIANT_ADD(warnings, stretching) { "stretching" };
FIXTURE_VARIANT_ADD(warnings, quirk) { "quirk", NO_STRETCH };
FIXTURE_VARIANT_ADD(warnings, pi4) { "pi4", NULL, NO_STRETCH };
FIXTURE_VARIANT_ADD(warnings, output_only) { "output_only", NO_STRETCH };
FIXTURE_VARIANT_ADD(warnings, no_pullup) { "no_pullup", NO_STRETCH };
FIXTURE_VARIANT_ADD(warnings, short_delay) { "short_delay", SHORT_DELAY };
FIXTURE_VARIANT_ADD(warnings, fast_default) { "fast_default", NULL, FAST_BUS };

FIXTURE_SETUP(warnings)
{
	fixture_begin(_metadata, BOARD);
}

FIXTURE_TEARDOWN(warnings)
{
	fixture_end(_metadata);
}

TEST_F(warnings, the_probe_logs_only_the_expected_one)
{
	struct panel panel = find_panel(variant->label);
	const char *device = basename(panel.device);
	char any[64], expected[160];
	int any_before, expected_before;

	snprintf(any, sizeof(any), "lcd6402b %s: the ", device);
	snprintf(expected, sizeof(expected), "lcd6402b %s: %s", device, variant->driver ?: "");
	any_before = count_in_log(any);
	expected_before = count_in_log(expected);

	panel = fresh_panel(variant->label);
	check_equal(count_in_log(any) - any_before, !!variant->driver);
	if (variant->driver) {
		check_equal(count_in_log(expected) - expected_before, 1);
		allow_violations(&panel);
	}
}

/* A warning is no problem, so the doctor succeeds. */
TEST_F(warnings, the_doctor_gives_only_the_expected_one)
{
	struct panel panel = find_panel(variant->label);
	const char *prefix = path("^warning: %s: ", basename(panel.device));

	check(!run("monolcd doctor >" REPORT));
	check(!run("[ $(grep -c '%s' " REPORT ") = %d ]", prefix, !!variant->doctor));
	if (variant->doctor)
		check(!run("grep -A2 '%s%s' " REPORT " | grep -q 'enable lcd6402b i2c_gpio$'",
			   prefix, variant->doctor));
}

BOARD_FIXTURE(timing, BOARD)

TEST_F(timing, a_delay_of_2_us_does_break_it)
{
	struct panel panel;

	if (is_debug_kernel())
		return skip("this kernel's GPIO calls are too slow for that");

	panel = fresh_panel("short_delay");
	allow_violations(&panel);
	check(violations(&panel) > 0);
}

/* Return the ms from the first command of a frame of noise to its exact glass. */
static int time_frame(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);
	long long changes;
	int ms;

	settle(panel);
	changes = model_stat(panel, "changes");
	check(screen_noise(&screen));
	for (ms = 0; ms < 500 && model_stat(panel, "changes") == changes; ms++)
		sleep_ms(1);
	ms = await_view(panel, &screen.picture, 10, 2000);
	note("%s: %d ms", panel->name, ms);
	screen_close(&screen);

	return ms;
}

TEST_F(timing, a_panel_that_draws_as_it_receives_is_not_waited_for_again)
{
	struct panel panel = fresh_panel("stretching");

	console_off();
	/* A frame's bytes and dots take 510 ms. The debug kernel adds much time of its own. */
	check_range(time_frame(&panel), 500, is_debug_kernel() ? 1000 : 620);
}

PANEL_FIXTURE(deaf_adapter, BOARD)
PANEL_VARIANT(deaf_adapter, quirk, "quirk");
PANEL_VARIANT(deaf_adapter, output_only, "output_only");

TEST_F(deaf_adapter, it_serves_only_a_panel_that_does_not_stretch)
{
	struct panel panel = self->panel;
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct box box = { 8, 8, 16, 4 };

	picture_noise(&screen.picture, box);
	check(screen_show(&screen, box));
	check_equal(wrong_dots(&panel, &screen.picture), 0);
	check_equal(violations(&panel), 0);

	model_control(&panel, "stretches on");
	picture_noise(&screen.picture, box);
	check(screen_show(&screen, box));
	sleep_ms(100);
	check(violations(&panel) > 0);
	screen_close(&screen);

	/* The driver would retry for ever, and the doctor would report that. */
	fresh_panel(variant->label);
}

TEST_HARNESS_MAIN
