// SPDX-License-Identifier: GPL-2.0-only
/* Another driver that has a panel's address or lines. */

#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "../overlay/board.h"
#include "../overlay/tree.h"
#include "report.h"
#include "rival.h"
#include "sysfs.h"

#define MAX_PROPERTY	1024
/* A GPIO line is its controller and its number, and then its flags. */
#define LINE_SIZE	(3 * CELL)
#define LINE_IDENTITY	(2 * CELL)

static bool same_address(const char *node, const char *other)
{
	size_t size, other_size;
	const char *reg = read_bytes(format("%s/reg", node), CELL, &size);
	const char *other_reg = read_bytes(format("%s/reg", other), CELL, &other_size);

	return reg && other_reg && size == other_size && !memcmp(reg, other_reg, size);
}

/* The lines of all the node's GPIO properties, one after the other. */
static const struct property *lines_of(const char *node)
{
	struct node *all = allocate(sizeof(*all));
	glob_t found;
	size_t size;

	property_set(all, "gpios", "", 0);
	if (glob(format("%s/*gpios", node), 0, NULL, &found))
		return all->properties;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *cells = read_bytes(found.gl_pathv[i], MAX_PROPERTY, &size);

		if (cells && !(size % LINE_SIZE))
			property_append(all, "gpios", cells, size);
	}

	return all->properties;
}

static bool share_a_line(const char *node, const char *other)
{
	const struct property *ours = lines_of(node), *theirs = lines_of(other);

	for (size_t a = 0; a < ours->size; a += LINE_SIZE)
		for (size_t b = 0; b < theirs->size; b += LINE_SIZE)
			if (!memcmp(ours->value + a, theirs->value + b, LINE_IDENTITY))
				return true;

	return false;
}

static const char *driver_of(const char *node)
{
	const char *device = device_of(node);
	const char *driver = device ? realpath(format("%s/driver", device), NULL) : NULL;

	return driver ? basename(driver) : NULL;
}

/* A device at the same address keeps the panel's from being made, even without a driver. */
static const char *what_it_has(const char *node, const char *other)
{
	const char *driver;

	if (!strcmp(node, other) || !is_enabled(other))
		return NULL;

	if (same_address(node, other) && !device_of(node)) {
		driver = driver_of(other);
		return format("%s has the panel's address, for %s",
			      driver ? format("the driver %s", driver) : "another device",
			      basename(other));
	}

	driver = share_a_line(node, other) ? driver_of(other) : NULL;
	if (!driver)
		return NULL;

	return format("the driver %s has the panel's pins, for %s", driver, basename(other));
}

/* Both kinds of rival are beside the panel: on its bus, or like it at the tree's root. */
bool rival_check(const struct panel_kind *kind, const char *node)
{
	int parent_length = strrchr(node, '/') - node;
	glob_t siblings;

	if (glob(format("%.*s/*", parent_length, node), GLOB_ONLYDIR, NULL, &siblings))
		return false;

	for (size_t i = 0; i < siblings.gl_pathc; i++) {
		const char *what = what_it_has(node, siblings.gl_pathv[i]);

		if (!what)
			continue;
		diagnose(format("%s: %s", basename(node), what),
			 format("this takes the panel over, or names the line that is in the way;"
				NEXT_LINE "add your parameters to it, and then reboot:" NEXT_LINE
				"sudo monolcd enable %s", kind->name));
		return true;
	}

	return false;
}
