// SPDX-License-Identifier: GPL-2.0-only
/* A panel's model, through lcdsim's files. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "text.h"

/* Longer than fbdev's deferral of mapped writes, and than any pause within an update. */
#define QUIET_MS	150
#define MAX_SETTLE_MS	120000

long long model_stat(const struct panel *panel, const char *name)
{
	const char *stats = path("\n%s", read_text(path("%s/stats", panel->model)));
	const char *line = strstr(stats, path("\n%s ", name));

	require(line, "find %s in the stats of %s", name, panel->name);

	return atoll(line + strlen(name) + 2);
}

int flicker_longest_us(const struct panel *panel)
{
	const char *report = read_text(path("%s/flicker", panel->model));
	int us;

	return sscanf(report, "dots %*u longest_us %d", &us) == 1 ? us : 0;
}

void model_control(const struct panel *panel, const char *command, ...)
{
	char line[256];

	FORMAT(line, command);
	require(write_text(path("%s/control", panel->model), line), "tell %s '%s'", panel->name,
		line);
}

/* Polling for keys never ends, so where a model counts what changes it, watch that. */
static long long activity(const struct panel *panel)
{
	const char *stats = read_text(path("%s/stats", panel->model));
	long long count, reads;

	if (sscanf(strstr(stats, "\nchanges ") ?: "", " changes %lld", &count) == 1)
		return count;

	/* A frame waits while the controller is read back. */
	require(sscanf(stats, "writes %lld reads %lld", &count, &reads) == 2, "read the stats");

	return count + reads;
}

long long settle(const struct panel *panel)
{
	long long before, writes = activity(panel);
	int waited = 0;

	do {
		before = writes;
		sleep_ms(QUIET_MS);
		/* A serial line can be busy for long with padding, which changes nothing. */
		if (strstr(panel->driver, "ic202"))
			lcd_send(lcd_node(panel), "", 0);
		writes = activity(panel);
		waited += QUIET_MS;
	} while (writes != before && waited < MAX_SETTLE_MS);
	require(writes == before, "wait for the bus of %s to go quiet", panel->name);

	return model_stat(panel, "writes");
}

struct picture read_glass(const struct panel *panel)
{
	return picture_load(path("%s/glass.pbm", panel->model));
}

struct picture read_view(const struct panel *panel)
{
	unsigned int rotation = panel_property(panel, "rotation", 0);
	const char *invert = path("%s/invert", panel->device);
	struct picture view = read_glass(panel);

	/* The glass is mounted that far counter-clockwise. */
	for (; rotation % 360; rotation += 90)
		picture_turn_clockwise(&view);
	if (!access(invert, F_OK) && atoi(read_text(invert)))
		picture_flip(&view, picture_box(&view));

	return view;
}

int count_dots(const struct panel *panel)
{
	struct picture glass = read_glass(panel);
	int count = picture_count(&glass);

	picture_free(&glass);

	return count;
}

int wrong_dots(const struct panel *panel, const struct picture *want)
{
	struct picture view;
	int wrong;

	settle(panel);
	view = read_view(panel);
	wrong = picture_compare(&view, want);
	picture_free(&view);

	return wrong;
}

int await_view(const struct panel *panel, const struct picture *want, int step_ms, int limit_ms)
{
	long long start = now_us();
	bool same;
	int ms;

	do {
		struct picture view;

		sleep_ms(step_ms);
		ms = (now_us() - start) / 1000;
		view = read_view(panel);
		same = !memcmp(view.dots, want->dots, want->width * want->height);
		picture_free(&view);
	} while (!same && ms <= limit_ms);

	return ms;
}

long long violations(const struct panel *panel)
{
	long long count = model_stat(panel, "violations");

	if (count)
		note("%s: %s", panel->name, read_text(path("%s/violation", panel->model)));

	return count;
}

int settled_dots(const struct panel *panel)
{
	settle(panel);

	return count_dots(panel);
}
