/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * For a program that names its tests at run time. Their results are printed by ktap.c, or in the
 * kselftest collection by its lib/sweep.c.
 */
#ifndef KTAP_H
#define KTAP_H

#include "check.h"

/* Start a test, which ends the one before. */
__printf(1, 2) void test(const char *name, ...);
/* End the last test, and return the exit status. */
int tests_done(void);

#endif
