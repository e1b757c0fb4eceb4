/* SPDX-License-Identifier: GPL-2.0-only */
/* The display of one IC202, for the files that draw on it and read it back. */
#ifndef IC202_DISPLAY_H
#define IC202_DISPLAY_H

#include "ic202.h"
#include "ic202-plan.h"

/* About the bytes of a few settings, a query and its reply. */
#define IC202_SHORT_TURN	10
#define IC202_CONTEXT_COMMANDS	4

/**
 * struct ic202_display - a display; all but @panel and @unit are the worker's
 * @panel: the state that the core keeps
 * @unit: the IC202 that drives this display
 * @epoch: the value of &ic202_unit.epoch when the display was last set up
 * @context: the last command of each kind in ic202_default_context from /dev/lcddrawN
 * @has_context: the unit is known to have the settings in @context
 * @unguarded: bytes of the present update since the last ic202_guard()
 * @sent: bytes sent since the last step of a read-back
 * @piece: the most bytes of dots for one command while the pins or the line are shared
 * @unread: how many bytes of the glass the present read-back has still to compare
 * @plan: the state of the frame and text planners
 * @cmds: the commands of the update that is being sent
 */
struct ic202_display {
	struct monolcd_panel panel;
	struct ic202_unit *unit;
	unsigned int epoch;
	u8 context[IC202_CONTEXT_COMMANDS][4];
	bool has_context;
	size_t unguarded;
	size_t sent;
	unsigned int piece;
	unsigned int unread;
	struct ic202_plan plan;
	struct monolcd_cmdlist cmds;
};

static inline struct ic202_display *to_ic202_display(struct monolcd_panel *panel)
{
	return container_of(panel, struct ic202_display, panel);
}

/* ic202-display.c */
int ic202_begin(struct ic202_display *display, size_t bytes, unsigned int effort);
int ic202_switch_on(struct ic202_display *display);
int ic202_show_text(struct monolcd_panel *panel, const struct monolcd_view *want,
		    const struct monolcd_view *shown, enum monolcd_reason reason);

/* ic202-check.c */
int ic202_check(struct monolcd_panel *panel, bool whole);

#endif
