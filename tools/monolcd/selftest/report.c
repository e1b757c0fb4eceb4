// SPDX-License-Identifier: GPL-2.0-only
/* The self-test's report. It is printed in one piece at the end, after any questions. */

#include <arpa/inet.h>
#include <ctype.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "../lib/kind.h"
#include "selftest.h"

#define LINE_WIDTH	80
#define HEADING_WIDTH	10
#define MAX_PROPERTY	4096

static const char *head = "", *verdicts = "", *parameters = "";
static const char *kind_name = "PANEL";
static int counts[OUTCOMES];

/* Add a word to the last line of the head, or to a further one. */
static void add_word(const char *word)
{
	size_t used = strlen(strrchr(head, '\n'));

	if (used + strlen(word) > LINE_WIDTH && used > HEADING_WIDTH)
		head = format("%s\n%*s", head, HEADING_WIDTH - 1, "");
	head = format("%s %s", head, word);
}

static void add_heading(const char *heading)
{
	head = format("%s\n%-*s", head, HEADING_WIDTH - 1, heading);
}

void report_system(void)
{
	struct utsname system;

	uname(&system);
	head = "monolcd " VERSION " selftest";
	add_heading("board:");
	add_word(read_value("/sys/firmware/devicetree/base/model") ?: "unknown");
	add_heading("kernel:");
	add_word(format("%s %s", system.release, system.machine));
}

static bool is_text(const char *bytes, size_t size)
{
	for (size_t i = 0; i < size - 1; i++)
		if (!isprint((uint8_t)bytes[i]))
			return false;

	return size > 1 && !bytes[size - 1];
}

static const char *describe_property(const char *file)
{
	const char *word = basename(file);
	size_t size;
	const char *bytes = read_input(file, MAX_PROPERTY, &size);

	if (size && is_text(bytes, size))
		return format("%s=%s", word, bytes);

	for (size_t i = 0; i < size / sizeof(uint32_t); i++)
		word = format("%s%c%u", word, i ? ',' : '=', ntohl(((const uint32_t *)bytes)[i]));

	return word;
}

static void add_properties(const char *node)
{
	glob_t found;

	/* A folder is a child node, and gets a slash. */
	glob(format("%s/*", node), GLOB_MARK, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]);

		if (*name && strcmp(name, "name") && strcmp(name, "phandle"))
			add_word(describe_property(found.gl_pathv[i]));
	}
}

void report_settings(const struct panel *panel)
{
	static const char *const settings[] = {
		"owner", "plain", "invert", "dither", "font", "refresh_interval_ms",
		"check_interval_ms",
	};
	static const char *const counters[] = { "frames", "errors", "repairs" };
	const struct panel_kind *kind = kind_by_driver(panel->driver);

	if (kind)
		kind_name = kind->name;

	add_heading("panel:");
	add_word(format("%s, %s, driver %s, %s", panel->label, basename(panel->dir), panel->driver,
			is_readable(panel) ? "can be read" : "write-only"));

	add_heading("tree:");
	add_properties(format("%s/of_node", panel->dir));
	/* An IC202 that shares its line has the line's properties above it. */
	if (!panel_get(panel, "of_node/compatible"))
		add_properties(format("%s/../of_node", panel->dir));

	add_heading("settings:");
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (panel_get(panel, settings[i]))
			add_word(format("%s=%s", settings[i], panel_get(panel, settings[i])));

	add_heading("so far:");
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		add_word(format("%s=%ld", counters[i], counter(panel, counters[i])));
}

void report_verdict(const char *name, struct verdict verdict)
{
	static const char *const words[] = { "held", "failed", "not checked" };

	verdicts = format("%s%-12s %-13s %s\n", verdicts, words[verdict.outcome], name,
			  verdict.detail);
	counts[verdict.outcome]++;
}

void suggest(const char *parameter, ...)
{
	char word[LINE_WIDTH] = " ";
	va_list args;

	va_start(args, parameter);
	vsnprintf(word + 1, sizeof(word) - 1, parameter, args);
	va_end(args);

	/* The first word on a parameter stands. */
	if (!strstr(parameters, format("%.*s", (int)strcspn(word, "="), word)))
		parameters = format("%s%s", parameters, word);
}

int report_end(void)
{
	printf("%s\n\n%s\n%d held, %d failed, %d not checked\n", head, verdicts, counts[HELD],
	       counts[FAILED], counts[NOT_CHECKED]);
	if (*parameters)
		printf("parameters:%s\nAdd your present parameters to this command, and reboot:\n"
		       "  sudo monolcd enable %s%s\n", parameters, kind_name, parameters);
	if (fflush(stdout))
		err(EXIT_DEVICE, "standard output");

	return counts[FAILED] ? EXIT_DEVICE : 0;
}
