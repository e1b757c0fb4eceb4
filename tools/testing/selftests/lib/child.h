/* SPDX-License-Identifier: GPL-2.0-only */
/* Programs that run beside a test. They are killed if the test ends before it has stopped them. */
#ifndef CHILD_H
#define CHILD_H

#include <sys/types.h>

/* @command is a single command of the shell. */
pid_t child_start(const char *command);
/* These return the status, as from wait(). The second asks it to end first, by SIGTERM. */
int child_await(pid_t child);
int child_stop(pid_t child);

#endif
