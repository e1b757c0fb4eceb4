// SPDX-License-Identifier: GPL-2.0-only
/* The self-test of a T6963C. */

#include <sys/param.h>

#include "selftest.h"

#define DEFAULT_DELAY_NS	10000
#define DEFAULT_RAM_SIZE	8192
/* The driver waits this many delays after a command below 80H. */
#define LINE_DELAYS		5

static long delay_ns(const struct panel *panel)
{
	return property(panel, "toshiba,write-delay-ns", DEFAULT_DELAY_NS);
}

static struct verdict check_wires(const struct panel *panel)
{
	return check_data_lines(panel, &diagonals_question);
}

static struct verdict check_ram(const struct panel *panel)
{
	long set = property(panel, "toshiba,ram-size", DEFAULT_RAM_SIZE);
	long long found = observation("ram_size");

	if (!is_readable(panel))
		return not_checked("needs the read line, pin_rd");

	suggest("ram=%lld", found);
	if (found < set)
		return failed("it has %lld bytes, and the driver uses %ld", found, set);

	return held("it has %lld bytes, and the driver uses %ld", found, set);
}

static struct verdict ask_about_delay(const struct panel *panel, const struct question *question)
{
	struct verdict verdict = ask(panel, question);

	if (verdict.outcome == FAILED)
		suggest_delay(2 * delay_ns(panel));

	return verdict;
}

static struct verdict check_write_time(const struct panel *panel)
{
	long for_write, for_line;

	if (!is_readable(panel))
		return ask_about_delay(panel, &noise_question);

	for_write = safe_time("write", delay_ns(panel));
	for_line = safe_time("line", LINE_DELAYS * delay_ns(panel)) / LINE_DELAYS;
	/* Lines that are too slow to time a write cannot tell how short its delay may be. */
	if (for_write || for_line > delay_ns(panel))
		suggest_delay(MAX(for_write, for_line));

	return judge_time("write", delay_ns(panel));
}

static struct verdict check_line_wait(const struct panel *panel)
{
	static const struct question question = {
		show_scattered_dots,
		"After the scattered dots, is there a frame with not a dot in it?"
	};

	if (!is_readable(panel))
		return ask_about_delay(panel, &question);

	return judge_time("line", LINE_DELAYS * delay_ns(panel));
}

static struct verdict check_auto_reset(const struct panel *panel)
{
	if (!is_readable(panel))
		return ask(panel, &refresh_question);

	return by_observation("auto_reset_acts", "it left the address and the RAM alone",
			      "it changed the address or the RAM");
}

/* The diagonals are one cell over and over, which the driver takes from the glyph RAM. */
static void show_tiles(const struct panel *panel)
{
	show_picture(panel, EMPTY);
	redraw(panel);
	show_picture(panel, DIAGONALS);
}

static void show_low_cursor(const struct panel *panel)
{
	show_text(panel, format("\033[Lx0y%d;low\033[LC", panel_number(panel, "rows") - 1));
}

static struct verdict check_dual_scan(const struct panel *panel)
{
	static const struct question tiles = {
		show_tiles, "Are the diagonals the same in the upper and the lower half?"
	}, cursor = {
		show_low_cursor, "Is 'low' in the last row, and the only cursor right after it?"
	};
	struct verdict verdict;

	if (!property_file(panel, "toshiba,dual-scan"))
		return not_checked("only for dual scan");

	verdict = ask(panel, &tiles);
	if (verdict.outcome == FAILED)
		suggest("plain");

	return verdict.outcome == HELD ? ask(panel, &cursor) : verdict;
}

static const struct check basics[] = {
	{ "wires", check_wires },
	{ "ram", check_ram },
	{ }
};

static const struct check assumptions[] = {
	{ "write-time", check_write_time },
	{ "line-wait", check_line_wait },
	{ "auto-reset", check_auto_reset },
	{ "reset", check_reset },
	{ "dual-scan", check_dual_scan },
	{ }
};

REGISTER_CHECKLIST("t6963c", basics, assumptions)
