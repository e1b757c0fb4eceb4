// SPDX-License-Identifier: GPL-2.0-only
/* A graphic panel with a T6963C on GPIO lines. */

#include <sys/param.h>

#include "../lib/circuit.h"
#include "../lib/kind.h"
#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "../overlay/rules.h"
#include "../overlay/setup.h"

#define T6963C_COLUMNS		80
#define T6963C_SCAN_HEIGHT	128
#define T6963C_DEFAULT_RAM	8192

static void check_settings(const struct setup *setup)
{
	long font = override_number(setup->tree, "font_width", 8);
	long width = setup_number(setup, "width"), height = setup_number(setup, "height");
	long scans = 1 + setup_number(setup, "dual_scan");

	require(width <= T6963C_COLUMNS * font, "with font_width=%ld, the width is at most %ld",
		font, T6963C_COLUMNS * font);
	require(height <= T6963C_SCAN_HEIGHT * scans, "a height above %d needs dual_scan",
		T6963C_SCAN_HEIGHT);
	require(!(height % (8 * scans)), "the height must be a multiple of %ld", 8 * scans);
	require(howmany(width, font) * height / scans <=
		override_number(setup->tree, "ram", T6963C_DEFAULT_RAM),
		"%ldx%ld needs ram=32768", width, height);
	require(!setup_has(setup, "check_ms") || setup_has(setup, "pin_rd"),
		"check_ms needs pin_rd");
}

static const struct parameter parameters[] = {
	{ "font_width", "6 with FS high, 8 with FS low", ONE_OF("6 8") },
	{ "ram", "bytes of display RAM", ONE_OF("8192 32768") },
	{ "dual_scan", "the lower half has its own RAM" },
	{ }
};

static const struct pin_name pin_names[] = {
	{ "pin_en", "/CE" },
	{ "pin_rs", "C/D" },
	{ "pin_wr", "/WR" },
	{ "pin_rd", "/RD; DB then needs a level shifter" },
	{ "pin_fs", "FS" },
	{ }
};

static const struct circuit_group groups[] = {
	POWER("2", "3"),
	{ WIRES({ "", "4", "VO" },
		{ "wr 0", "5", "/WR" },
		{ "5 V", "6", "/RD" },
		{ "enable 0", "7", "/CE" },
		{ "rs 0", "8", "C/D" },
		{ "reset 0", "9", "/RST" },
		{ "data 0", "10", "DB0" },
		{ "data 1", "11", "DB1" },
		{ "data 2", "12", "DB2" },
		{ "data 3", "13", "DB3" },
		{ "data 4", "14", "DB4" },
		{ "data 5", "15", "DB5" },
		{ "data 6", "16", "DB6" },
		{ "data 7", "17", "DB7" },
		{ "Ground", "18", "FS" }) },
	{ WIRES({ "Ground", "19", "LEDK" },
		{ "5 V", "20", "LEDA" }) },
	{ }
};

static struct panel_kind kind = {
	.name = "t6963c",
	.rank = 50,
	.printed = "T6963C, RA6963, LG128644",
	.connection = "GPIO",
	.page = "t6963c",
	.compatible = "toshiba,t6963c",
	.module = "t6963c",
	.driver = "t6963c",
	.checks = "t6963c",
	.parameters = parameters,
	.pin_names = pin_names,
	.check_settings = check_settings,
	.circuit = {
		"LG128644", groups,
		"These pin numbers are the LG128644's only. Many T6963C panels have a negative\n"
		"supply among them, and need a trimmer and a backlight resistor."
	},
};

REGISTER_KIND(kind)
