// SPDX-License-Identifier: GPL-2.0-only
/*
 * A random walk of ordinary actions, on the board "walk" with monitors and udev. Each step goes to
 * the kernel's log before it is taken, as a line that a script can have too.
 * usage: SEED=N test-walk STEPS | test-walk --script FILE
 */

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <syslog.h>
#include <unistd.h>

#include "ktap.h"
#include "walk.h"

#define ROUND_STEPS	100
#define MAX_NUMBER	1000
#define MAX_REPORTS	10
/* The longest step is a self-test. */
#define HANG_MS		300000

const char *const monitors[WALK_MONITORS] = { "large", "wide", "small", "tiny" };

static const struct action *const tables[] = { panel_actions, binding_actions, console_actions };
static char step_line[128];
static int steps_taken, failures, kmsg, heartbeat;

/* All actions in turn, and then NULL. */
static const struct action *action_at(size_t index)
{
	for (size_t table = 0; table < ARRAY_SIZE(tables); table++)
		for (const struct action *action = tables[table]; action->name; action++)
			if (!index--)
				return action;

	return NULL;
}

/* The walk goes on, as worse may follow. It does not repeat what it has just said. */
bool expect(bool holds, const char *what, ...)
{
	static char said[512];
	char text[sizeof(said)];

	if (check(holds))
		return true;

	FORMAT(text, what);
	if (!failures)
		write_text("/dev/kmsg", "<2>walk: failed\n");
	if (strcmp(text, said) && failures++ < MAX_REPORTS)
		note("after step %d, '%s': %s", steps_taken, step_line, text);
	memcpy(said, text, sizeof(said));

	return false;
}

/* Anything that the kernel calls an error, and its warnings with a trace. */
static void check_log(void)
{
	char record[2048];
	ssize_t len;

	while ((len = read(kmsg, record, sizeof(record) - 1)) > 0) {
		record[len] = 0;
		record[strcspn(record, "\n")] = 0;
		require(expect(atoi(record) > LOG_ERR && !strstr(record, "WARNING:"),
			       "the kernel says: %s", record), "trust the kernel any more");
	}
}

static void announce(const char *line)
{
	snprintf(step_line, sizeof(step_line), "%s", line);
	write_text("/dev/kmsg", path("<2>walk: step %s\n", line));
	require(write(heartbeat, "", 1) == 1, "reach the watchdog");
}

static void end_round(void)
{
	announce("round");
	age_crowd(true);
	check_terminals();
	check_panels();
	check_monitor();
	check_log();
}

static void read_operand(struct step *step, char kind, const char *word)
{
	require(word, "find every operand in '%s'", step_line);

	for (int i = 0; kind == 'p' && i < walker_count; i++)
		if (!strcmp(walkers[i].panel.name, word))
			step->walker = &walkers[i];
	for (int i = 0; kind == 'm' && i < WALK_MONITORS; i++)
		if (!strcmp(monitors[i], word))
			step->monitor = monitors[i];
	if (kind == 't')
		step->vt = atoi(word);
	if (kind == 'n')
		step->number = atoi(word);

	require(kind == 'p' ? !!step->walker : kind == 'm' ? !!step->monitor :
		kind == 't' ? step->vt >= 1 && step->vt <= WALK_TERMINALS : step->number >= 0,
		"use '%s' in '%s'", word, step_line);
}

static const struct action *find_action(const char *name)
{
	const struct action *action;

	for (size_t i = 0; (action = action_at(i)) && strcmp(action->name, name); i++)
		;
	require(action, "find the action '%s'", name);

	return action;
}

static void take_step(char *line)
{
	const struct action *action;
	struct step step = { };

	announce(line);
	action = find_action(strsep(&line, " "));
	for (const char *kind = action->operands; *kind; kind++)
		read_operand(&step, *kind, strsep(&line, " "));
	if (!action->run(&step))
		return;

	steps_taken++;
	age_crowd(false);
	if (action->moves_terminals) {
		check_terminals();
		forget_pictures(true);
	}
	forget_pictures(false);
	check_log();
}

static const struct action *roll_action(void)
{
	const struct action *action;
	int total = 0, choice;

	for (size_t i = 0; (action = action_at(i)); i++)
		total += action->weight;
	choice = roll(total);
	for (size_t i = 0; choice >= 0; i++) {
		action = action_at(i);
		choice -= action->weight;
	}

	return action;
}

/* The dice do not depend on what happens, so a seed gives the same lines on every kernel. */
static char *roll_step(void)
{
	static char line[sizeof(step_line)];
	const struct action *action = roll_action();
	const char *text = action->name;

	for (const char *kind = action->operands; *kind; kind++) {
		if (*kind == 'p')
			text = path("%s %s", text, walkers[roll(walker_count)].panel.name);
		else if (*kind == 'm')
			text = path("%s %s", text, monitors[roll(WALK_MONITORS)]);
		else
			text = path("%s %u", text,
				    *kind == 't' ? 1 + roll(WALK_TERMINALS) : roll(MAX_NUMBER));
	}
	snprintf(line, sizeof(line), "%s", text);

	return line;
}

static void walk(int steps)
{
	while (steps_taken < steps) {
		int end = steps_taken + ROUND_STEPS < steps ? steps_taken + ROUND_STEPS : steps;

		while (steps_taken < end)
			take_step(roll_step());
		end_round();
	}
}

static void replay(const char *script)
{
	FILE *file = fopen(script, "re");
	char line[sizeof(step_line)];

	require(file, "open %s", script);
	while (fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\n")] = 0;
		if (!strcmp(line, "round"))
			end_round();
		else if (*line && *line != '#')
			take_step(line);
	}
	fclose(file);
	end_round();
}

static int run_walk(int argc, char **argv)
{
	kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	require(kmsg >= 0 && lseek(kmsg, 0, SEEK_END) >= 0, "follow the kernel's log");

	test("a random walk in company");
	walkers_find();
	if (argc == 3 && !strcmp(argv[1], "--script"))
		replay(argv[2]);
	else
		walk(argc == 2 ? atoi(argv[1]) : ROUND_STEPS);
	note("%d steps", steps_taken);

	return tests_done();
}

/* A task that hangs in the kernel cannot time itself, so the walk is this process's child. */
int main(int argc, char **argv)
{
	struct pollfd beats = { .events = POLLIN };
	int ends[2], status, silent_ms = 0;
	char bytes[64];
	pid_t walker;

	require(!pipe2(ends, O_CLOEXEC), "make a pipe");
	beats.fd = ends[0];
	heartbeat = ends[1];
	walker = fork();
	if (!walker)
		return run_walk(argc, argv);

	while (!waitpid(walker, &status, WNOHANG)) {
		if (poll(&beats, 1, 1000) && read(beats.fd, bytes, sizeof(bytes)) > 0) {
			silent_ms = 0;
			continue;
		}
		silent_ms += 1000;
		if (silent_ms < HANG_MS)
			continue;
		write_text("/proc/sysrq-trigger", "w");
		note("the last step hangs");
		return 1;
	}

	return !WIFEXITED(status) || WEXITSTATUS(status);
}
