// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 panel with its parallel bus on GPIO lines. */

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "hd44780.h"

static const struct pin_name pin_names[] = {
	{ "pin_en2", "E2, on a 40x4" },
	{ }
};

static const struct circuit_group groups[] = {
	POWER("1", "2"),
	CONTRAST("3", "V0"),
	{ WIRES({ "Ground", "5", "R/W" },
		{ "", "7–10", "DB0–DB3" }) },
	{ WIRES({ "rs 0", "4", "RS" },
		{ "enable 0", "6", "E" },
		{ "data 0", "11", "DB4" },
		{ "data 1", "12", "DB5" },
		{ "data 2", "13", "DB6" },
		{ "data 3", "14", "DB7" }),
	  .raised = true, .parts_only_on = "beaglebone" },
	BACKLIGHT("15", "16"),
	{ }
};

static struct panel_kind kind = {
	.name = "402a",
	.rank = 20,
	.printed = "1602A, 2004A, 402A, HD44780, KS0070B",
	.connection = "GPIO, 14 or 16 pins",
	.page = "hd44780",
	.compatible = "samsung,ks0070b",
	.module = "hd44780_parallel",
	.driver = "hd44780-parallel",
	.checks = "hd44780",
	.replaces = "hd44780-lcd",
	.pin_names = pin_names,
	.check_settings = hd44780_check_settings,
	.circuit = {
		"402A, HD44780", groups,
		"Some panels swap pins 1 and 2, or 15 and 16.\n"
		"R/W must be grounded, or the panel drives 5 V onto the data lines."
	},
};

REGISTER_KIND(kind)
