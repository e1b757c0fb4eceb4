// SPDX-License-Identifier: GPL-2.0-only
/* The bridge's pseudo-terminal, and the link that gives it a lasting name. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "../lib/util.h"
#include "bridge.h"

#define TERMINALS	"/dev/pts/"

static const char *our_link, *our_terminal;

/* Where a link leads, or "" if there is none. */
static const char *link_target(const char *link)
{
	static char target[PATH_MAX];
	ssize_t len = readlink(link, target, sizeof(target) - 1);

	target[len < 0 ? 0 : len] = 0;

	return target;
}

/* The terminal's number will go to someone else, whom no program must reach by our link. */
static void remove_link(void)
{
	if (!strcmp(link_target(our_link), our_terminal))
		unlink(our_link);
}

static void make_link(const char *link, const char *terminal)
{
	/* A bridge that was killed has left its link behind. Nothing else is replaced. */
	if (!strncmp(link_target(link), TERMINALS, strlen(TERMINALS)))
		unlink(link);

	if (symlink(terminal, link))
		err(EXIT_DEVICE, "cannot make the link %s", link);

	our_link = link;
	our_terminal = terminal;
	atexit(remove_link);
}

void port_reset(const struct port *port)
{
	struct termios settings;

	/* The settings of a master are those of the other end, and so is the flush. */
	if (tcgetattr(port->master, &settings))
		err(EXIT_DEVICE, "%s", our_terminal);
	cfmakeraw(&settings);
	if (tcsetattr(port->master, TCSAFLUSH, &settings))
		err(EXIT_DEVICE, "%s", our_terminal);
}

/* As on a wire, what a program never reads is lost. */
void port_send(const struct port *port, const void *bytes, size_t size)
{
	if (size && write(port->master, bytes, size) < 0 && errno != EAGAIN && errno != EIO)
		err(EXIT_DEVICE, "%s", our_terminal);
}

struct port port_open(const char *link, gid_t group)
{
	struct port port = {
		.master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC),
		.opens = inotify_init1(IN_CLOEXEC),
	};

	if (port.master < 0 || port.opens < 0 || unlockpt(port.master))
		err(EXIT_DEVICE, "cannot make a pseudo-terminal");

	our_terminal = format("%s", ptsname(port.master));
	if (inotify_add_watch(port.opens, our_terminal, IN_OPEN) < 0)
		err(EXIT_DEVICE, "cannot watch %s", our_terminal);
	if (chown(our_terminal, -1, group) || chmod(our_terminal, 0660))
		warn("%s is not open to the panel's group", link);

	port_reset(&port);
	make_link(link, our_terminal);

	return port;
}
