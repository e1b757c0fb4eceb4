// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's worker. Each run brings power, controller, glass and backlight to
 * what is wanted at that moment, so requests need no queue and the newest wins.
 */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/ratelimit.h>
#include <linux/regulator/consumer.h>

#include <monolcd/bus.h>

#include "core.h"

#define MONOLCD_FIRST_RETRY_MS	20
#define MONOLCD_MAX_DOUBLINGS	6
#define MONOLCD_LOG_INTERVAL	(60 * HZ)
#define MONOLCD_LOG_BURST	3

/* The glass is read back whole after this many periods of the check, or this time if less. */
#define MONOLCD_WHOLE_PERIODS	15
#define MONOLCD_WHOLE_MS	30000
/* Each kind of check gets at most one part in this many of the time: 5% together. */
#define MONOLCD_SAMPLE_SHARE	30
#define MONOLCD_WHOLE_SHARE	60

static void monolcd_park_if_unpowered(struct monolcd_panel *panel)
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

static void monolcd_sleep(struct monolcd_panel *panel)
{
	monolcd_light_follow(panel, false);

	/* A failure here needs no recovery: waking starts from nothing anyway. */
	if (panel->state != MONOLCD_ASLEEP && panel->ops->sleep(panel))
		panel->stats.errors++;
	panel->state = MONOLCD_ASLEEP;

	if (panel->powered && !regulator_disable(panel->supply)) {
		panel->powered = false;
		monolcd_park_if_unpowered(panel);
	}
}

/* The one path for first light, waking, a refresh and recovery from an error. */
static int monolcd_start(struct monolcd_panel *panel)
{
	bool cold = panel->state != MONOLCD_READY;
	int ret;

	panel->shown = NULL;
	panel->light.applied = false;
	panel->plain = READ_ONCE(panel->wants_plain);

	ret = monolcd_power_on(panel);
	if (ret)
		return ret;

	return panel->ops->init(panel, cold);
}

/* After a check, put the next of its kind off. One that a fault has held up does not count. */
static void monolcd_pace_checks(struct monolcd_panel *panel, bool whole)
{
	struct monolcd_checks *checks = &panel->checks;
	ktime_t usual = min(checks->spent, checks->last[whole]), now = ktime_get();
	u64 ms = min_t(u64, (u64)READ_ONCE(panel->check.ms) * MONOLCD_WHOLE_PERIODS,
		       MONOLCD_WHOLE_MS);

	checks->last[whole] = checks->spent;
	if (whole)
		checks->whole_at = now + max(ms_to_ktime(ms), MONOLCD_WHOLE_SHARE * usual);
	else
		panel->check.not_before = now + MONOLCD_SAMPLE_SHARE * usual;
}

/* Return the controller's verdict, if one has been asked for. */
static int monolcd_inspect(struct monolcd_panel *panel)
{
	bool whole = test_and_clear_bit(MONOLCD_CHECK_WHOLE, &panel->flags);
	bool periodic = test_and_clear_bit(MONOLCD_CHECK, &panel->flags);
	ktime_t start = ktime_get();
	int ret;

	if (!panel->readable || (!whole && !periodic))
		return MONOLCD_INTACT;

	whole |= ktime_after(start, panel->checks.whole_at);
	ret = panel->ops->check(panel, whole);
	panel->checks.spent += ktime_get() - start;
	if (ret == -EAGAIN)
		return ret;

	if (ret >= 0)
		monolcd_pace_checks(panel, whole);
	panel->checks.spent = 0;
	panel->stats.repairs += ret == MONOLCD_DAMAGED;
	panel->stats.checks += ret >= 0;

	return ret;
}

static int monolcd_check(struct monolcd_panel *panel)
{
	int ret = monolcd_inspect(panel);

	if (ret == -EAGAIN)
		monolcd_worker_request(panel, MONOLCD_CHECK_WHOLE);
	else if (ret < 0)
		return ret;
	else if (ret != MONOLCD_INTACT)
		monolcd_worker_request(panel, MONOLCD_REFRESH);

	return 0;
}

/* Set a blanked controller up again if it has lost its state. The caller puts it to sleep. */
static void monolcd_check_asleep(struct monolcd_panel *panel)
{
	if (panel->state != MONOLCD_ASLEEP || !panel->ops->check_asleep)
		return;
	if (!READ_ONCE(panel->owner) || panel->stopped || monolcd_panel_interrupted(panel))
		return;

	if (monolcd_inspect(panel) > MONOLCD_INTACT)
		panel->state = monolcd_start(panel) ? MONOLCD_LOST : MONOLCD_READY;
}

static int monolcd_update(struct monolcd_panel *panel, struct monolcd_front *front, bool sync)
{
	bool refresh = test_and_clear_bit(MONOLCD_REFRESH, &panel->flags);
	int ret;

	if (refresh || panel->state != MONOLCD_READY ||
	    panel->plain != READ_ONCE(panel->wants_plain)) {
		ret = monolcd_start(panel);
		if (ret)
			return ret;
	}

	/* The end of a redraw would hide a reset in its midst from a sample. */
	if (panel->shown != front)
		panel->checks.whole_at = 0;

	ret = front->flush(front, panel->shown != front);
	if (ret)
		return ret;

	ret = monolcd_light_follow(panel, true);
	if (ret)
		return ret;

	if ((sync || panel->stopped) && panel->ops->sync) {
		ret = panel->ops->sync(panel);
		if (ret)
			return ret;
	}

	return panel->stopped ? 0 : monolcd_check(panel);
}

