/* SPDX-License-Identifier: GPL-2.0-only */
/* An overlay's __overrides__, applied as the Raspberry Pi's firmware does, and read back. */
#ifndef OVERLAY_OVERRIDES_H
#define OVERLAY_OVERRIDES_H

#include "board.h"
#include "tree.h"

/* One thing that a parameter does: to the cell at @offset of a property, for instance. */
struct step {
	struct node *node;	/* NULL if it switches fragments */
	const char *property;
	char type;		/* what follows the name: ':' for a cell, '?' for a boolean... */
	size_t offset;
	const char *rule;	/* "=LITERAL" or "{LOOKUP}" in place of the value, or "" */
	const char *value;	/* after the rule; NULL if a lookup has no match */
	const struct reference *reference;	/* if the rule's value points to a node */
};

const struct property *overrides_list(const struct node *tree);
bool override_exists(const struct node *tree, const char *name);
void override_apply(struct node *tree, const char *name, const char *value);
/* Where the value of a parameter is in effect. Return false if it is nowhere. */
bool override_locate(const struct node *tree, const char *name, struct step *step);
/* The number that a parameter stands at, or @fallback. A switch is 0 or 1. */
long override_number(const struct node *tree, const char *name, long fallback);
bool override_takes_pin(const struct node *tree, const char *name);
const struct pin *step_pin(const struct step *step);
const char *fragment_target(const struct node *fragment);
bool node_is_active(const struct node *node);
/* 1 or 0 for the words that the firmware takes for on and off, and else -1. */
int truth(const char *value);

#endif
