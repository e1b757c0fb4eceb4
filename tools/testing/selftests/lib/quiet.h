/* SPDX-License-Identifier: GPL-2.0-only */
/* A fresh panel on a board where nothing else goes on. */
#ifndef QUIET_H
#define QUIET_H

#include "fresh.h"

/* No console draws, and no other panel spends the guest's time on its periodic refresh. */
static inline struct panel quiet_panel(const char *label)
{
	struct panel panel;

	console_off();
	periods_off();
	panel = fresh_panel(label);
	/* fbcon may have taken the new framebuffer. */
	console_off();

	return panel;
}

#endif
