// SPDX-License-Identifier: GPL-2.0-only
/* The self-test of a KS0108. */

#include "selftest.h"

#define DEFAULT_DELAY_NS	12000

static struct verdict check_wires(const struct panel *panel)
{
	return check_data_lines(panel, &diagonals_question);
}

static struct verdict check_write_time(const struct panel *panel)
{
	long delay_ns = property(panel, "samsung,write-delay-ns", DEFAULT_DELAY_NS);
	struct verdict verdict;

	if (is_readable(panel)) {
		suggest_delay(safe_time("write", delay_ns));
		return judge_time("write", delay_ns);
	}

	verdict = ask(panel, &noise_question);
	if (verdict.outcome == FAILED)
		suggest_delay(2 * delay_ns);

	return verdict;
}

static struct verdict check_reading(const struct panel *panel)
{
	if (!is_readable(panel))
		return not_checked("only with the read line, pin_rw");
	if (!observation("no_dummy_read") && !observation("off_bit_wrong"))
		return held("the first read is a dummy, and bit 5 means off");

	/* The periodic check would find damage each time. */
	suggest("check_ms=0");

	return failed("%s", observation("no_dummy_read") ? "the first read is no dummy" :
						       "bit 5 of the status does not mean off");
}

static const struct check basics[] = {
	{ "wires", check_wires },
	{ }
};

static const struct check assumptions[] = {
	{ "write-time", check_write_time },
	{ "reset", check_reset },
	{ "reading", check_reading },
	{ }
};

REGISTER_CHECKLIST("ks0108", basics, assumptions)
