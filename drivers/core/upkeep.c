// SPDX-License-Identifier: GPL-2.0-only
/* The periodic refresh and check of a panel, and the check's share of the bus. */

#include <linux/jiffies.h>
#include <linux/minmax.h>

#include "core.h"

/* The glass is read back whole after this many periods of the check, or this time if less. */
#define MONOLCD_WHOLE_PERIODS	15
#define MONOLCD_WHOLE_MS	30000
/* Each kind of check gets at most one part in this many of the time: 5% together. */
#define MONOLCD_SAMPLE_SHARE	30
#define MONOLCD_WHOLE_SHARE	60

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

/* Return the result of the controller's check, if one has been asked for. */
int monolcd_inspect(struct monolcd_panel *panel)
{
	bool whole = test_and_clear_bit(MONOLCD_CHECK_WHOLE, &panel->requests);
	bool periodic = test_and_clear_bit(MONOLCD_CHECK, &panel->requests);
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

/* Check a controller that is awake, and ask for a refresh if it is not as it should be. */
int monolcd_check(struct monolcd_panel *panel)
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

static void monolcd_period_work(struct kthread_work *work)
{
	struct monolcd_period *period = container_of(work, struct monolcd_period, work.work);
	s64 early_ms = ktime_ms_delta(period->not_before, ktime_get());
	struct monolcd_panel *panel = period->panel;
	u32 ms = READ_ONCE(period->ms);

	if (!ms)
		return;

	if (early_ms > 0)
		ms = min_t(s64, early_ms, ms);
	else if (monolcd_is_running(panel))
		monolcd_worker_request(panel, period->request);
	kthread_queue_delayed_work(panel->worker, &period->work, msecs_to_jiffies(ms));
}

void monolcd_period_set(struct monolcd_period *period, u32 ms)
{
	WRITE_ONCE(period->ms, ms);
	kthread_mod_delayed_work(period->panel->worker, &period->work, msecs_to_jiffies(ms));
}

static void monolcd_period_start(struct monolcd_panel *panel, struct monolcd_period *period,
				 enum monolcd_request request)
{
	period->panel = panel;
	period->request = request;
	kthread_init_delayed_work(&period->work, monolcd_period_work);
	monolcd_period_set(period, period->ms);
}

void monolcd_upkeep_start(struct monolcd_panel *panel)
{
	monolcd_period_start(panel, &panel->refresh, MONOLCD_REFRESH);
	monolcd_period_start(panel, &panel->check, MONOLCD_CHECK);
}

void monolcd_upkeep_stop(struct monolcd_panel *panel)
{
	kthread_cancel_delayed_work_sync(&panel->refresh.work);
	kthread_cancel_delayed_work_sync(&panel->check.work);
}
