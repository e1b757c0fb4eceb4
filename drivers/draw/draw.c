// SPDX-License-Identifier: GPL-2.0-only
/*
 * The drawing front: its life, and how it shares the glass. A queue of instructions can
 * be an hour's work, so the worker sends it in slices, and any other front may cut in.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "draw-internal.h"

/* After this long, the worker gets to look at its other requests. */
#define MONOLCD_SLICE_MS	20
/* A front that has cut in keeps the glass for this long, whoever is waiting to draw. */
#define MONOLCD_GRACE		HZ
/* After this many failures in a row, those who wait are told that the panel does not answer. */
#define MONOLCD_PATIENCE	4

static DEFINE_IDA(monolcd_draw_ida);

/* If another front has had the glass since the last call, drop what closed files have left. */
void monolcd_draw_review(struct monolcd_draw *draw)
{
	unsigned int handovers = atomic_read(&draw->front.panel->handovers);

	if (handovers != draw->handovers || !monolcd_front_has_glass(&draw->front))
		monolcd_queue_drop_orphans(&draw->queue);
	draw->handovers = handovers;
}

/* Take the glass for new instructions. */
void monolcd_draw_take(struct monolcd_draw *draw)
{
	struct monolcd_panel *panel = draw->front.panel;

	monolcd_panel_take(&draw->front);
	draw->handovers = atomic_read(&panel->handovers);
	draw->grace_ends = 0;
}

/* For a caller that waits for the queue: take the glass back, once the other has had its turn. */
void monolcd_draw_reclaim(struct monolcd_draw *draw)
{
	if (draw->grace_ends && time_after_eq64(get_jiffies_64(), draw->grace_ends) &&
	    !monolcd_queue_is_empty(&draw->queue))
		monolcd_draw_take(draw);
}

static void monolcd_draw_end_grace(struct work_struct *work)
{
	wake_up_interruptible(&container_of(work, struct monolcd_draw, grace_work.work)->progress);
}

/* Tell waiters of what stops the queue: another front, or a panel that does not answer. */
static void monolcd_draw_after_run(struct monolcd_front *front, const struct monolcd_front *served)
{
	struct monolcd_draw *draw = container_of(front, struct monolcd_draw, front);
	bool has_glass;

	mutex_lock(&draw->lock);
	monolcd_draw_review(draw);
	has_glass = monolcd_front_has_glass(front);
	if (has_glass || monolcd_queue_is_empty(&draw->queue)) {
		draw->grace_ends = 0;
	} else if (served != front && !draw->grace_ends) {
		/* The other front's turn counts from when it is on the glass. */
		draw->grace_ends = get_jiffies_64() + MONOLCD_GRACE;
		mod_delayed_work(system_freezable_wq, &draw->grace_work, MONOLCD_GRACE);
	}
	mutex_unlock(&draw->lock);

	if (!has_glass || front->panel->failures >= MONOLCD_PATIENCE)
		wake_up_interruptible(&draw->progress);
}

static bool monolcd_draw_is_idle(struct monolcd_draw *draw)
{
	bool idle;

	mutex_lock(&draw->lock);
	idle = monolcd_queue_is_empty(&draw->queue);
	mutex_unlock(&draw->lock);

	return idle;
}

static int monolcd_draw_send_next(struct monolcd_draw *draw)
{
	size_t len;
	int ret;

	mutex_lock(&draw->lock);
	monolcd_draw_review(draw);
	len = monolcd_queue_take(&draw->queue, draw->sending);
	mutex_unlock(&draw->lock);
	wake_up_interruptible(&draw->progress);
	if (!len)
		return 0;

	ret = draw->ops->send(draw->front.panel, draw->sending, len);
	if (ret) {
		mutex_lock(&draw->lock);
		if (draw->queue.sender)
			draw->queue.sender->lost = true;
		mutex_unlock(&draw->lock);
	}

	return ret;
}

