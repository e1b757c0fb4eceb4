// SPDX-License-Identifier: GPL-2.0-only
/*
 * From frames to KS0108 command lists. The start line scrolls; chips that need the same byte
 * get it in one write; and the others take turns, so one works while another is busy.
 */

#include <linux/bitops.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ks0108-plan.h"

/* The GPIO calls keep no more than this many chips busy at once. */
#define KS0108_OVERLAPPING_CHIPS	2

/**
 * struct ks0108_walk - one pass over the RAM, which counts or emits the writes for a frame
 * @plan: the planner
 * @emit: add the writes to the command list; if false, only count them
 * @cost: number of bus writes so far
 * @writes: how many of those each chip has to wait for
 * @address: each chip's address counter after those writes
 * @waiting: number of words in each chip's &ks0108_plan.queue
 */
struct ks0108_walk {
	struct ks0108_plan *plan;
	bool emit;
	unsigned int cost;
	unsigned int writes[KS0108_MAX_CHIPS];
	struct ks0108_address address[KS0108_MAX_CHIPS];
	unsigned int waiting[KS0108_MAX_CHIPS];
};

static bool ks0108_broadcasts(const struct ks0108_plan *plan)
{
	return plan->broadcast && !plan->plain;
}

/* Move the words that wait for single chips to the command list, a chip at a time. */
static void ks0108_interleave(struct ks0108_walk *walk)
{
	struct ks0108_plan *plan = walk->plan;
	unsigned int i, n, before;

	/* In plain mode the chips take no turns: each gets all its words at once. */
	for (n = 0; plan->plain && n < plan->chips; n++) {
		for (i = 0; i < walk->waiting[n]; i++)
			plan->words[plan->len++] = plan->queue[n][i];
		walk->waiting[n] = 0;
	}

	for (i = 0, before = ~0U; before != plan->len; i++) {
		before = plan->len;
		for (n = 0; n < plan->chips; n++)
			if (i < walk->waiting[n])
				plan->words[plan->len++] = plan->queue[n][i];
	}
	memset(walk->waiting, 0, sizeof(walk->waiting));
}

static void ks0108_emit(struct ks0108_walk *walk, unsigned int chips, u16 word)
{
	struct ks0108_plan *plan = walk->plan;
	unsigned int n;

	if (chips & (chips - 1) && ks0108_broadcasts(plan)) {
		walk->cost++;
		for (n = 0; n < plan->chips; n++)
			walk->writes[n]++;
		if (walk->emit) {
			ks0108_interleave(walk);
			plan->words[plan->len++] = KS0108_TO(chips) | word;
		}
		return;
	}

	for (; chips; chips &= chips - 1) {
		n = __ffs(chips);
		walk->cost++;
		walk->writes[n]++;
		if (walk->emit)
			plan->queue[n][walk->waiting[n]++] = KS0108_TO(BIT(n)) | word;
	}
}

static void ks0108_seek(struct ks0108_walk *walk, unsigned int chips, int page, int column)
{
	unsigned int n, other_page = 0, other_column = 0;

	for (n = 0; n < walk->plan->chips; n++) {
		struct ks0108_address *address = &walk->address[n];

		if (!(chips & BIT(n)))
			continue;
		other_page |= address->page != page ? BIT(n) : 0;
		other_column |= address->column != column ? BIT(n) : 0;
		/* Where the address goes after the last column is only assumed. */
		address->page = column == KS0108_SIDE - 1 ? -1 : page;
		address->column = column + 1;
	}
	ks0108_emit(walk, other_page, KS0108_SET_PAGE | page);
	ks0108_emit(walk, other_column, KS0108_SET_COLUMN | column);
}

static u8 ks0108_byte(const struct ks0108_plan *plan, unsigned int n, int page, int column)
{
	return plan->next[n][column] >> 8 * page;
}

/* Write one place in the RAM of @chips. */
static void ks0108_store(struct ks0108_walk *walk, unsigned int chips, int page, int column)
{
	struct ks0108_plan *plan = walk->plan;
	unsigned int n, able = chips;

	/* A chip already at this address may share the write, which can save a seek later. */
	for (n = 0; ks0108_broadcasts(plan) && n < plan->chips; n++)
		if (walk->address[n].page == page && walk->address[n].column == column)
			able |= BIT(n);
	ks0108_seek(walk, chips, page, column);

	while (chips) {
		u8 byte = ks0108_byte(plan, __ffs(chips), page, column);
		unsigned int same = 0;

		for (n = 0; n < plan->chips; n++)
			if (able & BIT(n) && ks0108_byte(plan, n, page, column) == byte)
				same |= BIT(n);
		if (same & ~chips)
			ks0108_seek(walk, same & ~chips, page, column);
		ks0108_emit(walk, same, KS0108_DATA | byte);
		chips &= ~same;
	}
}

static u64 ks0108_rotate(u64 dots, unsigned int by)
{
	return by ? dots << by | dots >> (64 - by) : dots;
}

