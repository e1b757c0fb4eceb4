/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires of a panel, read from its overlay. */
#ifndef OVERLAY_WIRING_H
#define OVERLAY_WIRING_H

#include "board.h"
#include "setup.h"

struct wire {
	const char *name;	/* the parameter, or the bus's signal */
	const char *signal;	/* what the panel calls it */
	const struct pin *pin;	/* NULL for a pin of the backpack's expander */
	int number;		/* of that pin of the expander */
	const char *bus;	/* NULL for a line that is the panel's alone */
	bool gpio;		/* a GPIO line, and not a controller's pin */
	bool idles_high;
	struct wire *next;
};

/* What the panel calls the pin of a parameter. */
const char *signal_of(const struct setup *setup, const char *parameter);
struct wire *wiring_of(const struct setup *setup);
/* Where a wire goes, in words. */
const char *wire_end(const struct wire *wire);
void wiring_print(const struct setup *setup);

#endif
