/* SPDX-License-Identifier: GPL-2.0-only */
/* The CG RAM as a cache of cells. Plain C. */
#ifndef T6963C_TILES_H
#define T6963C_TILES_H

#include <linux/types.h>

#define T6963C_TILES	256
/* This code is always the blank cell, so it can also mean "none". */
#define T6963C_BLANK	0

/* Marks on a glyph, for one frame. */
#define T6963C_ON_GLASS	1
#define T6963C_NEEDED	2
#define T6963C_NEW	4
#define T6963C_STAYS	8

/**
 * struct t6963c_tiles - the glyphs; all zero when empty
 * @dots: each glyph's rows, with the top one in the lowest byte; 0 if the glyph is not in use
 * @first: for each hash value, the first glyph of its chain, or %T6963C_BLANK
 * @next: for each glyph, the next in its hash chain, or %T6963C_BLANK
 * @marks: for each glyph, %T6963C_ON_GLASS and the other marks
 * @has_blank: the blank glyph is in the CG RAM
 * @hand: the glyph that was last replaced
 */
struct t6963c_tiles {
	u64 dots[T6963C_TILES];
	u8 first[T6963C_TILES];
	u8 next[T6963C_TILES];
	u8 marks[T6963C_TILES];
	bool has_blank;
	u8 hand;
};

u8 t6963c_tiles_find(const struct t6963c_tiles *tiles, u64 dots);
void t6963c_tiles_forget(struct t6963c_tiles *tiles, u8 code);
u8 t6963c_tiles_add(struct t6963c_tiles *tiles, u64 dots);

#endif
