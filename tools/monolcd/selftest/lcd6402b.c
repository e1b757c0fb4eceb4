// SPDX-License-Identifier: GPL-2.0-only
/* The self-test of an LCD6402B. Its registers can be read, but not its glass. */

#include "../draw/drawing.h"
#include "selftest.h"

#define FIRST_ADDRESS	0x50
#define LAST_ADDRESS	0x53

static struct verdict check_answer(const struct panel *panel)
{
	if (observation("silent") > 0)
		return failed("the panel does not answer: check its supply, SDA and SCL");

	return held("it answers");
}

static struct verdict check_address(const struct panel *panel)
{
	long address = property(panel, "reg", 0);

	if (address < FIRST_ADDRESS || address > LAST_ADDRESS)
		return failed("it answers at 0x%02lx", address);

	return held("it answers at 0x%02lx", address);
}

static struct verdict check_mark(const struct panel *panel)
{
	show_picture(panel, BLOCK);
	if (observation("drawing_loses_mark") || !reads_back(panel)) {
		suggest("check_ms=0");
		return failed("drawing changes DATA0 or DATA1");
	}
	if (observation("reset_keeps_mark") < 0)
		return not_checked("they outlast drawing; the rest needs a reset through pin_rst");

	return by_observation("reset_keeps_mark", "they outlast drawing, and not a reset",
			      "they outlast a reset, which so goes unnoticed");
}

static struct verdict check_busy_read(const struct panel *panel)
{
	return by_observation("unreadable_while_busy", "a register read right during a clear",
			      "a register read wrong during a clear");
}

static void show_xor(const struct panel *panel)
{
	draw_script(panel, "reset\nmode xor none\ndisc 64 32 16\ndisc 64 32 8\n"
			   "mode normal normal\n");
}

static struct verdict check_xor(const struct panel *panel)
{
	static const struct question question = {
		show_xor, "Is there a disc with a round hole in it?"
	};

	return ask(panel, &question);
}

static void show_rectangle(const struct panel *panel)
{
	draw_script(panel, "reset\nrect 2 2 40 20\n");
}

static struct verdict check_corner(const struct panel *panel)
{
	static const struct question question = {
		show_rectangle, "Is there a small rectangle near one corner?"
	};
	struct verdict verdict = ask(panel, &question);

	if (verdict.outcome == FAILED)
		suggest("plain");

	return verdict;
}

static void show_first_row(const struct panel *panel)
{
	draw_script(panel, "reset\nfont 1\ntext 0 0 EEEE\n");
}

static struct verdict check_origin(const struct panel *panel)
{
	static const struct question question = {
		show_first_row, "Are there four whole letters E, right in one corner?"
	};

	return ask(panel, &question);
}

static void show_pixel(const struct panel *panel)
{
	draw_script(panel, "reset\nmode xor none\npoint 64 32\npoint 64 32\n"
			   "mode normal normal\n");
}

static struct verdict check_pixel(const struct panel *panel)
{
	static const struct question question = {
		show_pixel, "Is the glass empty, without even a dot in its middle?"
	};
	struct verdict verdict = ask(panel, &question);

	if (verdict.outcome == FAILED)
		suggest("plain");

	return verdict;
}

/* A disc of ink, and in it a bitmap of 8x8 dots of paper. */
static void show_paper(const struct panel *panel)
{
	draw_script(panel, "reset\ndisc 64 32 16\nmove 60 28\n"
			   "raw 8a 01 08 00 00 00 00 00 00 00 00\n");
}

static struct verdict check_paper(const struct panel *panel)
{
	static const struct question question = {
		show_paper, "Is there a disc with a square hole in it?"
	};

	return ask(panel, &question);
}

static struct verdict check_int(const struct panel *panel)
{
	if (property_file(panel, "busy-gpios"))
		return by_observation("int_misses_busy", "it was low during a clear",
				      "it was high during a clear: leave pin_busy out");
	if (property_file(panel, "interrupts*"))
		return not_checked("shows only when a key is pressed; try evtest");

	return not_checked("only with pin_int or pin_busy");
}

static struct verdict check_reset_pin(const struct panel *panel)
{
	if (!property_file(panel, "reset-gpios"))
		return not_checked("no reset line is wired");

	return by_observation("reset_fails", "it restarted, and answered in time",
			      "it did not restart, or did not answer in time");
}

static struct verdict check_power_down(const struct panel *panel)
{
	return by_observation("deaf_when_down", "EEPROM and contrast were read; no key was tried",
			      "EEPROM or contrast read wrong");
}

static struct verdict check_page_write(const struct panel *panel)
{
	return not_checked("cannot be tried safely");
}

static const struct check basics[] = {
	{ "answer", check_answer },
	{ }
};

static const struct check assumptions[] = {
	{ "address", check_address },
	{ "mark", check_mark },
	{ "busy-read", check_busy_read },
	{ "xor", check_xor },
	{ "corner", check_corner },
	{ "origin", check_origin },
	{ "pixel", check_pixel },
	{ "paper", check_paper },
	{ "int", check_int },
	{ "reset", check_reset_pin },
	{ "power-down", check_power_down },
	{ "page-write", check_page_write },
	{ }
};

REGISTER_CHECKLIST("lcd6402b", basics, assumptions)
