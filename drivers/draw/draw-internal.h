/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the drawing front share. */
#ifndef MONOLCD_DRAW_INTERNAL_H
#define MONOLCD_DRAW_INTERNAL_H

#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/wait.h>

#include <monolcd/draw.h>

#include "draw-queue.h"

/**
 * struct monolcd_draw - the drawing front, which lives as long as a file is open
 * @ref: counts the device and the open files
 * @front: this front's entry in the panel's list
 * @ops: the controller's callbacks
 * @misc: /dev/lcddrawN
 * @name: the name of @misc
 * @index: the N in that name
 * @writing: keeps each write() whole, and guards the open files' buffers
 * @lock: guards the members from @handovers to @queue; never held across a wait or bus work
 * @handovers: &monolcd_panel.handovers, as this front saw it last
 * @grace_ends: 0, or the jiffy from which a waiter may take the glass back from another front
 * @queue: the instructions that wait
 * @grace_work: wakes the waiters at @grace_ends
 * @progress: woken when a waiting writer should look again
 * @sending: the instruction that the worker is sending
 */
struct monolcd_draw {
	struct kref ref;
	struct monolcd_front front;
	const struct monolcd_draw_ops *ops;
	struct miscdevice misc;
	char name[24];
	int index;

	struct mutex writing; /* keeps each write() whole */
	struct mutex lock; /* guards the next three */
	unsigned int handovers;
	u64 grace_ends;
	struct monolcd_queue queue;

	struct delayed_work grace_work;
	wait_queue_head_t progress;
	u8 sending[MONOLCD_MAX_INSTRUCTION];
};

/* These need the front's lock, and a panel. */
void monolcd_draw_review(struct monolcd_draw *draw);
void monolcd_draw_take(struct monolcd_draw *draw);
void monolcd_draw_reclaim(struct monolcd_draw *draw);

void monolcd_draw_put(struct monolcd_draw *draw);
extern const struct file_operations monolcd_draw_fops;

#endif
