/* SPDX-License-Identifier: GPL-2.0-only */
/* The boards of the LCD6402B's tests, and a fresh panel on either. */
#ifndef VARIANTS_H
#define VARIANTS_H

#include <stdlib.h>
#include <string.h>

#include "fixture.h"

#define VARIANTS_BOARD	"lcd6402b-variants"
#define GPIO_BUS_BOARD	"i2c-gpio"

static inline struct panel fresh_lcd6402b(const char *label)
{
	struct panel panel;

	/* These two poll their keys, which would only slow the test down. */
	if (!strcmp(getenv("RIG_BOARD"), VARIANTS_BOARD)) {
		unbind_panel("polled");
		unbind_panel("busy_pin");
	}
	periods_off();
	panel = fresh_panel(label);
	console_off();

	return panel;
}

#endif
