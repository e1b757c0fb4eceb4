/* SPDX-License-Identifier: GPL-2.0-only */
/* Test results in the kernel's KTAP format, on the host and in the guest. */
#ifndef KTAP_H
#define KTAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#define __printf(format_at, args_at)	__attribute__((__format__(printf, format_at, args_at)))

/* In a function like printf(): put the text in an array. */
#define FORMAT(array, format) do {				\
	va_list args;						\
								\
	va_start(args, format);					\
	vsnprintf(array, sizeof(array), format, args);		\
	va_end(args);						\
} while (0)

/* Start a test, which ends the one before. It fails unless it checks something. */
__printf(1, 2) void test(const char *name, ...);
__printf(1, 2) void skip(const char *why, ...);
__printf(1, 2) void note(const char *text, ...);
/* For what is no test's subject but must work: on failure, stop the whole suite. */
__printf(2, 3) void require(bool holds, const char *what, ...);
/* End the last test, and return the exit status. */
int tests_done(void);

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
