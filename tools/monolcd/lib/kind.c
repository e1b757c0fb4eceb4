// SPDX-License-Identifier: GPL-2.0-only
/* The list of the kinds of panel. */

#include <string.h>

#include "kind.h"

static struct panel_kind *kinds;

void kind_register(struct panel_kind *kind)
{
	struct panel_kind **link = &kinds;

	while (*link && (*link)->rank <= kind->rank)
		link = &(*link)->next;
	kind->next = *link;
	*link = kind;
}

const struct panel_kind *kinds_list(void)
{
	return kinds;
}

const struct panel_kind *kind_by_name(const char *name)
{
	for_each_kind(kind)
		if (!strcmp(kind->name, name))
			return kind;

	return NULL;
}

const struct panel_kind *kind_by_driver(const char *driver)
{
	for_each_kind(kind)
		if (!strcmp(kind->driver, driver))
			return kind;

	return NULL;
}
