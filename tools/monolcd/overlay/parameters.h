/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking and describing the parameters of a panel's overlay. */
#ifndef OVERLAY_PARAMETERS_H
#define OVERLAY_PARAMETERS_H

#include "../lib/kind.h"
#include "setup.h"

struct parameter parameter_of(const struct setup *setup, const char *name);
/* The values that it takes, in words, and whether those say more than its type does. */
const char *parameter_allowed(const struct parameter *p);
bool parameter_has_range(const struct parameter *p);
/* Check a setting. Return it as it is to be written, or NULL for a switch that is off. */
const char *parameter_check(const struct setup *setup, const struct setting *setting);
void parameters_print(const struct setup *setup);

#endif
