/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Covering the change between two frames with the cheapest shapes, for a 128x64
 * controller that draws by itself. Plain C.
 */
#ifndef MONOLCD_SHAPES_H
#define MONOLCD_SHAPES_H

#include <monolcd/frame.h>

#define MONOLCD_SHAPES_WIDTH	128
#define MONOLCD_SHAPES_HEIGHT	64
#define MONOLCD_MAX_SHAPES	400

/**
 * struct monolcd_costs - what a controller's commands cost on its link, in any one unit
 * @upright: a byte of a bitmap is eight dots downwards, not rightwards
 * @paints: the controller can make a rectangle all black or all white, and its bitmaps replace
 *	what is there; if false, it can only flip dots and clear the whole glass
 * @bitmaps_only: use no other kind of shape
 * @bitmap: fixed cost of a bitmap command
 * @byte: cost of each byte of a bitmap
 * @skewed_byte: with @upright, its cost if the bitmap's top is not a multiple of 8
 * @max_bytes: largest size of one bitmap, in bytes
 * @rect: fixed cost of a solid rectangle
 * @dot: cost of each dot of a rectangle; with @upright, of each dot in the bytes that it touches
 * @max_dots: largest area of one rectangle, in dots
 * @point: cost of drawing a single dot
 * @whole: cost of clearing, filling or flipping the whole glass
 */
struct monolcd_costs {
	bool upright;
	bool paints;
	bool bitmaps_only;
	u32 bitmap, byte, skewed_byte, max_bytes;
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
 * @x1: leftmost column, in dots
 * @y1: top row, in dots
 * @x2: first column to the right of the shape
 * @y2: first row below the shape
 */
struct monolcd_shape {
	u8 kind;
	u8 x1, y1, x2, y2;
};

/**
 * struct monolcd_cover - shapes that together make a change
 * @cost: total cost of the shapes, in the unit of &struct monolcd_costs
 * @count: number of entries used in @shape
 * @shape: the shapes, not sorted by kind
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
 * @best: the cheapest cover found so far, and in the end the result
 * @costs: what the controller's commands cost
 * @base: the shapes that each of the current trials starts with
 * @trial: the cover being tried
 * @boxes: the candidate bitmaps of @trial, in cells of @grid, before they are trimmed
 * @want: the new picture
 * @shown: the picture on the glass
 * @change: the dots that are still to flip after @base
 * @left: the dots that are still to flip after the shapes now in @trial
 * @grid: for each byte of a bitmap, whether it has a dot of @change in it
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
