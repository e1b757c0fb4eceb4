// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the board's boot loader, and opening its file. */

#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <unistd.h>

#include "../lib/util.h"
#include "../overlay/board.h"
#include "loader.h"

const struct loader *boot_loader(void)
{
	return board.beaglebone ? &uenv_txt : &config_txt;
}

static struct setup *without_others(struct setup *panels)
{
	for (struct setup **link = &panels; *link;) {
		if ((*link)->for_others)
			*link = (*link)->next;
		else
			link = &(*link)->next;
	}

	return panels;
}

struct setup *boot_open(void)
{
	const char *path = boot_loader()->locate(), *folder = dirname(format("%s", path));
	int fd = open(folder, O_RDONLY | O_CLOEXEC);

	if (access(folder, W_OK))
		err(EXIT_DEVICE, "cannot change %s%s", path, geteuid() ? " without sudo" : "");
	if (fd < 0 || flock(fd, LOCK_EX))
		err(EXIT_DEVICE, "%s", folder);

	return without_others(boot_loader()->read(path));
}
