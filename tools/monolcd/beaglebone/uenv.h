/* SPDX-License-Identifier: GPL-2.0-only */
/* The variables of uEnv.txt, as U-Boot imports them. */
#ifndef BEAGLEBONE_UENV_H
#define BEAGLEBONE_UENV_H

#include "../boot/bootfile.h"

/* A line that sets a variable, or with an empty value deletes it. */
struct variable {
	struct line *line;
	const char *name, *value;
	const char *flaw;	/* NULL, or why U-Boot does not take it for @name */
	struct variable *next;
};

void uenv_read(const char *path);
const struct bootfile *uenv_file(void);
/* In the order of the file. */
const struct variable *uenv_variables(void);
/* The line that counts for a name, of those that were read and are not removed; or NULL. */
const struct variable *uenv_variable(const char *name);
/* Its value without the blanks around it, or "". */
const char *uenv_value(const char *name);
/* The name that a line which was read is meant to set. */
const char *uenv_name_on(const struct line *line);
/* Make its line one that deletes the variable. */
void uenv_clear(const struct variable *variable);
struct line *uenv_append(const char *text);

#endif
