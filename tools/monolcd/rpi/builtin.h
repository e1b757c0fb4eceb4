/* SPDX-License-Identifier: GPL-2.0-only */
/* What config.txt switches on without an overlay. */
#ifndef RPI_BUILTIN_H
#define RPI_BUILTIN_H

#include "config.h"

/* Make a neighbour of a parameter of the board's tree. Return false if it is none that we know. */
bool builtin_parameter(const struct statement *statement, const char *word);
/* Claim the pins of "gpio" and "enable_uart", and note the settings that are in doubt. */
void builtin_read_settings(void);

#endif
