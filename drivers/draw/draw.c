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
/* At shutdown there is no further slice, so a farewell picture gets a longer one. */
#define MONOLCD_LAST_SLICE_MS	2000
#define MONOLCD_WATCH_TICK	(HZ / 4)
/* A front that has cut in keeps the glass for this many ticks, whoever is waiting to draw. */
#define MONOLCD_GRACE_TICKS	5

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
	draw->ticks_away = 0;
	queue_delayed_work(panel->queue, &draw->watch_work, MONOLCD_WATCH_TICK);
}

/* For a caller that waits for the queue: take the glass back, once the other has had its turn. */
void monolcd_draw_reclaim(struct monolcd_draw *draw)
{
	if (draw->ticks_away >= MONOLCD_GRACE_TICKS && !monolcd_queue_is_empty(&draw->queue))
		monolcd_draw_take(draw);
}

/*
 * Tell waiters of what stops the queue: another front, or a panel that does not answer.
 * This shares the worker's ordered queue, so the other front is shown between two ticks.
 */
static void monolcd_draw_watch(struct work_struct *work)
{
	struct monolcd_draw *draw = container_of(work, struct monolcd_draw, watch_work.work);

	mutex_lock(&draw->lock);
	monolcd_draw_review(draw);
	if (monolcd_front_has_glass(&draw->front))
		draw->ticks_away = 0;
	else
		draw->ticks_away++;
	if (!monolcd_queue_is_empty(&draw->queue))
		queue_delayed_work(draw->front.panel->queue, &draw->watch_work, MONOLCD_WATCH_TICK);
	mutex_unlock(&draw->lock);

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

static int monolcd_draw_flush(struct monolcd_front *front, bool redraw)
{
	struct monolcd_draw *draw = container_of(front, struct monolcd_draw, front);
	struct monolcd_panel *panel = front->panel;
	unsigned int slice_ms = panel->stopped ? MONOLCD_LAST_SLICE_MS : MONOLCD_SLICE_MS;
	ktime_t end = KTIME_MAX;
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
		    ktime_after(ktime_get(), end)) {
			monolcd_panel_kick(panel);
			return 0;
		}

		/* The slice begins with its first instruction, so there is always progress. */
		end = min(end, ktime_add_ms(ktime_get(), slice_ms));
		ret = monolcd_draw_send_next(draw);
		if (ret)
			return ret;
	} while (!monolcd_draw_is_idle(draw));

	panel->stats.frames++;
	if (draw->ops->finish)
		draw->ops->finish(panel);

	return 0;
}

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

	down_write(&draw->unbinding);
	mutex_lock(&draw->lock);
	draw->gone = true;
	monolcd_queue_clear(&draw->queue);
	mutex_unlock(&draw->lock);
	up_write(&draw->unbinding);
	wake_up_interruptible(&draw->progress);

	monolcd_panel_remove_front(&draw->front);
	cancel_delayed_work_sync(&draw->watch_work);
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
	init_rwsem(&draw->unbinding);
	mutex_init(&draw->lock);
	monolcd_queue_init(&draw->queue, ops->measure);
	INIT_DELAYED_WORK(&draw->watch_work, monolcd_draw_watch);
	init_waitqueue_head(&draw->progress);
	draw->ops = ops;
	draw->front.name = "draw";
	draw->front.flush = monolcd_draw_flush;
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
