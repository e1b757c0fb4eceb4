// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panel's worker: its thread, its life cycle, and when it runs. Each run brings the panel
 * to what is wanted at that moment, so requests need no queue and the newest wins.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/ratelimit.h>

#include "core.h"

#define MONOLCD_FIRST_RETRY_MS	20
#define MONOLCD_MAX_DOUBLINGS	6
#define MONOLCD_LOG_INTERVAL	(60 * HZ)
#define MONOLCD_LOG_BURST	3

/* While a change is unfinished, an update waits at most this many times its front's gathering. */
#define MONOLCD_GATHER_ROUNDS	8

/* At shutdown a failed update is tried again within this time, up to this many failures. */
#define MONOLCD_LAST_RETRY_MS	1000
#define MONOLCD_LAST_FAILURES	4
/* How long a front that has a queue may go on with that at shutdown. */
#define MONOLCD_LAST_CALL_MS	10000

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
	enum monolcd_life life = READ_ONCE(panel->life);

	return life != MONOLCD_RUNNING && life != MONOLCD_PARTING;
}
EXPORT_SYMBOL_GPL(monolcd_panel_interrupted);

static enum monolcd_life monolcd_life(struct monolcd_panel *panel)
{
	/* Pairs with monolcd_worker_move_on(). */
	return smp_load_acquire(&panel->life);
}

/**
 * monolcd_panel_last_call() - how long a front may go on, if there may be no further run
 * @panel: the panel, whose worker is the caller
 *
 * Return: at a shutdown that keeps the picture, the time at which to stop sending; else 0.
 */
ktime_t monolcd_panel_last_call(struct monolcd_panel *panel)
{
	if (monolcd_life(panel) != MONOLCD_PARTING)
		return 0;

	return ktime_add_ms(panel->parting_since, MONOLCD_LAST_CALL_MS);
}
EXPORT_SYMBOL_GPL(monolcd_panel_last_call);

/* Whether somebody waits for a run, or the glass has gone from @front if that is not NULL. */
static bool monolcd_is_hurried(struct monolcd_panel *panel, const struct monolcd_front *front)
{
	return !monolcd_is_running(panel) || (front && !monolcd_front_has_glass(front)) ||
	       atomic_read(&panel->syncs_asked) != atomic_read(&panel->syncs_done);
}

/* Every delay before a run is this one, so that a sync, a suspend or a shutdown ends them all. */
static void monolcd_pause(struct monolcd_panel *panel, const struct monolcd_front *front,
			  ktime_t until)
{
	ktime_t left = ktime_sub(until, ktime_get());

	/* The thread gets no signals. This kind of sleep keeps it out of the load average. */
	if (left > 0)
		wait_event_interruptible_hrtimeout(panel->wait, monolcd_is_hurried(panel, front),
						   left);
}

/* Wait until @front has been quiet for its time of gathering. */
static void monolcd_await_quiet(struct monolcd_panel *panel, struct monolcd_front *front)
{
	unsigned int us = front->ops->gather_us;
	ktime_t now = ktime_get(), until = ktime_add_us(now, us);
	ktime_t latest = ktime_add_us(now, MONOLCD_GATHER_ROUNDS * us);

	while (ktime_before(now, until) && !monolcd_is_hurried(panel, front)) {
		monolcd_pause(panel, front, until);
		until = min(latest, ktime_add_us(atomic64_read(&front->prolonged_at), us));
		now = ktime_get();
	}
}

/* Let the owner finish its change. What it does meanwhile cannot prolong this without end. */
static void monolcd_gather(struct monolcd_panel *panel)
{
	struct monolcd_front *front = READ_ONCE(panel->owner);

	if (!front || !READ_ONCE(front->active))
		return;

	if (panel->shown == front && !monolcd_needs_start(panel))
		monolcd_pause(panel, front, atomic64_read(&front->held_until));
	monolcd_await_quiet(panel, front);
}

static void monolcd_note_failure(struct monolcd_panel *panel, int err)
{
	unsigned int doublings = min_t(unsigned int, panel->failures, MONOLCD_MAX_DOUBLINGS);

	if (!panel->failures && __ratelimit(&panel->log_limit))
		dev_err(panel->dev, "update failed (%pe), retrying; check %s\n",
			ERR_PTR(err), panel->ops->no_answer);

	WRITE_ONCE(panel->failures, panel->failures + 1);
	panel->stats.errors++;
	panel->retry_at = ktime_add_ms(ktime_get(), MONOLCD_FIRST_RETRY_MS << doublings);
}

