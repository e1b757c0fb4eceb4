// SPDX-License-Identifier: GPL-2.0-only
/* monolcd set */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "command.h"

#define MAX_CONTRAST	63

/* A plain GPIO has no backlight device, and so only the levels 0 and 1. */
static void set_backlight(const struct panel *panel, const char *value)
{
	const char *state = panel_need(panel, panel_get(panel, "light"), "backlight");
	const char *dir = panel->backlight;
	long level, max = 1;

	if (!value) {
		puts(dir && atoi(state) ? read_value(format("%s/brightness", dir)) ?: "" : state);
		return;
	}

	if (dir)
		max = atol(read_value(format("%s/max_brightness", dir)) ?: "1");
	if (!strcasecmp(value, "on") || !strcasecmp(value, "off"))
		level = parse_switch(value) * max;
	else if (!dir)
		level = parse_switch(value);
	else if (!parse_number(value, 0, max, &level))
		errx(EXIT_USAGE, "the backlight is on, off, or 0 to %ld", max);

	/* Each write of the brightness wakes udev, so a light with one level does without. */
	if (max > 1 && level)
		write_value(format("%s/brightness", dir), format("%ld", level));
	/* Even if it is so already, as this also ends a flash. */
	write_value(format("%s/light", panel->dir), level ? "1" : "0");
}

static int run_set(const struct request *request)
{
	const char *name = request->words[0], *value = request->words[1];
	bool is_switch = !strcmp(name, "invert") || !strcmp(name, "dither") ||
			 !strcmp(name, "plain");
	const struct panel *panel = request->panel;
	long level;

	if (!strcmp(name, "backlight"))
		set_backlight(panel, value);
	else if (!is_switch && strcmp(name, "contrast"))
		errx(EXIT_USAGE,
		     "no setting '%s'; there are contrast, backlight, invert, dither and plain",
		     name);
	else if (!value)
		puts(panel_need(panel, panel_get(panel, name), name));
	else if (is_switch)
		panel_set(panel, name, parse_switch(value) ? "1" : "0");
	else if (parse_number(value, 0, MAX_CONTRAST, &level))
		panel_set(panel, name, format("%ld", level));
	else
		errx(EXIT_USAGE, "the contrast is 0 to %d", MAX_CONTRAST);

	return 0;
}

const struct command set_command = {
	.name = "set",
	.operands = "NAME [VALUE]",
	.min = 1,
	.max = 2,
	.summary = "contrast, backlight, invert, dither or plain",
	.description =
		"Change a setting, or without a VALUE print it. The contrast is 0 to 63. The\n"
		"backlight is on, off or a level. The settings invert, dither and plain are on\n"
		"or off.",
	.example = "monolcd set backlight off",
	.run = run_set,
};
