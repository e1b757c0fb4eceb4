/* SPDX-License-Identifier: GPL-2.0-only */
/* What a test checks with, on the host and in the guest. */
#ifndef CHECK_H
#define CHECK_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#ifndef __printf
#define __printf(format_at, args_at)	__attribute__((__format__(printf, format_at, args_at)))
#endif

/* In a function like printf(): put the text in an array. */
#define FORMAT(array, format) do {				\
	va_list args;						\
								\
	va_start(args, format);					\
	vsnprintf(array, sizeof(array), format, args);		\
	va_end(args);						\
} while (0)

enum test_outcome { OUTCOME_PASSED, OUTCOME_FAILED, OUTCOME_SKIPPED };

/* For whoever reports results. leave_test() calls @end, which reports and exits. */
void checks_begin(const char *name, void (*end)(void));
/* A test that neither checked anything nor was skipped has failed. */
enum test_outcome checks_outcome(const char **why_skipped);

/* After these three, the test goes on. */
__printf(1, 2) void note(const char *text, ...);
__printf(1, 2) void skip(const char *why, ...);
__printf(1, 2) void fail(const char *why, ...);
/* End the test here. A program that names its tests at run time ends with it. */
__attribute__((__noreturn__)) void leave_test(void);
/* For what is no test's subject but must work. It does not count as a check. */
__printf(2, 3) void require(bool holds, const char *what, ...);

bool check_at(const char *file, int line, bool holds, const char *text);
bool check_range_at(const char *file, int line, long long value, long long min, long long max,
		    const char *text);
bool check_text_at(const char *file, int line, const char *value, const char *want);

#define check(holds)		check_at(__FILE__, __LINE__, holds, #holds)
#define check_range(value, min, max) check_range_at(__FILE__, __LINE__, value, min, max, #value)
#define check_equal(value, want) ({				\
	long long __want = (want);				\
	check_range_at(__FILE__, __LINE__, value, __want, __want, #value); })
#define check_text(value, want)	check_text_at(__FILE__, __LINE__, value, want)

/* A number of repeats, scaled by the percentage in $EFFORT, which is 100 by default. */
int effort(int count);

/* A seeded number below @limit. Each test has a sequence of its own, from its name. */
unsigned int roll(unsigned int limit);

#endif
