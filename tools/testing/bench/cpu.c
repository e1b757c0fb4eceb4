// SPDX-License-Identifier: GPL-2.0-only
/* The CPU time of a benchmark's subject. */

#include <string.h>

#include "bench.h"

long long others_cpu_ns(void)
{
	const char *line = strstr(read_text("/proc/schedstat"), "cpu0");
	long long running;

	require(line && sscanf(line, "cpu0 %*u %*u %*u %*u %*u %*u %lld", &running) == 1,
		"read the scheduler's figures");

	return running - 1000 * cpu_us();
}
