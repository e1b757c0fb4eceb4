/* SPDX-License-Identifier: GPL-2.0-only */
/* Saving a file, so that only its content changes and a failure loses nothing. */
#ifndef LIB_SAVE_H
#define LIB_SAVE_H

#include <stddef.h>

/*
 * A file keeps its owner, mode and links, and its old content if the save fails. It is
 * replaced in one step, unless it has hard links or this user cannot make its like beside it.
 * "-" is stdout. That, a name such as /dev/fd/3, a device and a pipe are just written to.
 */
void write_output(const char *file, const void *bytes, size_t size);

#endif
