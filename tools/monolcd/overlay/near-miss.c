// SPDX-License-Identifier: GPL-2.0-only
/* What a user has meant by a panel's name, a parameter or an address that is nearly right. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board.h"
#include "near-miss.h"
#include "overrides.h"
#include "setup.h"

#define SHORTEST_NAME	4
#define DIGITS		"0123456789"

/* Only the letters and digits, in lower case. */
static const char *plain(const char *name)
{
	char *result = allocate(strlen(name)), *end = result;

	for (; *name; name++)
		if (isalnum((unsigned char)*name))
			*end++ = tolower((unsigned char)*name);

	return result;
}

static bool is_sold_as(const struct panel_kind *kind, const char *name)
{
	char *list = format("%s,%s,%s", kind->name, kind->printed, kind->replaces ?: "");

	for (const char *item; (item = strsep(&list, ","));) {
		item = plain(item);
		if (*item && (strstr(item, name) || strstr(name, item)))
			return true;
	}

	return false;
}

/* The 2004 in the name of a character panel is 20 columns by 4 rows. */
static const char *size_in(const struct panel_kind *kind, const char *name)
{
	const char *digits = name + strcspn(name, DIGITS);
	int columns, rows;

	if (strcmp(kind->checks, "hd44780") || strspn(digits, DIGITS) != strlen("2004") ||
	    sscanf(digits, "%2d%2d", &columns, &rows) != 2 || rows < 1 || rows > 4)
		return "";

	return format(" display_width=%d display_height=%d", columns, rows);
}

const char *kinds_like(const char *name)
{
	const char *lines = "";

	name = plain(name);
	for_each_kind(kind)
		if (strlen(name) >= SHORTEST_NAME && is_sold_as(kind, name))
			lines = format("%s\nIf it is on %s: monolcd enable %s%s", lines,
				       kind->connection, kind->name, size_in(kind, name));

	return lines;
}

const char *kinds_with_parameter(const char *tried_kind, const char *parameter)
{
	const struct panel_kind *tried = kind_by_name(tried_kind);
	const char *names = "", *lines = "";

	for_each_kind(kind) {
		const struct setup *setup = setup_installed(format(PREFIX "%s", kind->name));

		if (setup && override_exists(setup->tree, parameter))
			names = format("%s %s", names, kind->name);
	}

	if (*names)
		lines = format("\nThese panels have it:%s", names);
	if (*names && tried && tried->caution)
		lines = format("%s\n%s", lines, tried->caution);

	return lines;
}

static bool is_usual(const struct panel_kind *kind, long address)
{
	return kind && kind->addresses && address >= 0 &&
	       strstr(format(" %s ", kind->addresses), format(" %02lx ", address));
}

static long in_range(const struct parameter *p, const char *text)
{
	long number;

	return parse_number(text, p->min, p->max, &number) ? number : -1;
}

/* Some data sheets count the bit for reading or writing in, and so give twice the address. */
static void warn_if_unusual(const struct panel_kind *kind, long address)
{
	if (!kind || !kind->addresses || address < 0 || is_usual(kind, address))
		return;

	warnx("warning: 0x%02lx is not an address that a %s usually has; %s", address, kind->name,
	      is_usual(kind, address / 2) ? format("did you mean addr=0x%02lx?", address / 2) :
					    "see what i2cdetect prints");
}

/* i2cdetect prints hex without a 0x. Decimal comes first, unless only hex fits the panel. */
long address_meant(const struct panel_kind *kind, const struct parameter *p, const char *text)
{
	long address = in_range(p, text), hex = in_range(p, format("0x%s", text));

	if (hex >= 0 && (address < 0 || (is_usual(kind, hex) && !is_usual(kind, address)))) {
		if (address >= 0)
			warnx("%s=%s is taken as 0x%02lx, as i2cdetect prints it", p->name, text,
			      hex);
		address = hex;
	} else if (hex >= 0 && hex != address && is_usual(kind, hex) == is_usual(kind, address)) {
		warnx("%s=%s is taken as decimal, which is 0x%02lx; if i2cdetect prints %s, "
		      "give %s=0x%02lx", p->name, text, address, text, p->name, hex);
	}
	warn_if_unusual(kind, address);

	return address;
}
