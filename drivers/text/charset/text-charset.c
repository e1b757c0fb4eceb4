// SPDX-License-Identifier: GPL-2.0-only
/* What Unicode characters are made of, which of them the ROMs have, and what stands in. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text-tables.h"

/* The VT100's line set, from '`' to '~'. Its pictures of control codes are left out. */
static const u16 line_set[] = {
	0x25c6, 0x2592, 0,      0,      0,      0,      0x00b0, 0x00b1,
	0,      0,      0x2518, 0x2510, 0x250c, 0x2514, 0x253c, 0x23ba,
	0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534, 0x252c,
	0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

#define FIRST_BOX	0x2500
#define BOX_ROW		16

/* For each box-drawing character, the letter of the line set that has the same arms. */
static const char box_shapes[][BOX_ROW + 1] = {
	"qqxxqqxxqqxxllll", "kkkkmmmmjjjjtttt", "ttttuuuuuuuuwwww", "wwwwvvvvvvvvnnnn",
	"nnnnnnnnnnnnqqxx", "qxlllkkkmmmjjjtt", "tuuuwwwvvvnnnlkj", "m/\\Xqxqxqxqxqxqx",
};

static int monolcd_compare_run(u32 c, u32 first, u32 more)
{
	return c < first ? -1 : c > first + more;
}

static int monolcd_compare_class(const void *key, const void *entry)
{
	const struct monolcd_class_run *run = entry;

	return monolcd_compare_run(*(const u32 *)key, run->first, run->more);
}

static int monolcd_compare_substitute(const void *key, const void *entry)
{
	const struct monolcd_substitute *run = entry;

	return monolcd_compare_run(*(const u32 *)key, run->first, run->more);
}

static int monolcd_compare_code(const void *key, const void *entry)
{
	const struct monolcd_code *code = entry;

	return monolcd_compare_run(*(const u32 *)key, code->c, 0);
}

enum monolcd_class monolcd_class_of(u32 c)
{
	const struct monolcd_class_run *run;

	if (monolcd_is_ascii(c))
		return MONOLCD_ORDINARY;

	run = bsearch(&c, monolcd_class_runs, monolcd_class_run_count, sizeof(*run),
		      monolcd_compare_class);

	return run ? run->kind : MONOLCD_ORDINARY;
}

/* The one character for a letter and a combining mark, or 0. */
u32 monolcd_compose(u32 letter, u32 mark)
{
	size_t i;

	for (i = 0; i < monolcd_pair_count; i++)
		if (monolcd_pairs[i].base == letter && monolcd_pairs[i].mark == mark)
			return monolcd_pairs[i].c;

	return 0;
}

/* The letter and the last mark of a character that has one, or NULL. */
const struct monolcd_pair *monolcd_decompose(u32 c)
{
	return bsearch(&c, monolcd_pairs, monolcd_pair_count, sizeof(*monolcd_pairs),
		       monolcd_compare_character);
}

static const struct monolcd_spelling *monolcd_spelling_of(u32 c)
{
	if (monolcd_is_ascii(c))
		return NULL;

	return bsearch(&c, monolcd_spellings, monolcd_spelling_count, sizeof(*monolcd_spellings),
		       monolcd_compare_character);
}

/* How many cells a character takes: more than one for a voiced kana, a ligature or a unit. */
unsigned int monolcd_count_parts(u32 c)
{
	const struct monolcd_spelling *spelling = monolcd_spelling_of(c);
	unsigned int count = 1;

	while (spelling && count < MONOLCD_MAX_PARTS && spelling->parts[count])
		count++;

	return count;
}

/* The character that a cell shows: its own, or a part of that. */
u32 monolcd_cell_character(u32 cell)
{
	const struct monolcd_spelling *spelling = monolcd_spelling_of(cell & MONOLCD_CHAR);

	return spelling ? spelling->parts[monolcd_cell_part(cell)] : cell & MONOLCD_CHAR;
}

/**
 * monolcd_stand_in() - the next best thing to a character
 * @c: the character
 * @loss: set to what is lost by it
 *
 * Return: a character, which may need a substitute in turn. All such chains reach the part of
 * ASCII that every ROM has.
 */
u32 monolcd_stand_in(u32 c, enum monolcd_loss *loss)
{
	const struct monolcd_substitute *run;
	const struct monolcd_pair *pair;

	if (monolcd_plain_line(c) != c) {
		*loss = MONOLCD_LOSS_NOTHING;
		return monolcd_plain_line(c);
	}

	run = bsearch(&c, monolcd_substitutes, monolcd_substitute_count, sizeof(*run),
		      monolcd_compare_substitute);
	if (run) {
		*loss = run->loss;
		return run->to + (c - run->first) * run->step;
	}

	pair = monolcd_decompose(c);
	*loss = pair ? MONOLCD_LOSS_ACCENT : MONOLCD_LOSS_ALL;

	return pair ? pair->base : '?';
}

/* The one character that serves for all that look like @c. */
u32 monolcd_twin(u32 c)
{
	enum monolcd_loss loss;

	for (;;) {
		u32 next = monolcd_stand_in(c, &loss);

		if (loss != MONOLCD_LOSS_NOTHING)
			return c;
		c = next;
	}
}

/* A kana in one or two Latin letters, or NULL for any other character. */
const char *monolcd_syllable(u32 c)
{
	u32 index = monolcd_twin(c) - MONOLCD_FIRST_KATAKANA;

	return index < MONOLCD_KATAKANA_COUNT ? monolcd_syllables[index] : NULL;
}

/* The code at which a ROM has a character, or 0. */
u8 monolcd_rom_code(enum monolcd_rom rom, u32 c)
{
	const struct monolcd_rom_table *table = &monolcd_roms[rom];
	const struct monolcd_code *code;

	if (monolcd_is_ascii(c))
		return strchr(table->lacks, c) ? 0 : c;
	if (!table->count)
		return 0;

	code = bsearch(&c, table->codes, table->count, sizeof(*code), monolcd_compare_code);

	return code ? code->code : 0;
}

/* The blocks of the alphabets, but for the signs for times and divide, and those of kana. */
static bool monolcd_is_letter(u32 c)
{
	return (c >= 0xc0 && c < 0x2000 && c != 0xd7 && c != 0xf7) || (c >= 0x3040 && c < 0x3100);
}

/**
 * monolcd_shape() - what a character shows as if there are glyphs enough
 * @rom: the display's character set
 * @c: the character
 * @small: a cell is too small for a drawn letter to be legible
 *
 * Return: a character that is in the ROM, or that monolcd_draw_glyph() can draw.
 */
u32 monolcd_shape(enum monolcd_rom rom, u32 c, bool small)
{
	u8 rows[MONOLCD_GLYPH_ROWS];
	enum monolcd_loss loss;

	while (!monolcd_rom_code(rom, c)) {
		u32 next = monolcd_stand_in(c, &loss);

		if (loss != MONOLCD_LOSS_NOTHING && !(small && monolcd_is_letter(c)) &&
		    monolcd_draw_glyph(c, rows))
			break;
		c = next;
	}

	return c;
}

/* The character that an ASCII code stands for in the VT100's line set, or 0 if itself. */
u32 monolcd_line_set(u32 c)
{
	return c - '`' < ARRAY_SIZE(line_set) ? line_set[c - '`'] : 0;
}

/*
 * A heavy, double, dashed or rounded line as the plain one, and any other character as it is.
 * Three of the plain lines are as good in ASCII, so eight glyphs draw any table.
 */
u32 monolcd_plain_line(u32 c)
{
	u32 index = c - FIRST_BOX;

	if (index / BOX_ROW >= ARRAY_SIZE(box_shapes))
		return c;

	c = box_shapes[index / BOX_ROW][index % BOX_ROW];

	return monolcd_line_set(c) ?: c;
}
