// SPDX-License-Identifier: GPL-2.0-only
/* A graphic panel with KS0108 controllers on GPIO lines. */

#include <sys/param.h>

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "../lib/util.h"
#include "../overlay/rules.h"
#include "../overlay/setup.h"

#define KS0108_SIDE		64
#define KS0108_CHIPS		4

static void check_codes(const struct setup *setup, long chips, int selects)
{
	unsigned int seen = 0;

	for (int chip = 1; chip <= KS0108_CHIPS; chip++) {
		const char *name = format("code%d", chip);
		long code = setup_number(setup, name);

		require(!setting_find(setup->settings, name) == (chip > chips),
			"this size has %ld chips, so give just code1 to code%ld", chips, chips);
		if (chip > chips)
			continue;
		require(code < 1 << selects && !(seen & 1 << code),
			"the codes must differ, and be from 0 to %d", (1 << selects) - 1);
		seen |= 1 << code;
	}
}

static void check_settings(const struct setup *setup)
{
	long width = setup_number(setup, "width"), height = setup_number(setup, "height");
	long chips = howmany(width, KS0108_SIDE) * howmany(height, KS0108_SIDE);
	int selects = 2 + setup_has(setup, "pin_cs3") + setup_has(setup, "pin_cs4");

	require(!(height % 8), "the height must be a multiple of 8");
	require(chips <= KS0108_CHIPS, "%ldx%ld is more than four chips can drive", width, height);
	if (setup_has(setup, "code1"))
		check_codes(setup, chips, selects);
	else
		require(chips == selects,
			"%ldx%ld has %ld chips, on %d selects: see pin_cs3, pin_cs4 and code1",
			width, height, chips, selects);
	require(!setup_has(setup, "check_ms") || setup_has(setup, "pin_rw"),
		"check_ms needs pin_rw");
}

static const struct parameter parameters[] = {
	{ "width", "in dots", RANGE(8, 256) },
	{ "cs_low", "the selects are active low" },
	{ "code1", "decoded selects: the first chip's code", RANGE(0, 15) },
	{ "code2", "the second chip's code", RANGE(0, 15) },
	{ "code3", "the third chip's code", RANGE(0, 15) },
	{ "code4", "the fourth chip's code", RANGE(0, 15) },
	{ }
};

static const struct pin_name pin_names[] = {
	{ "pin_rs", "D/I" },
	{ "pin_cs1", "CS1" },
	{ "pin_cs2", "CS2" },
	{ "pin_cs3", "CS3" },
	{ "pin_cs4", "CS4" },
	{ }
};

static const struct circuit_group groups[] = {
	POWER("", ""),
	{ WIRES({ "", "", "VEE (negative)" },
		{ "", "", "V0" },
		{ "Ground" }),
	  .trimmer = "10 kΩ" },
	{ WIRES({ "rs 0", "", "D/I" },
		{ "Ground", "", "R/W" },
		{ "enable 0", "", "E" },
		{ "data 0", "", "DB0" },
		{ "data 1", "", "DB1" },
		{ "data 2", "", "DB2" },
		{ "data 3", "", "DB3" },
		{ "data 4", "", "DB4" },
		{ "data 5", "", "DB5" },
		{ "data 6", "", "DB6" },
		{ "data 7", "", "DB7" },
		{ "cs 0", "", "CS1" },
		{ "cs 1", "", "CS2" }) },
	{ WIRES({ "reset 0", "", "/RST" }),
	  .raised = true },
	BACKLIGHT("", ""),
	{ }
};

static struct panel_kind kind = {
	.name = "ks0108",
	.rank = 40,
	.printed = "KS0108, HD61202",
	.connection = "GPIO",
	.page = "ks0108",
	.compatible = "samsung,ks0108",
	.module = "ks0108_gpio",
	.driver = "ks0108-gpio",
	.checks = "ks0108",
	.parameters = parameters,
	.pin_names = pin_names,
	.check_settings = check_settings,
	.circuit = {
		"KS0108 panel", groups,
		"Pin numbers differ from panel to panel: go by the names.\n"
		"VEE is a negative output. It goes to the trimmer and nowhere else."
	},
};

REGISTER_KIND(kind)
