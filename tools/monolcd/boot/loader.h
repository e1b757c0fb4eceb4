/* SPDX-License-Identifier: GPL-2.0-only */
/* What "enable", "disable" and "doctor" need of a board's boot loader. */
#ifndef BOOT_LOADER_H
#define BOOT_LOADER_H

#include "../overlay/setup.h"

struct neighbour;

/* A boot loader's configuration. Only bootfiles_save() and change_commit() make the edits last. */
struct loader {
	/* The path of the boot file. An unknown layout is an error. */
	const char *(*locate)(void);
	/* The panels that it has lines for. Whatever else it loads becomes a neighbour. */
	struct setup *(*read)(const char *path);
	/* NULL, or what keeps the overlay from loading although its line is in force. */
	const char *(*obstacle)(const struct setup *setup);
	/* Put @setup in the place of @old, which may be NULL. Return whether a file was made. */
	bool (*add)(struct setup *setup, struct setup *old);
	void (*remove)(struct setup *setup);
	/* Optional: comment a neighbour out in favour of the panel @label, and undo that. */
	void (*retire)(const struct neighbour *neighbour, const char *label);
	void (*restore)(const char *label);
	/* Optional: delete what a setup leaves behind, once the boot file is saved without it. */
	void (*discard)(const struct setup *setup);
	/* Print what else the panel needs. */
	void (*advise)(const struct setup *setup);
};

extern const struct loader config_txt, uenv_txt;

/* That of the board, once it is identified. */
const struct loader *boot_loader(void);
/* Read the panels of this board, and keep other runs off the boot file until this one ends. */
struct setup *boot_open(void);

#endif
