/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. */
#ifndef MONOLCD_CORE_H
#define MONOLCD_CORE_H

#include <linux/sysfs.h>

#include <monolcd/panel.h>

#define MONOLCD_MIN_PERIOD_MS	100
#define MONOLCD_MAX_PERIOD_MS	86400000

/**
 * enum monolcd_request - the bits of &monolcd_panel.requests, which the worker clears
 * @MONOLCD_REFRESH: set the controller up and redraw
 * @MONOLCD_CHECK: read a sample back, or all if that is due
 * @MONOLCD_CHECK_WHOLE: read all back
 */
enum monolcd_request {
	MONOLCD_REFRESH,
	MONOLCD_CHECK,
	MONOLCD_CHECK_WHOLE,
};

static inline bool monolcd_is_running(const struct monolcd_panel *panel)
{
	return READ_ONCE(panel->life) == MONOLCD_RUNNING;
}

/* Whether the panel has been shut down, or its driver is being unbound. */
static inline bool monolcd_is_ending(const struct monolcd_panel *panel)
{
	return READ_ONCE(panel->life) >= MONOLCD_PARTING;
}

/* budget.c */
int monolcd_budget_init(void);
void monolcd_budget_exit(void);
void monolcd_budget_join(struct monolcd_spender *spender, struct task_struct *task);
void monolcd_budget_leave(struct monolcd_spender *spender);
void monolcd_budget_begin(void);
void monolcd_budget_end(void);

/* diag.c */
void monolcd_diag_add_file(struct monolcd_panel *panel);

/* front.c */
void monolcd_fronts_after_run(struct monolcd_panel *panel, const struct monolcd_front *served);
void monolcd_fronts_hand_over(struct monolcd_panel *panel);

/* light.c */
void monolcd_light_init(struct monolcd_panel *panel);
void monolcd_light_exit(struct monolcd_panel *panel);
bool monolcd_light_get(struct monolcd_panel *panel);
int monolcd_light_flush(struct monolcd_panel *panel);
void monolcd_light_forget(struct monolcd_light *light);
int monolcd_light_follow(struct monolcd_light *light, bool awake);

/* sysfs.c */
extern const struct attribute_group monolcd_panel_group;

/* update.c, for the worker */
void monolcd_park_if_unpowered(struct monolcd_panel *panel);
int monolcd_power_on(struct monolcd_panel *panel);
bool monolcd_needs_start(struct monolcd_panel *panel);
int monolcd_update(struct monolcd_panel *panel, struct monolcd_front *front, bool sync);
void monolcd_sleep(struct monolcd_panel *panel);

/* upkeep.c */
void monolcd_upkeep_start(struct monolcd_panel *panel);
void monolcd_upkeep_stop(struct monolcd_panel *panel);
void monolcd_period_set(struct monolcd_period *period, u32 ms);
int monolcd_inspect(struct monolcd_panel *panel);
int monolcd_check(struct monolcd_panel *panel);

/* worker.c */
int monolcd_worker_create(struct monolcd_panel *panel);
void monolcd_worker_destroy(struct monolcd_panel *panel);
void monolcd_worker_move_on(struct monolcd_panel *panel, enum monolcd_life life);
void monolcd_worker_request(struct monolcd_panel *panel, enum monolcd_request request);
int monolcd_worker_sync(struct monolcd_panel *panel);

#endif
