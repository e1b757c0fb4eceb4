/* SPDX-License-Identifier: GPL-2.0-only */
/* How a panel is connected, for the manual's wiring tables and pictures. No board pin is here. */
#ifndef LIB_CIRCUIT_H
#define LIB_CIRCUIT_H

#include <stdbool.h>

/**
 * struct circuit_wire - one pin of the panel, or a supply of a chip
 * @source: "Ground", "5 V" or "3.3 V"; a line of the overlay, as "data 3" for the fourth of
 *          data-gpios; a signal of the bus, as "SDA"; or "" if it does not go to the board
 * @number: of the panel's pin, or "" if that differs from panel to panel
 * @name: of the panel's pin; without one, the wire ends at its group's chip
 * @chip_in: the pin of the group's chip on the board's side
 * @chip_out: that on the panel's side
 * @resistor: in series
 * @pull_up: a resistor to 3.3 V
 * @optional: the panel works without the wire
 */
struct circuit_wire {
	const char *source, *number, *name;
	const char *chip_in, *chip_out;
	const char *resistor, *pull_up;
	bool optional;
};

/**
 * struct circuit_group - wires that are drawn together
 * @wires: ends with one without a source
 * @chip: the chip that they go through
 * @raised: they go through the usual buffer from 3.3 V to 5 V, whose pins need not be given
 * @trimmer: its value; the wires are then one end, the wiper and the other end
 * @parts_only_on: the overlays' folder of the one board that needs the buffer or the pull-ups
 */
struct circuit_group {
	const struct circuit_wire *wires;
	const char *chip;
	bool raised;
	const char *trimmer;
	const char *parts_only_on;
};

/**
 * struct circuit - a panel with the default pins of its overlay
 * @title: the name over the panel's pins
 * @groups: ends with one without wires
 * @notes: the lines below the picture, with a newline between them
 */
struct circuit {
	const char *title;
	const struct circuit_group *groups;
	const char *notes;
};

#define WIRES(...)	((const struct circuit_wire[]){ __VA_ARGS__, { } })

/* These three are whole groups. Their arguments are numbers and names of the panel's pins. */
#define POWER(ground, supply) \
	{ WIRES({ "Ground", ground, "VSS" }, { "5 V", supply, "VDD" }) }
#define BACKLIGHT(anode, cathode) \
	{ WIRES({ "5 V", anode, "LED anode", .resistor = "220 Ω" }, \
		{ "Ground", cathode, "LED cathode" }) }
#define CONTRAST(number, name) \
	{ WIRES({ "5 V" }, { "", number, name }, { "Ground" }), .trimmer = "10 kΩ" }

#endif
