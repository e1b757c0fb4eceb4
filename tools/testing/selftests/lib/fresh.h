/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test needs of its machine, and panels that no earlier test has left its mark on. */
#ifndef FRESH_H
#define FRESH_H

#include "rig.h"

/* For need_board(): any board of the rig; and any machine, also one with real panels. */
#define ANY_MODELS	"*"
#define NO_MODEL	NULL

/*
 * Skip the test unless @holds. The guest's command "kselftest" makes that a failure, so that no
 * suite can pass by booting the wrong machine.
 */
__printf(2, 3) void need(bool holds, const char *what, ...);
/* @boards has names from the rig's folder "boards", with spaces between them. */
void need_board(const char *boards);
/* @word must stand on the kernel's command line. */
void need_boot_word(const char *word);

/*
 * Unbind the panel with this label if it is bound, give it a new model, and bind it. Its periodic
 * refresh and check are then off, so that all traffic is the test's. The other panels of an
 * IC202's line are renewed with it.
 */
struct panel fresh_panel(const char *label);
/* The same, but the periodic refresh and check go on, and the bus may still be busy. */
struct panel fresh_panel_with_periods(const char *label);
/* Unbind the panel if it is bound, as when its polling would slow a test of another panel. */
void unbind_panel(const char *label);
/* The test breaks the data sheet on purpose, by a fault or by bytes of its own. */
void allow_violations(const struct panel *panel);
/* Fail the test if a fresh panel's model has counted a violation that was not allowed. */
void check_fresh_panels(void);

#endif
