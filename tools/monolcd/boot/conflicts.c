// SPDX-License-Identifier: GPL-2.0-only
/* Whether a new panel has its pins, its address and its label to itself. */

#include <string.h>

#include "../lib/util.h"
#include "../overlay/wiring.h"
#include "bone-pads.h"
#include "claims.h"
#include "conflicts.h"

#define FIRST_CAPE_EEPROM	0x54
#define LAST_CAPE_EEPROM	0x57

static bool same_bus(const char *one, const char *other)
{
	return one && other && !strcmp(one, other);
}

static void check_itself(const struct wire *wires)
{
	for (const struct wire *a = wires; a; a = a->next)
		for (const struct wire *b = a->next; b; b = b->next)
			if (!strcmp(wire_end(a), wire_end(b)))
				errx(EXIT_USAGE, "%s and %s are both on %s; move one of them",
				     a->name, b->name, wire_end(a));
}

/* There is one bus on GPIO lines, and the last overlay would move it for all. */
static void check_shared_lines(const struct wire *wires, const struct setup *other)
{
	for (const struct wire *a = wires; a; a = a->next)
		for (const struct wire *b = wiring_of(other); b; b = b->next)
			if (a->gpio && same_bus(a->bus, b->bus) && !strcmp(a->name, b->name) &&
			    a->pin != b->pin)
				errx(EXIT_USAGE, "panels share i2c_gpio, and '%s' has %s on %s",
				     setup_label(other), b->name, wire_end(b));
}

static void check_panel(const struct setup *setup, const struct setup *other)
{
	const char *bus = setup_bus(setup), *label = setup_label(other);
	const char *owner = format("the panel '%s' ('monolcd disable %s' frees it)", label, label);
	int address = setup_address(setup);

	if (!strcmp(setup_label(setup), label) && strcmp(setup->kind, other->kind))
		errx(EXIT_USAGE, "the label '%s' is taken by a %s", label, other->kind);
	if (same_bus(bus, setup_bus(other)) && address == setup_address(other))
		errx(EXIT_USAGE, "%s is taken by %s",
		     address < 0 ? bus : format("0x%02x on %s", address, bus), owner);
	check_shared_lines(wiring_of(setup), other);

	for (const struct wire *wire = wiring_of(other); wire; wire = wire->next)
		claim_pin(wire->pin, owner, wire->bus);
	if (board.beaglebone && other->users_own)
		bone_claim_pads(other->tree, owner);
}

/* I2C2 is always on, unless an IC202 takes its SDA for CTS. */
static void check_cape_bus(const struct setup *setup)
{
	int address = setup_address(setup);

	if (!is_set(setup, "cts"))
		claim_bus(board_bus("i2c2"), "I2C2, the bus of the capes' EEPROMs");
	if (same_bus(setup_bus(setup), "i2c2") && address >= FIRST_CAPE_EEPROM &&
	    address <= LAST_CAPE_EEPROM)
		errx(EXIT_USAGE, "0x%02x on i2c2 is taken by a cape's EEPROM", address);
}

void conflicts_check(const struct setup *setup, const struct setup *enabled,
		     const struct setup *replaced)
{
	const struct wire *wires = wiring_of(setup);

	check_itself(wires);
	for (const struct setup *other = enabled; other; other = other->next)
		if (other != replaced)
			check_panel(setup, other);
	if (board.beaglebone)
		check_cape_bus(setup);

	for (const struct wire *wire = wires; wire; wire = wire->next)
		for (const struct claim *claim = claims_list(); claim; claim = claim->next)
			if (claim->pin == wire->pin && !same_bus(claim->bus, wire->bus))
				errx(EXIT_USAGE, "%s, for %s, is taken by %s", wire_end(wire),
				     wire->name, claim->owner);
}
