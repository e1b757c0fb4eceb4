/* SPDX-License-Identifier: GPL-2.0-only */
/* Running monolcd, and saving the files that it is given. */
#ifndef TOOL_H
#define TOOL_H

#include "rig.h"

#define ANY_OUTPUT	NULL

/* Check its exit status, and that its output contains @text. An empty @text demands silence. */
void command(const char *arguments, int status, const char *text);
void command_on(const struct panel *panel, const char *arguments, int status, const char *text);
/* Check only that it succeeds. */
void on(const struct panel *panel, const char *arguments);

void save(const char *file, const void *bytes, size_t size);
/* For a literal, which may contain NULs. */
#define SAVE(file, text)	save(file, text, sizeof(text) - 1)

#endif
