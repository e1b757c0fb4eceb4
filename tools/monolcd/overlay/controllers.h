/* SPDX-License-Identifier: GPL-2.0-only */
/* The nodes of the board's own tree that overlays switch on, or take pins from. */
#ifndef OVERLAY_CONTROLLERS_H
#define OVERLAY_CONTROLLERS_H

#include "tree.h"

/* A controller with pins on the header. The pins are names, with blanks between them. */
struct controller {
	const char *name;
	const char *pins;	/* unless an overlay chooses others */
	const char *selects;	/* SPI: NULL, or likewise the GPIO lines that select its chips */
};

/* The usual name of what a symbol, an alias or a path stands for; or else @target itself. */
const char *controller_name(const char *target);
/* By its usual name. NULL for any other node. */
const struct controller *controller_find(const char *name);
/* The pin group of this symbol in the running system's tree, or NULL. */
struct node *running_group(const char *symbol);
/* The group number @index that the node of this symbol has there, or NULL. */
struct node *running_group_of(const char *symbol, int index);

#endif