/* Fill @plan->next for this start line. Rows that are off the glass stay as they are. */
static void ks0108_lay_out(struct ks0108_plan *plan, unsigned int start, unsigned int height)
{
	unsigned int n, column;

	for (n = 0; n < plan->chips; n++) {
		unsigned int rows = height - n / plan->across * KS0108_SIDE;
		u64 hidden = rows < KS0108_SIDE ? ks0108_rotate(~0ULL << rows, start) : 0;

		for (column = 0; column < KS0108_SIDE; column++)
			plan->next[n][column] = ks0108_rotate(plan->picture[n][column], start) |
						(plan->ram[n][column] & hidden);
	}
}

/* Count the writes that show the picture with this start line. With @emit, also list them. */
static struct ks0108_walk ks0108_walk(struct ks0108_plan *plan, const struct monolcd_frame *want,
				      unsigned int start, bool redraw, bool emit)
{
	struct ks0108_walk walk = { .plan = plan, .emit = emit };
	unsigned int all = BIT(plan->chips) - 1, n;
	u64 changed[KS0108_SIDE] = { };
	int page, column;

	memcpy(walk.address, plan->address, sizeof(walk.address));
	ks0108_lay_out(plan, start, want->height);
	if (redraw || start != plan->start)
		ks0108_emit(&walk, all, KS0108_SET_START_LINE | start);

	for (n = 0; n < plan->chips; n++)
		for (column = 0; column < KS0108_SIDE; column++)
			changed[column] |= redraw ? ~0ULL :
					   plan->next[n][column] ^ plan->ram[n][column];

	for (page = 0; page < KS0108_PAGES; page++) {
		for (column = 0; column < KS0108_SIDE; column++) {
			unsigned int chips = redraw ? all : 0;

			if (!(u8)(changed[column] >> 8 * page))
				continue;
			for (n = 0; n < plan->chips; n++)
				if (ks0108_byte(plan, n, page, column) !=
				    (u8)(plan->ram[n][column] >> 8 * page))
					chips |= BIT(n);
			ks0108_store(&walk, chips, page, column);
		}
	}

	/* Last, because the RAM holds garbage after power-on. */
	if (redraw)
		ks0108_emit(&walk, all, KS0108_DISPLAY_ON);
	if (emit) {
		ks0108_interleave(&walk);
		memcpy(plan->address, walk.address, sizeof(walk.address));
	}

	return walk;
}

/*
 * Whether to move the start line. What does not scroll, such as a heading, is out of place from
 * then until it has been written again, so there must be little to write.
 */
static bool ks0108_should_scroll(struct ks0108_plan *plan, const struct monolcd_frame *want,
				 unsigned int start)
{
	struct ks0108_walk moved = ks0108_walk(plan, want, start, false, false);
	unsigned int n;

	if (moved.cost > KS0108_OVERLAPPING_CHIPS * plan->passing_writes)
		return false;
	for (n = 0; n < plan->chips; n++)
		if (moved.writes[n] > plan->passing_writes)
			return false;

	return moved.cost < ks0108_walk(plan, want, plan->start, false, false).cost;
}

/* Mirror 8x8 dots, a row a byte, in their diagonal, by swapping ever larger blocks. */
static u64 ks0108_transpose(u64 dots)
{
	static const u64 blocks[] = {
		0x00aa00aa00aa00aaULL, 0x0000cccc0000ccccULL, 0x00000000f0f0f0f0ULL
	};
	unsigned int i;

	for (i = 0; i < 3; i++) {
		u64 moving = (dots ^ dots >> (7 << i)) & blocks[i];

		dots ^= moving | moving << (7 << i);
	}

	return dots;
}

/* Turn the rows of a frame into a word for each column of each chip, with the top dot lowest. */
static void ks0108_take_picture(struct ks0108_plan *plan, const struct monolcd_frame *frame)
{
	unsigned int x, y, i;

	memset(plan->picture, 0, plan->chips * sizeof(*plan->picture));
	for (y = 0; y < frame->height; y += 8) {
		for (x = 0; x < frame->stride; x++) {
			u64 *columns =
				&plan->picture[y / KS0108_SIDE * plan->across + x / 8][x % 8 * 8];
			u64 dots = 0;

			for (i = 0; i < 8; i++)
				dots |= (u64)monolcd_frame_row(frame, y + i)[x] << 8 * i;
			for (dots = ks0108_transpose(dots), i = 7; dots; dots >>= 8, i--)
				columns[i] |= (dots & 0xff) << y % KS0108_SIDE;
		}
	}
}

/* Leave in @plan->words the writes that show @want. @shown is NULL for a redraw. */
void ks0108_plan_frame(struct ks0108_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown)
{
	int dy = shown && !plan->plain ? monolcd_frame_scroll(want, shown) : 0;
	unsigned int start;

	if (!shown && plan->plain)
		plan->start = 0;
	start = (plan->start + dy) % KS0108_SIDE;

	plan->len = 0;
	if (!shown)
		memset(plan->address, -1, sizeof(plan->address));
	ks0108_take_picture(plan, want);

	if (start != plan->start && !ks0108_should_scroll(plan, want, start))
		start = plan->start;

	ks0108_walk(plan, want, start, !shown, true);
	plan->start = start;
	memcpy(plan->ram, plan->next, plan->chips * sizeof(*plan->ram));
}