static int monolcd_draw_flush(struct monolcd_front *front, enum monolcd_reason reason)
{
	struct monolcd_draw *draw = container_of(front, struct monolcd_draw, front);
	struct monolcd_panel *panel = front->panel;
	/* At shutdown there is no further slice, so a farewell picture gets a longer one. */
	ktime_t end = monolcd_panel_last_call(panel);
	int ret;

	if (monolcd_draw_is_idle(draw))
		return 0;

	do {
		/* Wait first and decide then, so that nobody waits for two instructions. */
		if (draw->ops->await) {
			ret = draw->ops->await(panel);
			if (ret)
				return ret;
		}
		if (!monolcd_front_has_glass(front) || monolcd_panel_interrupted(panel) ||
		    (end && ktime_after(ktime_get(), end))) {
			monolcd_panel_kick(panel);
			return 0;
		}

		/* The slice begins with its first instruction, so there is always progress. */
		end = end ?: ktime_add_ms(ktime_get(), MONOLCD_SLICE_MS);
		ret = monolcd_draw_send_next(draw);
		if (ret)
			return ret;
	} while (!monolcd_draw_is_idle(draw));

	panel->stats.frames++;
	if (draw->ops->finish)
		draw->ops->finish(panel);

	return 0;
}

static const struct monolcd_front_ops monolcd_draw_front_ops = {
	.name = "draw",
	.flush = monolcd_draw_flush,
	.after_run = monolcd_draw_after_run,
};

static void monolcd_draw_free(struct kref *ref)
{
	kfree(container_of(ref, struct monolcd_draw, ref));
}

void monolcd_draw_put(struct monolcd_draw *draw)
{
	kref_put(&draw->ref, monolcd_draw_free);
}

static void monolcd_draw_remove(void *data)
{
	struct monolcd_draw *draw = data;

	monolcd_panel_remove_front(&draw->front);
	cancel_delayed_work_sync(&draw->grace_work);

	mutex_lock(&draw->lock);
	monolcd_queue_clear(&draw->queue);
	mutex_unlock(&draw->lock);
	wake_up_interruptible(&draw->progress);

	monolcd_draw_put(draw);
}

static void monolcd_draw_remove_node(void *data)
{
	struct monolcd_draw *draw = data;

	misc_deregister(&draw->misc);
	ida_free(&monolcd_draw_ida, draw->index);
}

static int devm_monolcd_draw_add_node(struct device *dev, struct monolcd_draw *draw)
{
	int ret;

	draw->index = ida_alloc(&monolcd_draw_ida, GFP_KERNEL);
	if (draw->index < 0)
		return draw->index;

	snprintf(draw->name, sizeof(draw->name), "lcddraw%d", draw->index);
	draw->misc.minor = MISC_DYNAMIC_MINOR;
	draw->misc.name = draw->name;
	draw->misc.fops = &monolcd_draw_fops;
	draw->misc.parent = dev;

	ret = misc_register(&draw->misc);
	if (ret) {
		ida_free(&monolcd_draw_ida, draw->index);
		return ret;
	}

	return devm_add_action_or_reset(dev, monolcd_draw_remove_node, draw);
}

/**
 * devm_monolcd_draw_register() - give a panel /dev/lcddrawN
 * @panel: the panel
 * @ops: the controller's instructions
 *
 * Return: 0 or an error.
 */
int devm_monolcd_draw_register(struct monolcd_panel *panel, const struct monolcd_draw_ops *ops)
{
	struct monolcd_draw *draw = kzalloc(sizeof(*draw), GFP_KERNEL);
	int ret;

	if (!draw)
		return -ENOMEM;

	kref_init(&draw->ref);
	mutex_init(&draw->writing);
	mutex_init(&draw->lock);
	monolcd_queue_init(&draw->queue, ops->measure);
	INIT_DELAYED_WORK(&draw->grace_work, monolcd_draw_end_grace);
	init_waitqueue_head(&draw->progress);
	draw->ops = ops;
	draw->front.ops = &monolcd_draw_front_ops;
	draw->front.content = MONOLCD_CONTENT_DRAWING;
	draw->front.active = true;
	monolcd_panel_add_front(panel, &draw->front);

	ret = devm_add_action_or_reset(panel->dev, monolcd_draw_remove, draw);
	if (ret)
		return ret;

	return devm_monolcd_draw_add_node(panel->dev, draw);
}
EXPORT_SYMBOL_GPL(devm_monolcd_draw_register);

MODULE_DESCRIPTION("Native drawing front of the monolcd panel drivers");
MODULE_LICENSE("GPL");
