// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's virtual terminals. */

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/util.h"
#include "console.h"

#define SWITCH_LIMIT_MS	3000
#define SWITCH_STEP_MS	10

static bool *existing_terminals(void)
{
	static bool *exists;
	glob_t found;

	if (exists)
		return exists;

	exists = allocate((1 + MAX_NR_CONSOLES) * sizeof(*exists));
	if (!glob("/sys/class/vc/vcs[1-9]*", 0, NULL, &found))
		for (size_t i = 0; i < found.gl_pathc; i++)
			exists[atoi(basename(found.gl_pathv[i]) + strlen("vcs"))] = true;

	return exists;
}

bool terminal_exists(int vt)
{
	return existing_terminals()[vt];
}

void terminal_create(int vt)
{
	if (!terminal_exists(vt))
		close(open_device(format("/dev/tty%d", vt), O_RDWR));
	existing_terminals()[vt] = true;
}

/* No file stays open, as a getty that starts would hang it up. */
bool terminal_ioctl(int vt, unsigned long request, void *argument)
{
	return ioctl_and_close(open_device(format("/dev/tty%d", vt), O_RDWR), request, argument);
}

bool terminal_is_graphic(int vt)
{
	int mode;

	return terminal_exists(vt) && terminal_ioctl(vt, KDGETMODE, &mode) && mode == KD_GRAPHICS;
}

int terminal_in_front(void)
{
	const char *name = read_value("/sys/class/tty/tty0/active");

	if (!name)
		errx(EXIT_DEVICE, "this kernel has no virtual terminals");

	return atoi(name + strlen("tty"));
}

void terminal_switch(int vt)
{
	if (!terminal_ioctl(vt, VT_ACTIVATE, (void *)(long)vt))
		err(EXIT_DEVICE, "switching to /dev/tty%d", vt);
}

/* VT_WAITACTIVE would wait for ever. */
bool terminal_await(int vt)
{
	for (int ms = 0; ms < SWITCH_LIMIT_MS; ms += SWITCH_STEP_MS) {
		if (terminal_in_front() == vt)
			return true;
		usleep(SWITCH_STEP_MS * 1000);
	}

	return false;
}
