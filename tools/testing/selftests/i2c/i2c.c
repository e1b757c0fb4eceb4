// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's clock stretching and its warnings, on the board "i2c-buses". */

#include <string.h>

#include "screen.h"
#include "sweep.h"
#include "text.h"

#define NO_STRETCH	"the adapter does not support clock stretching"
#define DIAGNOSIS	"/tmp/doctor"

/* A panel, what its driver warns of, and what "monolcd doctor" warns of. */
static const char *const buses[][3] = {
	{ "good_pins" },
	{ "stretching" },
	{ "quirk", NO_STRETCH },
	{ "pi4", NULL, NO_STRETCH },
	{ "output_only", NO_STRETCH },
	{ "no_pullup", NO_STRETCH },
	{ "short_delay", "the bus may run above 100 kHz: i2c-gpio,delay-us is 2; use 5 or more" },
	{ "fast_default", NULL, "the bus runs above 100 kHz, at 400000 Hz" },
};

static void test_warning(const char *name, const char *warning, const char *doctors)
{
	struct panel panel = find_panel(name);
	const char *prefix = path("lcd6402b %s: ", basename(panel.device));

	test("%s: the panel probes, with %s warning", name, warning ? "one" : "no");
	check_equal(count_in_log(path("%sthe ", prefix)), !!warning);
	if (warning)
		check_equal(count_in_log(path("%s%s", prefix, warning)), 1);
	else
		check_equal(violations(&panel), 0);

	test("%s: the doctor has %s warning", name, doctors ? "one" : "no");
	prefix = path("^warning: %s: ", basename(panel.device));
	check(!run("[ $(grep -c '%s' " DIAGNOSIS ") = %d ]", prefix, !!doctors));
	if (doctors)
		check(!run("grep -A2 '%s%s' " DIAGNOSIS " | grep -q 'enable lcd6402b i2c_gpio$'",
			   prefix, doctors));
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

static void test_stretching(void)
{
	struct panel panel = find_panel("stretching");

	/* A frame's bytes and dots take 510 ms. The debug kernel adds much time of its own. */
	test("a panel that draws as it receives is not waited for again");
	check_range(time_frame(&panel), 500, is_debug_kernel() ? 1000 : 620);
	check_equal(violations(&panel), 0);
}

static void test_deaf_adapter(const char *name)
{
	struct panel panel = find_panel(name);
	struct screen screen = screen_open(&panel, BY_WRITE);
	struct box box = { 8, 8, 16, 4 };

	test("%s: the bus serves a panel that does not stretch, and fails one that does", name);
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
	panel_bind(&panel, false);
}

int main(void)
{
	struct panel fast = find_panel("short_delay");

	test("the doctor's warnings are no problems");
	check(!run("monolcd doctor >" DIAGNOSIS));
	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		test_warning(buses[i][0], buses[i][1], buses[i][2]);

	test("a delay of 2 us does break the timing");
	if (is_debug_kernel())
		skip("this kernel's GPIO calls are too slow for that");
	else
		check(violations(&fast) > 0);

	test_stretching();
	test_deaf_adapter("quirk");
	test_deaf_adapter("output_only");

	return tests_done();
}
