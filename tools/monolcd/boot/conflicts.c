// SPDX-License-Identifier: GPL-2.0-only
/* Whether a new panel has its pins, its address and its label to itself. */

#include <string.h>

#include "../lib/util.h"
#include "../overlay/claims.h"
#include "../overlay/controllers.h"
#include "../overlay/wiring.h"
#include "bootfile.h"
#include "conflicts.h"
#include "neighbours.h"

#define FIRST_CAPE_EEPROM	0x54
#define LAST_CAPE_EEPROM	0x57

static bool same_bus(const char *one, const char *other)
{
	return one && other && !strcmp(controller_name(one), controller_name(other));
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

static void claim_panel(struct claim **claims, const struct setup *other)
{
	const char *label = setup_label(other);
	struct origin *origin = allocate(sizeof(*origin));
	struct claim claim = { .doubt = other->doubt };

	claim.owner = format("the panel '%s' in %s ('monolcd disable %s' frees it)", label,
			     line_place(other->line), label);
	for (const struct wire *wire = wiring_of(other); wire; wire = wire->next) {
		claim.pin = wire->pin;
		claim.bus = wire->bus;
		if (wire->pin)
			claim_add(claims, claim);
	}

	claim.type = CLAIM_DEVICE;
	claim.bus = setup_bus(other);
	claim.address = setup_address(other);
	claim_add(claims, claim);

	/* It may have lines that no parameter names. */
	if (other->users_own) {
		struct node *merged = merged_new();

		*origin = (struct origin){ claim.owner, other->doubt };
		overlay_merge(merged, other->tree, origin);
		claims_survey(claims, merged);
	}
}

static void check_panel(const struct setup *setup, const struct setup *other)
{
	const char *label = setup_label(other);

	if (!strcmp(setup_label(setup), label) && strcmp(setup->kind, other->kind))
		errx(EXIT_USAGE, "the label '%s' is taken by a %s in %s; give another with label=",
		     label, other->kind, line_place(other->line));
	check_shared_lines(wiring_of(setup), other);
}

/* I2C2 is always on, unless an IC202 takes its SDA for CTS. */
static void claim_cape_bus(struct claim **claims, const struct setup *setup)
{
	const struct bus *bus = board_bus("i2c2");
	struct claim claim = { .bus = bus->name, .owner = "I2C2, the bus of the capes' EEPROMs" };

	for (int i = 0; i < 2 && !is_set(setup, "cts"); i++) {
		claim.pin = board_pin(bus->pins[i]);
		claim_add(claims, claim);
	}

	claim.type = CLAIM_DEVICE;
	claim.owner = "a cape's EEPROM";
	for (claim.address = FIRST_CAPE_EEPROM; claim.address <= LAST_CAPE_EEPROM; claim.address++)
		claim_add(claims, claim);
}

/* @claim is the worst on @what, if there is any. */
static void judge(const struct claim *claim, const char *what, const char *remedy)
{
	if (claim && !claim->doubt)
		errx(EXIT_USAGE, "%s is taken by %s.\n%s, or take away what has it.", what,
		     claim->owner, remedy);
	if (claim)
		warnx("warning: %s may be taken by %s: %s", what, claim->owner, claim->doubt);
}

/* Of two claims, of which the first may be NULL, the surer. */
static const struct claim *worse(const struct claim *one, const struct claim *other)
{
	return !one || (one->doubt && !other->doubt) ? other : one;
}

static void check_address(const struct setup *setup, const struct claim *claims)
{
	const char *bus = setup_bus(setup);
	const struct claim *found = NULL;
	int address = setup_address(setup);

	for (const struct claim *claim = claims; claim; claim = claim->next)
		if (claim->type == CLAIM_DEVICE && same_bus(claim->bus, bus) &&
		    claim->address == address)
			found = worse(found, claim);

	if (address < 0)
		judge(found, bus, "Give the panel another port");
	else
		judge(found, format("0x%02x on %s", address, bus),
		      "Give the panel another address, by its jumpers and addr=");
}

/* People preset a backlight or a reset line for the time of the boot, and a bus's function. */
static const struct claim *preset_for(const struct wire *wire, const struct claim *claim)
{
	struct claim *doubtful;

	if (claim->doubt ||
	    (wire->gpio && strcmp(wire->name, "pin_bl") && strcmp(wire->name, "pin_rst")))
		return claim;

	doubtful = allocate(sizeof(*doubtful));
	*doubtful = *claim;
	doubtful->doubt = "that does no harm if the line is meant for this panel";

	return doubtful;
}

static void check_wire(const struct wire *wire, const struct claim *claims)
{
	const struct claim *found = NULL, *mention = NULL;
	bool shared = false;

	for (const struct claim *claim = claims; wire->pin && claim; claim = claim->next) {
		if (claim->pin != wire->pin)
			continue;

		if (claim->type == CLAIM_MENTION)
			mention = claim;
		else if (claim->type == CLAIM_PRESET)
			found = worse(found, preset_for(wire, claim));
		else if (claim->type == CLAIM_PIN && same_bus(claim->bus, wire->bus))
			shared = true;
		else if (claim->type == CLAIM_PIN)
			found = worse(found, claim);
	}

	judge(found ?: shared ? NULL : mention, format("%s, for %s,", wire_end(wire), wire->name),
	      wire->gpio ? format("Give the panel another pin with %s=", wire->name) :
			   "Give the panel another bus");
}

static void warn_of_unknown(const struct claim *claims)
{
	for (const struct claim *claim = claims; claim; claim = claim->next)
		if (claim->type == CLAIM_UNKNOWN)
			warnx("warning: cannot check the pins of %s: the running system has no %s",
			      claim->owner, claim->group);
	unchecked_print();
}

void conflicts_check(const struct setup *setup, const struct setup *enabled,
		     const struct setup *replaced)
{
	/* This comes first, as a neighbour may move the pins of a bus. */
	struct claim *claims = neighbours_survey();
	const struct wire *wires = wiring_of(setup);

	check_itself(wires);
	for (const struct setup *other = enabled; other; other = other->next) {
		if (other == replaced || other->ignored)
			continue;
		check_panel(setup, other);
		claim_panel(&claims, other);
	}
	if (board.beaglebone)
		claim_cape_bus(&claims, setup);

	check_address(setup, claims);
	for (const struct wire *wire = wires; wire; wire = wire->next)
		check_wire(wire, claims);
	warn_of_unknown(claims);
}
