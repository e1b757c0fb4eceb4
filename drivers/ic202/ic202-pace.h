/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef IC202_PACE_H
#define IC202_PACE_H

#include <linux/types.h>

unsigned int ic202_effort(const u8 *command, size_t len, size_t index, unsigned int cell_dots);

#endif
