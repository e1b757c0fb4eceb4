// SPDX-License-Identifier: GPL-2.0-only
/* Files, strings and numbers. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util.h"

#define MAX_VALUE	16384

void *allocate(size_t size)
{
	void *memory = calloc(1, size + 1);

	if (!memory)
		err(EXIT_DEVICE, "%zu bytes", size);

	return memory;
}

char *format(const char *text, ...)
{
	va_list args;
	char *result;

	va_start(args, text);
	if (vasprintf(&result, text, args) < 0)
		err(EXIT_DEVICE, "a string");
	va_end(args);

	return result;
}

char *find_path(const char *pattern)
{
	glob_t found;

	return glob(pattern, GLOB_BRACE, NULL, &found) ? NULL : found.gl_pathv[0];
}

char *read_value(const char *file)
{
	FILE *stream = fopen(file, "re");
	char *value;
	size_t size;

	if (!stream)
		return NULL;

	value = allocate(MAX_VALUE);
	size = fread(value, 1, MAX_VALUE, stream);
	if (size && value[size - 1] == '\n')
		value[size - 1] = 0;
	if (ferror(stream))
		err(EXIT_DEVICE, "%s", file);
	fclose(stream);

	return value;
}

char *read_bytes(const char *file, size_t limit, size_t *size)
{
	struct stat info;
	FILE *stream;
	char *bytes;
	bool failed;

	if (stat(file, &info))
		return NULL;
	if (!S_ISREG(info.st_mode) || info.st_size > (off_t)limit) {
		errno = S_ISREG(info.st_mode) ? EFBIG : EINVAL;
		return NULL;
	}

	stream = fopen(file, "re");
	if (!stream)
		return NULL;

	bytes = allocate(info.st_size);
	*size = fread(bytes, 1, info.st_size, stream);
	failed = ferror(stream);
	fclose(stream);

	return failed ? NULL : bytes;
}

int open_device(const char *node, int flags)
{
	int fd = open(node, flags | O_CLOEXEC | O_NOCTTY);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_DEVICE, "%s: permission denied; " JOIN_VIDEO, node);
	if (fd < 0)
		err(EXIT_DEVICE, "%s", node);

	return fd;
}

bool ioctl_and_close(int fd, unsigned long request, void *argument)
{
	int error;

	if (fd < 0)
		return false;

	error = ioctl(fd, request, argument) ? errno : 0;
	close(fd);
	errno = error;

	return !error;
}

bool write_all(int fd, const void *bytes, size_t size)
{
	for (ssize_t done; size; bytes += done, size -= done) {
		done = write(fd, bytes, size);
		if (done <= 0)
			return false;
	}

	return true;
}

void write_value(const char *file, const char *value)
{
	int fd = open_device(file, O_WRONLY);

	if (!write_all(fd, value, strlen(value)) || close(fd))
		err(EXIT_DEVICE, "%s", file);
}

const char *input_name(const char *file)
{
	return strcmp(file, "-") ? file : "standard input";
}

char *read_input(const char *file, size_t limit, size_t *size)
{
	FILE *stream = strcmp(file, "-") ? fopen(file, "re") : stdin;
	char *bytes = allocate(limit + 1);

	if (!stream)
		err(EXIT_INPUT, "%s", file);

	*size = fread(bytes, 1, limit + 1, stream);
	if (ferror(stream))
		err(EXIT_INPUT, "%s", file);
	if (*size > limit)
		errx(EXIT_INPUT, "%s: larger than the limit of %zu bytes", file, limit);

	return bytes;
}

bool parse_number(const char *text, long min, long max, long *value)
{
	char *end;

	*value = strtol(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);

	return end != text && !*end && *value >= min && *value <= max;
}

bool parse_switch(const char *text)
{
	if (!strcasecmp(text, "on") || !strcmp(text, "1"))
		return true;
	if (!strcasecmp(text, "off") || !strcmp(text, "0"))
		return false;
	errx(EXIT_USAGE, "'%s' is not on or off", text);
}
