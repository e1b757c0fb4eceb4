// SPDX-License-Identifier: GPL-2.0-only
/* A change to several files. Errors end the tool, so the undoing runs at its exit. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "../lib/save.h"
#include "../lib/util.h"
#include "change.h"

#define MAX_FILE	(1 << 20)

struct before {
	const char *path;
	const char *bytes;	/* NULL if there was no such file */
	size_t size;
	struct before *next;
};

static struct {
	bool begun;
	sigset_t signals;
	/* The latest comes first, so each file finds the room again that it once gave up. */
	struct before *files;
	const char *report;
} change;

static bool is_as_before(const struct before *file)
{
	size_t size;
	const char *bytes = read_bytes(file->path, MAX_FILE, &size);

	return bytes && size == file->size && !memcmp(bytes, file->bytes, size);
}

/* This writes in place, as a full disk has no room for a second copy. */
static bool put_back(const struct before *file)
{
	bool done;
	int fd;

	if (!file->bytes)
		return !unlink(file->path) || errno == ENOENT || errno == ENOTDIR;
	if (is_as_before(file))
		return true;

	fd = open(file->path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
	if (fd < 0)
		return false;

	done = write_all(fd, file->bytes, file->size) && !ftruncate(fd, file->size) && !fsync(fd);

	return !close(fd) && done;
}

static void undo(void)
{
	bool whole = true;

	if (!change.begun)
		return;

	for (const struct before *file = change.files; file; file = file->next) {
		if (put_back(file))
			continue;
		warn("cannot put %s back as it was, so check it before you reboot", file->path);
		whole = false;
	}
	if (whole)
		warnx("nothing was changed");
}

void change_begin(void)
{
	sigset_t all;

	if (change.begun)
		return;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &change.signals);
	change.begun = true;
	if (atexit(undo))
		errx(EXIT_DEVICE, "cannot prepare to undo the change");
}

void change_include(const char *path)
{
	struct before *file = allocate(sizeof(*file));

	change_begin();
	file->path = path;
	file->bytes = read_bytes(path, MAX_FILE, &file->size);
	if (!file->bytes && errno != ENOENT && errno != ENOTDIR)
		err(EXIT_DEVICE, "%s", path);

	file->next = change.files;
	change.files = file;
}

void change_write(const char *path, const void *bytes, size_t size)
{
	change_include(path);
	write_output(path, bytes, size);
}

void change_report(const char *text)
{
	change.report = format("%s%s\n", change.report ?: "", text);
}

void change_commit(void)
{
	if (change.begun)
		sigprocmask(SIG_SETMASK, &change.signals, NULL);
	change.begun = false;
	fputs(change.report ?: "", stdout);
}
