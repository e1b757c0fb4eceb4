// SPDX-License-Identifier: GPL-2.0-only
/* Embedded Adventures' LCD-1602: an HD44780 behind a shift register, on three GPIO lines. */

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "hd44780.h"

static const struct pin_name pin_names[] = {
	{ "pin_di", "DI" },
	{ "pin_clk", "CLK" },
	{ }
};

static const struct circuit_group groups[] = {
	POWER("", ""),
	CONTRAST("", "VO"),
	{ WIRES({ "data 0", "", "DI" },
		{ "clock 0", "", "CLK" },
		{ "enable 0", "", "E" }),
	  .raised = true },
	{ WIRES({ "5 V", "", "BLA", .resistor = "220 Ω" },
		{ "Ground", "", "BLK" }) },
	{ }
};

static struct panel_kind kind = {
	.name = "lcd1602",
	.rank = 30,
	.printed = "Embedded Adventures LCD-1602",
	.connection = "GPIO, three wires",
	.page = "hd44780",
	.compatible = "embedded-adventures,lcd-1602",
	.module = "hd44780_serial",
	.driver = "hd44780-serial",
	.checks = "hd44780",
	.caution = "lcd1602 is the three-wire board of Embedded Adventures.\n"
		   "An \"LCD1602 I2C\", which has four pins, is pcf8574.",
	.pin_names = pin_names,
	.check_settings = hd44780_check_settings,
	.circuit = {
		"LCD-1602-5V", groups,
		"The 3.3 V model takes 3.3 V wherever this shows 5 V, and no buffer."
	},
};

REGISTER_KIND(kind)
