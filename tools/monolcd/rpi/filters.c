// SPDX-License-Identifier: GPL-2.0-only
/* The rules are those of "Conditional filters" in Raspberry Pi's documentation of config.txt. */

#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "../overlay/board.h"
#include "filters.h"

#define BOARD_TYPE	"[board-type="
#define SERIAL_DIGITS	8

static bool starts_with(const char *filter, const char *start)
{
	return !strncasecmp(filter, start, strlen(start));
}

/* "Model filters" lists board-type among them, and filters of one type replace each other. */
static void read_model(struct filters *filters, const char *filter)
{
	bool by_type = starts_with(filter, BOARD_TYPE);

	filters->model = NULL;
	filters->unknown_model = NULL;
	if (by_type && board.type < 0)
		filters->unknown_model = filter;
	else if (by_type && strtol(filter + strlen(BOARD_TYPE), NULL, 0) != board.type)
		filters->model = filter;
	else if (!by_type && !strcasestr(board.sections, filter))
		filters->model = filter;
}

/* "The serial number filter" has the last eight digits of the board's number. */
static void read_serial(struct filters *filters, const char *filter)
{
	const char *serial = read_value(rooted("/proc/device-tree/serial-number")) ?: "";

	if (strlen(serial) < SERIAL_DIGITS) {
		filters->unknown = filter;
		return;
	}

	serial += strlen(serial) - SERIAL_DIGITS;
	filters->serial = NULL;
	if (strtoul(filter + 1, NULL, 16) != strtoul(serial, NULL, 16))
		filters->serial = filter;
}

/* Filters of different types add up until an [all]: "Combine conditional filters". */
bool filters_read(struct filters *filters, const char *text)
{
	const char *filter = format("%.*s]", (int)strcspn(text, "]"), text);
	bool all = !strcasecmp(filter, "[all]");

	if (all)
		*filters = (struct filters){ };
	else if (!strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]"))
		filters->never = filter;
	else if (starts_with(filter, "[pi") || starts_with(filter, "[cm") ||
		 starts_with(filter, BOARD_TYPE))
		read_model(filters, filter);
	else if (starts_with(filter, "[0x"))
		read_serial(filters, filter);
	else
		filters->unknown = filter;

	return all;
}

const char *filters_refusal(const struct filters *filters)
{
	const char *filter = filters->never ?: filters->model ?: filters->serial;

	return filter ? format("it is under %s, which does not apply to this board", filter) : NULL;
}

const char *filters_doubt(const struct filters *filters)
{
	const char *filter = filters->unknown ?: filters->unknown_model;

	return filter ? format("it is under %s, which only the firmware can decide", filter) : NULL;
}
