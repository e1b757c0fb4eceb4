// SPDX-License-Identifier: GPL-2.0-only
/* 5x8 glyphs for the characters that a ROM may lack. Bit 4 is the leftmost dot. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "text-faces.h"
#include "text-tables.h"

#define FULL_ROW	0x1f
#define LETTER_TOP	2
#define LETTER_ROWS	5
#define LAST_ROW	(MONOLCD_GLYPH_ROWS - 1)
#define MAX_ABOVE	2

/* Letters five rows high, which leaves room for an accent. */
static const struct {
	char letter;
	u8 rows[LETTER_ROWS];
} letters[] = {
	{ 'A', { 0x0e, 0x11, 0x1f, 0x11, 0x11 } }, { 'a', { 0x0e, 0x01, 0x0f, 0x11, 0x0f } },
	{ 'C', { 0x0f, 0x10, 0x10, 0x10, 0x0f } }, { 'c', { 0x0e, 0x10, 0x10, 0x11, 0x0e } },
	{ 'E', { 0x1f, 0x10, 0x1e, 0x10, 0x1f } }, { 'e', { 0x0e, 0x11, 0x1f, 0x10, 0x0e } },
	{ 'I', { 0x0e, 0x04, 0x04, 0x04, 0x0e } }, { 'i', { 0x0c, 0x04, 0x04, 0x04, 0x0e } },
	{ 'N', { 0x11, 0x19, 0x15, 0x13, 0x11 } }, { 'n', { 0x16, 0x19, 0x11, 0x11, 0x11 } },
	{ 'O', { 0x1f, 0x11, 0x11, 0x11, 0x1f } }, { 'o', { 0x0e, 0x11, 0x11, 0x11, 0x0e } },
	{ 'R', { 0x1e, 0x11, 0x1e, 0x12, 0x11 } }, { 'r', { 0x16, 0x19, 0x10, 0x10, 0x10 } },
	{ 'S', { 0x0f, 0x10, 0x0e, 0x01, 0x1e } }, { 's', { 0x0e, 0x10, 0x0e, 0x01, 0x1e } },
	{ 'U', { 0x11, 0x11, 0x11, 0x11, 0x0e } }, { 'u', { 0x11, 0x11, 0x11, 0x13, 0x0d } },
	{ 'Y', { 0x11, 0x0a, 0x04, 0x04, 0x04 } }, { 'j', { 0x06, 0x02, 0x02, 0x12, 0x0c } },
	{ 'Z', { 0x1f, 0x02, 0x04, 0x08, 0x1f } }, { 'z', { 0x1e, 0x02, 0x04, 0x08, 0x1e } },
	{ 'W', { 0x11, 0x15, 0x15, 0x1b, 0x11 } },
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
	{ 0x0300, 0, { 0x08, 0x04 }, { 0x02, 0x01 } },	/* grave */
	{ 0x0301, 0, { 0x02, 0x04 }, { 0x01, 0x02 } },	/* acute */
	{ 0x0302, 0, { 0x04, 0x0a }, { 0x08, 0x14 } },	/* circumflex */
	{ 0x0303, 0, { 0x0d, 0x12 }, { 0x03, 0x00 } },	/* tilde */
	{ 0x0304, 0, { 0x0e } },			/* macron */
	{ 0x0306, 0, { 0x11, 0x0e }, { 0x14, 0x08 } },	/* breve */
	{ 0x0307, 0, { 0x04 } },			/* dot */
	{ 0x0308, 0, { 0x0a }, { 0x14, 0x00 } },	/* diaeresis */
	{ 0x0309, 0, { 0x06, 0x02 }, { 0x03, 0x01 } },	/* hook */
	{ 0x030a, 0, { 0x0e, 0x0a } },			/* ring */
	{ 0x030b, 0, { 0x09, 0x12 } },			/* double acute */
	{ 0x030c, 0, { 0x0a, 0x04 } },			/* caron */
	{ 0x0323, 0x04 },				/* dot below */
	{ 0x0326, 0x08 },				/* comma below */
	{ 0x0327, 0x0c },				/* cedilla */
	{ 0x0328, 0x03 },				/* ogonek */
	{ 0x0331, 0x0e },				/* macron below */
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
	unsigned int i;

	if (rows[0] || rows[1]) {
		memmove(rows + LETTER_TOP + 1, rows + LETTER_TOP, LETTER_ROWS - 2);
		rows[LETTER_TOP] = rows[0];
		memset(rows, 0, LETTER_TOP);
	}

	for (i = 0; i < ARRAY_SIZE(letters); i++) {
		if (letters[i].letter == letter) {
			memcpy(rows + LETTER_TOP, letters[i].rows, LETTER_ROWS);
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
