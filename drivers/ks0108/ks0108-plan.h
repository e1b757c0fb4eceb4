/* SPDX-License-Identifier: GPL-2.0-only */
/* The KS0108's instructions, and the way from frames to lists of them. Plain C. */
#ifndef KS0108_PLAN_H
#define KS0108_PLAN_H

#include <linux/bits.h>

#include <monolcd/frame.h>

#define KS0108_MAX_CHIPS	4
/* Each chip drives a square of this many dots a side, in pages of 8 rows. */
#define KS0108_SIDE		64
#define KS0108_PAGES		8

#define KS0108_DISPLAY_OFF	0x3e
#define KS0108_DISPLAY_ON	0x3f
#define KS0108_SET_COLUMN	0x40
#define KS0108_SET_PAGE		0xb8
#define KS0108_SET_START_LINE	0xc0

/* A word of a command list is a byte, this bit if it is data, and the chips that get it. */
#define KS0108_DATA		BIT(8)
#define KS0108_CHIPS_SHIFT	9
#define KS0108_TO(chips)	((chips) << KS0108_CHIPS_SHIFT)

/* At worst each byte has a column address before it. */
#define KS0108_CHIP_WORDS	(KS0108_PAGES * (2 * KS0108_SIDE + 1) + 2)

/**
 * struct ks0108_address - where a chip's next byte goes; -1 is unknown
 * @page: the page, a band of 8 rows
 * @column: the column within the chip
 */
struct ks0108_address {
	int page;
	int column;
};

/**
 * struct ks0108_plan - the planner's state
 * @across: how many chips are side by side
 * @chips: number of chips, which are numbered left to right and then downwards
 * @broadcast: several chips can be selected at once
 * @plain: write to one chip after the other, with the start line at 0
 * @passing_writes: after a move of the start line, the most writes that a chip may still need
 * @start: the start line of every chip: the row of RAM at the top of the glass
 * @address: each chip's address counter
 * @ram: a copy of each chip's RAM, as a word for each column with page 0 in the lowest byte
 * @picture: the frame being planned, in the form of @ram
 * @next: what @ram must become to show @picture
 * @queue: the words for each single chip, until they are interleaved into @words
 * @words: the command list
 * @len: number of entries used in @words
 */
struct ks0108_plan {
	unsigned int across;
	unsigned int chips;
	bool broadcast;
	bool plain;
	unsigned int passing_writes;
	unsigned int start;
	struct ks0108_address address[KS0108_MAX_CHIPS];
	u64 ram[KS0108_MAX_CHIPS][KS0108_SIDE];
	u64 picture[KS0108_MAX_CHIPS][KS0108_SIDE];
	u64 next[KS0108_MAX_CHIPS][KS0108_SIDE];
	u16 queue[KS0108_MAX_CHIPS][KS0108_CHIP_WORDS];
	u16 words[KS0108_MAX_CHIPS * KS0108_CHIP_WORDS];
	unsigned int len;
};

void ks0108_plan_frame(struct ks0108_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown);

#endif
