/* SPDX-License-Identifier: GPL-2.0-only */
/* The tables that tools/charset generates. Each is sorted by its first member. Plain C. */
#ifndef MONOLCD_TEXT_TABLES_H
#define MONOLCD_TEXT_TABLES_H

#include "text-charset.h"

/**
 * struct monolcd_class_run - consecutive characters of one class
 * @first: the first of them
 * @more: how many follow it
 * @kind: their &enum monolcd_class
 */
struct monolcd_class_run {
	u32 first;
	u16 more;
	u8 kind;
};

/**
 * struct monolcd_substitute - consecutive characters, and what stands in for them
 * @first: the first of them
 * @to: the substitute of @first
 * @more: how many follow @first
 * @step: 1 if their substitutes are consecutive too, and 0 if all have the same
 * @loss: the &enum monolcd_loss of the exchange
 */
struct monolcd_substitute {
	u32 first;
	u16 to;
	u8 more;
	u8 step : 1;
	u8 loss : 3;
};

/**
 * struct monolcd_spelling - a character that takes several cells
 * @c: the character
 * @parts: what each cell shows, then zeros
 */
struct monolcd_spelling {
	u16 c;
	u16 parts[MONOLCD_MAX_PARTS];
};

/**
 * struct monolcd_glyph - a character as 5x8 dots
 * @c: the character
 * @rows: from the top, with the leftmost dot in bit 4
 */
struct monolcd_glyph {
	u16 c;
	u8 rows[MONOLCD_GLYPH_ROWS];
};

/**
 * struct monolcd_code - a character of a ROM
 * @c: the character
 * @code: its place in the ROM
 */
struct monolcd_code {
	u32 c : 24;
	u32 code : 8;
};

/**
 * struct monolcd_rom_table - how a ROM differs from plain ASCII
 * @lacks: the characters of ASCII whose codes show something else
 * @codes: the characters beyond ASCII
 * @count: number of entries in @codes
 */
struct monolcd_rom_table {
	const char *lacks;
	const struct monolcd_code *codes;
	size_t count;
};

#define MONOLCD_FIRST_KATAKANA	0x30a1
#define MONOLCD_KATAKANA_COUNT	90

extern const struct monolcd_class_run monolcd_class_runs[];
extern const struct monolcd_pair monolcd_pairs[];
extern const struct monolcd_substitute monolcd_substitutes[];
extern const struct monolcd_spelling monolcd_spellings[];
extern const struct monolcd_glyph monolcd_glyphs[];
extern const size_t monolcd_class_run_count, monolcd_pair_count, monolcd_substitute_count,
		    monolcd_spelling_count, monolcd_glyph_count;
extern const char monolcd_syllables[MONOLCD_KATAKANA_COUNT][3];
extern const struct monolcd_rom_table monolcd_roms[];

/* For bsearch(): compare a u32 with an entry that starts with a character as a u16. */
static inline int monolcd_compare_character(const void *key, const void *entry)
{
	return *(const u32 *)key - *(const u16 *)entry;
}

#endif
