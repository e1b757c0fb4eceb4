// SPDX-License-Identifier: GPL-2.0-only
/* Finding out, from the dots alone, whether a picture has moved up or down. */

#include <linux/export.h>
#include <linux/minmax.h>

#include <monolcd/frame.h>

/* Fewer changed rows than this are a cursor or a character, and not worth the search. */
#define MONOLCD_MIN_SCROLL_ROWS	9
/* The top rows tell as much as all would, and their hashes fit a 32-bit kernel's stack. */
#define MONOLCD_MAX_SCROLL_ROWS	192

static void monolcd_hash_rows(const struct monolcd_frame *frame, unsigned int rows, u16 *hashes)
{
	const u8 *byte = frame->bits;
	unsigned int x, y;

	for (y = 0; y < rows; y++) {
		u32 hash = 0;

		for (x = 0; x < frame->stride; x++)
			hash = (hash + *byte++) * 0x9e3779b1;
		hashes[y] = hash >> 16;
	}
}

/*
 * Count the rows that match after a move by @dy. A row that repeats the one above it, as
 * blank rows do, would match by chance and is not counted.
 */
static int monolcd_count_matches(const u16 *want, const u16 *shown, int height, int dy)
{
	int y, end = min(height, height - dy), matches = 0;

	for (y = max(1, -dy); y < end; y++)
		matches += want[y] == shown[y + dy] && want[y] != want[y - 1];

	return matches;
}

/**
 * monolcd_frame_scroll() - guess how far a picture has moved
 * @want: the new picture
 * @shown: the picture on the glass
 *
 * This is only a hint: a planner counts what it would save, and sends what still differs.
 *
 * Return: how many rows it has moved up, or down if negative; or 0.
 */
int monolcd_frame_scroll(const struct monolcd_frame *want, const struct monolcd_frame *shown)
{
	u16 new[MONOLCD_MAX_SCROLL_ROWS], old[MONOLCD_MAX_SCROLL_ROWS];
	int height = min_t(int, want->height, MONOLCD_MAX_SCROLL_ROWS);
	int y, step, changed = 0, best = 0, most = 0;

	monolcd_hash_rows(want, height, new);
	monolcd_hash_rows(shown, height, old);
	for (y = 0; y < height; y++)
		changed += new[y] != old[y];
	if (changed < MONOLCD_MIN_SCROLL_ROWS)
		return 0;

	/* Shortest first, up before down, for as long as a move could still be the best. */
	for (step = 2; height - step / 2 > most; step++) {
		int dy = step % 2 ? -(step / 2) : step / 2;
		int matches = monolcd_count_matches(new, old, height, dy);

		if (matches > most) {
			most = matches;
			best = dy;
		}
	}

	return best;
}
EXPORT_SYMBOL_GPL(monolcd_frame_scroll);
