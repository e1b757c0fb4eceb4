/* SPDX-License-Identifier: GPL-2.0-only */
/* Drawing instructions that wait for the bus. The caller serialises all calls on a queue. */
#ifndef MONOLCD_DRAW_QUEUE_H
#define MONOLCD_DRAW_QUEUE_H

#include <linux/list.h>

#include <monolcd/draw-syntax.h>

/* The most bytes of instructions that may wait. */
#define MONOLCD_QUEUE_SIZE	8192

/**
 * struct monolcd_author - a source of instructions, which is an open file
 * @lost: one of its instructions has been dropped, and it has not been told yet
 */
struct monolcd_author {
	bool lost;
};

/**
 * struct monolcd_queue - whole, valid instructions in the order in which they were written
 * @measure: checks one instruction and returns its length
 * @batches: the instructions, in one entry for each call of monolcd_queue_add()
 * @used: how much of MONOLCD_QUEUE_SIZE they take, in bytes
 * @added: how many batches have ever been added
 * @first_state: the validator's state before the first instruction
 * @last_state: the validator's state after the last instruction
 * @sender: the author of the instruction that was taken last, unless it has left
 */
struct monolcd_queue {
	monolcd_measure_fn measure;
	struct list_head batches;
	size_t used;
	u64 added;
	u32 first_state;
	u32 last_state;
	struct monolcd_author *sender;
};

static inline bool monolcd_queue_is_empty(const struct monolcd_queue *queue)
{
	return list_empty(&queue->batches);
}

void monolcd_queue_init(struct monolcd_queue *queue, monolcd_measure_fn measure);
void monolcd_queue_clear(struct monolcd_queue *queue);
bool monolcd_queue_has_room(const struct monolcd_queue *queue, size_t len);
bool monolcd_queue_has_passed(const struct monolcd_queue *queue, u64 added);
int monolcd_queue_add(struct monolcd_queue *queue, struct monolcd_author *author, const u8 *bytes,
		      size_t len, u32 last_state);
size_t monolcd_queue_take(struct monolcd_queue *queue, u8 *instruction);
void monolcd_queue_disown(struct monolcd_queue *queue, struct monolcd_author *author);
void monolcd_queue_drop_orphans(struct monolcd_queue *queue);

#endif
