// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcddrawN. Instructions build on each other, so unlike frames none may be
 * skipped: they wait in a small queue, and a writer waits for room in it.
 */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "draw.h"

/* This much of a write is checked before any of it is queued. */
#define MONOLCD_DRAW_CHUNK	2048
/* Room for a chunk of one-byte instructions, each with a length, and a leftover. */
#define MONOLCD_DRAW_ROOM	(3 * MONOLCD_DRAW_CHUNK + MONOLCD_MAX_INSTRUCTION + 2)
#define MONOLCD_DRAW_QUEUE	8192
/* How often a waiting writer asks for the glass again, and looks for a failure. */
#define MONOLCD_DRAW_RETRY	(HZ / 4)

/**
 * struct monolcd_draw - the drawing front, which lives as long as a file is open
 * @ref: counts the device and the open files
 * @front: our place on the panel
 * @ops: the controller
 * @misc: the device
 * @name: its name
 * @index: its number
 * @lock: lets one writer in at a time; guards @syntax and the writing end of @queue
 * @gone: the device is being unbound; whoever holds @lock and finds this unset has a panel
 * @syntax: the validator's state after all that has been queued
 * @lost: an instruction has been dropped since the last report of that
 * @room: where writers wait
 * @queue: whole instructions; the worker reads it without a lock
 * @sending: the worker's instruction
 */
struct monolcd_draw {
	struct kref ref;
	struct monolcd_front front;
	const struct monolcd_draw_ops *ops;
	struct miscdevice misc;
	char name[24];
	int index;

	struct mutex lock; /* see above */
	bool gone;
	struct monolcd_syntax syntax;
	atomic_t lost;
	wait_queue_head_t room;
	struct kfifo_rec_ptr_2 queue;
	u8 sending[MONOLCD_MAX_INSTRUCTION];
};

/**
 * struct monolcd_draw_file - an open file; under the front's lock
 * @draw: the front
 * @offset: of @bytes, among all that was written to the file
 * @len: the length of the unfinished instruction in @bytes
 * @bytes: that, and then room for a chunk
 */
struct monolcd_draw_file {
	struct monolcd_draw *draw;
	u64 offset;
	size_t len;
	u8 bytes[MONOLCD_MAX_INSTRUCTION + MONOLCD_DRAW_CHUNK];
};

static DEFINE_IDA(monolcd_draw_ida);

static int monolcd_draw_flush(struct monolcd_front *front, bool redraw)
{
	struct monolcd_draw *draw = container_of(front, struct monolcd_draw, front);
	/* Only what is there now, so that a busy writer cannot keep the worker. */
	int left = kfifo_len(&draw->queue), ret = 0;

	while (!ret && left > 0) {
		size_t len = kfifo_out(&draw->queue, draw->sending, sizeof(draw->sending));

		left -= len + kfifo_recsize(&draw->queue);
		wake_up_interruptible(&draw->room);
		ret = draw->ops->send(front->panel, draw->sending, len);
		if (!ret && left <= 0 && draw->ops->finish)
			ret = draw->ops->finish(front->panel);
		front->panel->stats.frames += left <= 0;
	}
	if (ret)
		atomic_set(&draw->lost, 1);

	return ret;
}

static bool monolcd_draw_has_room(struct monolcd_draw *draw, size_t need)
{
	return kfifo_size(&draw->queue) - kfifo_len(&draw->queue) >= need;
}

static int monolcd_draw_wait(struct monolcd_draw *draw, size_t need, bool nonblock)
{
	while (!monolcd_draw_has_room(draw, need)) {
		long ret;

		monolcd_panel_take(&draw->front);
		if (READ_ONCE(draw->front.panel->failures))
			return -EIO;
		if (nonblock)
			return -EAGAIN;

		ret = wait_event_interruptible_timeout(draw->room, READ_ONCE(draw->gone) ||
						       monolcd_draw_has_room(draw, need),
						       MONOLCD_DRAW_RETRY);
		if (ret < 0 || READ_ONCE(draw->gone))
			return ret < 0 ? ret : -ENODEV;
	}

	return 0;
}

