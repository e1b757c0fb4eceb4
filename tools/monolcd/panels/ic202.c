// SPDX-License-Identifier: GPL-2.0-only
/* A KS0108 panel behind Electronic Assembly's IC202, on a serial line. */

#include <linux/input-event-codes.h>

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "../lib/util.h"
#include "../overlay/board.h"
#include "../overlay/rules.h"
#include "../overlay/setup.h"

#define IO_PINS	8

static void check_settings(const struct setup *setup)
{
	const struct bus *bus = board_bus(setup_bus(setup));
	bool cts = is_set(setup, "cts"), can_read = cts || is_set(setup, "rx");

	require(!cts || !bus || bus->pins[2],
		"cts needs uart1: the other UARTs have it on pins that choose the boot mode");
	require(!setup_has(setup, "check_ms") || can_read, "check_ms needs rx or cts");
	for (int pin = 0; pin < IO_PINS; pin++)
		require(!setup_has(setup, format("key%d", pin)) || can_read, "keys need rx or cts");
}

static const struct parameter parameters[] = {
	{ "font", "for text", RANGE(1, 3) },
	{ "rate", "in baud",
	  ONE_OF("300 600 1200 2400 4800 9600 14400 19200 28800 38400 57600 115200") },
	{ "rx", "its TxD is wired, through a level shifter" },
	{ "cts", "its TxD and RTS are wired, through a level shifter" },
	{ "buffer", "the bytes that it can hold", RANGE(12, 256) },
	{ "burst", "the bytes that it takes after RTS", RANGE(1, 64) },
	{ "access_ns", "its time for one access to the glass", RANGE(1000, 1000000) },
	{ "key0", "the code of the key on I/O pin 0", RANGE(0, KEY_MAX) },
	{ "key1", "the code of the key on I/O pin 1", RANGE(0, KEY_MAX) },
	{ "key2", "the code of the key on I/O pin 2", RANGE(0, KEY_MAX) },
	{ "key3", "the code of the key on I/O pin 3", RANGE(0, KEY_MAX) },
	{ "key4", "the code of the key on I/O pin 4", RANGE(0, KEY_MAX) },
	{ "key5", "the code of the key on I/O pin 5", RANGE(0, KEY_MAX) },
	{ "key6", "the code of the key on I/O pin 6", RANGE(0, KEY_MAX) },
	{ "key7", "the code of the key on I/O pin 7", RANGE(0, KEY_MAX) },
	{ "autorepeat", "a held key repeats" },
	{ }
};

static const struct pin_name pin_names[] = {
	{ "pin_rst", "RESET" },
	{ }
};

static const struct circuit_group groups[] = {
	{ WIRES({ "Ground", "22", "GND" },
		{ "5 V", "35, 44", "VDD" },
		{ "Ground", "14", "CTS" }) },
	{ WIRES({ "3.3 V", .chip_in = "VCC" },
		{ "TX", "11", "RxD", "1A", "1Y" },
		{ "RX", "13", "TxD", "2Y", "2A", .optional = true },
		{ "CTS", "9", "RTS", "3Y", "3A", .optional = true },
		{ "Ground", .chip_in = "GND, each /OE, spare A" }),
	  .chip = "74LVC125 at 3.3 V" },
	{ }
};

static struct panel_kind kind = {
	.name = "ic202",
	.rank = 70,
	.printed = "EA IC202, GE128-6N3V24",
	.connection = "Serial",
	.page = "ic202",
	.compatible = "electronic-assembly,ic202",
	.module = "ks0108_ic202",
	.driver = "ic202-display",
	.checks = "ic202",
	.on_uart = true,
	.parameters = parameters,
	.pin_names = pin_names,
	.check_settings = check_settings,
	.circuit = {
		"IC202 chip", groups,
		"Dashed wires are optional. The crystal, rate pins and display are not shown.\n"
		"A panel with RS-232 levels needs a MAX3232 in place of the buffer."
	},
};

REGISTER_KIND(kind)
