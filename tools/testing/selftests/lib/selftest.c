// SPDX-License-Identifier: GPL-2.0-only
/* Running "monolcd selftest", answering its questions, and reading its report. */

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "screen.h"
#include "selftest.h"
#include "text.h"

#define PROMPT		"[yes/no/skip] "
#define MAX_QUESTIONS	8

static struct picture learnt[MAX_QUESTIONS];

static const char *answer(const struct panel *panel, enum person person, int question)
{
	static const char *const dodges[] = { "maybe\n", "\n", "s\n", "\004" };
	struct picture glass = read_glass(panel);
	bool same;

	require(question < MAX_QUESTIONS, "get few enough questions");
	if (person == QUITTER)
		return question ? "\003" : "y\n";
	if (person == DODGER)
		return dodges[question % ARRAY_SIZE(dodges)];
	if (person == LEARNER) {
		learnt[question] = glass;
		/* Only one picture is meant to be blank. */
		check(picture_count(&glass) || strstr(panel->driver, "lcd6402b"));
		return "Yes\n";
	}

	same = !memcmp(glass.dots, learnt[question].dots, glass.width * glass.height);
	picture_free(&glass);

	return same ? "y\n" : "n\n";
}

int run_selftest(const struct panel *panel, enum person person)
{
	char heard[4096];
	int terminal, status, question = 0, len = 0, got;
	pid_t child;

	if (person == NOBODY)
		return run("exec monolcd -p %s selftest </dev/null >" REPORT " 2>&1", panel->name);

	child = forkpty(&terminal, NULL, NULL, NULL);
	require(child >= 0, "fork on a terminal");
	if (!child) {
		signal(SIGINT, SIG_DFL);
		dup2(open(REPORT, O_WRONLY | O_CREAT | O_TRUNC, 0644), STDOUT_FILENO);
		execlp("monolcd", "monolcd", "-p", panel->name, "selftest", NULL);
		_exit(127);
	}

	while ((got = read(terminal, heard + len, sizeof(heard) - 1 - len)) > 0) {
		const char *reply;

		len += got;
		heard[len] = 0;
		if (!strstr(heard, PROMPT))
			continue;
		reply = answer(panel, person, question++);
		require(write(terminal, reply, strlen(reply)) > 0, "answer");
		len = 0;
	}
	waitpid(child, &status, 0);
	close(terminal);

	return status;
}

const char *report_names(const char *outcome)
{
	const char *key = path("\n%-12s ", outcome), *list = "";

	for (const char *at = read_text(REPORT); (at = strstr(at, key));) {
		at += strlen(key);
		list = path("%s%s%.*s", list, *list ? " " : "", (int)strcspn(at, " "), at);
	}

	return list;
}

void show_report(void)
{
	char *rest = strdup(read_text(REPORT));

	for (char *line = strtok(rest, "\n"); line; line = strtok(NULL, "\n"))
		note("%s", line);
	free(rest);
}

void check_says(const char *text)
{
	if (!check(strstr(path("%s\n", read_text(REPORT)), text))) {
		note("lacks: %s", text);
		show_report();
	}
}

void check_failures(const struct panel *panel, enum person person, const char *failures)
{
	int status = run_selftest(panel, person);

	if (!check_text(report_names("failed"), failures) ||
	    !check_equal(status, W_EXITCODE(!!*failures, 0)))
		show_report();
}

long report_parameter(const char *name)
{
	const char *line = strstr(read_text(REPORT), "\nparameters:") ?: "";
	const char *at = strstr(line, path(" %s=", name));

	return at ? atol(at + strlen(name) + 2) : -1;
}

void furnish(const struct panel *panel)
{
	lcd_print(panel, "\fmine\033[LC\033[Lr\033[L-");
	if (panel_has(panel, "width")) {
		struct screen screen = screen_open(panel, BY_WRITE);

		picture_noise(&screen.picture, (struct box){ 8, 8, 24, 16 });
		screen_show(&screen, picture_box(&screen.picture));
		screen_close(&screen);
		panel_set(panel, "owner", "graphics");
	}
	panel_set(panel, "plain", "1");
	panel_set(panel, "refresh_interval_ms", "86400000");
	panel_set(panel, "refresh", "1");
	lcd_send(lcd_node(panel), "", 0);
}

static const char *state(const struct panel *panel)
{
	static const char *const files[] = {
		"owner", "plain", "utf8", "light", "text", "refresh_interval_ms",
		"check_interval_ms",
	};
	const char *all = "";

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (panel_has(panel, files[i]))
			all = path("%s|%s", all, panel_get(panel, files[i]));

	return all;
}

int check_put_back(const struct panel *panel, enum person person)
{
	struct picture before, after;
	char *was;
	int status;

	furnish(panel);
	was = strdup(state(panel));
	before = read_glass(panel);
	status = run_selftest(panel, person);
	after = read_glass(panel);
	check(picture_count(&before));
	check_equal(picture_compare(&after, &before), 0);
	check_text(state(panel), was);
	free(was);

	return status;
}