/* Return the room that the whole instructions among @len bytes need, or -EINVAL. */
static int monolcd_draw_check(struct monolcd_draw_file *file, size_t len)
{
	struct monolcd_draw *draw = file->draw;
	struct monolcd_syntax syntax = draw->syntax;
	int step = 1, need = 0;
	size_t at;

	for (at = 0; at < len && step; at += step) {
		step = draw->ops->measure(&syntax, file->bytes + at, len - at);
		if (step < 0) {
			dev_warn_ratelimited(draw->front.panel->dev,
					     "%s: instruction %02x at offset %llu: %s\n",
					     draw->name,
					     file->bytes[at], file->offset + at, syntax.why);
			file->offset += file->len;
			file->len = 0;
			return -EINVAL;
		}
		need += step ? step + kfifo_recsize(&draw->queue) : 0;
	}

	return need;
}

static void monolcd_draw_enqueue(struct monolcd_draw_file *file, size_t len)
{
	struct monolcd_draw *draw = file->draw;
	size_t at;
	int step;

	for (at = 0; at < len; at += step) {
		step = draw->ops->measure(&draw->syntax, file->bytes + at, len - at);
		if (!step)
			break;
		kfifo_in(&draw->queue, file->bytes + at, step);
	}

	file->offset += at;
	file->len = len - at;
	memmove(file->bytes, file->bytes + at, file->len);
	if (at)
		monolcd_panel_take(&draw->front);
}

static int monolcd_draw_chunk(struct monolcd_draw_file *file, const char __user *buf, size_t len,
			      bool nonblock)
{
	int ret;

	if (copy_from_user(file->bytes + file->len, buf, len))
		return -EFAULT;

	ret = monolcd_draw_check(file, file->len + len);
	if (ret >= 0)
		ret = monolcd_draw_wait(file->draw, ret, nonblock);
	if (!ret)
		monolcd_draw_enqueue(file, file->len + len);

	return ret;
}

/* Take the lock, unless there is an error to report. */
static int monolcd_draw_enter(struct monolcd_draw *draw, bool nonblock)
{
	int ret = nonblock ? (mutex_trylock(&draw->lock) ? 0 : -EAGAIN) :
			     mutex_lock_interruptible(&draw->lock);

	if (ret)
		return ret;

	if (READ_ONCE(draw->gone))
		ret = -ENODEV;
	else if (atomic_xchg(&draw->lost, 0))
		ret = -EIO;
	if (ret)
		mutex_unlock(&draw->lock);

	return ret;
}

static ssize_t monolcd_draw_write(struct file *filp, const char __user *buf, size_t count,
				  loff_t *pos)
{
	struct monolcd_draw_file *file = filp->private_data;
	bool nonblock = filp->f_flags & O_NONBLOCK;
	size_t done = 0;
	int ret;

	ret = monolcd_draw_enter(file->draw, nonblock);
	if (ret)
		return ret;

	while (done < count && !ret) {
		size_t len = min_t(size_t, count - done, MONOLCD_DRAW_CHUNK);

		ret = monolcd_draw_chunk(file, buf + done, len, nonblock);
		done += ret ? 0 : len;
	}
	mutex_unlock(&file->draw->lock);

	return done ?: ret;
}

static int monolcd_draw_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct monolcd_draw *draw = ((struct monolcd_draw_file *)filp->private_data)->draw;
	int ret = monolcd_draw_enter(draw, false);

	if (ret)
		return ret;

	/* Most of the wait is here, where a signal can end it. */
	ret = monolcd_draw_wait(draw, kfifo_size(&draw->queue), false) ?:
	      monolcd_panel_sync(draw->front.panel);
	if (atomic_xchg(&draw->lost, 0))
		ret = -EIO;
	mutex_unlock(&draw->lock);

	return ret;
}

