// SPDX-License-Identifier: GPL-2.0-only
/* What a panel on a Raspberry Pi needs that "enable" leaves to the user. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../boot/neighbours.h"
#include "../lib/kind.h"
#include "../lib/util.h"
#include "advice.h"
#include "config.h"

#define MAX_CMDLINE	(1 << 16)

/* The speed that the panel's own overlay gives its bus, or -1. */
static long own_speed(const struct setup *setup, const struct bus *bus)
{
	static const struct origin origin;
	struct node *merged = merged_new();

	overlay_merge(merged, setup->tree, &origin);

	return cell_get(node_child(merged, bus->name), "clock-frequency", 0);
}

static bool comes_after(const struct origin *origin, const struct line *line)
{
	const struct neighbour *neighbour = neighbours_list();
	const struct statement *each = config.statements;

	while (&neighbour->origin != origin)
		neighbour = neighbour->next;
	while (each && each->line != line)
		each = each->next;
	while (each && each->line != neighbour->line)
		each = each->next;

	return each;
}

/* Of two lines that give a bus its speed, the later one counts. */
static void advise_speed(const struct setup *setup, const struct bus *bus)
{
	const struct panel_kind *kind = kind_by_name(setup->kind);
	const struct node *node = neighbours_node(bus->name);
	const struct property *speed = property_find(node, "clock-frequency");
	long hz = cell_get(node, "clock-frequency", 0), own = own_speed(setup, bus);
	bool too_fast = kind && kind->i2c_max_hz && hz > kind->i2c_max_hz;

	if (!speed || hz == own)
		return;

	if (own > 0 && !comes_after(speed->origin, setup->line))
		printf("The panel's line sets %s to %ld kHz, in place of the %ld kHz of\n%s.%s\n",
		       bus->name, own / 1000, hz / 1000, speed->origin->name,
		       too_fast ? "" : " To keep that, move it below the panel's line.");
	else if (too_fast)
		printf("Also needed: it takes %ld kHz at most. Take out %s.\n",
		       kind->i2c_max_hz / 1000, speed->origin->name);
}

static void advise_status(const struct setup *setup, const struct bus *bus)
{
	const struct node *node = neighbours_node(bus->name);
	const struct property *status = property_find(node, "status");

	if (!node_status(node) && comes_after(status->origin, setup->line))
		printf("Also needed: take out %s,\nwhich switches the panel's bus off again.\n",
		       status->origin->name);
}

static const char *without_quotes(const char *word)
{
	char *result = allocate(strlen(word)), *end = result;

	for (; *word; word++)
		if (*word != '"')
			*end++ = *word;

	return result;
}

static bool is_console_on(const char *word, const struct bus *bus)
{
	const char *port = skip_prefix(word, "console="), *number = skip_prefix(bus->name, "uart");

	if (!port)
		return false;

	port = format("%.*s", (int)strcspn(port, ","), port);

	return !strcmp(port, format("ttyAMA%s", number)) ||
	       (!strcmp(port, "serial0") && !strcmp(number, "0"));
}

/* The kernel splits its command line at white space, and drops the quotes around a value. */
static void advise_console(const struct bus *bus)
{
	const char *path = config_cmdline();
	size_t size;
	char *text = read_bytes(path, MAX_CMDLINE, &size);

	if (!text && (errno != ENOENT || config_setting("cmdline")))
		warn("warning: cannot check for a serial console: %s", path);
	if (text && strlen(text) != size)
		warnx("warning: cannot check for a serial console: %s is not plain text", path);
	if (text && skip_prefix(text, BYTE_ORDER_MARK))
		text += strlen(BYTE_ORDER_MARK);

	for (char *word; (word = strsep(&text, " \t\r\n"));)
		if (is_console_on(without_quotes(word), bus))
			printf("Also needed: the serial console has this UART. Take %s out of\n"
			       "%s, and keep the rest on one line.\n", word, path);
}

void rpi_advise(const struct setup *setup)
{
	const struct bus *bus = board_bus(setup_bus(setup));
	const char *file = basename((config.users ?: config.file)->path);

	if (!bus)
		return;

	advise_status(setup, bus);
	if (bus->needs)
		printf("Also needed: add %s to %s, above the panel's line.\n", bus->needs, file);
	if (!strcmp(bus->name, "uart0") && !config_frees_uart0(setup->line))
		printf("Also needed: Bluetooth has this UART. Add dtoverlay=disable-bt to\n"
		       "%s, above the panel's line.\n", file);

	if (skip_prefix(bus->name, "uart"))
		advise_console(bus);
	else
		advise_speed(setup, bus);
}
