/* SPDX-License-Identifier: GPL-2.0-only */
/* Whatever a boot file loads or switches on besides our panels. */
#ifndef BOOT_NEIGHBOURS_H
#define BOOT_NEIGHBOURS_H

#include "../overlay/claims.h"
#include "../overlay/setup.h"

struct neighbour {
	const char *overlay;		/* its name, or "" for a parameter of the board */
	struct origin origin;
	struct line *line;		/* NULL if the boot loader finds it by itself */
	struct node *tree;		/* with its settings applied; NULL if it cannot be read */
	struct setting *settings;
	const char *retired_for;	/* NULL, or the label of the panel that has replaced it */
	struct neighbour *next;
};

/* In the order in which they are loaded. */
struct neighbour *neighbours_list(void);
/* @title is how its line names it. The tree is left to the caller. */
struct neighbour *neighbour_add(const char *title, struct line *line, const char *doubt);
/* Read its overlay. If that fails, its pins are noted as unchecked. */
void neighbour_load(struct neighbour *neighbour, const char *file);
/* Make it an overlay of one fragment, for @target, and return that fragment's empty content. */
struct node *neighbour_fragment(struct neighbour *neighbour, const char *target);
/* For what the boot loader takes without the device tree. */
void neighbours_claim(struct claim claim);
/* All that they take, except the retired ones. This also updates the board's buses. */
struct claim *neighbours_survey(void);
/* After the survey: what they give a node of the board, or NULL. */
const struct node *neighbours_node(const char *name);

/* Note something that could not be checked. Only "enable" prints these, as warnings. */
void unchecked_add(const char *text);
void unchecked_print(void);

#endif
