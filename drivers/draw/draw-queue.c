// SPDX-License-Identifier: GPL-2.0-only
/* The queue of the drawing front, which knows who wrote each instruction. */

#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "draw-queue.h"

/* A batch counts as at least this many bytes, which bounds the number of allocations. */
#define MONOLCD_MIN_BATCH_COST	4

/**
 * struct monolcd_batch - instructions that were written together
 * @node: in &monolcd_queue.batches
 * @author: who wrote them, or NULL if that file has been closed
 * @number: how many batches were added before this one
 * @first_state: the validator's state before the instruction at @taken
 * @last_state: its state after the last instruction
 * @taken: how many of @bytes have been taken
 * @len: the length of @bytes
 * @bytes: the instructions
 */
struct monolcd_batch {
	struct list_head node;
	struct monolcd_author *author;
	u64 number;
	u32 first_state;
	u32 last_state;
	size_t taken;
	size_t len;
	u8 bytes[];
};

static size_t monolcd_batch_cost(size_t len)
{
	return max_t(size_t, len, MONOLCD_MIN_BATCH_COST);
}

static void monolcd_batch_remove(struct monolcd_queue *queue, struct monolcd_batch *batch)
{
	queue->used -= monolcd_batch_cost(batch->len);
	list_del(&batch->node);
	kfree(batch);
}

void monolcd_queue_init(struct monolcd_queue *queue, monolcd_measure_fn measure)
{
	*queue = (struct monolcd_queue){ .measure = measure };
	INIT_LIST_HEAD(&queue->batches);
}

void monolcd_queue_clear(struct monolcd_queue *queue)
{
	struct monolcd_batch *batch, *next;

	list_for_each_entry_safe(batch, next, &queue->batches, node)
		monolcd_batch_remove(queue, batch);
}

bool monolcd_queue_has_room(const struct monolcd_queue *queue, size_t len)
{
	return queue->used + monolcd_batch_cost(len) <= MONOLCD_QUEUE_SIZE;
}

/* Whether every batch has left that was queued when &monolcd_queue.added was @added. */
bool monolcd_queue_has_passed(const struct monolcd_queue *queue, u64 added)
{
	return monolcd_queue_is_empty(queue) ||
	       list_first_entry(&queue->batches, struct monolcd_batch, node)->number >= added;
}

/* Add instructions that are valid after the queue's last one, and that end in @last_state. */
int monolcd_queue_add(struct monolcd_queue *queue, struct monolcd_author *author, const u8 *bytes,
		      size_t len, u32 last_state)
{
	struct monolcd_batch *batch = kzalloc(struct_size(batch, bytes, len), GFP_KERNEL);

	if (!batch)
		return -ENOMEM;

	batch->author = author;
	batch->number = queue->added++;
	batch->first_state = queue->last_state;
	batch->last_state = last_state;
	batch->len = len;
	memcpy(batch->bytes, bytes, len);

	list_add_tail(&batch->node, &queue->batches);
	queue->used += monolcd_batch_cost(len);
	queue->last_state = last_state;

	return 0;
}

/* Move the first instruction to @instruction. Return its length, or 0 if there is none. */
size_t monolcd_queue_take(struct monolcd_queue *queue, u8 *instruction)
{
	struct monolcd_syntax syntax = { .state = queue->first_state };
	struct monolcd_batch *batch;
	size_t len;

	batch = list_first_entry_or_null(&queue->batches, struct monolcd_batch, node);
	if (!batch)
		return 0;

	len = queue->measure(&syntax, batch->bytes + batch->taken, batch->len - batch->taken);
	memcpy(instruction, batch->bytes + batch->taken, len);
	queue->sender = batch->author;
	queue->first_state = syntax.state;
	batch->first_state = syntax.state;
	batch->taken += len;
	if (batch->taken == batch->len)
		monolcd_batch_remove(queue, batch);

	return len;
}

/* Forget an author. Its instructions stay in the queue, as orphans. */
void monolcd_queue_disown(struct monolcd_queue *queue, struct monolcd_author *author)
{
	struct monolcd_batch *batch;

	list_for_each_entry(batch, &queue->batches, node)
		if (batch->author == author)
			batch->author = NULL;
	if (queue->sender == author)
		queue->sender = NULL;
}

/*
 * Drop the instructions of closed files. Those that were checked against a setting of
 * theirs, such as a font, would now be misread by the controller, so they go too.
 */
void monolcd_queue_drop_orphans(struct monolcd_queue *queue)
{
	struct monolcd_batch *batch, *next;

	queue->last_state = queue->first_state;
	list_for_each_entry_safe(batch, next, &queue->batches, node) {
		if (batch->author && batch->first_state == queue->last_state) {
			queue->last_state = batch->last_state;
			continue;
		}

		if (batch->author)
			batch->author->lost = true;
		monolcd_batch_remove(queue, batch);
	}
}
