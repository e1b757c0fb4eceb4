// SPDX-License-Identifier: GPL-2.0-only
/* What simpler drivers would send for the same frames, at their very best. */

#include <stdlib.h>
#include <sys/param.h>

#include "graphics.h"

#define MAX_BYTES	(240 / 8 * 128)

/* Mark the bytes that differ, and return the box of them. */
static struct box mark(const struct link *link, const struct picture *old,
		       const struct picture *new, bool *changed)
{
	int columns = link->upright ? new->width : new->width / 8;
	int left = columns, right = 0, top = new->height, bottom = 0;

	for (int y = 0; y < new->height; y++) {
		for (int x = 0; x < new->width; x++) {
			int column = link->upright ? x : x / 8, row = link->upright ? y / 8 : y;

			if (DOT(old, x, y) == DOT(new, x, y))
				continue;
			changed[row * columns + column] = true;
			left = MIN(left, column);
			right = MAX(right, column + 1);
			top = MIN(top, row);
			bottom = row + 1;
		}
	}

	return (struct box){ left, top, right - left, bottom - top };
}

/* The cheapest runs that cover the marked bytes of one lane, by dynamic programming. */
static long long best_runs(const struct link *link, const bool *changed, int count)
{
	const long long never = 1LL << 40;
	long long outside = 0, in_long = never, in_short = never;

	for (int i = 0; i < count; i++) {
		long long free = MIN(outside, MIN(in_long, in_short));

		in_long = MIN(in_long, free + link->run) + link->byte;
		in_short = link->short_run ? MIN(in_short, free + link->short_run) +
			   2 * link->byte :
					     never;
		outside = changed[i] ? never : free;
	}
	outside = MIN(outside, MIN(in_long, in_short));

	return outside ? outside + link->first_run : 0;
}

long long baseline_cost(const struct link *link, enum baseline kind, const struct picture *old,
			const struct picture *new)
{
	int columns = link->upright ? new->width : new->width / 8;
	int size = new->width * new->height / 8, lane = MIN(link->lane ?: columns, size);
	bool changed[MAX_BYTES] = { };
	struct box box = mark(link, old, new, changed);
	long long cost = 0;

	if (box.width <= 0)
		return 0;
	if (kind == FULL_FRAME)
		box = (struct box){ 0, 0, columns, size / columns };
	if (kind != BYTE_DIFF && link->boxes)
		return link->run + link->byte * box.width * box.height;

	for (int y = box.y; kind != BYTE_DIFF && y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			changed[y * columns + x] = true;
	for (int i = 0; i < size; i += lane)
		cost += best_runs(link, changed + i, lane);

	return cost;
}
