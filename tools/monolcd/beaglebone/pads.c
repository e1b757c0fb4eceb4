// SPDX-License-Identifier: GPL-2.0-only
/* Setting the pads of a BeagleBone for a panel's wires. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "../overlay/wiring.h"
#include "pads.h"

#define PADS		"pinctrl-single,pins"
#define PULL_DOWN	0x20
#define PULL_UP		0x30
#define GPIO_MODE	7

/* The content of the fragment for @symbol, emptied. */
static struct node *empty_fragment(struct node *tree, const char *symbol)
{
	for (struct node *fragment = tree->children; fragment; fragment = fragment->next) {
		struct node *content = node_child(fragment, "__overlay__");

		if (content && !strcmp(fragment_target(fragment), symbol)) {
			content->children = NULL;
			return content;
		}
	}
	errx(EXIT_INPUT, "the overlay has no fragment for %s; install monolcd again", symbol);
}

/* The kernel tells groups apart by their names alone. Panels on one bus share its group. */
static void add_pad(const struct setup *setup, struct node *groups, const struct wire *wire)
{
	const struct bus *bus = board_bus(wire->bus);
	struct node *user = setup_panel(setup), *group;
	const char *name = format("panel-%s", setup_label(setup));

	if (wire->bus) {
		user = node_child(setup_bus_fragment(setup), "__overlay__");
		name = bus ? bus->name : "i2c-gpio";
	}

	group = node_add(groups, format(PREFIX "%s-pins", name));
	property_append_cell(group, PADS, wire->pin->pad);
	property_append_cell(group, PADS, wire->idles_high ? PULL_UP : PULL_DOWN);
	property_append_cell(group, PADS, wire->gpio ? GPIO_MODE : bus->mode);
	property_set_string(user, "pinctrl-names", "default");
	reference_set(user, "pinctrl-0", 0)->node = group;
}

/* Some vendor trees have a helper for each pin, which would claim its pad first. */
static void release_pad(struct node *helpers, const struct pin *pin)
{
	const char *name = format("%.3s%02d_pinmux", pin->name, atoi(pin->name + 3));

	property_set_string(node_add(helpers, name), "status", "disabled");
}

void bone_finish_overlay(struct setup *setup)
{
	struct node *groups = node_add(empty_fragment(setup->tree, "am33xx_pinmux"), "monolcd");
	struct node *helpers = empty_fragment(setup->tree, "ocp");
	struct node *on_bus = setup_bus_fragment(setup);
	const struct bus *bus = board_bus(setup_bus(setup));

	cell_set(groups, "#pinctrl-cells", 0, 2);
	for (const struct wire *wire = wiring_of(setup); wire; wire = wire->next) {
		if (!wire->pin)
			continue;
		add_pad(setup, groups, wire);
		release_pad(helpers, wire->pin);
	}

	/* To U-Boot a target wins over a target-path, and the buses are symbols, not aliases. */
	if (bus) {
		reference_set(on_bus, "target", 0)->symbol = bus->name;
		property_remove(on_bus, "target-path");
	} else if (on_bus) {
		property_remove(on_bus, "target");
	}

	/* What is left out are the dormant fragments, and __overrides__. */
	for (struct node *child = setup->tree->children; child; child = child->next)
		if (!node_child(child, "__overlay__"))
			node_remove(child);
}
