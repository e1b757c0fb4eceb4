// SPDX-License-Identifier: GPL-2.0-only
/* The self-test of an HD44780, on either bus. */

#include <string.h>
#include <sys/param.h>

#include "selftest.h"

/* The default and the range of the parameter osc_hz. */
#define DEFAULT_HZ		190000
#define MIN_HZ			50000
#define MAX_HZ			1000000
#define HZ_GRAIN		1000
/* A write of data takes 43 us at 270 kHz. Divided by one of the two, this gives the other. */
#define WRITE_NS_BY_HZ		(43000LL * 270000)
#define SETTLE_STEP_NS		1000
#define MAX_SETTLE_NS		100000
#define WS0010_REFRESHES	10

#define ALPHABET	"Is every row full of the alphabet, with no letter wrong or missing?"

static bool has_three_wires(const struct panel *panel)
{
	return !strcmp(panel->driver, "hd44780-serial");
}

static void show_refreshed_alphabet(const struct panel *panel)
{
	show_alphabet(panel);
	redraw(panel);
}

static const struct question alphabet_question = { show_refreshed_alphabet, ALPHABET };

/* One look serves three checks: the same picture shows bad wires, speed and pulses. */
static struct verdict ask_about_alphabet(const struct panel *panel)
{
	static struct verdict verdict;

	if (!verdict.detail)
		verdict = ask(panel, &alphabet_question);

	return verdict;
}

static struct verdict check_wires(const struct panel *panel)
{
	if (!is_readable(panel))
		return ask_about_alphabet(panel);

	return check_data_lines(panel, &alphabet_question);
}

static void suggest_clock(long long hz)
{
	suggest("osc_hz=%lld", MAX(MIN(hz - hz % HZ_GRAIN, MAX_HZ), MIN_HZ));
}

static struct verdict check_oscillator(const struct panel *panel)
{
	long hz = property(panel, "clock-frequency", DEFAULT_HZ);
	long allowed_ns = WRITE_NS_BY_HZ / hz;

	if (!is_readable(panel)) {
		if (ask_about_alphabet(panel).outcome == FAILED)
			suggest_clock(hz / 2);
		return ask_about_alphabet(panel);
	}

	if (safe_time("write", allowed_ns))
		suggest_clock(WRITE_NS_BY_HZ / safe_time("write", allowed_ns));

	return judge_time("write", allowed_ns);
}

static struct verdict ask_about_pulses(const struct panel *panel)
{
	long settle_ns = property(panel, "settle-time-ns", 0);
	/* Its pulses are as long as an I2C transfer, so its overlay has no such parameter. */
	bool is_backpack = !strcmp(panel->driver, "hd44780-backpack") ||
			   property_file(panel, "write-only");

	if (ask_about_alphabet(panel).outcome == FAILED && !is_backpack)
		suggest("settle_ns=%ld", MIN(2 * settle_ns + SETTLE_STEP_NS, MAX_SETTLE_NS));

	return ask_about_alphabet(panel);
}

static struct verdict check_pulse(const struct panel *panel)
{
	if (has_three_wires(panel))
		return not_checked("only for the parallel bus");

	return is_readable(panel) ? check_settle_time(panel) : ask_about_pulses(panel);
}

static void show_many_refreshes(const struct panel *panel)
{
	show_text(panel, "top");
	for (int i = 0; i < WS0010_REFRESHES; i++)
		redraw(panel);
}

static struct verdict check_ws0010(const struct panel *panel)
{
	static const struct question question = {
		show_many_refreshes, "Is 'top' at the start of the first row, and nothing else?"
	};

	if (!property_file(panel, "winstar,ws0010"))
		return not_checked("only for a WS0010");

	return ask(panel, &question);
}

static struct verdict check_power_on(const struct panel *panel)
{
	return not_checked("shows only in the first text after power-on");
}

static struct verdict check_gap(const struct panel *panel)
{
	if (!has_three_wires(panel))
		return not_checked("only for the LCD-1602");

	return ask_about_pulses(panel);
}

/* Signs that the driver takes from the ROM that it has been told of; NULL for plain ASCII. */
static const char *rom_signs(const struct panel *panel)
{
	static const char *const signs[][2] = {
		{ "a00", "¢·ßαβεθρσΣ√∞" },
		{ "a02", "¡£¥§©ÀÉÑÖßЖ♪" },
		{ "st7066-0b", "¡£¥§©ÇÉÑÖ±λω" },
		{ "cyrillic", "БДЖЯбджя«»№£" },
	};
	const char *rom = panel_get(panel, "of_node/character-rom") ?: "a00";

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		if (!strcasecmp(rom, signs[i][0]))
			return signs[i][1];

	return NULL;
}

static void show_rom_signs(const struct panel *panel)
{
	show_text(panel, rom_signs(panel));
}

static struct verdict check_rom(const struct panel *panel)
{
	struct question question = { show_rom_signs };
	struct verdict verdict;

	if (!rom_signs(panel))
		return not_checked("with rom=ascii, nothing else of the ROM is used");

	question.text = format("Does the first row have %s, as far as it has room?",
			       rom_signs(panel));
	verdict = ask(panel, &question);

	/* Wrong signs say nothing of the ROM while the letters are wrong too. */
	if (verdict.outcome == FAILED && check_wires(panel).outcome != FAILED)
		return failed("%s Find the right rom with 'monolcd test rom'.", verdict.detail);

	return verdict;
}

static struct verdict check_reading(const struct panel *panel)
{
	if (!is_readable(panel))
		return not_checked("only with the read line, pin_rw");

	return by_observation("glyphs_differ", "both RAMs read back",
			      format("the glyph RAM reads back wrong: echo 0 | sudo tee %s/%s",
				     panel->dir, "check_interval_ms"));
}

static const struct check basics[] = {
	{ "wires", check_wires },
	{ }
};

static const struct check assumptions[] = {
	{ "oscillator", check_oscillator },
	{ "pulse", check_pulse },
	{ "ws0010", check_ws0010 },
	{ "power-on", check_power_on },
	{ "gap", check_gap },
	{ "rom", check_rom },
	{ "reading", check_reading },
	{ }
};

REGISTER_CHECKLIST("hd44780", basics, assumptions)
