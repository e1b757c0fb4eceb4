// SPDX-License-Identifier: GPL-2.0-only
/* Who has which pin of the header. */

#include <string.h>

#include "../lib/util.h"
#include "claims.h"

static struct claim *claims;

const struct claim *claims_list(void)
{
	return claims;
}

void claim_pin(const struct pin *pin, const char *owner, const char *bus)
{
	struct claim *claim = allocate(sizeof(*claim));

	*claim = (struct claim){ pin, owner, bus, claims };
	if (pin)
		claims = claim;
}

void claim_list(const char *pins, const char *owner)
{
	char *list = format("%s", pins);

	for (char *name; (name = strsep(&list, " "));)
		claim_pin(board_pin(name), owner, NULL);
}

void claim_bus(const struct bus *bus, const char *owner)
{
	for (int i = 0; bus && i < 2; i++)
		claim_pin(board_pin(bus->pins[i]), owner, bus->name);
}
