/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. */
#ifndef MONOLCD_CORE_H
#define MONOLCD_CORE_H

#include <linux/sysfs.h>

#include <monolcd/panel.h>

#define MONOLCD_MIN_PERIOD_MS	100
#define MONOLCD_MAX_PERIOD_MS	86400000

/**
 * enum monolcd_flag - the bits of &monolcd_panel.flags
 * @MONOLCD_REFRESH: set the controller up and redraw; the worker clears this
 * @MONOLCD_CHECK: read a sample back, or all if that is due; the worker clears this
 * @MONOLCD_CHECK_WHOLE: read all back; the worker clears this
 * @MONOLCD_SUSPENDED: the system is asleep
 * @MONOLCD_STOPPING: the next run of the worker is its last
 * @MONOLCD_LEAVING: the driver is being unbound, so nothing more is to be drawn
 */
enum monolcd_flag {
	MONOLCD_REFRESH,
	MONOLCD_CHECK,
	MONOLCD_CHECK_WHOLE,
	MONOLCD_SUSPENDED,
	MONOLCD_STOPPING,
	MONOLCD_LEAVING,
};

void monolcd_exam_add_file(struct monolcd_panel *panel);
int monolcd_power_on(struct monolcd_panel *panel);
void monolcd_light_init(struct monolcd_light *light);
bool monolcd_light_get(struct monolcd_panel *panel);
int monolcd_light_follow(struct monolcd_panel *panel, bool awake);
void monolcd_worker_init(struct monolcd_panel *panel);
void monolcd_worker_run_now(struct monolcd_panel *panel);
void monolcd_worker_request(struct monolcd_panel *panel, unsigned int flag);
void monolcd_period_set(struct monolcd_period *period, u32 ms);
extern const struct attribute_group monolcd_panel_group;

#endif