static void monolcd_note_failure(struct monolcd_panel *panel, int err)
{
	unsigned int doublings = min_t(unsigned int, panel->failures, MONOLCD_MAX_DOUBLINGS);

	if (!panel->failures && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "update failed (%pe), retrying; check %s\n",
			ERR_PTR(err), panel->ops->no_answer);

	panel->failures++;
	panel->stats.errors++;
	/* This also puts off a run that a front has asked for in the meantime. */
	mod_delayed_work(panel->queue, &panel->work,
			 msecs_to_jiffies(MONOLCD_FIRST_RETRY_MS << doublings));
}

/**
 * monolcd_panel_interrupted() - whether the panel is about to be put to sleep
 * @panel: the panel
 *
 * A slow controller asks between commands, and gives up with -ECANCELED.
 *
 * Return: true if what is being drawn is no longer wanted.
 */
bool monolcd_panel_interrupted(struct monolcd_panel *panel)
{
	return test_bit(MONOLCD_LEAVING, &panel->flags) ||
	       test_bit(MONOLCD_SUSPENDED, &panel->flags) ||
	       (test_bit(MONOLCD_STOPPING, &panel->flags) && !panel->retain);
}
EXPORT_SYMBOL_GPL(monolcd_panel_interrupted);

static void monolcd_run(struct monolcd_panel *panel, bool sync)
{
	bool stopping = test_bit(MONOLCD_STOPPING, &panel->flags);
	struct monolcd_front *front = READ_ONCE(panel->owner);
	int ret;

	if (panel->stopped)
		return;
	panel->stopped = stopping;

	if (!front || !READ_ONCE(front->active) || monolcd_panel_interrupted(panel)) {
		monolcd_check_asleep(panel);
		monolcd_sleep(panel);
		return;
	}

	ret = monolcd_update(panel, front, sync);
	panel->shown = front;
	panel->state = ret ? MONOLCD_LOST : MONOLCD_READY;

	if (ret == -ECANCELED) {
		monolcd_panel_kick(panel);
	} else if (ret) {
		monolcd_note_failure(panel, ret);
	} else if (panel->failures) {
		panel->failures = 0;
		panel->stats.recoveries++;
	}
}

static void monolcd_work(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, work.work);
	/*
	 * Read this before any wanted state, so that the run answers only the sync calls
	 * whose changes it has seen.
	 */
	int asked = atomic_read_acquire(&panel->syncs_asked);

	monolcd_run(panel, asked != atomic_read(&panel->syncs_done));
	atomic_set_release(&panel->syncs_done, asked);
	wake_up_interruptible(&panel->synced);
}

/**
 * monolcd_panel_kick() - have the worker look at the wanted state
 * @panel: the panel
 *
 * It does not sleep, and does not cut short the pause after a failure.
 */
void monolcd_panel_kick(struct monolcd_panel *panel)
{
	queue_delayed_work(panel->queue, &panel->work, 0);
}
EXPORT_SYMBOL_GPL(monolcd_panel_kick);

/* Return after a run of the worker that began after the call. */
void monolcd_worker_run_now(struct monolcd_panel *panel)
{
	/*
	 * Let a run that is under way end first: if it fails, its retry delay would
	 * postpone ours.
	 */
	flush_delayed_work(&panel->work);
	monolcd_panel_kick(panel);
	flush_delayed_work(&panel->work);
}

/**
 * monolcd_panel_sync() - wait until the glass shows what its owner wants
 * @panel: the panel
 *
 * Return: 0, -EIO if the update failed, or -ERESTARTSYS after a signal.
 */
int monolcd_panel_sync(struct monolcd_panel *panel)
{
	int ticket = atomic_inc_return(&panel->syncs_asked);
	int ret;

	mod_delayed_work(panel->queue, &panel->work, 0);
	ret = wait_event_interruptible(panel->synced,
				       atomic_read_acquire(&panel->syncs_done) - ticket >= 0);
	if (ret)
		return ret;

	return READ_ONCE(panel->failures) ? -EIO : 0;
}
EXPORT_SYMBOL_GPL(monolcd_panel_sync);

void monolcd_worker_request(struct monolcd_panel *panel, unsigned int flag)
{
	set_bit(flag, &panel->flags);
	monolcd_panel_kick(panel);
}

static void monolcd_period_work(struct work_struct *work)
{
	struct monolcd_period *period = container_of(work, struct monolcd_period, work.work);
	s64 early_ms = ktime_ms_delta(period->not_before, ktime_get());
	u32 ms = READ_ONCE(period->ms);

	if (!ms)
		return;

	if (early_ms > 0)
		ms = min_t(s64, early_ms, ms);
	else if (!test_bit(MONOLCD_SUSPENDED, &period->panel->flags))
		monolcd_worker_request(period->panel, period->flag);
	queue_delayed_work(period->panel->queue, &period->work, msecs_to_jiffies(ms));
}

void monolcd_period_set(struct monolcd_period *period, u32 ms)
{
	WRITE_ONCE(period->ms, ms);
	mod_delayed_work(period->panel->queue, &period->work, msecs_to_jiffies(ms));
}

static void monolcd_period_start(struct monolcd_panel *panel, struct monolcd_period *period,
				 unsigned int flag)
{
	period->panel = panel;
	period->flag = flag;
	INIT_DELAYED_WORK(&period->work, monolcd_period_work);
	monolcd_period_set(period, period->ms);
}

void monolcd_worker_init(struct monolcd_panel *panel)
{
	INIT_DELAYED_WORK(&panel->work, monolcd_work);
	init_waitqueue_head(&panel->synced);
	ratelimit_state_init(&panel->log_limit, MONOLCD_LOG_INTERVAL, MONOLCD_LOG_BURST);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	monolcd_park_if_unpowered(panel);
	monolcd_period_start(panel, &panel->refresh, MONOLCD_REFRESH);
	monolcd_period_start(panel, &panel->check, MONOLCD_CHECK);
}
