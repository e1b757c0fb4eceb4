// SPDX-License-Identifier: GPL-2.0-only
/* What simpler drivers would send for the same frames, at their very best. */

#include <stdlib.h>
#include <sys/param.h>

#include "bench.h"

#define MAX_BYTES	(240 / 8 * 128)

/* An upload has a header of five bytes, and its last byte takes 45 us to draw. */
#define IC202_LINK(byte_us) \
	{ "us", true, 0, 5 * (byte_us), byte_us, .boxes = true, .timed = true, .tail = 45 }

const struct link t6963c_link = { "writes", false, 1 << 20, 5, 1, 3 };
const struct link ks0108_link = { "writes", true, 64, 1, 1, 0, 1 };
const struct link ic202_9600_link = IC202_LINK(1042), ic202_19200_link = IC202_LINK(521);
/*
 * A cursor, a busy check and a header are 13 bytes, with seven starts and stops. A byte of
 * bitmap also draws 8 dots.
 */
const struct link lcd6402b_link = {
	"us", false, 0, 13 * 90 + 7 * 10, 90 + 8 * 50, .boxes = true, .timed = true
};

long long link_cost(const struct link *link, const struct panel *panel)
{
	return link->timed ? model_stat(panel, "busy_ns") / 1000 : model_stat(panel, "writes");
}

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
	long long cost = link->tail;

	if (box.width <= 0)
		return 0;
	if (kind == FULL_FRAME)
		box = (struct box){ 0, 0, columns, size / columns };
	if (kind != BYTE_DIFF && link->boxes)
		return cost + link->run + link->byte * box.width * box.height;

	for (int y = box.y; kind != BYTE_DIFF && y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			changed[y * columns + x] = true;
	for (int i = 0; i < size; i += lane)
		cost += best_runs(link, changed + i, lane);

	return cost;
}

long long cheapest_baseline(const long long costs[BASELINES])
{
	return MIN(MIN(costs[FULL_FRAME], costs[DAMAGE_BOX]), costs[BYTE_DIFF]);
}
