/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Covering the change between two frames with the cheapest shapes, for a 128x64
 * module that draws by itself. Plain C.
 */
#ifndef MONOLCD_SHAPES_H
#define MONOLCD_SHAPES_H

#include <monolcd/frame.h>

#define MONOLCD_SHAPES_WIDTH	128
#define MONOLCD_SHAPES_HEIGHT	64
#define MONOLCD_MAX_SHAPES	400

/**
 * struct monolcd_costs - what a module's commands cost on its link, in any one unit
 * @upright: a byte of a bitmap is eight dots downwards, not rightwards
 * @paints: it can make a rectangle all black or all white, and its bitmaps replace
 *	what is there; else it can only flip dots, and clear the whole glass
 * @bitmap: a bitmap, without its bytes
 * @byte: each of those
 * @max_bytes: the most that one bitmap may have
 * @rect: a solid rectangle, without its dots
 * @dot: each of those
 * @max_dots: the most that one rectangle may have
 * @point: a single dot
 * @whole: clearing, filling or flipping the whole glass
 */
struct monolcd_costs {
	bool upright;
	bool paints;
	u32 bitmap, byte, max_bytes;
	u32 rect, dot, max_dots;
	u32 point;
	u32 whole;
};

/* In the order in which they must be drawn. */
enum monolcd_shape_kind {
	MONOLCD_ALL_CLEAR,
	MONOLCD_ALL_FILL,
	MONOLCD_ALL_FLIP,
	MONOLCD_POINT,
	MONOLCD_FLIP,
	MONOLCD_ERASE,
	MONOLCD_FILL,
	MONOLCD_BITMAP,
	MONOLCD_SHAPE_KINDS
};

/**
 * struct monolcd_shape - a shape; a bitmap is a whole number of bytes, and on the glass
 * @kind: an &enum monolcd_shape_kind
 * @x1: left
 * @y1: top
 * @x2: just past the right
 * @y2: just past the bottom
 */
struct monolcd_shape {
	u8 kind;
	u8 x1, y1, x2, y2;
};

/**
 * struct monolcd_cover - shapes that together make a change
 * @cost: of them all
 * @count: how many there are
 * @shape: each of them
 */
struct monolcd_cover {
	u32 cost;
	unsigned int count;
	struct monolcd_shape shape[MONOLCD_MAX_SHAPES];
};

/**
 * struct monolcd_dots - a picture in the form that is quick to search
 * @row: two words a row, with the leftmost dot in the highest bit
 */
struct monolcd_dots {
	u64 row[MONOLCD_SHAPES_HEIGHT][2];
};

/**
 * struct monolcd_shapes - the result, and the memory to work it out in
 * @best: the result
 * @costs: the module's
 * @base: the shapes that every trial of the moment starts with
 * @trial: the cover being tried
 * @boxes: its bitmaps, in bytes, before they are trimmed
 * @want: the new picture
 * @shown: the old one
 * @change: the dots that are still to flip after @base
 * @left: and after @trial so far
 * @grid: which bytes have any of @change in them
 */
struct monolcd_shapes {
	struct monolcd_cover best;

	const struct monolcd_costs *costs;
	struct monolcd_cover base, trial, boxes;
	struct monolcd_dots want, shown, change, left;
	u8 grid[(MONOLCD_SHAPES_HEIGHT / 8 + 1) * MONOLCD_SHAPES_WIDTH];
};

void monolcd_shapes_plan(struct monolcd_shapes *shapes, const struct monolcd_costs *costs,
			 const u8 *want, const u8 *shown);

#endif