static int monolcd_run(struct monolcd_panel *panel, bool sync)
{
	struct monolcd_front *front = READ_ONCE(panel->owner);
	int ret = 0;

	if (!front || !READ_ONCE(front->active) || monolcd_panel_interrupted(panel)) {
		monolcd_sleep(panel);
	} else {
		ret = monolcd_update(panel, front, sync);
		panel->state = ret ? MONOLCD_LOST : MONOLCD_READY;
		if (ret && ret != -ECANCELED) {
			monolcd_note_failure(panel, ret);
		} else if (!ret && panel->failures) {
			WRITE_ONCE(panel->failures, 0);
			panel->stats.recoveries++;
		}
	}
	monolcd_fronts_after_run(panel, front);

	return ret;
}

/* A passing fault should not cost the last picture, and a dead panel must not hold the system. */
static void monolcd_run_last(struct monolcd_panel *panel)
{
	ktime_t give_up = ktime_add_ms(panel->parting_since, MONOLCD_LAST_RETRY_MS);

	while (monolcd_run(panel, true) && panel->failures < MONOLCD_LAST_FAILURES &&
	       ktime_before(ktime_get(), give_up))
		msleep(MONOLCD_FIRST_RETRY_MS);

	WRITE_ONCE(panel->life, MONOLCD_STOPPED);
}

static void monolcd_work(struct kthread_work *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, work);
	enum monolcd_life life;
	int asked;

	if (panel->failures && panel->state == MONOLCD_LOST)
		monolcd_pause(panel, NULL, panel->retry_at);
	monolcd_gather(panel);

	/* These come before any wanted state, so that the run answers only for what it has seen. */
	asked = atomic_read_acquire(&panel->syncs_asked);
	life = monolcd_life(panel);

	monolcd_budget_begin();
	if (life == MONOLCD_PARTING || life == MONOLCD_LEAVING)
		monolcd_run_last(panel);
	else if (life != MONOLCD_STOPPED &&
		 monolcd_run(panel, asked != atomic_read(&panel->syncs_done)))
		monolcd_panel_kick(panel);
	monolcd_budget_end();

	atomic_set_release(&panel->syncs_done, asked);
	wake_up_interruptible(&panel->wait);
}

/**
 * monolcd_panel_kick() - have the worker look at the wanted state
 * @panel: the panel
 *
 * It does not sleep, and does not cut short the pause after a failure.
 */
void monolcd_panel_kick(struct monolcd_panel *panel)
{
	kthread_queue_work(panel->worker, &panel->work);
}
EXPORT_SYMBOL_GPL(monolcd_panel_kick);

void monolcd_worker_request(struct monolcd_panel *panel, enum monolcd_request request)
{
	set_bit(request, &panel->requests);
	monolcd_panel_kick(panel);
}

/* Wait for a run that puts all that is wanted now on the glass. Return 0, -EIO or -ERESTARTSYS. */
int monolcd_worker_sync(struct monolcd_panel *panel)
{
	int ticket = atomic_inc_return(&panel->syncs_asked);
	int ret;

	monolcd_panel_kick(panel);
	wake_up_interruptible(&panel->wait);
	ret = wait_event_interruptible(panel->wait,
				       atomic_read_acquire(&panel->syncs_done) - ticket >= 0);
	if (ret)
		return ret;

	return READ_ONCE(panel->failures) ? -EIO : 0;
}

/*
 * Go to another stage of the life cycle, unless the panel's end has begun. Except for a
 * resume, return after a run that began in that stage. The device's lock keeps callers apart.
 */
void monolcd_worker_move_on(struct monolcd_panel *panel, enum monolcd_life life)
{
	if (!monolcd_is_ending(panel)) {
		if (life == MONOLCD_PARTING)
			panel->parting_since = ktime_get();
		/* A worker that sees the stage also sees the time, and all that was handed over. */
		smp_store_release(&panel->life, life);
	}

	monolcd_panel_kick(panel);
	wake_up_interruptible(&panel->wait);
	if (life != MONOLCD_RUNNING)
		kthread_flush_work(&panel->work);
}

int monolcd_worker_create(struct monolcd_panel *panel)
{
	panel->worker = kthread_run_worker(0, "monolcd-%s", panel->label);
	if (IS_ERR(panel->worker))
		return PTR_ERR(panel->worker);

	kthread_init_work(&panel->work, monolcd_work);
	init_waitqueue_head(&panel->wait);
	ratelimit_state_init(&panel->log_limit, MONOLCD_LOG_INTERVAL, MONOLCD_LOG_BURST);
	ratelimit_set_flags(&panel->log_limit, RATELIMIT_MSG_ON_RELEASE);
	monolcd_budget_join(&panel->spender, panel->worker->task);

	return 0;
}

/* The panel has stopped, and nobody kicks it any more. */
void monolcd_worker_destroy(struct monolcd_panel *panel)
{
	monolcd_budget_leave(&panel->spender);
	kthread_destroy_worker(panel->worker);
}
