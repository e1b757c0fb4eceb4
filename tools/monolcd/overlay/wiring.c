// SPDX-License-Identifier: GPL-2.0-only
/* The wires of a panel, read from its overlay. */

#include <stdio.h>
#include <string.h>

#include "../lib/kind.h"
#include "../lib/util.h"
#include "overrides.h"
#include "wiring.h"

#define ACTIVE_LOW	1
#define SHIFTED		", through a level shifter"

/* The pins that have the same name on most kinds. A kind's own row comes first. */
static const struct pin_name usual_names[] = {
	{ "pin_en", "E" },
	{ "pin_rs", "RS" },
	{ "pin_rw", "R/W; DB then needs a level shifter" },
	{ "pin_rst", "/RST" },
	{ "pin_bl", "the backlight's transistor" },
	{ "pin_sda", "SDA, on a GPIO line" },
	{ "pin_scl", "SCL, on a GPIO line" },
	{ }
};

static const char *find_name(const struct pin_name *list, const char *parameter)
{
	for (; list && list->parameter; list++)
		if (!strcmp(list->parameter, parameter))
			return list->name;

	return NULL;
}

const char *signal_of(const struct setup *setup, const char *parameter)
{
	const struct panel_kind *kind = kind_by_name(setup->kind);
	const char *name = kind ? find_name(kind->pin_names, parameter) : NULL;
	const char *bit = skip_prefix(parameter, "pin_d");

	name = name ?: find_name(usual_names, parameter);
	if (name)
		return name;

	return bit ? format("DB%s", bit) : parameter;
}

static struct wire *add_wire(struct wire **list, const char *name, const char *signal)
{
	while (*list)
		list = &(*list)->next;
	*list = allocate(sizeof(**list));
	(*list)->name = name;
	(*list)->signal = signal;

	return *list;
}

static void add_bus_wires(const struct setup *setup, const struct bus *bus, struct wire **list)
{
	static const char *const i2c[] = { "SDA", "SCL" };
	bool cts = is_set(setup, "cts"), rx = cts || is_set(setup, "rx");
	const char *const uart[] = { "RxD", rx ? "TxD" SHIFTED : "nothing", "RTS" SHIFTED };
	bool is_uart = skip_prefix(bus->name, "uart");

	for (int i = 0; i < 2 + (cts && bus->pins[2]); i++) {
		struct wire *wire = add_wire(list, bus->name, is_uart ? uart[i] : i2c[i % 2]);

		wire->pin = board_pin(bus->pins[i]);
		wire->bus = bus->name;
		wire->idles_high = true;
	}
}

static void add_line(const struct setup *setup, const char *name, const struct step *step,
		     struct wire **list)
{
	struct wire *wire = add_wire(list, name, signal_of(setup, name));
	int64_t flags = cell_get(step->node, step->property, step->offset + CELL);
	bool of_bus = !strcmp(name, "pin_sda") || !strcmp(name, "pin_scl");

	wire->pin = step_pin(step);
	wire->number = cell_get(step->node, step->property, step->offset);
	wire->bus = of_bus ? setup_bus(setup) : NULL;
	wire->gpio = true;
	wire->idles_high = of_bus || flags & ACTIVE_LOW || !strcmp(step->property, "interrupts");
}

struct wire *wiring_of(const struct setup *setup)
{
	const struct bus *bus = board_bus(setup_bus(setup));
	struct wire *list = NULL;
	struct step step;

	if (bus)
		add_bus_wires(setup, bus, &list);
	for (const struct property *o = overrides_list(setup->tree); o; o = o->next)
		if (skip_prefix(o->name, "pin_") && override_locate(setup->tree, o->name, &step))
			add_line(setup, o->name, &step, &list);

	return list;
}

const char *wire_end(const struct wire *wire)
{
	return wire->pin ? pin_title(wire->pin) : format("P%d of the expander", wire->number);
}

static bool is_unwired(const struct setup *setup, const char *name)
{
	struct step step;

	return override_exists(setup->tree, name) && !override_locate(setup->tree, name, &step);
}

/* Left open, these could make the panel drive 5 V into the board. */
static void print_ties(const struct setup *setup)
{
	if (is_unwired(setup, "pin_rd"))
		puts("  Tie /RD to the panel's supply.");
	if (is_unwired(setup, "pin_rw"))
		puts("  Tie R/W to ground.");
}

void wiring_print(const struct setup *setup)
{
	printf("Wiring on the %s:\n", board.model);
	for (const struct wire *wire = wiring_of(setup); wire; wire = wire->next) {
		const char *end = wire_end(wire);

		if (wire->pin && wire->pin->position)
			end = format("%-7s (pin %d)", end, wire->pin->position);
		printf("  %-9s %-19s %s\n", wire->name, end, wire->signal);
	}
	print_ties(setup);
	puts("  The board's pins take 3.3 V at most. Before you connect anything, read the wiring\n"
	     "  guide for the supplies, the contrast, and the lines that need a buffer.");
}