static __poll_t monolcd_draw_poll(struct file *filp, poll_table *wait)
{
	struct monolcd_draw *draw = ((struct monolcd_draw_file *)filp->private_data)->draw;

	poll_wait(filp, &draw->room, wait);
	if (READ_ONCE(draw->gone))
		return EPOLLERR | EPOLLHUP;

	return monolcd_draw_has_room(draw, MONOLCD_DRAW_ROOM) ? EPOLLOUT | EPOLLWRNORM : 0;
}

static int monolcd_draw_open(struct inode *inode, struct file *filp)
{
	struct monolcd_draw_file *file = kzalloc(sizeof(*file), GFP_KERNEL);

	if (!file)
		return -ENOMEM;

	file->draw = container_of(filp->private_data, struct monolcd_draw, misc);
	kref_get(&file->draw->ref);
	filp->private_data = file;

	return stream_open(inode, filp);
}

static void monolcd_draw_free(struct kref *ref)
{
	struct monolcd_draw *draw = container_of(ref, struct monolcd_draw, ref);

	kfifo_free(&draw->queue);
	kfree(draw);
}

static int monolcd_draw_release(struct inode *inode, struct file *filp)
{
	struct monolcd_draw_file *file = filp->private_data;

	if (file->len)
		pr_warn_ratelimited("%s: instruction %02x at offset %llu: unfinished at close\n",
				    file->draw->name, file->bytes[0], file->offset);
	kref_put(&file->draw->ref, monolcd_draw_free);
	kfree(file);

	return 0;
}

static const struct file_operations monolcd_draw_fops = {
	.owner = THIS_MODULE,
	.open = monolcd_draw_open,
	.release = monolcd_draw_release,
	.write = monolcd_draw_write,
	.fsync = monolcd_draw_fsync,
	.poll = monolcd_draw_poll,
};

static void monolcd_draw_put(void *data)
{
	struct monolcd_draw *draw = data;

	if (draw->index >= 0)
		ida_free(&monolcd_draw_ida, draw->index);
	kref_put(&draw->ref, monolcd_draw_free);
}

static void monolcd_draw_remove_front(void *data)
{
	struct monolcd_draw *draw = data;

	WRITE_ONCE(draw->gone, true);
	wake_up_interruptible(&draw->room);
	mutex_lock(&draw->lock);
	monolcd_panel_remove_front(&draw->front);
	mutex_unlock(&draw->lock);
}

static void monolcd_draw_deregister(void *misc)
{
	misc_deregister(misc);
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
	struct device *dev = panel->dev;
	int ret;

	if (!draw)
		return -ENOMEM;

	kref_init(&draw->ref);
	mutex_init(&draw->lock);
	init_waitqueue_head(&draw->room);
	draw->ops = ops;
	draw->index = ida_alloc(&monolcd_draw_ida, GFP_KERNEL);

	ret = devm_add_action_or_reset(dev, monolcd_draw_put, draw) ?:
	      min(draw->index, 0) ?:
	      kfifo_alloc(&draw->queue, MONOLCD_DRAW_QUEUE, GFP_KERNEL);
	if (ret)
		return ret;

	draw->front = (struct monolcd_front){
		.name = "draw", .flush = monolcd_draw_flush, .active = true, .lit = true,
	};
	monolcd_panel_add_front(panel, &draw->front);

	snprintf(draw->name, sizeof(draw->name), "lcddraw%d", draw->index);
	draw->misc.minor = MISC_DYNAMIC_MINOR;
	draw->misc.name = draw->name;
	draw->misc.fops = &monolcd_draw_fops;
	draw->misc.parent = dev;

	return devm_add_action_or_reset(dev, monolcd_draw_remove_front, draw) ?:
	       misc_register(&draw->misc) ?:
	       devm_add_action_or_reset(dev, monolcd_draw_deregister, &draw->misc);
}
EXPORT_SYMBOL_GPL(devm_monolcd_draw_register);

MODULE_DESCRIPTION("Native drawing front of the monolcd panel drivers");
MODULE_LICENSE("GPL");
