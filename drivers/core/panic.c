// SPDX-License-Identifier: GPL-2.0-only
/*
 * Using a panel in a panic. The other CPUs have been stopped and interrupts are off, so
 * nothing here takes a lock, sleeps or allocates.
 */

#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include <monolcd/bus.h>

#include "core.h"

/**
 * monolcd_panel_has_console() - whether a console is on any front; only for a panic
 * @panel: the panel
 *
 * Return: true if one is.
 */
bool monolcd_panel_has_console(struct monolcd_panel *panel)
{
	struct monolcd_front *front;

	/* The list may have been left half changed. */
	if (mutex_is_locked(&panel->lock))
		return false;

	list_for_each_entry(front, &panel->fronts, node)
		if (READ_ONCE(front->console))
			return true;

	return false;
}
EXPORT_SYMBOL_GPL(monolcd_panel_has_console);

/**
 * monolcd_panel_seize() - stand in for the worker, and set the controller up; only for a panic
 * @panel: the panel
 *
 * Return: 0 if the caller may now redraw the glass, or an error if the panel is out of reach.
 */
int monolcd_panel_seize(struct monolcd_panel *panel)
{
	int ret;

	if (!panel->bus || !monolcd_is_running(panel))
		return -ENODEV;
	/* Switching a regulator on would sleep. */
	if (panel->supply && !panel->powered)
		return -EWOULDBLOCK;

	ret = monolcd_bus_seize(panel->bus);
	if (ret)
		return ret;

	if (panel->light.gpio && !gpiod_cansleep(panel->light.gpio))
		gpiod_set_value(panel->light.gpio, 1);

	return panel->ops->init(panel, panel->state != MONOLCD_READY);
}
EXPORT_SYMBOL_GPL(monolcd_panel_seize);
