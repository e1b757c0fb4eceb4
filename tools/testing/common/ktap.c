// SPDX-License-Identifier: GPL-2.0-only
/* Test results in the kernel's KTAP format, for programs outside the kselftest collection. */

#include <stdlib.h>

#include "ktap.h"

static char name_now[160];
static unsigned int number, failed_tests;

static void end_test(void)
{
	enum test_outcome outcome;
	const char *why;

	if (!number) {
		setvbuf(stdout, NULL, _IOLBF, 0);
		puts("KTAP version 1");
		return;
	}

	outcome = checks_outcome(&why);
	if (outcome == OUTCOME_SKIPPED)
		printf("ok %u %s # SKIP %s\n", number, name_now, why);
	else
		printf("%s %u %s\n", outcome == OUTCOME_PASSED ? "ok" : "not ok", number, name_now);
	failed_tests += outcome == OUTCOME_FAILED;
}

static void end_program(void)
{
	exit(tests_done());
}

void test(const char *name, ...)
{
	end_test();
	FORMAT(name_now, name);
	number++;
	checks_begin(name_now, end_program);
}

int tests_done(void)
{
	end_test();
	printf("1..%u\n", number);

	return failed_tests || !number;
}
