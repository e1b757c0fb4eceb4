/* SPDX-License-Identifier: GPL-2.0-only */
/* Checking and describing the parameters of a panel's overlay. */
#ifndef OVERLAY_PARAMETERS_H
#define OVERLAY_PARAMETERS_H

#include "setup.h"

/* Check a setting. Return it as it is to be written, or NULL for a switch that is off. */
const char *parameter_check(const struct setup *setup, const struct setting *setting);
void parameters_print(const struct setup *setup);

#endif
