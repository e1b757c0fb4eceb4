// SPDX-License-Identifier: GPL-2.0-only
/*
 * From characters to cells. What a reader sees as one character may arrive as several, and in
 * several writes, so the first takes its cell at once and the rest amend that cell.
 */

#include "../charset/text-charset.h"

#define ZERO_WIDTH_JOINER	0x200d
#define BLACK_FLAG		0x2691
/* The marks that voice a kana. Their forms that take a cell follow them in Unicode. */
#define VOICED_MARK		0x3099
#define SEMI_VOICED_MARK	0x309a
#define TO_SPACING_MARK		2

/* Fill in the cells of a character from its part @first on, and return how many. */
static unsigned int monolcd_spell(u32 c, unsigned int first, u32 *cells)
{
	unsigned int part, count = monolcd_count_parts(c);

	for (part = first; part < count; part++)
		*cells++ = c | part << MONOLCD_PART_SHIFT;

	return count - first;
}

static void monolcd_amend(struct monolcd_screen *screen, u32 c)
{
	u32 *cell = &screen->cells[screen->last];

	*cell = (*cell & ~(MONOLCD_CHAR | MONOLCD_PART)) | c;
}

/* A mark that makes no known letter with the one @before is dropped, unless it voices a kana. */
static unsigned int monolcd_add_mark(struct monolcd_screen *screen, u32 before, u32 mark,
				     u32 *cells)
{
	u32 c = monolcd_compose(before, mark);

	if (c) {
		monolcd_amend(screen, c);
		return monolcd_spell(c, 1, cells);
	}
	if (mark == VOICED_MARK || mark == SEMI_VOICED_MARK)
		return monolcd_spell(mark + TO_SPACING_MARK, 0, cells);

	return 0;
}

/**
 * monolcd_cluster_feed() - take one more character of a text
 * @screen: the screen, whose last cell may be amended
 * @c: the character, which is not a control of ASCII
 * @cells: room for %MONOLCD_MAX_PARTS cells
 *
 * Return: how many cells are in @cells, for the caller to put at the cursor.
 */
unsigned int monolcd_cluster_feed(struct monolcd_screen *screen, u32 c, u32 *cells)
{
	enum monolcd_class kind = monolcd_class_of(c);
	bool joining = screen->joining;
	u32 before = ' ';

	if (screen->last != MONOLCD_NOWHERE)
		before = screen->cells[screen->last] & MONOLCD_CHAR;

	if (kind == MONOLCD_INVISIBLE) {
		screen->joining |= c == ZERO_WIDTH_JOINER;
		return 0;
	}
	screen->joining = false;

	if (kind == MONOLCD_MARK)
		return monolcd_add_mark(screen, before, c, cells);
	if (kind == MONOLCD_PICTURE && joining && monolcd_class_of(before) == MONOLCD_PICTURE)
		return 0;
	if (kind == MONOLCD_REGION && monolcd_class_of(before) == MONOLCD_REGION) {
		monolcd_amend(screen, BLACK_FLAG);
		return 0;
	}

	return monolcd_spell(c, 0, cells);
}
