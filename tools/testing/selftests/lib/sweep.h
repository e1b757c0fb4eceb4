/* SPDX-License-Identifier: GPL-2.0-only */
/* A sweep: a program on plain kselftest.h, because its cases are named at run time. */
#ifndef SWEEP_H
#define SWEEP_H

#include "fresh.h"
#include "ktap.h"

/* Call this first. @boards is as for need_board(). */
void sweep_begin(const char *boards);

#endif
