/* SPDX-License-Identifier: GPL-2.0-only */
/* Files, strings and numbers. The tool is short-lived: errors end it, and exit frees memory. */
#ifndef LIB_UTIL_H
#define LIB_UTIL_H

#include <err.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/types.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(format_at, args_at)	__attribute__((__format__(printf, format_at, args_at)))
#define __constructor	__attribute__((__constructor__))

enum { EXIT_DEVICE = 1, EXIT_USAGE, EXIT_NO_PANEL, EXIT_INPUT };

/* The remedy for a node that the user may not open. */
#define JOIN_VIDEO \
	"use sudo, or join the group 'video' and log in again: sudo adduser $USER video"

void *allocate(size_t size);
__printf(1, 2) char *format(const char *text, ...);
/* The first path that matches, or NULL. */
char *find_path(const char *pattern);
/* A small file without its last newline, or NULL. */
char *read_value(const char *file);
/* All of a regular file, followed by a NUL. NULL, with errno, if it cannot be read or is larger. */
char *read_bytes(const char *file, size_t limit, size_t *size);
void write_value(const char *file, const char *value);
/* All of a user's file, where "-" is stdin, followed by a NUL. */
char *read_input(const char *file, size_t limit, size_t *size);
/* Such a file, for a message. */
const char *input_name(const char *file);
int open_device(const char *node, int flags);
/* Do one ioctl on @fd, and close it. Return false, with errno, if @fd is -1 or the ioctl fails. */
bool ioctl_and_close(int fd, unsigned long request, void *argument);
bool write_all(int fd, const void *bytes, size_t size);
bool parse_number(const char *text, long min, long max, long *value);
bool parse_switch(const char *text);

/* What follows @prefix in @text, or NULL if it does not start so. */
static inline const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

#endif
