/* SPDX-License-Identifier: GPL-2.0-only */
/* For a driver whose panel has a switch for its backlight. */
#ifndef MONOLCD_LIGHT_H
#define MONOLCD_LIGHT_H

#include <linux/backlight.h>

#include <monolcd/compat.h>
#include <monolcd/panel.h>

/* For &backlight_ops.controls_device. The core switches the light, and no display's blanking. */
static inline monolcd_follows_t monolcd_light_follows_none(struct backlight_device *light,
							   struct monolcd_display *display)
{
	return false;
}

int devm_monolcd_light_register(struct device *dev, struct monolcd_panel *panel, const char *name,
				const struct backlight_ops *ops, void *data);

#endif
