/* SPDX-License-Identifier: GPL-2.0-only */
/* Rectangles of a struct monolcd_dots, for shapes.c. */
#ifndef MONOLCD_SHAPES_DOTS_H
#define MONOLCD_SHAPES_DOTS_H

#include <linux/bitops.h>
#include <linux/minmax.h>

#include <monolcd/shapes.h>

/* The mask, within word @w of a row, of the dots from column @x on. */
static inline u64 monolcd_from(int x, int w)
{
	x -= 64 * w;

	return x <= 0 ? ~0ULL : x >= 64 ? 0 : ~0ULL >> x;
}

/* The mask, within word @w of a row, of the columns of @box. */
static inline u64 monolcd_span(const struct monolcd_shape *box, int w)
{
	return monolcd_from(box->x1, w) & ~monolcd_from(box->x2, w);
}

static inline bool monolcd_dot(const u64 *row, int x)
{
	return row[x / 64] >> (63 - x % 64) & 1;
}

/* The first column from @x on whose dot equals @set, or the width if there is none. */
static inline int monolcd_next_dot(const u64 *row, int x, bool set)
{
	int w;

	for (w = x / 64; w < 2; w++) {
		u64 found = (set ? row[w] : ~row[w]) & monolcd_from(x, w);

		if (found)
			return 64 * w + 64 - fls64(found);
	}

	return MONOLCD_SHAPES_WIDTH;
}

static inline unsigned int monolcd_area(const struct monolcd_shape *box)
{
	return (box->x2 - box->x1) * (box->y2 - box->y1);
}

/* Whether every dot of @box is @set. */
static inline bool monolcd_is_solid(const struct monolcd_dots *dots,
				    const struct monolcd_shape *box, bool set)
{
	u64 left = monolcd_span(box, 0), right = monolcd_span(box, 1), want = set ? ~0ULL : 0;
	int y;

	for (y = box->y1; y < box->y2; y++)
		if ((dots->row[y][0] ^ want) & left || (dots->row[y][1] ^ want) & right)
			return false;

	return true;
}

static inline void monolcd_remove(struct monolcd_dots *dots, const struct monolcd_shape *box)
{
	u64 left = monolcd_span(box, 0), right = monolcd_span(box, 1);
	int y;

	for (y = box->y1; y < box->y2; y++) {
		dots->row[y][0] &= ~left;
		dots->row[y][1] &= ~right;
	}
}

/* Shrink @box to the dots in it, and return how many those are. */
static inline unsigned int monolcd_trim(const struct monolcd_dots *dots, struct monolcd_shape *box)
{
	u64 left = monolcd_span(box, 0), right = monolcd_span(box, 1), seen[2] = { };
	int y, end = box->y2;
	unsigned int count = 0;

	for (y = box->y1; y < end; y++) {
		u64 a = dots->row[y][0] & left, b = dots->row[y][1] & right;

		if (!(a | b))
			continue;
		if (!count)
			box->y1 = y;
		box->y2 = y + 1;
		count += (a ? hweight64(a) : 0) + (b ? hweight64(b) : 0);
		seen[0] |= a;
		seen[1] |= b;
	}

	if (count) {
		box->x1 = monolcd_next_dot(seen, 0, true);
		box->x2 = seen[1] ? 128 - __ffs64(seen[1]) : 64 - __ffs64(seen[0]);
	}

	return count;
}

#endif
