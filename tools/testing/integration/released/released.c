// SPDX-License-Identifier: GPL-2.0-only
/*
 * The released tools beside today's, on the board "all". check-released runs it, and the README
 * gives the format of the uses.
 * usage: test-released VERSION...
 */

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drawing.h"
#include "ktap.h"
#include "screen.h"

#define TODAY		"/usr/local/bin/monolcd"
#define MAX_RELEASES	32
#define MAX_LINE	256
#define MAX_COMMAND	2048

/* Instructions that give a known font and known modes, whatever a script has set. */
#define LCD6402B_RESET	"08"
#define IC202_RESET	"46 02 01 01 56 01 54 52 04 00 43 01"

enum { STATUS = 1, OUTPUT = 2, GLASS = 4 };

static const char *const part_names[] = { "status", "output", "glass" };

struct use {
	char place[MAX_LINE];	/* its file and line */
	char panels[MAX_LINE];
	char command[MAX_COMMAND];
	int since;		/* the first release that has it */
	int status;
	int differences[MAX_RELEASES];
};

struct result {
	int status, light;
	char *output, *errors;
	struct picture glass;
};

static char **versions;
static int release_count;

static const char *tool_of(int release)
{
	return path("/share/tools/%s", versions[release]);
}

static bool is_built(int release)
{
	return !access(tool_of(release), X_OK);
}

static void set_if_there(const struct panel *panel, const char *attribute, const char *value)
{
	if (panel_has(panel, attribute) && strcmp(panel_get(panel, attribute), value))
		require(panel_set(panel, attribute, value), "set %s of %s", attribute, panel->name);
}

