// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the tool remembers of the terminals that it has changed. The files last until the next
 * boot. Without them a terminal can still be given back, but gets the kernel's font.
 */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/util.h"
#include "console.h"

/* The udev rules look for this folder too. */
#define FOLDER		"/run/monolcd-console"
#define DESKTOP_FILE	FOLDER "/desktop"

bool loans_were_made(void)
{
	return !access(FOLDER, F_OK);
}

static const char *const kind_names[] = { [LOAN_GRAPHIC] = "graphic", [LOAN_TEXT] = "text" };

/* The files' contents, which nobody else changes while this process has the lock. */
static struct loan *loans[1 + MAX_NR_CONSOLES][ARRAY_SIZE(kind_names)];

static const char *loan_file(int vt, enum loan_kind kind)
{
	return format(FOLDER "/tty%d.%s", vt, kind_names[kind]);
}

static bool read_record(const char *file, void *record, size_t size)
{
	int fd = open(file, O_RDONLY | O_CLOEXEC);
	bool whole;

	if (fd < 0)
		return false;

	whole = read(fd, record, size) == (ssize_t)size;
	close(fd);

	return whole;
}

static void write_record(const char *file, const void *record, size_t size)
{
	int fd = open(file, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);

	if (fd < 0 || !write_all(fd, record, size) || close(fd))
		warn("the terminal may not get back what it had: %s", file);
}

static void read_loans(enum loan_kind kind)
{
	glob_t found;

	if (glob(format(FOLDER "/tty*.%s", kind_names[kind]), 0, NULL, &found))
		return;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		int vt = atoi(basename(found.gl_pathv[i]) + strlen("tty"));
		struct loan *loan = allocate(sizeof(*loan));

		if (vt > 0 && vt <= MAX_NR_CONSOLES &&
		    read_record(found.gl_pathv[i], loan, sizeof(*loan)))
			loans[vt][kind] = loan;
	}
}

/* The lock ends with the process. */
void loans_open(void)
{
	if ((mkdir(FOLDER, 0700) && errno != EEXIST) ||
	    flock(open(FOLDER, O_RDONLY | O_CLOEXEC), LOCK_EX))
		warn("%s", FOLDER);

	read_loans(LOAN_GRAPHIC);
	read_loans(LOAN_TEXT);
}

struct loan *loan_find(int vt, enum loan_kind kind)
{
	return loans[vt][kind];
}

void loan_write(int vt, enum loan_kind kind, struct loan *loan)
{
	loans[vt][kind] = loan;
	write_record(loan_file(vt, kind), loan, sizeof(*loan));
}

void loan_forget(int vt, enum loan_kind kind)
{
	if (loans[vt][kind])
		unlink(loan_file(vt, kind));
	loans[vt][kind] = NULL;
}

int loan_desktop(void)
{
	int vt;

	return read_record(DESKTOP_FILE, &vt, sizeof(vt)) ? vt : 0;
}

void loan_set_desktop(int vt)
{
	write_record(DESKTOP_FILE, &vt, sizeof(vt));
}
