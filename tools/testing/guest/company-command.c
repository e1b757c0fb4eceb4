// SPDX-License-Identifier: GPL-2.0-only
/* The guest's command "company", for its first process and for a shell. */

#include <stdlib.h>
#include <string.h>

#include "company.h"

#define BUSY_PROCESSES	4

int main(int argc, char **argv)
{
	const char *what = argc > 1 ? argv[1] : "";

	if (argc == 3 && (!strcmp(what, "plug") || !strcmp(what, "unplug")))
		require(monitor_plug(argv[2], !strcmp(what, "plug")), "%s %s", what, argv[2]);
	else if (argc == 2 && !strcmp(what, "desktop"))
		desktop_start();
	else if (argc == 2 && !strcmp(what, "udev"))
		udev_start();
	else if (argc == 2 && !strcmp(what, "busy"))
		busy_start(BUSY_PROCESSES);
	else
		require(false, "do that; there are plug NAME, unplug NAME, desktop, udev and busy");

	return 0;
}
