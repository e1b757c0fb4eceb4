// SPDX-License-Identifier: GPL-2.0-only
/* The CG RAM as a cache of cells. */

#include "t6963c-tiles.h"

static u8 t6963c_hash(u64 dots)
{
	return ((u32)dots * 0x9e3779b1 + (u32)(dots >> 32)) * 0x85ebca6b >> 24;
}

/* The glyph with these dots, which are not all 0; or T6963C_BLANK. */
u8 t6963c_tiles_find(const struct t6963c_tiles *tiles, u64 dots)
{
	u8 code = tiles->first[t6963c_hash(dots)];

	while (code && tiles->dots[code] != dots)
		code = tiles->next[code];

	return code;
}

/* Take a glyph that is in use out of use. */
void t6963c_tiles_forget(struct t6963c_tiles *tiles, u8 code)
{
	u8 *link = &tiles->first[t6963c_hash(tiles->dots[code])];

	while (*link != code)
		link = &tiles->next[*link];
	*link = tiles->next[code];
	tiles->dots[code] = 0;
}

/*
 * Put dots in a glyph that has no mark, and return it; or T6963C_BLANK if there is
 * none. Going round in order drops the oldest first, and makes new glyphs neighbours,
 * which can be written in one run.
 */
u8 t6963c_tiles_add(struct t6963c_tiles *tiles, u64 dots)
{
	u8 code = tiles->hand, *first = &tiles->first[t6963c_hash(dots)];

	do {
		if (++code == tiles->hand)
			return T6963C_BLANK;
	} while (code == T6963C_BLANK || tiles->marks[code]);

	if (tiles->dots[code])
		t6963c_tiles_forget(tiles, code);
	tiles->dots[code] = dots;
	tiles->next[code] = *first;
	tiles->marks[code] = T6963C_NEEDED | T6963C_NEW;
	tiles->hand = code;
	*first = code;

	return code;
}
