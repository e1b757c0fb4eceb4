// SPDX-License-Identifier: GPL-2.0-only
/* How a busy process fares while a panel is being redrawn. */

#include <sys/param.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bystander.h"
#include "company.h"

struct bystander bystander_watch(int ms, void (*redraw)(void *context, int n), void *context)
{
	long long start = now_us(), last = start, own = cpu_us();
	struct bystander result = { };
	pid_t child = fork();

	require(child >= 0, "start redrawing");
	if (!child)
		for (int n = 0;; n++)
			redraw(context, n);

	while (last - start < 1000LL * ms) {
		long long before = last;

		for (int i = 0; i < 64; i++)
			busy_spin();
		last = now_us();
		result.stall_us = MAX(result.stall_us, last - before);
	}
	result.share_percent = 100 * (cpu_us() - own) / (last - start);

	require(!waitpid(child, NULL, WNOHANG), "keep redrawing");
	process_stop(child);

	return result;
}
