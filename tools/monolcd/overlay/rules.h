/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings that are right each by itself, but do not go together. */
#ifndef OVERLAY_RULES_H
#define OVERLAY_RULES_H

#include "setup.h"

/* Refuse such settings. */
void rules_check(const struct setup *setup);

#endif
