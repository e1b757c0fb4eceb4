/* SPDX-License-Identifier: GPL-2.0-only */
/* Fresh panels on the IC202's board of variants. */
#ifndef VARIANTS_H
#define VARIANTS_H

#include <stdio.h>

#include "fixture.h"

#define VARIANTS_BOARD	"ic202-variants"
#define LINE_PANELS	4

/* Bind or unbind the keys on the pins of the panel @label, unless they are so already. */
static inline void bind_keys(const char *label, bool bind)
{
	struct panel keys = { .driver = "/sys/bus/platform/drivers/gpio-keys-polled" };

	snprintf(keys.device, sizeof(keys.device), "/sys/devices/platform/%s_keys", label);
	if (panel_has(&keys, "driver") != bind)
		require(panel_bind(&keys, bind), "bind or unbind the keys of %s", label);
}

/* Polled keys and periodic checks would only slow a test down. */
static inline void quieten_board(void)
{
	bind_keys("wired", false);
	bind_keys("tapped", false);
	console_off();
	periods_off();
}

static inline struct panel fresh_ic202(const char *label)
{
	struct panel panel;

	quieten_board();
	panel = fresh_panel(label);
	console_off();

	return panel;
}

/* The panels of a line have its name and their address as their labels. */
static inline void fresh_line(const char *line, struct panel *panels)
{
	panels[LINE_PANELS - 1] = fresh_ic202(path("%s%d", line, LINE_PANELS - 1));
	for (int i = 0; i < LINE_PANELS - 1; i++) {
		panels[i] = find_panel(path("%s%d", line, i));
		panel_periods_off(&panels[i]);
		settle(&panels[i]);
	}
}

#endif
