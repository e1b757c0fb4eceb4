/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether a new panel has its pins, its address and its label to itself. */
#ifndef BOOT_CONFLICTS_H
#define BOOT_CONFLICTS_H

#include "../overlay/setup.h"

/*
 * Refuse @setup if it surely clashes with itself, with a neighbour, or with a panel other than
 * @replaced. Warn of each clash that is doubtful, and of all that could not be checked.
 */
void conflicts_check(const struct setup *setup, const struct setup *enabled,
		     const struct setup *replaced);

#endif
