// SPDX-License-Identifier: GPL-2.0-only
/* 5x8 glyphs for the characters that a ROM may lack. Bit 4 is the leftmost dot. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text-faces.h"
#include "text-rows.h"
#include "text-tables.h"

#define FULL_ROW	OOOOO
#define LETTER_TOP	2
#define LETTER_ROWS	5
#define LAST_ROW	(MONOLCD_GLYPH_ROWS - 1)
#define MAX_ABOVE	2
#define STRIP		8

/* Letters five rows high, which leaves room for an accent. They stand side by side in strips. */
static const struct {
	char letters[STRIP];
	u8 rows[LETTER_ROWS][STRIP];
} short_letters[] = {
	{
		{          'A',    'C',    'E',    'I',    'N',    'O',    'R',    'S' },
		{
			{ _OOO_, _OOOO, OOOOO, _OOO_, O___O, OOOOO, OOOO_, _OOOO },
			{ O___O, O____, O____, __O__, OO__O, O___O, O___O, O____ },
			{ OOOOO, O____, OOOO_, __O__, O_O_O, O___O, OOOO_, _OOO_ },
			{ O___O, O____, O____, __O__, O__OO, O___O, O__O_, ____O },
			{ O___O, _OOOO, OOOOO, _OOO_, O___O, OOOOO, O___O, OOOO_ },
		},
	},
	{
		{          'U',    'W',    'Y',    'Z',    'a',    'c',    'e',    'i' },
		{
			{ O___O, O___O, O___O, OOOOO, _OOO_, _OOO_, _OOO_, _OO__ },
			{ O___O, O_O_O, _O_O_, ___O_, ____O, O____, O___O, __O__ },
			{ O___O, O_O_O, __O__, __O__, _OOOO, O____, OOOOO, __O__ },
			{ O___O, OO_OO, __O__, _O___, O___O, O___O, O____, __O__ },
			{ _OOO_, O___O, __O__, OOOOO, _OOOO, _OOO_, _OOO_, _OOO_ },
		},
	},
	{
		{          'j',    'n',    'o',    'r',    's',    'u',    'z' },
		{
			{ __OO_, O_OO_, _OOO_, O_OO_, _OOO_, O___O, OOOO_ },
			{ ___O_, OO__O, O___O, OO__O, O____, O___O, ___O_ },
			{ ___O_, O___O, O___O, O____, _OOO_, O___O, __O__ },
			{ O__O_, O___O, O___O, O____, ____O, O__OO, _O___ },
			{ _OO__, O___O, _OOO_, O____, OOOO_, _OO_O, OOOO_ },
		},
	},
};

/**
 * struct monolcd_accent - a combining mark as dots
 * @mark: the mark
 * @below: its row under the letter, or 0 if it goes above
 * @above: its two rows above the letter
 * @beside: the same, drawn narrow to share those rows with another mark
 */
struct monolcd_accent {
	u16 mark;
	u8 below;
	u8 above[LETTER_TOP];
	u8 beside[LETTER_TOP];
};

static const struct monolcd_accent accents[] = {
	{ 0x0300, _____, { _O___, __O__ }, { ___O_, ____O } },	/* grave */
	{ 0x0301, _____, { ___O_, __O__ }, { ____O, ___O_ } },	/* acute */
	{ 0x0302, _____, { __O__, _O_O_ }, { _O___, O_O__ } },	/* circumflex */
	{ 0x0303, _____, { _OO_O, O__O_ }, { ___OO, _____ } },	/* tilde */
	{ 0x0304, _____, { _OOO_ } },				/* macron */
	{ 0x0306, _____, { O___O, _OOO_ }, { O_O__, _O___ } },	/* breve */
	{ 0x0307, _____, { __O__ } },				/* dot */
	{ 0x0308, _____, { _O_O_ }, { O_O__, _____ } },		/* diaeresis */
	{ 0x0309, _____, { __OO_, ___O_ }, { ___OO, ____O } },	/* hook */
	{ 0x030a, _____, { _OOO_, _O_O_ } },			/* ring */
	{ 0x030b, _____, { _O__O, O__O_ } },			/* double acute */
	{ 0x030c, _____, { _O_O_, __O__ } },			/* caron */
	{ 0x0323, __O__ },					/* dot below */
	{ 0x0326, _O___ },					/* comma below */
	{ 0x0327, _OO__ },					/* cedilla */
	{ 0x0328, ___OO },					/* ogonek */
	{ 0x0331, _OOO_ },					/* macron below */
};

