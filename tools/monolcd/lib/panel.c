// SPDX-License-Identifier: GPL-2.0-only
/* Finding panels and their nodes in sysfs. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"
#include "util.h"

static const char *find_node(const char *dir, const char *pattern)
{
	const char *found = find_path(format("%s/%s", dir, pattern));

	return found ? format("/dev/%s", basename(found)) : NULL;
}

/* The panel's own, or that which its "backlight" property names. */
static const char *find_backlight(const char *dir)
{
	const char *own = find_path(format("%s/backlight/*", dir));
	const char *wanted = read_value(format("%s/of_node/backlight", dir));
	glob_t found;

	if (own || !wanted || glob("/sys/class/backlight/*", 0, NULL, &found))
		return own;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *is = read_value(format("%s/device/of_node/phandle", found.gl_pathv[i]));

		if (is && !memcmp(is, wanted, sizeof(uint32_t)))
			return found.gl_pathv[i];
	}

	return NULL;
}

size_t panels_find(struct panel **panels)
{
	glob_t found;

	if (glob("/sys/bus/{platform,i2c}/drivers/*/*/glass", GLOB_BRACE, NULL, &found))
		return 0;

	*panels = allocate(found.gl_pathc * sizeof(**panels));
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *dir = found.gl_pathv[i], *driver;

		*strrchr(dir, '/') = 0;
		driver = format("%s", dir);
		*strrchr(driver, '/') = 0;
		(*panels)[i] = (struct panel){
			.dir = dir,
			.label = read_value(format("%s/label", dir)) ?: basename(dir),
			.driver = basename(driver),
			.fb = find_node(dir, "graphics/fb*"),
			.lcd = find_node(dir, "misc/lcd{,[0-9]*}"),
			.tty = find_node(dir, "tty/ttyLCD*"),
			.draw = find_node(dir, "misc/lcddraw*"),
			.eeprom = find_path(format("%s/*/nvmem", dir)),
			.backlight = find_backlight(dir),
		};
	}

	return found.gl_pathc;
}

const struct panel *panel_choose(const char *name)
{
	struct panel *panels, *chosen = NULL;
	size_t count = panels_find(&panels), matches = 0;
	const char *known = "";

	if (!count)
		errx(EXIT_NO_PANEL, "there is no panel; 'monolcd doctor' says why");

	for (struct panel *panel = panels; panel < panels + count; panel++) {
		known = format("%s\n  %s (%s)", known, panel->label, basename(panel->dir));
		if (!name || !strcmp(name, panel->label) || !strcmp(name, basename(panel->dir))) {
			chosen = panel;
			matches++;
		}
	}
	if (!matches)
		errx(EXIT_NO_PANEL, "no panel '%s'; there is:%s", name, known);
	if (matches > 1)
		errx(EXIT_USAGE, "choose one panel with -p:%s", known);

	return chosen;
}

const char *panel_get(const struct panel *panel, const char *attribute)
{
	return read_value(format("%s/%s", panel->dir, attribute));
}

int panel_number(const struct panel *panel, const char *attribute)
{
	return atoi(panel_get(panel, attribute) ?: "0");
}

void panel_set(const struct panel *panel, const char *attribute, const char *value)
{
	if (strcmp(panel_need(panel, panel_get(panel, attribute), attribute), value))
		write_value(format("%s/%s", panel->dir, attribute), value);
}

const char *panel_need(const struct panel *panel, const char *part, const char *what)
{
	if (!part)
		errx(EXIT_DEVICE, "%s has no %s", panel->label, what);

	return part;
}
