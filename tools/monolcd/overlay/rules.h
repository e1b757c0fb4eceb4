/* SPDX-License-Identifier: GPL-2.0-only */
/* Settings that are right each by itself, but do not go together. */
#ifndef OVERLAY_RULES_H
#define OVERLAY_RULES_H

#include "../lib/util.h"
#include "setup.h"

/* Refuse such settings. */
void rules_check(const struct setup *setup);

/* For a kind's own rules. Unless @condition holds, end the tool with this message. */
__printf(2, 3) void require(bool condition, const char *text, ...);
/* The number that a parameter stands at, or 0. */
long setup_number(const struct setup *setup, const char *name);
/* Whether a parameter is in effect, by default or by a setting. */
bool setup_has(const struct setup *setup, const char *name);

#endif
