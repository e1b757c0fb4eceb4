// SPDX-License-Identifier: GPL-2.0-only
/* Getting overlays to where the boot loader looks. */

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../lib/util.h"
#include "../overlay/board.h"
#include "change.h"
#include "deploy.h"

bool deploy_overlays(void)
{
	char *const arguments[] = { rooted("/usr/lib/monolcd/boot-overlays"), "install", NULL };
	int status, ret;
	pid_t child;

	if (setenv("DESTDIR", rooted(""), 1))
		err(EXIT_DEVICE, "DESTDIR");

	change_begin();
	fflush(stdout);
	ret = posix_spawn(&child, arguments[0], NULL, NULL, arguments, environ);
	if (ret) {
		warnx("%s: %s", arguments[0], strerror(ret));
		return false;
	}

	return waitpid(child, &status, 0) == child && !status;
}
