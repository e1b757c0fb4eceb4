// SPDX-License-Identifier: GPL-2.0-only
/* The problems that the doctor finds. */

#include <stdio.h>

#include "report.h"

static int problems;

void diagnose(const char *what, const char *remedy)
{
	printf("problem: %s\n    fix: %s\n", what, remedy);
	problems++;
}

int problem_count(void)
{
	return problems;
}
