/* SPDX-License-Identifier: GPL-2.0-only */
/* What a user has meant by a panel's name, a parameter or an address that is nearly right. */
#ifndef OVERLAY_NEAR_MISS_H
#define OVERLAY_NEAR_MISS_H

#include "../lib/kind.h"

/* These two return lines to add to an error, each after a newline; or "". */
const char *kinds_like(const char *name);
const char *kinds_with_parameter(const char *tried_kind, const char *parameter);
/* The address in @text, or -1. Warn if it could be another. @kind may be NULL. */
long address_meant(const struct panel_kind *kind, const struct parameter *p, const char *text);

#endif
