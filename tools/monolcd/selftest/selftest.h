/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of monolcd selftest share. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "../lib/panel.h"
#include "../lib/util.h"

#define DEBUGFS	"/sys/kernel/debug/monolcd"

enum outcome { HELD, FAILED, NOT_CHECKED, OUTCOMES };

struct verdict {
	enum outcome outcome;
	const char *detail;
};

#define held(...)		((struct verdict){ HELD, format(__VA_ARGS__) })
#define failed(...)		((struct verdict){ FAILED, format(__VA_ARGS__) })
#define not_checked(...)	((struct verdict){ NOT_CHECKED, format(__VA_ARGS__) })

struct check {
	const char *name;
	struct verdict (*run)(const struct panel *panel);
};

/**
 * struct checklist - the checks for one page of the manual; a list ends with one without a name
 * @name: the page's file in Documentation, without its ending
 * @basics: checks of the module and its wiring; if reading shows the first to fail, it is the last
 * @assumptions: the rows of the page's table, by name and in order
 * @next: another registered one
 */
struct checklist {
	const char *name;
	const struct check *basics, *assumptions;
	const struct checklist *next;
};

/* run.c */
void checklist_register(struct checklist *checklist);

/* Offer these checks to the kinds of panel that name @page in their member "checks". */
#define REGISTER_CHECKLIST(page, basics, assumptions) \
	static __constructor void register_checklist(void) \
	{ \
		static struct checklist checklist = { page, basics, assumptions }; \
\
		checklist_register(&checklist); \
	}

/* Check the panel, print the report, and return the exit status. */
int selftest_run(const struct panel *panel);

/* report.c */
void report_system(void);
void report_settings(const struct panel *panel);
void report_verdict(const char *name, struct verdict verdict);
/* Add NAME or NAME=VALUE to the parameters to use. */
__printf(1, 2) void suggest(const char *parameter, ...);
/* Print the report, and return the exit status. */
int report_end(void);

/* keep.c. Run @job in a process of its own, and put the panel back however that ends. */
int run_and_put_back(const struct panel *panel, int (*job)(const struct panel *panel));

/* driver.c */
const char *debug_file(const struct panel *panel, const char *name);
long counter(const struct panel *panel, const char *name);
/* The file of a property in the device tree, or NULL. */
const char *property_file(const struct panel *panel, const char *name);
long property(const struct panel *panel, const char *name, long fallback);
bool is_readable(const struct panel *panel);
/* Each waits for the glass, and returns false if the update fails. */
bool await_glass(const struct panel *panel);
bool redraw(const struct panel *panel);
/* Have the driver compare the controller with what it should hold. */
bool reads_back(const struct panel *panel);
/* Have the driver diagnose the controller if it can be read, and then start it from cold. */
void run_diagnosis(const struct panel *panel);
/* The worst value of an observation, or -1 if there is none. */
long long observation(const char *name);
/* The verdict on an observation that is 0 if all is well. */
struct verdict by_observation(const char *name, const char *if_held, const char *if_failed);

/* show.c. Every picture has a frame. */
enum picture { EMPTY, DIAGONALS, BLOCK, NOISE, OTHER_NOISE };

void show_picture(const struct panel *panel, enum picture picture);
/* Show many pictures that differ in a few scattered dots, and then the empty one. */
void show_scattered_dots(const struct panel *panel);
void show_text(const struct panel *panel, const char *text);
void show_alphabet(const struct panel *panel);

/* ask.c. @show is called only if there is someone to ask. */
struct question {
	void (*show)(const struct panel *panel);
	const char *text;
};

extern const struct question diagonals_question, noise_question, refresh_question;
struct verdict ask(const struct panel *panel, const struct question *question);

/* bus.c: checks that the panels on GPIO lines share. */
struct verdict check_data_lines(const struct panel *panel, const struct question *question);
struct verdict check_settle_time(const struct panel *panel);
struct verdict check_reset(const struct panel *panel);
/* @name is that of the observations, and @allowed_ns the time that a blind write waits. */
struct verdict judge_time(const char *name, long allowed_ns);
/* The time of that observation with a margin, or 0 if the lines were too slow to measure it. */
long safe_time(const char *name, long allowed_ns);
void suggest_delay(long ns);

#endif
