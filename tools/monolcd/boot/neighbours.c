// SPDX-License-Identifier: GPL-2.0-only
/* Whatever a boot file loads or switches on besides our panels. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../lib/util.h"
#include "bootfile.h"
#include "neighbours.h"

struct note {
	const char *text;
	struct note *next;
};

static struct neighbour *neighbours, **last_neighbour = &neighbours;
static struct note *notes, **last_note = &notes;
static struct claim *claims;
static struct node *merged;

struct neighbour *neighbours_list(void)
{
	return neighbours;
}

struct neighbour *neighbour_add(const char *title, struct line *line, const char *doubt)
{
	struct neighbour *neighbour = allocate(sizeof(*neighbour));

	neighbour->overlay = "";
	neighbour->origin.name = line ? format("%s in %s", title, line_place(line)) : title;
	neighbour->origin.doubt = doubt;
	neighbour->line = line;
	*last_neighbour = neighbour;
	last_neighbour = &neighbour->next;

	return neighbour;
}

void neighbour_load(struct neighbour *neighbour, const char *file)
{
	const char *why;

	neighbour->tree = dtbo_read(file);
	if (neighbour->tree || neighbour->retired_for)
		return;

	if (errno == ENOENT)
		why = " is missing";
	else if (errno == EFBIG)
		why = " is too large for an overlay";
	else if (errno == EINVAL)
		why = " is damaged";
	else
		why = format(": %s", strerror(errno));
	unchecked_add(format("cannot check the pins of %s: %s%s", neighbour->origin.name, file,
			     why));
}

struct node *neighbour_fragment(struct neighbour *neighbour, const char *target)
{
	struct node *fragment;

	neighbour->tree = merged_new();
	fragment = node_add(neighbour->tree, "fragment@0");
	property_set_string(fragment, "target-path", target);

	return node_add(fragment, "__overlay__");
}

void neighbours_claim(struct claim claim)
{
	claim_add(&claims, claim);
}

/* A Pi's overlay may move an I2C bus to another pair of pins, of which SDA is the lower. */
static void follow_bus(struct bus *bus)
{
	const struct pin *sda = NULL, *scl = NULL;

	if (node_status(node_child(merged, bus->name)) > 0)
		bus->needs = NULL;
	if (!skip_prefix(bus->name, "i2c"))
		return;

	for (const struct claim *claim = claims; claim; claim = claim->next) {
		if (claim->type != CLAIM_PIN || claim->doubt || strcmp(claim->bus ?: "", bus->name))
			continue;
		sda = sda && sda < claim->pin ? sda : claim->pin;
		scl = scl && scl > claim->pin ? scl : claim->pin;
	}
	if (sda && scl == sda + 1) {
		bus->pins[0] = sda->name;
		bus->pins[1] = scl->name;
	}
}

struct claim *neighbours_survey(void)
{
	merged = merged_new();
	for (struct neighbour *neighbour = neighbours; neighbour; neighbour = neighbour->next)
		if (neighbour->tree && !neighbour->retired_for)
			overlay_merge(merged, neighbour->tree, &neighbour->origin);
	claims_survey(&claims, merged);

	for (struct bus *bus = board.buses; !board.beaglebone && bus->name; bus++)
		follow_bus(bus);

	return claims;
}

const struct node *neighbours_node(const char *name)
{
	return node_child(merged, name);
}

void unchecked_add(const char *text)
{
	*last_note = allocate(sizeof(**last_note));
	(*last_note)->text = text;
	last_note = &(*last_note)->next;
}

void unchecked_print(void)
{
	for (const struct note *note = notes; note; note = note->next)
		warnx("warning: %s", note->text);
}
