// SPDX-License-Identifier: GPL-2.0-only
/* The results of a sweep, through kselftest.h. */

#include <kselftest.h>

#include "sweep.h"

static char name_now[160];

static void end_test(void)
{
	const char *why;

	if (!*name_now)
		return;

	switch (checks_outcome(&why)) {
	case OUTCOME_PASSED:
		ksft_test_result_pass("%s\n", name_now);
		break;
	case OUTCOME_SKIPPED:
		ksft_test_result_code(KSFT_SKIP, name_now, "%s", why);
		break;
	case OUTCOME_FAILED:
		ksft_test_result_fail("%s\n", name_now);
		break;
	}
}

static void end_program(void)
{
	exit(tests_done());
}

static void end_before_any_test(void)
{
	const char *why;

	if (checks_outcome(&why) == OUTCOME_SKIPPED)
		ksft_exit_skip("%s\n", why);
	ksft_exit_fail();
}

void sweep_begin(const char *boards)
{
	ksft_print_header();
	checks_begin("", end_before_any_test);
	need_board(boards);
}

void test(const char *name, ...)
{
	end_test();
	FORMAT(name_now, name);
	checks_begin(name_now, end_program);
}

int tests_done(void)
{
	end_test();
	ksft_set_plan(ksft_test_num());
	ksft_print_cnts();

	if (ksft_get_fail_cnt() || !ksft_test_num())
		return KSFT_FAIL;

	return ksft_get_pass_cnt() ? KSFT_PASS : KSFT_SKIP;
}
