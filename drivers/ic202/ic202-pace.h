/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IC202_PACE_H
#define IC202_PACE_H

#include <linux/types.h>

/* A byte or a dot is read, changed and written back. */
#define IC202_UPDATE	2

unsigned int ic202_effort(const u8 *command, size_t len, size_t index, unsigned int cell_dots);

#endif
