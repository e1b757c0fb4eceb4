// SPDX-License-Identifier: GPL-2.0-only
/* The checks that the panels on GPIO lines share. */

#include <string.h>
#include <sys/param.h>

#include "selftest.h"

#define DATA_LINES	8
/* The ranges of the parameters delay_ns and settle_ns. */
#define MAX_DELAY_NS	1000000
#define MAX_SETTLE_NS	100000
/* A quarter is added to a measured time, as an oscillator drifts with heat and supply. */
#define MARGIN_SHARE	4
/* A time is measured in steps, so it may come out too long by this share. */
#define RESOLUTION_SHARE	8
#define TIME_GRAIN_NS	100

static struct verdict blame_lines(const struct panel *panel)
{
	static const char *const faults[][2] = {
		{ "open", "open" }, { "stuck_high", "stuck high" }, { "stuck_low", "stuck low" },
	};
	/* A stuck line spoils a T6963C's reads, so sound lines may be among its suspects. */
	bool sure = observation("open") || strcmp(panel->driver, "t6963c");
	const char *list = "", *joint = sure ? ", and " : ", or ";
	int count = 0;

	for (int line = 0; line < DATA_LINES; line++)
		for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
			if (observation(faults[i][0]) & 1 << line)
				list = format("%s%sDB%d is %s", list, count++ ? joint : "", line,
					      faults[i][1]);

	if (!count)
		return failed("bytes read back wrong: look for lines that touch or are swapped");

	return failed("%s", list);
}

struct verdict check_data_lines(const struct panel *panel, const struct question *question)
{
	long long chip = observation("bad_chip");

	if (!is_readable(panel))
		return ask(panel, question);

	if (observation("silent") > 0 && chip > 1)
		return failed("chip %lld does not answer: check its select or enable line", chip);
	if (observation("silent") > 0)
		return failed("the panel does not answer: check its supply and control lines");
	if (chip > 0)
		return blame_lines(panel);
	if (check_settle_time(panel).outcome == FAILED)
		return check_settle_time(panel);

	return held("every data line carries both levels, both ways");
}

struct verdict check_settle_time(const struct panel *panel)
{
	long long needed = observation("settle_ns");

	if (needed <= property(panel, "settle-time-ns", 0))
		return held("bytes read back at full speed");

	suggest("settle_ns=%lld", MIN(2 * needed, MAX_SETTLE_NS));

	return failed("bytes read back only with %lld ns more for each edge", needed);
}

static void show_cold_start(const struct panel *panel)
{
	show_picture(panel, BLOCK);
	run_diagnosis(panel);
	await_glass(panel);
}

struct verdict check_reset(const struct panel *panel)
{
	static const struct question question = {
		show_cold_start, "After a reset, is there a frame with a solid square in it?"
	};

	if (!property_file(panel, "reset-gpios"))
		return not_checked("no reset line is wired");
	if (!is_readable(panel))
		return ask(panel, &question);

	return by_observation("late_after_reset", "it took the first write after a reset",
			      "it lost the first write after a reset: take any capacitor off that pin");
}

static long long ready_time(const char *name)
{
	return observation(format("%s_ready_ns", name));
}

static long long busy_time(const char *name)
{
	return observation(format("%s_busy_ns", name));
}

long safe_time(const char *name, long allowed_ns)
{
	long ns = MIN(ready_time(name), MAX_DELAY_NS);

	ns += ns / MARGIN_SHARE;

	return busy_time(name) > 0 || ns <= allowed_ns ? ns : 0;
}

struct verdict judge_time(const char *name, long allowed_ns)
{
	double us = ready_time(name) / 1e3, allowed_us = allowed_ns / 1e3;

	if (busy_time(name) >= allowed_ns)
		return failed("still busy after %.1f us; the driver allows %.1f",
			      busy_time(name) / 1e3, allowed_us);
	if (ready_time(name) > allowed_ns + allowed_ns / RESOLUTION_SHARE)
		return not_checked("these lines are too slow to read a status within %.1f us",
				   allowed_us);

	return held("ready after %.1f us; the driver allows %.1f", us, allowed_us);
}

void suggest_delay(long ns)
{
	if (ns)
		suggest("delay_ns=%ld", MIN(roundup(ns, TIME_GRAIN_NS), MAX_DELAY_NS));
}
