/* SPDX-License-Identifier: GPL-2.0-only */
/* What "enable" and "disable" need of a board's boot loader. */
#ifndef BOOT_LOADER_H
#define BOOT_LOADER_H

#include "../overlay/setup.h"

/* A boot loader's configuration. Only bootfiles_save() makes the edits last. */
struct loader {
	/* The path of the boot file. An unknown layout is an error. */
	const char *(*locate)(void);
	/* The enabled panels. Whatever else is switched on claims its pins. */
	struct setup *(*read)(const char *path);
	/* Put @setup in the place of @old, which may be NULL. Return whether a file was made. */
	bool (*add)(struct setup *setup, struct setup *old);
	void (*remove)(struct setup *setup);
	/* Optional: delete what a setup leaves behind, once the boot file is saved without it. */
	void (*discard)(const struct setup *setup);
	/* Print what else the panel needs. */
	void (*advise)(const struct setup *setup);
};

extern const struct loader config_txt, uenv_txt;

/* That of the board, once it is identified. */
const struct loader *boot_loader(void);
/* Read the enabled panels, and keep other runs off the boot file until this one ends. */
struct setup *boot_open(void);

#endif