/* Draw a character that has a glyph of its own. */
static bool monolcd_draw_whole(u32 c, u8 *rows)
{
	const struct monolcd_glyph *glyph = bsearch(&c, monolcd_glyphs, monolcd_glyph_count,
						    sizeof(*glyph), monolcd_compare_character);

	if (glyph)
		memcpy(rows, glyph->rows, MONOLCD_GLYPH_ROWS);
	else if (monolcd_is_ascii(c))
		monolcd_face_draw(c, rows);

	return glyph || monolcd_is_ascii(c);
}

/* Clear the rows above a letter. A tall one has a short form, or else loses two rows. */
static void monolcd_shorten(u32 letter, u8 *rows)
{
	unsigned int strip, i, y;

	if (rows[0] || rows[1]) {
		memmove(rows + LETTER_TOP + 1, rows + LETTER_TOP, LETTER_ROWS - 2);
		rows[LETTER_TOP] = rows[0];
		memset(rows, 0, LETTER_TOP);
	}

	for (strip = 0; strip < ARRAY_SIZE(short_letters); strip++) {
		for (i = 0; i < STRIP; i++) {
			if (short_letters[strip].letters[i] != letter)
				continue;
			for (y = 0; y < LETTER_ROWS; y++)
				rows[LETTER_TOP + y] = short_letters[strip].rows[y][i];
			rows[LAST_ROW] = 0;
		}
	}
}

static const struct monolcd_accent *monolcd_find_accent(u32 mark)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(accents); i++)
		if (accents[i].mark == mark)
			return &accents[i];

	return NULL;
}

static bool monolcd_add_above(u8 *rows, const struct monolcd_accent **marks, unsigned int count)
{
	unsigned int i, y;

	for (i = 0; i < count; i++) {
		const u8 *dots = count > 1 ? marks[i]->beside : marks[i]->above;

		if (!dots[0] && !dots[1])
			return false;
		for (y = 0; y < LETTER_TOP; y++) {
			if (rows[y] & dots[y])
				return false;
			rows[y] |= dots[y];
		}
	}

	return true;
}

/* Draw a character's own glyph, or else that of its letter with up to three accents. */
static bool monolcd_draw_accented(u32 c, u8 *rows)
{
	const struct monolcd_accent *above[MAX_ABOVE];
	unsigned int count = 0;
	u8 below = 0;

	while (!monolcd_draw_whole(c, rows)) {
		const struct monolcd_pair *pair = monolcd_decompose(c);
		const struct monolcd_accent *accent = pair ? monolcd_find_accent(pair->mark) : NULL;

		if (!accent || count == MAX_ABOVE)
			return false;
		if (accent->below)
			below = accent->below;
		else
			above[count++] = accent;
		c = monolcd_twin(pair->base);
	}

	if (count)
		monolcd_shorten(c, rows);
	if (below && rows[LAST_ROW])
		return false;
	rows[LAST_ROW] |= below;

	return monolcd_add_above(rows, above, count);
}

/* U+2581 to U+2588 grow upwards by eighths, and U+2589 to U+258F shrink leftwards. */
static bool monolcd_draw_bar(u32 c, u8 *rows)
{
	unsigned int height = MONOLCD_GLYPH_ROWS, width = MONOLCD_GLYPH_WIDTH;

	if (c >= 0x2581 && c <= 0x2588)
		height = c - 0x2580;
	else if (c >= 0x2589 && c <= 0x258f)
		width = DIV_ROUND_UP((0x2590 - c) * MONOLCD_GLYPH_WIDTH, 8);
	else
		return false;

	memset(rows, 0, MONOLCD_GLYPH_ROWS - height);
	memset(rows + MONOLCD_GLYPH_ROWS - height, FULL_ROW & ~(FULL_ROW >> width), height);

	return true;
}

/* Fill in the rows of a character, or return false if there is no glyph for it. */
bool monolcd_draw_glyph(u32 c, u8 *rows)
{
	return monolcd_draw_bar(c, rows) || monolcd_draw_accented(c, rows);
}
