/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the random walk share. */
#ifndef WALK_H
#define WALK_H

#include "company.h"
#include "screen.h"
#include "terminal.h"

#define WALK_MONITORS	4
/* The walk uses the terminals up to this one. The last is the desktop's. */
#define WALK_TERMINALS	DESKTOP_VT
/* What the walk prints is one letter, 1 to this many times. That fits the smallest terminal. */
#define MAX_LETTERS	10

/* What a panel was last told to show. */
enum told { TOLD_UNKNOWN, TOLD_LETTERS, TOLD_PICTURE };

struct walker {
	struct panel panel;
	bool bound, graphic;
	const char *font;	/* its first font, if it has a choice */
	int letter_dots;	/* the dots of one letter in that font */

	enum told told;
	int number;		/* of letters, or of the picture */
	int light;		/* the last request, or -1 if that is not known */
	bool has_drm;
	struct screen drm;	/* with @has_drm, the program that has the card */
};

/* The operands of a step. An action uses those that its table entry names. */
struct step {
	struct walker *walker;
	const char *monitor;
	int vt, number;
};

struct action {
	const char *name;
	/* A letter for each operand: p(anel), m(onitor), t(erminal) and n(umber). */
	const char *operands;
	int weight;
	/* Return false, having done nothing, if the step makes no sense just now. */
	bool (*run)(const struct step *step);
	/* It may move terminals, or draw on a panel's framebuffer. */
	bool moves_terminals;
};

/* The panels of ../panels.h that the board has. */
extern struct walker walkers[MAX_PANELS];
extern int walker_count;
extern const char *const monitors[WALK_MONITORS];
/* Each ends with an entry that has no name. */
extern const struct action panel_actions[], binding_actions[], console_actions[];

/* main.c. Fail the test, naming the step. */
__printf(2, 3) bool expect(bool holds, const char *what, ...);

/* panel-steps.c */
void run_tool(const struct walker *walker, const char *words);
const char *letters(int count);
void tell_letters(struct walker *walker, int count);
bool picture_has_dot(int number, int x, int y);
void stop_all_drm(void);
/* Writers and busy processes run for a few steps. */
void age_crowd(bool all);

/* panel-checks.c */
void walkers_find(void);
int mirrored_vt(const struct walker *walker);
void forget_pictures(bool all);
void check_panels(void);

/* console-steps.c */
/* Switch as the manual advises. */
void switch_to(int vt);

/* console-checks.c */
void await_udev(void);
const char *monitor_of(int fb);
/* The walk has printed on a terminal, or changed its font or size. */
void terminal_printed(int vt, int count);
void terminal_changed(int vt);
/* It has run "console on" for a panel's framebuffer; or something that may undo that. */
void terminal_given(int vt, struct walker *walker);
void terminals_taken_back(const struct walker *walker);
/* It has plugged a monitor in, or else unplugged one. */
void monitor_came(bool came);
void check_terminals(void);
void check_monitor(void);

#endif
