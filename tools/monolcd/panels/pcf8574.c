// SPDX-License-Identifier: GPL-2.0-only
/* An HD44780 panel with a PCF8574 backpack on I2C. */

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "hd44780.h"

static const struct parameter parameters[] = {
	{ "bl_low", "the backlight is on while its pin is low" },
	{ }
};

static const struct pin_name pin_names[] = {
	{ "pin_rw", "R/W" },
	{ }
};

static const struct circuit_group groups[] = {
	{ WIRES({ "Ground", "", "GND" },
		{ "5 V", "", "VCC" }) },
	{ WIRES({ "3.3 V", .chip_in = "LV" },
		{ "5 V", .chip_in = "HV" },
		{ "SDA", "", "SDA", "LV1", "HV1" },
		{ "SCL", "", "SCL", "LV2", "HV2" },
		{ "Ground", .chip_in = "GND" }),
	  .chip = "BSS138 shifter" },
	{ }
};

static struct panel_kind kind = {
	.name = "pcf8574",
	.rank = 10,
	.printed = "LCD1602 I2C, LCD2004 I2C, PCF8574",
	.connection = "I2C, 4 pins",
	.page = "lcd1602-i2c",
	.compatible = "hit,hd44780-pcf8574",
	.module = "hd44780_backpack",
	.driver = "hd44780-backpack",
	.checks = "hd44780",
	.replaces = "hd44780-i2c-lcd",
	.addresses = "20 21 22 23 24 25 26 27 38 39 3a 3b 3c 3d 3e 3f",
	.parameters = parameters,
	.pin_names = pin_names,
	.check_settings = hd44780_check_settings,
	.circuit = {
		"PCF8574 backpack", groups,
		"The shifter has pull-ups on both sides. The contrast trimmer is on the backpack."
	},
};

REGISTER_KIND(kind)
