/* SPDX-License-Identifier: GPL-2.0-only */
/* A change to several files, which is made whole or not at all. */
#ifndef BOOT_CHANGE_H
#define BOOT_CHANGE_H

#include <stddef.h>

/* From here to change_commit(), signals wait, and an exit puts the files back as they were. */
void change_begin(void);
/* Begin, and remember the content of a file that is about to change, or that there is none. */
void change_include(const char *path);
/* The same, and then write it. */
void change_write(const char *path, const void *bytes, size_t size);
/* A line to print if the change is made. */
void change_report(const char *text);
void change_commit(void);

#endif
