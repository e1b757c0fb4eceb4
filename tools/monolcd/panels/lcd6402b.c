// SPDX-License-Identifier: GPL-2.0-only
/* Summit Electronics' LCD6402B: a graphic panel with keys, on I2C. */

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "../overlay/rules.h"
#include "../overlay/setup.h"

static void check_settings(const struct setup *setup)
{
	require(!setup_has(setup, "pin_int") || !setup_has(setup, "pin_busy"),
		"INT has one use: give pin_int or pin_busy");
}

static const struct parameter parameters[] = {
	{ "contrast", "set at boot", RANGE(0, 63) },
	{ "font", "for text", RANGE(0, 2) },
	{ "read_only", "protect the EEPROM" },
	{ "wakeup", "a key wakes the system" },
	{ }
};

static const struct pin_name pin_names[] = {
	{ "pin_rst", "/RES" },
	{ "pin_int", "INT, for the keys" },
	{ "pin_busy", "INT, as a busy signal" },
	{ }
};

static const struct circuit_group groups[] = {
	{ WIRES({ "Ground", "1 (1)", "A0" },
		{ "Ground", "2 (3)", "A1" },
		{ "", "3 (5)", "/RES" },
		{ "Ground", "4 (7)", "VSS" },
		{ "SDA", "5 (9)", "SDA", .pull_up = "4.7 kΩ" },
		{ "SCL", "6 (11)", "SCL", .pull_up = "4.7 kΩ" },
		{ "", "7 (13)", "/INT" },
		{ "5 V", "8 (15)", "VIN" }),
	  .parts_only_on = "beaglebone" },
	{ }
};

static struct panel_kind kind = {
	.name = "lcd6402b",
	.rank = 60,
	.printed = "Summit Electronics LCD6402B",
	.connection = "I2C",
	.page = "lcd6402b",
	.compatible = "summit-electronics,lcd6402b",
	.module = "lcd6402b",
	.driver = "lcd6402b",
	.checks = "lcd6402b",
	.addresses = "50 51 52 53",
	.i2c_max_hz = 100000,
	.stretches_clock = true,
	.parameters = parameters,
	.pin_names = pin_names,
	.check_settings = check_settings,
	.circuit = {
		"LCD6402B", groups,
		"Pins of J1, with those of the IDC version in brackets. Its logic is 3.3 V."
	},
};

REGISTER_KIND(kind)
