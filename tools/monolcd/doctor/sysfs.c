// SPDX-License-Identifier: GPL-2.0-only
/* The running system's device tree, whose nodes are folders, and their devices. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/util.h"
#include "../overlay/board.h"
#include "sysfs.h"

bool is_enabled(const char *node)
{
	return !access(node, F_OK) &&
	       !strncmp(read_value(format("%s/status", node)) ?: "ok", "ok", 2);
}

/* A panel's node may have a second device, below the first. One without a driver counts most. */
const char *device_of(const char *node)
{
	const char *first = NULL;
	glob_t found;

	glob(rooted("/sys/bus/{serial,i2c,amba,platform}/devices/*"), GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *device = found.gl_pathv[i];

		if (strcmp(realpath(format("%s/of_node", device), NULL) ?: "", node))
			continue;
		if (access(format("%s/driver", device), F_OK) &&
		    (!first || strstr(device, "/platform/")))
			return device;
		first = first ?: device;
	}

	return first;
}
