// SPDX-License-Identifier: GPL-2.0-only
/* Settings that do not go together. The drivers would refuse them, but only after a reboot. */

#include <stdarg.h>
#include <string.h>

#include "../lib/util.h"
#include "overrides.h"
#include "rules.h"

#define MIN_PERIOD_MS		100
#define T6963C_COLUMNS		80
#define T6963C_SCAN_HEIGHT	128
#define T6963C_DEFAULT_RAM	8192
#define KS0108_SIDE		64
#define KS0108_CHIPS		4
#define HD44780_HALF_LINE	20

static __printf(2, 3) void require(bool condition, const char *text, ...)
{
	va_list args;

	va_start(args, text);
	if (!condition)
		verrx(EXIT_USAGE, text, args);
	va_end(args);
}

static long number(const struct setup *setup, const char *name)
{
	return override_number(setup->tree, name, 0);
}

static bool has(const struct setup *setup, const char *name)
{
	struct step step;

	return override_locate(setup->tree, name, &step);
}

/* How many units it takes to hold @value. */
static long units(long value, long unit)
{
	return (value + unit - 1) / unit;
}

static void check_t6963c(const struct setup *setup)
{
	long font = override_number(setup->tree, "font_width", 8);
	long width = number(setup, "width"), height = number(setup, "height");
	long scans = 1 + number(setup, "dual_scan");

	require(width <= T6963C_COLUMNS * font, "with font_width=%ld, the width is at most %ld",
		font, T6963C_COLUMNS * font);
	require(height <= T6963C_SCAN_HEIGHT * scans, "a height above %d needs dual_scan",
		T6963C_SCAN_HEIGHT);
	require(!(height % (8 * scans)), "the height must be a multiple of %ld", 8 * scans);
	require(units(width, font) * height / scans <=
		override_number(setup->tree, "ram", T6963C_DEFAULT_RAM),
		"%ldx%ld needs ram=32768", width, height);
	require(!has(setup, "check_ms") || has(setup, "pin_rd"), "check_ms needs pin_rd");
}

static void check_codes(const struct setup *setup, long chips, int selects)
{
	unsigned int seen = 0;

	for (int chip = 1; chip <= KS0108_CHIPS; chip++) {
		const char *name = format("code%d", chip);
		long code = number(setup, name);

		require(!setting_find(setup->settings, name) == (chip > chips),
			"this size has %ld chips, so give just code1 to code%ld", chips, chips);
		if (chip > chips)
			continue;
		require(code < 1 << selects && !(seen & 1 << code),
			"the codes must differ, and be from 0 to %d", (1 << selects) - 1);
		seen |= 1 << code;
	}
}

static void check_ks0108(const struct setup *setup)
{
	long width = number(setup, "width"), height = number(setup, "height");
	long chips = units(width, KS0108_SIDE) * units(height, KS0108_SIDE);
	int selects = 2 + has(setup, "pin_cs3") + has(setup, "pin_cs4");

	require(!(height % 8), "the height must be a multiple of 8");
	require(chips <= KS0108_CHIPS, "%ldx%ld is more than four chips can drive", width, height);
	if (has(setup, "code1"))
		check_codes(setup, chips, selects);
	else
		require(chips == selects,
			"%ldx%ld has %ld chips, on %d selects: see pin_cs3, pin_cs4 and code1",
			width, height, chips, selects);
	require(!has(setup, "check_ms") || has(setup, "pin_rw"), "check_ms needs pin_rw");
}

static void check_hd44780(const struct setup *setup)
{
	long columns = number(setup, "display_width"), rows = number(setup, "display_height");
	bool two_chips = rows > 2 && columns > HD44780_HALF_LINE, split = has(setup, "split_row");

	require(!two_chips || has(setup, "pin_en2"),
		"a %ldx%ld panel has two controllers: use the panel 402a, with pin_en2",
		columns, rows);
	require(two_chips || !has(setup, "pin_en2"), "pin_en2 is for over 80 characters");
	require(!split || (rows == 1 && !(columns % 2)),
		"split_row needs display_height=1 and an even width");
	require(!has(setup, "font_5x11") || (rows == 1 && !split),
		"font_5x11 needs display_height=1, and no split_row");
}

static void check_ic202(const struct setup *setup)
{
	const struct bus *bus = board_bus(setup_bus(setup));
	bool cts = is_set(setup, "cts");

	require(!cts || !bus || bus->pins[2],
		"cts needs uart1: the other UARTs have it on pins that choose the boot mode");
	require(!has(setup, "check_ms") || cts || is_set(setup, "rx"), "check_ms needs rx or cts");
}

static void check_one_bus(const struct setup *setup)
{
	const char *chosen = NULL;

	for (const struct setting *setting = setup->settings; setting; setting = setting->next) {
		const char *bus = setting->name;

		if (!strcmp(bus, "pin_sda") || !strcmp(bus, "pin_scl"))
			bus = "i2c_gpio";
		if (!skip_prefix(bus, "i2c") && !skip_prefix(bus, "uart"))
			continue;
		require(!strcmp(chosen ?: bus, bus), "choose one bus: %s or %s", chosen, bus);
		chosen = bus;
	}
}

static void check_period(const struct setup *setup, const char *name)
{
	long ms = number(setup, name);

	require(!ms || ms >= MIN_PERIOD_MS, "%s must be 0, or at least %d", name, MIN_PERIOD_MS);
}

void rules_check(const struct setup *setup)
{
	/* A user's own overlay may be for other hardware than its name says. */
	if (setup->users_own)
		return;

	check_one_bus(setup);
	check_period(setup, "refresh_ms");
	check_period(setup, "check_ms");
	require(!has(setup, "pin_int") || !has(setup, "pin_busy"),
		"INT has one use: give pin_int or pin_busy");

	if (!strcmp(setup->kind, "t6963c"))
		check_t6963c(setup);
	else if (!strcmp(setup->kind, "ks0108"))
		check_ks0108(setup);
	else if (!strcmp(setup->kind, "ic202"))
		check_ic202(setup);
	else if (override_exists(setup->tree, "display_width"))
		check_hd44780(setup);
}
