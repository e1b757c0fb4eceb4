// SPDX-License-Identifier: GPL-2.0-only
/* What a run of the worker does: bring power, controller, glass and backlight to what is wanted. */

#include <linux/regulator/consumer.h>

#include <monolcd/bus.h>

#include "core.h"

void monolcd_park_if_unpowered(struct monolcd_panel *panel)
{
	if (panel->bus && panel->supply && !regulator_is_enabled(panel->supply))
		monolcd_bus_park(panel->bus);
}

int monolcd_power_on(struct monolcd_panel *panel)
{
	int ret;

	/* Parked lines look like active strobes, so they go to idle first. */
	if (panel->bus)
		monolcd_bus_reset(panel->bus);

	if (!panel->supply || panel->powered)
		return 0;

	ret = regulator_enable(panel->supply);
	panel->powered = !ret;

	return ret;
}

/* The one path for first light, waking, a refresh and recovery from an error. */
static int monolcd_start(struct monolcd_panel *panel)
{
	bool cold = panel->state != MONOLCD_READY;
	int ret;

	panel->shown = NULL;
	monolcd_light_forget(&panel->light);
	panel->plain = READ_ONCE(panel->wants_plain);

	ret = monolcd_power_on(panel);
	if (ret)
		return ret;

	return panel->ops->init(panel, cold);
}

/* Set a blanked controller up again if it has lost its state. The caller puts it to sleep. */
static void monolcd_check_asleep(struct monolcd_panel *panel)
{
	if (panel->state != MONOLCD_ASLEEP || !panel->ops->check_asleep)
		return;
	if (!READ_ONCE(panel->owner) || !monolcd_is_running(panel))
		return;

	if (monolcd_inspect(panel) > MONOLCD_INTACT)
		panel->state = monolcd_start(panel) ? MONOLCD_LOST : MONOLCD_READY;
}

void monolcd_sleep(struct monolcd_panel *panel)
{
	monolcd_check_asleep(panel);
	monolcd_light_follow(&panel->light, false);

	/* A failure here needs no recovery: waking starts from nothing anyway. */
	if (panel->state != MONOLCD_ASLEEP && panel->ops->sleep(panel))
		panel->stats.errors++;
	panel->state = MONOLCD_ASLEEP;

	if (panel->powered && !regulator_disable(panel->supply)) {
		panel->powered = false;
		monolcd_park_if_unpowered(panel);
	}
}

/* Whether the next update is to set the controller up, and redraw all. */
bool monolcd_needs_start(struct monolcd_panel *panel)
{
	return test_bit(MONOLCD_REFRESH, &panel->requests) || panel->state != MONOLCD_READY ||
	       panel->plain != READ_ONCE(panel->wants_plain);
}

static int monolcd_flush(struct monolcd_panel *panel, struct monolcd_front *front)
{
	enum monolcd_reason reason = MONOLCD_CHANGE;

	if (panel->shown != front) {
		reason = panel->content == front->content ? MONOLCD_REPAINT : MONOLCD_REPLACE;
		/* The end of a redraw would hide a reset in its midst from a sample. */
		panel->checks.whole_at = 0;
	}
	panel->shown = front;
	panel->content = front->content;

	return front->ops->flush(front, reason);
}

/* Show @front. With @sync, return only when all of that is on the glass. */
int monolcd_update(struct monolcd_panel *panel, struct monolcd_front *front, bool sync)
{
	int ret;

	if (monolcd_needs_start(panel)) {
		clear_bit(MONOLCD_REFRESH, &panel->requests);
		ret = monolcd_start(panel);
		if (ret)
			return ret;
	}

	ret = monolcd_flush(panel, front);
	if (ret)
		return ret;

	ret = monolcd_light_follow(&panel->light, true);
	if (ret)
		return ret;

	if (sync && panel->ops->sync) {
		ret = panel->ops->sync(panel);
		if (ret)
			return ret;
	}

	return monolcd_is_running(panel) ? monolcd_check(panel) : 0;
}
