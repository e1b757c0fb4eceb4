/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's overlay with its settings, and what that says about the panel. */
#ifndef OVERLAY_SETUP_H
#define OVERLAY_SETUP_H

#include "tree.h"

#define PREFIX		"monolcd-"
#define OWN_OVERLAYS	"/etc/monolcd/overlays"

struct line;

/* NAME=VALUE. The value of a bare NAME is NULL. */
struct setting {
	const char *name, *value;
	struct setting *next;
};

/* One panel as the boot file has it, or is to have it. */
struct setup {
	const char *kind;	/* t6963c */
	const char *overlay;	/* monolcd-t6963c */
	struct setting *settings;
	struct node *tree;	/* the overlay with the settings applied */
	bool users_own;		/* the overlay is not one that monolcd ships */
	struct line *line;	/* the line that loads it */
	const char *doubt;	/* NULL, or why that line may not be in force */
	const char *ignored;	/* NULL, or why it surely is not */
	bool for_others;	/* it is ignored on purpose, as it is for another board */
	struct setup *next;
};

struct setting *settings_add(struct setting **list, const char *word);
const char *setting_text(const struct setting *setting);
/* The last value of a name, where a bare name is "on"; or NULL. */
const char *setting_find(const struct setting *list, const char *name);
/* The kinds of panel that have a stock overlay for this board, with blanks between them. */
const char *installed_kinds(void);
bool is_installed_kind(const char *kind);
/* The file of an overlay: as it is shipped, and in OWN_OVERLAYS. */
const char *stock_overlay(const char *overlay);
const char *own_overlay(const char *overlay);
/* The kind of panel of an overlay's name, or NULL if the name is not one of ours. */
const char *overlay_kind(const char *overlay);
/* A setup without settings, or NULL if @file cannot be read. */
struct setup *setup_read(const char *overlay, const char *file);
/* The same, from the file that the boot loader gets: the user's own if there is one. */
struct setup *setup_installed(const char *overlay);
void setup_apply(struct setup *setup, const char *word);
/* The kind and the settings, as "enable" takes them. */
const char *setup_describe(const struct setup *setup);
struct node *setup_panel(const struct setup *setup);
const char *setup_label(const struct setup *setup);
/* The fragment that puts the panel on a bus, and that bus's name or path. NULL if it is on none. */
struct node *setup_bus_fragment(const struct setup *setup);
const char *setup_bus(const struct setup *setup);
/* The I2C address, or -1. */
int setup_address(const struct setup *setup);
/* Whether a switch is given, and on. */
bool is_set(const struct setup *setup, const char *name);

#endif
