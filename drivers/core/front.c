// SPDX-License-Identifier: GPL-2.0-only
/* A panel's fronts: which of them has the glass, and how one outlives its panel. */

#include <linux/export.h>

#include "core.h"

/**
 * monolcd_panel_add_front() - offer a front; the first one gets the glass
 * @panel: the panel
 * @front: the front
 */
void monolcd_panel_add_front(struct monolcd_panel *panel, struct monolcd_front *front)
{
	front->panel = panel;
	init_completion(&front->unused);
	/* The members above come before the count, which lets monolcd_front_enter() through. */
	smp_wmb();
	refcount_set(&front->users, 1);

	mutex_lock(&panel->lock);
	list_add_tail(&front->node, &panel->fronts);
	if (!panel->owner)
		WRITE_ONCE(panel->owner, front);
	mutex_unlock(&panel->lock);

	monolcd_panel_kick(panel);
}
EXPORT_SYMBOL_GPL(monolcd_panel_add_front);

/**
 * monolcd_panel_remove_front() - withdraw a front, as the driver is being unbound
 * @front: the front, which neither the worker nor monolcd_front_enter() uses after the return
 *
 * The panel goes to sleep for good, so that the other fronts do not keep the caller waiting.
 */
void monolcd_panel_remove_front(struct monolcd_front *front)
{
	struct monolcd_panel *panel = front->panel;

	WRITE_ONCE(front->gone, true);
	monolcd_worker_move_on(panel, MONOLCD_LEAVING);
	monolcd_front_exit(front);
	wait_for_completion(&front->unused);

	mutex_lock(&panel->lock);
	list_del(&front->node);
	cmpxchg(&panel->owner, front, NULL);
	mutex_unlock(&panel->lock);

	/* A run that has only just begun may still be looking at the owner. */
	kthread_flush_work(&panel->work);
}
EXPORT_SYMBOL_GPL(monolcd_panel_remove_front);

/**
 * monolcd_front_enter() - keep a front's panel from going away, until monolcd_front_exit()
 * @front: the front
 *
 * It does not sleep. The caller may, but for no longer than a run of the worker.
 *
 * Return: true, or false if the front has not been added yet or its driver has been unbound.
 */
bool monolcd_front_enter(struct monolcd_front *front)
{
	if (READ_ONCE(front->gone) || !refcount_inc_not_zero(&front->users))
		return false;

	/* Pairs with monolcd_panel_add_front(). */
	smp_acquire__after_ctrl_dep();

	return true;
}
EXPORT_SYMBOL_GPL(monolcd_front_enter);

/**
 * monolcd_front_exit() - end what a successful monolcd_front_enter() has begun
 * @front: the front
 */
void monolcd_front_exit(struct monolcd_front *front)
{
	if (refcount_dec_and_test(&front->users))
		complete(&front->unused);
}
EXPORT_SYMBOL_GPL(monolcd_front_exit);

/**
 * monolcd_panel_take() - give a front the glass, and kick the worker
 * @front: the front, which must not be removed meanwhile
 *
 * It does not sleep.
 */
void monolcd_panel_take(struct monolcd_front *front)
{
	struct monolcd_panel *panel = front->panel;

	if (xchg(&panel->owner, front) != front) {
		atomic_inc(&panel->handovers);
		wake_up_interruptible(&panel->wait);
	}
	monolcd_panel_kick(panel);
}
EXPORT_SYMBOL_GPL(monolcd_panel_take);

/**
 * monolcd_front_hold() - keep a front's changes off the glass for a while
 * @front: the front
 * @ms: for how long; a hold that is running is not extended
 *
 * A redraw, a sync and a shutdown do not wait. The worker waits for one hold a run, so a
 * front that renews it without pause is still shown once in that time. It does not sleep.
 */
void monolcd_front_hold(struct monolcd_front *front, unsigned int ms)
{
	ktime_t now = ktime_get();

	if (!ktime_before(now, atomic64_read(&front->held_until)))
		atomic64_set(&front->held_until, ktime_add_ms(now, ms));
}
EXPORT_SYMBOL_GPL(monolcd_front_hold);

/**
 * monolcd_front_sync() - wait until the glass and the light are as the panel's owner wants
 * @front: a front of the panel, whose hold this ends
 *
 * Return: 0, -EIO if the update failed, -ENODEV if the driver has been unbound, or
 * -ERESTARTSYS after a signal.
 */
int monolcd_front_sync(struct monolcd_front *front)
{
	int ret;

	if (!monolcd_front_enter(front))
		return -ENODEV;

	atomic64_set(&front->held_until, 0);
	ret = monolcd_worker_sync(front->panel);
	monolcd_front_exit(front);

	return READ_ONCE(front->gone) ? -ENODEV : ret;
}
EXPORT_SYMBOL_GPL(monolcd_front_sync);

void monolcd_fronts_after_run(struct monolcd_panel *panel, const struct monolcd_front *served)
{
	struct monolcd_front *front;

	mutex_lock(&panel->lock);
	list_for_each_entry(front, &panel->fronts, node)
		if (front->ops->after_run)
			front->ops->after_run(front, served);
	mutex_unlock(&panel->lock);
}

/*
 * The device's lock keeps the list as it is. The panel's is not held, as a front may wait for
 * the worker, which takes that.
 */
void monolcd_fronts_hand_over(struct monolcd_panel *panel)
{
	struct monolcd_front *front;

	list_for_each_entry(front, &panel->fronts, node)
		if (front->ops->hand_over)
			front->ops->hand_over(front);
}
