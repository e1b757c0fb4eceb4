// SPDX-License-Identifier: GPL-2.0-only
/* What the self-test asks of the driver, through sysfs and debugfs. */

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "../lib/framebuffer.h"
#include "selftest.h"

#define POLL_US		50000

static const char *observations = "";

const char *debug_file(const struct panel *panel, const char *name)
{
	return format(DEBUGFS "/%s/%s", basename(panel->dir), name);
}

static const char *read_debug_file(const struct panel *panel, const char *name)
{
	const char *text = read_value(debug_file(panel, name));

	if (!text)
		err(EXIT_DEVICE, "%s", debug_file(panel, name));

	return text;
}

long counter(const struct panel *panel, const char *name)
{
	return atol(read_debug_file(panel, name));
}

const char *property_file(const struct panel *panel, const char *name)
{
	/* An IC202 that shares its line has the line's properties above it. */
	const char *above = panel_get(panel, "of_node/compatible") ? "" : "{,../}";

	return find_path(format("%s/%sof_node/%s", panel->dir, above, name));
}

long property(const struct panel *panel, const char *name, long fallback)
{
	const char *file = property_file(panel, name);
	size_t size;

	if (!file)
		return fallback;

	/* Not read_value(), which would take a last byte of 10 for a newline. */
	return ntohl(*(const uint32_t *)read_input(file, sizeof(uint32_t), &size));
}

bool is_readable(const struct panel *panel)
{
	return panel_get(panel, "check_interval_ms");
}

bool await_glass(const struct panel *panel)
{
	int fd = open_device(panel_need(panel, panel->lcd, "text node"), O_WRONLY);
	bool shown = !fsync(fd);

	if (!shown && errno != EIO)
		err(EXIT_DEVICE, "%s", panel->lcd);
	close(fd);

	return shown;
}

bool redraw(const struct panel *panel)
{
	write_value(format("%s/refresh", panel->dir), "1");

	return await_glass(panel);
}

bool reads_back(const struct panel *panel)
{
	long checks = counter(panel, "checks"), repairs = counter(panel, "repairs");
	long errors = counter(panel, "errors"), cycles = -1;

	write_value(format("%s/check", panel->dir), "1");
	/* A check may take many runs of the worker. One of a blanked panel never begins. */
	while (counter(panel, "checks") == checks) {
		if (counter(panel, "errors") != errors)
			return false;
		if (counter(panel, "bus_cycles") == cycles)
			errx(EXIT_DEVICE, "%s is blanked; to wake it: echo 0 | sudo tee %s",
			     panel->label, blank_file(panel));
		cycles = counter(panel, "bus_cycles");
		usleep(POLL_US);
		await_glass(panel);
	}

	return counter(panel, "repairs") == repairs;
}

void run_diagnosis(const struct panel *panel)
{
	observations = format("\n%s", read_debug_file(panel, "exam"));
}

long long observation(const char *name)
{
	const char *key = format("\n%s ", name);
	long long worst = -1;

	for (const char *at = observations; (at = strstr(at, key)); at++)
		worst = MAX(worst, atoll(at + strlen(key)));

	return worst;
}

struct verdict by_observation(const char *name, const char *if_held, const char *if_failed)
{
	if (observation(name) < 0)
		return not_checked("the driver could not tell");

	return observation(name) ? failed("%s", if_failed) : held("%s", if_held);
}
