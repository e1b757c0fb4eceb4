/* SPDX-License-Identifier: GPL-2.0-only */
/* Which characters get the few glyphs, and what the others show as. Plain C. */
#ifndef MONOLCD_TEXT_CHOICE_H
#define MONOLCD_TEXT_CHOICE_H

#include "text-charset.h"

/* More than an alphabet has letters. Characters beyond this many get no glyph. */
#define MONOLCD_MAX_WANTED	96

/**
 * struct monolcd_wanted - a visible character that the ROM lacks
 * @c: the character, which can be drawn
 * @votes: two for each cell that it is in, and one if it has a glyph already
 */
struct monolcd_wanted {
	u16 c;
	u16 votes;
};

/**
 * struct monolcd_choice - the characters that compete for glyphs; zeroed but for @rom to start
 * @rom: the display's character set
 * @count: number of entries in @wanted
 * @chosen: how many of the first entries in @wanted get a glyph
 * @wanted: the characters
 */
struct monolcd_choice {
	enum monolcd_rom rom;
	unsigned int count;
	unsigned int chosen;
	struct monolcd_wanted wanted[MONOLCD_MAX_WANTED];
};

void monolcd_choice_add(struct monolcd_choice *choice, u16 c, bool has_glyph);
void monolcd_choice_make(struct monolcd_choice *choice, unsigned int glyphs);
u32 monolcd_choice_shown(const struct monolcd_choice *choice, u32 c);

#endif
