// SPDX-License-Identifier: GPL-2.0-only
/* Programs that run beside a test. */

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "rig.h"

pid_t child_start(const char *command)
{
	pid_t child = fork();

	require(child >= 0, "fork");
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		execl("/bin/sh", "sh", "-c", path("exec %s", command), NULL);
		_exit(127);
	}

	return child;
}

int child_await(pid_t child)
{
	int status;

	require(waitpid(child, &status, 0) == child, "wait for a program");

	return status;
}

int child_stop(pid_t child)
{
	kill(child, SIGTERM);

	return child_await(child);
}