static void reset_panel(const struct panel *panel)
{
	static const char *const defaults[][2] = {
		{ "invert", "0" }, { "dither", "0" }, { "plain", "0" }, { "contrast", "32" },
		{ "light", "1" }, { "tty_utf8", "1" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(defaults); i++)
		set_if_there(panel, defaults[i][0], defaults[i][1]);
	if (panel_has(panel, "misc/lcddraw*"))
		require(!draw(panel, strstr(panel->driver, "ic202") ? IC202_RESET : LCD6402B_RESET),
			"reset %s", panel->name);
	require(!tty_print(panel, "\033cbefore"), "print on %s", panel->name);
}

static void export_panel(const struct panel *panel)
{
	setenv("PANEL", panel->name, true);
	setenv("DEVICE", panel->device, true);
	setenv("MODEL", panel->model, true);
	setenv("LCD", lcd_node(panel), true);
	setenv("TTY", tty_node(panel), true);
	setenv("FB", panel_has(panel, "graphics") ? fb_node(panel) : "", true);
}

static struct result run_use(const struct use *use, const struct panel *panel, const char *tool)
{
	struct result result;
	int status;

	reset_panel(panel);
	setenv("TOOL", tool, true);
	status = run("exec >/tmp/output 2>/tmp/errors; set -e\n"
		     "monolcd() { $TOOL -p $PANEL \"$@\"; }\n%s", use->command);
	require(WIFEXITED(status), "run %s", use->place);
	settle(panel);

	result.status = WEXITSTATUS(status);
	result.output = strdup(read_text("/tmp/output"));
	result.errors = strdup(read_text("/tmp/errors"));
	result.light = panel_has(panel, "light") ? model_stat(panel, "backlight") : 0;
	result.glass = read_glass(panel);

	return result;
}

static void free_result(struct result *result)
{
	free(result->output);
	free(result->errors);
	picture_free(&result->glass);
}

static int compare(const struct result *old, const struct result *new)
{
	int parts = 0;

	if (old->status != new->status)
		parts |= STATUS;
	if (strcmp(old->output, new->output))
		parts |= OUTPUT;
	if (old->light != new->light ||
	    memcmp(old->glass.dots, new->glass.dots, new->glass.width * new->glass.height))
		parts |= GLASS;

	return parts;
}

static const char *name_parts(int parts)
{
	const char *names = "";

	for (size_t i = 0; i < ARRAY_SIZE(part_names); i++)
		if (parts & 1 << i)
			names = path("%s %s", names, part_names[i]);

	return *names ? names + 1 : "nothing";
}

static void describe(const char *who, const struct result *result)
{
	note("%s: status %d, %d dots, output '%s', errors '%s'", who, result->status,
	     picture_count(&result->glass), result->output, result->errors);
}

static void test_use_on(const struct use *use, const struct panel *panel)
{
	struct result new;

	test("%s, %s: %.*s", use->place, panel->name, (int)strcspn(use->command, "#\n"),
	     use->command);
	export_panel(panel);
	new = run_use(use, panel, TODAY);
	if (!check_equal(new.status, use->status))
		describe("today", &new);

	for (int release = use->since; release < release_count; release++) {
		struct result old;

		if (!is_built(release))
			continue;

		old = run_use(use, panel, tool_of(release));
		if (!check_text(name_parts(compare(&old, &new)),
				name_parts(use->differences[release]))) {
			describe(versions[release], &old);
			describe("today", &new);
		}
		free_result(&old);
	}
	free_result(&new);
}

static void test_use(const struct use *use)
{
	char *names = strdupa(use->panels);

	require(*names, "find a line 'on' before %s", use->place);
	while (names) {
		struct panel panel = find_panel(strsep(&names, " "));

		test_use_on(use, &panel);
	}
}

/* @line is "VERSION PARTS: REASON". */
static void parse_difference(struct use *use, char *line)
{
	char *words = strsep(&line, ":");
	const char *version = strsep(&words, " ");
	int release = use->since;

	while (release < release_count && strcmp(versions[release], version))
		release++;
	require(release < release_count && words && line && *line,
		"read a version, parts and a reason after %s", use->place);

	while (words) {
		const char *word = strsep(&words, " ");
		size_t part = 0;

		while (part < ARRAY_SIZE(part_names) && strcmp(part_names[part], word))
			part++;
		require(part < ARRAY_SIZE(part_names), "know '%s' after %s", word, use->place);
		use->differences[release] |= 1 << part;
	}
}

static void parse_detail(struct use *use, char *line)
{
	size_t len = strlen(use->command);

	require(len && strchr(">=!", *line) && line[1] == ' ', "understand '%s'", line);
	if (*line == '=')
		use->status = atoi(line + 2);
	else if (*line == '!')
		parse_difference(use, line + 2);
	else
		require(snprintf(use->command + len, MAX_COMMAND - len, "\n%s", line + 2) <
			MAX_COMMAND - len, "hold the command of %s", use->place);
}

static void test_uses(int release)
{
	FILE *stream = fopen(path("uses/%s", versions[release]), "r");
	char line[MAX_LINE], panels[MAX_LINE] = "";
	struct use use = { };

	require(stream, "open the uses of %s", versions[release]);
	for (int number = 1; fgets(line, sizeof(line), stream); number++) {
		line[strcspn(line, "\n")] = 0;
		if (!strncmp(line, "on ", 3)) {
			snprintf(panels, sizeof(panels), "%s", line + 3);
		} else if (!strncmp(line, "$ ", 2)) {
			if (*use.command)
				test_use(&use);
			use = (struct use){ .since = release };
			snprintf(use.place, MAX_LINE, "uses/%s:%d", versions[release], number);
			snprintf(use.panels, sizeof(use.panels), "%s", panels);
			snprintf(use.command, sizeof(use.command), "%s", line + 2);
		} else if (*line && *line != '#') {
			parse_detail(&use, line);
		}
	}
	if (*use.command)
		test_use(&use);
	fclose(stream);
}

int main(int argc, char **argv)
{
	struct panel lcd6402b = find_panel("lcd6402b");

	versions = argv + 1;
	release_count = argc - 1;
	require(release_count && release_count <= MAX_RELEASES, "take 1 to %d versions",
		MAX_RELEASES);

	periods_off();
	store_object(&lcd6402b);
	for (int release = 0; release < release_count; release++) {
		if (!is_built(release)) {
			test("version %s", versions[release]);
			skip("the history lacks its commit");
		}
		test_uses(release);
	}

	return tests_done();
}
