// SPDX-License-Identifier: GPL-2.0-only
/* A panel's device, as a user reaches it. */

#include <arpa/inet.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "rig.h"

#define PANELS	"/sys/bus/{platform,i2c}/devices/*/refresh_interval_ms"

static void resolve(char *to, size_t size, const char *link)
{
	char *real = realpath(link, NULL);

	require(real, "follow %s", link);
	snprintf(to, size, "%s", real);
	free(real);
}

static bool same_file(const char *a, const char *b)
{
	struct stat one, other;

	return !stat(a, &one) && !stat(b, &other) && one.st_ino == other.st_ino;
}

int count_panels(void)
{
	glob_t found;
	int count;

	glob(PANELS, GLOB_BRACE, NULL, &found);
	count = found.gl_pathc;
	globfree(&found);

	return count;
}

/* Every panel that has probed. It shares its label with its model. */
int find_panels(struct panel *panels)
{
	glob_t found;
	int count;

	glob(PANELS, GLOB_BRACE, NULL, &found);
	require(found.gl_pathc && found.gl_pathc <= MAX_PANELS, "find any panel");

	for (count = 0; count < (int)found.gl_pathc; count++) {
		struct panel *panel = &panels[count];

		*strrchr(found.gl_pathv[count], '/') = 0;
		resolve(panel->device, sizeof(panel->device), found.gl_pathv[count]);
		resolve(panel->driver, sizeof(panel->driver), path("%s/driver", panel->device));
		*panel->root_driver = 0;
		if (same_file(path("%s/module", panel->driver),
			      path("%s/../driver/module", panel->device)))
			resolve(panel->root_driver, sizeof(panel->root_driver),
				path("%s/../driver", panel->device));
		snprintf(panel->name, sizeof(panel->name), "%s", panel_get(panel, "label"));
		snprintf(panel->model, sizeof(panel->model), "/sys/kernel/debug/lcdsim/%s",
			 panel_get(panel, "label"));
	}
	globfree(&found);

	return count;
}

struct panel find_panel(const char *name)
{
	static struct panel panels[MAX_PANELS];
	int i = find_panels(panels);

	while (i-- && strcmp(panels[i].name, name))
		;
	require(i >= 0, "find panel %s", name);

	return panels[i];
}

unsigned int panel_property(const struct panel *panel, const char *name, unsigned int fallback)
{
	int fd = open(path("%s/of_node/%s", panel->device, name), O_RDONLY);
	uint32_t cell;
	ssize_t len;

	if (fd < 0)
		return fallback;
	len = read(fd, &cell, sizeof(cell));
	close(fd);

	return len == sizeof(cell) ? ntohl(cell) : 1;
}

const char *panel_get(const struct panel *panel, const char *attribute)
{
	return read_text(path("%s/%s", panel->device, attribute));
}

bool panel_set(const struct panel *panel, const char *attribute, const char *value)
{
	return write_text(path("%s/%s", panel->device, attribute), value);
}

long long panel_counter(const struct panel *panel, const char *name)
{
	return atoll(read_text(path("/sys/kernel/debug/monolcd/%s/%s", basename(panel->device),
				    name)));
}

bool panel_has(const struct panel *panel, const char *pattern)
{
	return find_name(path("%s/%s", panel->device, pattern));
}

struct panel panel_root(const struct panel *panel)
{
	struct panel root = *panel;

	if (*panel->root_driver) {
		*strrchr(root.device, '/') = 0;
		memcpy(root.driver, panel->root_driver, sizeof(root.driver));
	}

	return root;
}

bool panel_bind(const struct panel *panel, bool bind)
{
	return write_text(path("%s/%sbind", panel->driver, bind ? "" : "un"),
			  basename(panel->device));
}

/* A real suspend to idle, which the real-time clock ends. */
void suspend_system(void)
{
	require(write_text("/sys/class/rtc/rtc0/wakealarm", "0") &&
		write_text("/sys/class/rtc/rtc0/wakealarm", "+3") &&
		write_text("/sys/power/state", "freeze"), "suspend");
}

void console_off(void)
{
	glob_t found;

	glob("/sys/class/vtconsole/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (strstr(read_text(path("%s/name", found.gl_pathv[i])), "frame buffer"))
			write_text(path("%s/bind", found.gl_pathv[i]), "0");
	globfree(&found);
}

void panel_periods_off(const struct panel *panel)
{
	panel_set(panel, "refresh_interval_ms", "0");
	if (panel_has(panel, "check"))
		panel_set(panel, "check_interval_ms", "0");
}

void periods_off(void)
{
	static struct panel panels[MAX_PANELS];

	for (int i = find_panels(panels); i--;)
		panel_periods_off(&panels[i]);
}

bool change_tree(const char *command, ...)
{
	char line[512];

	FORMAT(line, command);

	return write_text("/sys/kernel/debug/lcdsim/tree", line);
}

bool is_debug_kernel(void)
{
	return !access("/sys/kernel/debug/failslab", F_OK);
}
