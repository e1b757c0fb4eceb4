// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcddrawN. Instructions build on each other, so unlike frames none may be
 * skipped: they wait in a small queue, and a writer waits for room in it.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "draw-internal.h"

/* This much of a write is checked before any of it is queued. */
#define MONOLCD_DRAW_CHUNK	2048
/* A chunk, and an instruction that an earlier write has left unfinished. */
#define MONOLCD_DRAW_BUFFER	(MONOLCD_MAX_INSTRUCTION + MONOLCD_DRAW_CHUNK)
/* How long close() waits, so that a script's next command does not overtake its drawing. */
#define MONOLCD_CLOSE_TIMEOUT	HZ

/**
 * struct monolcd_draw_file - an open file
 * @draw: the front
 * @author: its identity in the queue; under the front's lock
 * @awaited: &monolcd_queue.added after its last write or fsync; under the front's lock
 * @offset: position of @bytes in all that was written to the file, in bytes
 * @len: the length of the unfinished instruction at the start of @bytes
 * @incoming: the length of the chunk that follows that instruction
 * @bytes: what has been written and not yet queued
 */
struct monolcd_draw_file {
	struct monolcd_draw *draw;
	struct monolcd_author author;
	u64 awaited;
	u64 offset;
	size_t len;
	size_t incoming;
	u8 bytes[MONOLCD_DRAW_BUFFER];
};

/* Something to do under the front's lock. It returns -EAGAIN if the queue must shrink first. */
typedef int (*monolcd_step_fn)(struct monolcd_draw_file *file);

/* Return -EIO, once, if one of the file's instructions has been dropped. */
static int monolcd_draw_report_loss(struct monolcd_draw_file *file)
{
	bool lost = file->author.lost;

	file->author.lost = false;

	return lost ? -EIO : 0;
}

/* Return the length of the whole instructions in the file's buffer, or -EINVAL. */
static int monolcd_draw_check(struct monolcd_draw_file *file, struct monolcd_syntax *syntax)
{
	struct monolcd_draw *draw = file->draw;
	size_t at, len = file->len + file->incoming;
	int step = 1;

	for (at = 0; at < len && step; at += step) {
		step = draw->ops->measure(syntax, file->bytes + at, len - at);
		if (step < 0) {
			dev_warn_ratelimited(draw->front.panel->dev,
					     "%s: instruction %02x at offset %llu: %s\n",
					     draw->name, file->bytes[at], file->offset + at,
					     syntax->why);
			file->offset += file->len;
			file->len = 0;
			return -EINVAL;
		}
	}

	return at;
}

static int monolcd_draw_enqueue(struct monolcd_draw_file *file)
{
	struct monolcd_draw *draw = file->draw;
	struct monolcd_syntax syntax = { .state = draw->queue.last_state };
	int whole, ret;

	whole = monolcd_draw_check(file, &syntax);
	if (whole < 0)
		return whole;

	if (whole) {
		if (!monolcd_queue_has_room(&draw->queue, whole))
			return -EAGAIN;

		ret = monolcd_queue_add(&draw->queue, &file->author, file->bytes, whole,
					syntax.state);
		if (ret)
			return ret;

		file->awaited = draw->queue.added;
		monolcd_draw_take(draw);
	}

	file->offset += whole;
	file->len += file->incoming - whole;
	memmove(file->bytes, file->bytes + whole, file->len);

	return 0;
}

static int monolcd_draw_await_all(struct monolcd_draw_file *file)
{
	file->awaited = file->draw->queue.added;

	return 0;
}

static int monolcd_draw_is_sent(struct monolcd_draw_file *file)
{
	return monolcd_queue_has_passed(&file->draw->queue, file->awaited) ? 0 : -EAGAIN;
}

/* A file that is being closed does not take the glass back. */
static int monolcd_draw_is_settled(struct monolcd_draw_file *file)
{
	return monolcd_front_has_glass(&file->draw->front) ? monolcd_draw_is_sent(file) : 0;
}

static int monolcd_draw_is_writable(struct monolcd_draw_file *file)
{
	return monolcd_queue_has_room(&file->draw->queue, MONOLCD_DRAW_BUFFER) ? 0 : -EAGAIN;
}

static int monolcd_draw_try(struct monolcd_draw_file *file, monolcd_step_fn step)
{
	struct monolcd_draw *draw = file->draw;
	int ret;

	if (!monolcd_front_enter(&draw->front))
		return -ENODEV;

	mutex_lock(&draw->lock);
	monolcd_draw_review(draw);
	ret = step(file);
	if (ret == -EAGAIN) {
		monolcd_draw_reclaim(draw);
		if (READ_ONCE(draw->front.panel->failures))
			ret = -EIO;
	}
	mutex_unlock(&draw->lock);
	monolcd_front_exit(&draw->front);

	return ret;
}

