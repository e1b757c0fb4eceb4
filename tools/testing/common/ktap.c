// SPDX-License-Identifier: GPL-2.0-only
/* Test results in the kernel's KTAP format. */

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ktap.h"

#define MAX_REPORTS	8

static char name_now[160], skipped[160];
static unsigned int number, checks, failures, failed_tests;
static uint64_t seed;

void note(const char *text, ...)
{
	char line[1024];

	FORMAT(line, text);
	printf("# %s\n", line);
}

static void end_test(void)
{
	bool failed = failures || (!checks && !*skipped);

	if (!number) {
		setvbuf(stdout, NULL, _IOLBF, 0);
		puts("KTAP version 1");
		return;
	}

	if (failed && !failures)
		note("this test checked nothing");
	printf("%sok %u %s%s%s\n", failed ? "not " : "", number, name_now,
	       *skipped && !failed ? " # SKIP " : "", failed ? "" : skipped);
	failed_tests += failed;
}

void test(const char *name, ...)
{
	const char *c, *extra = getenv("SEED");

	end_test();
	FORMAT(name_now, name);
	number++;
	checks = 0;
	failures = 0;
	*skipped = 0;

	seed = extra ? strtoull(extra, NULL, 0) : 0;
	for (c = name_now; *c; c++)
		seed = seed * 131 + *c;
}

void skip(const char *why, ...)
{
	FORMAT(skipped, why);
}

int tests_done(void)
{
	end_test();
	printf("1..%u\n", number);

	return failed_tests || !number;
}

void require(bool holds, const char *what, ...)
{
	int error = errno;
	char line[256];

	if (holds)
		return;

	FORMAT(line, what);
	note("cannot %s (errno: %s)", line, strerror(error));
	failures++;
	tests_done();
	exit(1);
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
