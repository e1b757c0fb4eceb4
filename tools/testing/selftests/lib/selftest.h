/* SPDX-License-Identifier: GPL-2.0-only */
/* Running "monolcd selftest", answering its questions, and reading its report. */
#ifndef SELFTEST_H
#define SELFTEST_H

#include "rig.h"

#define REPORT	"/tmp/report"

/* Who is at the terminal. */
enum person {
	NOBODY,
	LEARNER,	/* has a sound panel, and remembers its pictures */
	WITNESS,	/* says whether the glass is as the learner saw it */
	QUITTER,	/* presses Ctrl-C at the second question */
	DODGER,		/* types nonsense, then skips, and then ends the input */
};

/* Return the status as from wait(). */
int run_selftest(const struct panel *panel, enum person person);
/* Run it, and check that exactly these fail. */
void check_failures(const struct panel *panel, enum person person, const char *failures);
/* Give the panel a picture, a text and settings that the self-test has to put back. */
void furnish(const struct panel *panel);
/* Furnish the panel, run the self-test, and check that all is as before. Return the status. */
int check_put_back(const struct panel *panel, enum person person);

/* The names in the latest report that have this verdict, with blanks between them. */
const char *report_names(const char *outcome);
/* The value that it advises for an overlay's parameter, or -1. */
long report_parameter(const char *name);
void check_says(const char *text);
void show_report(void);

#endif
