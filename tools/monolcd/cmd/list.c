// SPDX-License-Identifier: GPL-2.0-only
/* monolcd list */

#include <stdio.h>
#include <string.h>

#include "../lib/util.h"
#include "command.h"

static struct {
	bool json;
} options;

static const struct command_option option_list[] = {
	{ "json", "print JSON, where what a panel lacks is null", &options.json },
	{ }
};

static void print_json_string(const char *key, const char *text)
{
	printf("\"%s\": %s", key, text ? "\"" : "null, ");
	if (!text)
		return;

	for (const unsigned char *c = (const void *)text; *c; c++)
		printf(*c < ' ' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	printf("\", ");
}

static void print_json(const struct panel *panel)
{
	const char *const strings[][2] = {
		{ "label", panel->label }, { "device", basename(panel->dir) },
		{ "driver", panel->driver }, { "glass", panel_get(panel, "glass") },
		{ "owner", panel_get(panel, "owner") }, { "fb", panel->fb }, { "lcd", panel->lcd },
		{ "tty", panel->tty }, { "draw", panel->draw }, { "eeprom", panel->eeprom },
		{ "backlight", panel->backlight },
	};
	static const char *const numbers[] = { "width", "height", "columns", "rows" };

	printf("\n  { ");
	for (size_t i = 0; i < ARRAY_SIZE(strings); i++)
		print_json_string(strings[i][0], strings[i][1]);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		printf("%s\"%s\": %s", i ? ", " : "", numbers[i],
		       panel_get(panel, numbers[i]) ?: "null");
	printf(" }");
}

static void print_line(const struct panel *panel)
{
	const char *const nodes[] = { panel->fb, panel->lcd, panel->tty, panel->draw };

	printf("%s: %s,", panel->label, panel->driver);
	if (panel->fb)
		printf(" %sx%s dots,", panel_get(panel, "width"), panel_get(panel, "height"));
	if (panel->lcd)
		printf(" %sx%s characters,", panel_get(panel, "columns"), panel_get(panel, "rows"));
	for (size_t i = 0; i < ARRAY_SIZE(nodes); i++)
		if (nodes[i])
			printf(" %s", nodes[i]);
	putchar('\n');
}

static int run_list(const struct request *request)
{
	struct panel *all = NULL;
	size_t count = request->panel ? 1 : panels_find(&all);
	const struct panel *panels = request->panel ?: all;

	if (!options.json) {
		if (!count)
			warnx("there is no panel; 'monolcd doctor' says why");
		for (size_t i = 0; i < count; i++)
			print_line(&panels[i]);
		return 0;
	}

	putchar('[');
	for (size_t i = 0; i < count; i++) {
		print_json(&panels[i]);
		putchar(i + 1 < count ? ',' : '\n');
	}
	puts("]");

	return 0;
}

const struct command list_command = {
	.name = "list",
	.operands = "[--json]",
	.summary = "the panels and their nodes",
	.description =
		"Print a line for each panel that has a driver, with its label, its size and\n"
		"its nodes.",
	.example = "monolcd list --json",
	.options = option_list,
	.panel = PANEL_OPTIONAL,
	.run = run_list,
};