/* Try a step until it gives other than -EAGAIN, a signal comes, or @timeout jiffies are over. */
static int monolcd_draw_wait(struct monolcd_draw_file *file, monolcd_step_fn step, long timeout)
{
	DEFINE_WAIT_FUNC(wait, woken_wake_function);
	int ret;

	add_wait_queue(&file->draw->progress, &wait);
	for (;;) {
		ret = monolcd_draw_try(file, step);
		if (ret != -EAGAIN || !timeout)
			break;
		if (signal_pending(current)) {
			ret = -ERESTARTSYS;
			break;
		}
		timeout = wait_woken(&wait, TASK_INTERRUPTIBLE, timeout);
	}
	remove_wait_queue(&file->draw->progress, &wait);

	return ret;
}

static ssize_t monolcd_draw_write_chunks(struct monolcd_draw_file *file, const char __user *buf,
					 size_t count, long timeout)
{
	size_t done;
	int ret;

	ret = monolcd_draw_try(file, monolcd_draw_report_loss);
	if (ret)
		return ret;

	for (done = 0; done < count; done += file->incoming) {
		file->incoming = min_t(size_t, count - done, MONOLCD_DRAW_CHUNK);
		if (copy_from_user(file->bytes + file->len, buf + done, file->incoming))
			ret = -EFAULT;
		else
			ret = monolcd_draw_wait(file, monolcd_draw_enqueue, timeout);
		if (ret)
			break;
	}

	return done ? done : ret;
}

static ssize_t monolcd_draw_write(struct file *filp, const char __user *buf, size_t count,
				  loff_t *pos)
{
	struct monolcd_draw_file *file = filp->private_data;
	struct monolcd_draw *draw = file->draw;
	bool nonblock = filp->f_flags & O_NONBLOCK;
	ssize_t ret;

	if (nonblock && !mutex_trylock(&draw->writing))
		return -EAGAIN;
	if (!nonblock && mutex_lock_interruptible(&draw->writing))
		return -ERESTARTSYS;

	ret = monolcd_draw_write_chunks(file, buf, count, nonblock ? 0 : MAX_SCHEDULE_TIMEOUT);
	mutex_unlock(&draw->writing);

	return ret;
}

static int monolcd_draw_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct monolcd_draw_file *file = filp->private_data;
	int ret;

	ret = monolcd_draw_try(file, monolcd_draw_await_all);
	if (ret)
		return ret;

	ret = monolcd_draw_wait(file, monolcd_draw_is_sent, MAX_SCHEDULE_TIMEOUT);
	if (!ret)
		ret = monolcd_front_sync(&file->draw->front);
	if (ret && ret != -EIO)
		return ret;

	/* One -EIO stands for every failure so far. */
	return monolcd_draw_try(file, monolcd_draw_report_loss) ? -EIO : ret;
}

static __poll_t monolcd_draw_poll(struct file *filp, poll_table *wait)
{
	struct monolcd_draw_file *file = filp->private_data;

	poll_wait(filp, &file->draw->progress, wait);

	switch (monolcd_draw_try(file, monolcd_draw_is_writable)) {
	case 0:
		return EPOLLOUT | EPOLLWRNORM;
	case -EAGAIN:
		return 0;
	case -ENODEV:
		return EPOLLERR | EPOLLHUP;
	default:
		return EPOLLERR;
	}
}

static int monolcd_draw_open(struct inode *inode, struct file *filp)
{
	struct monolcd_draw_file *file = kzalloc(sizeof(*file), GFP_KERNEL);

	if (!file)
		return -ENOMEM;

	/* misc_deregister() waits for this call, so the front is still there. */
	file->draw = container_of(filp->private_data, struct monolcd_draw, misc);
	kref_get(&file->draw->ref);
	filp->private_data = file;

	return stream_open(inode, filp);
}

static int monolcd_draw_release(struct inode *inode, struct file *filp)
{
	struct monolcd_draw_file *file = filp->private_data;
	struct monolcd_draw *draw = file->draw;

	if (file->len)
		pr_warn_ratelimited("%s: instruction %02x at offset %llu: unfinished at close\n",
				    draw->name, file->bytes[0], file->offset);
	if (!(filp->f_flags & O_NONBLOCK))
		monolcd_draw_wait(file, monolcd_draw_is_settled, MONOLCD_CLOSE_TIMEOUT);

	mutex_lock(&draw->lock);
	monolcd_queue_disown(&draw->queue, &file->author);
	mutex_unlock(&draw->lock);

	monolcd_draw_put(draw);
	kfree(file);

	return 0;
}

const struct file_operations monolcd_draw_fops = {
	.owner = THIS_MODULE,
	.open = monolcd_draw_open,
	.release = monolcd_draw_release,
	.write = monolcd_draw_write,
	.fsync = monolcd_draw_fsync,
	.poll = monolcd_draw_poll,
};
