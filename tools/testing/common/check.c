// SPDX-License-Identifier: GPL-2.0-only
/* What a test checks with, whoever reports its result. */

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "check.h"

#define MAX_REPORTS	8

static char skipped[160];
static unsigned int checks, failures;
static uint64_t seed;
static void (*end_early)(void);

void note(const char *text, ...)
{
	char line[1024];

	FORMAT(line, text);
	printf("# %s\n", line);
}

void checks_begin(const char *name, void (*end)(void))
{
	const char *extra = getenv("SEED");

	checks = 0;
	failures = 0;
	*skipped = 0;
	end_early = end;

	seed = extra ? strtoull(extra, NULL, 0) : 0;
	for (; *name; name++)
		seed = seed * 131 + *name;
}

enum test_outcome checks_outcome(const char **why_skipped)
{
	*why_skipped = skipped;
	if (failures)
		return OUTCOME_FAILED;
	if (*skipped)
		return OUTCOME_SKIPPED;
	if (checks)
		return OUTCOME_PASSED;

	note("this test checked nothing");

	return OUTCOME_FAILED;
}

void skip(const char *why, ...)
{
	FORMAT(skipped, why);
}

void fail(const char *why, ...)
{
	char line[1024];

	FORMAT(line, why);
	note("%s", line);
	failures++;
}

void leave_test(void)
{
	void (*end)(void) = end_early;

	/* Ending may need something that fails too. */
	end_early = NULL;
	if (end)
		end();
	exit(1);
}

void require(bool holds, const char *what, ...)
{
	int error = errno;
	char line[256];

	if (holds)
		return;

	FORMAT(line, what);
	fail("cannot %s (errno: %s)", line, strerror(error));
	leave_test();
}

/* Count a check, and return whether to report it. */
static bool fails(bool holds)
{
	checks++;

	return !holds && failures++ < MAX_REPORTS;
}

bool check_at(const char *file, int line, bool holds, const char *text)
{
	if (fails(holds))
		note("%s:%d: failed: %s", basename(file), line, text);

	return holds;
}

bool check_range_at(const char *file, int line, long long value, long long min, long long max,
		    const char *text)
{
	bool holds = value >= min && value <= max;

	if (fails(holds))
		note("%s:%d: %s is %lld, not %lld to %lld", basename(file), line, text, value,
		     min, max);

	return holds;
}

static void show_text(const char *title, const char *text)
{
	printf("#   %s \"", title);
	for (; *text; text++)
		printf(*text < ' ' || *text > '~' ? "\\x%02x" : "%c", (unsigned char)*text);
	puts("\"");
}

bool check_text_at(const char *file, int line, const char *value, const char *want)
{
	bool holds = !strcmp(value, want);

	if (fails(holds)) {
		note("%s:%d: wrong text", basename(file), line);
		show_text("is  ", value);
		show_text("want", want);
	}

	return holds;
}

unsigned int roll(unsigned int limit)
{
	seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;

	return (seed >> 32) * limit >> 32;
}

int effort(int count)
{
	return (count * atoll(getenv("EFFORT") ?: "100") + 99) / 100;
}
