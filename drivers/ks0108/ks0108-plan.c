// SPDX-License-Identifier: GPL-2.0-only
/* From frames to KS0108 scripts. */

#include <linux/minmax.h>

#include "ks0108-plan.h"

static void ks0108_emit(struct ks0108_plan *plan, unsigned int chip, u16 word)
{
	plan->words[plan->len++] = KS0108_TO(BIT(chip)) | word;
}

static void ks0108_store(struct ks0108_plan *plan, unsigned int n, int page, int column, u8 data)
{
	struct ks0108_chip *chip = &plan->chip[n];

	if (chip->page != page)
		ks0108_emit(plan, n, KS0108_SET_PAGE | page);
	if (chip->column != column)
		ks0108_emit(plan, n, KS0108_SET_COLUMN | column);
	ks0108_emit(plan, n, KS0108_DATA | data);

	chip->ram[page][column] = data;
	/* Where the address goes after the last column is only assumed, so do not use it. */
	chip->page = column == KS0108_SIDE - 1 ? -1 : page;
	chip->column = column + 1;
}

static void ks0108_plan_chip(struct ks0108_plan *plan, unsigned int n,
			     const struct monolcd_frame *want, bool redraw)
{
	unsigned int left = n % plan->across * KS0108_SIDE, top = n / plan->across * KS0108_SIDE;
	unsigned int columns = min_t(unsigned int, want->width - left, KS0108_SIDE);
	unsigned int pages = min_t(unsigned int, (want->height - top) / 8, KS0108_PAGES);
	struct ks0108_chip *chip = &plan->chip[n];
	unsigned int page, column;

	if (redraw) {
		chip->page = -1;
		chip->column = -1;
		ks0108_emit(plan, n, KS0108_SET_START_LINE);
	}

	for (page = 0; page < pages; page++) {
		for (column = 0; column < columns; column++) {
			u8 data = monolcd_frame_slice(want, left + column, top + 8 * page);

			if (redraw || data != chip->ram[page][column])
				ks0108_store(plan, n, page, column, data);
		}
	}

	/* Last, because the RAM holds garbage after power-on. */
	if (redraw)
		ks0108_emit(plan, n, KS0108_DISPLAY_ON);
}

/* Leave in @plan->words the writes that show @want. @shown is NULL for a redraw. */
void ks0108_plan_frame(struct ks0108_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown)
{
	unsigned int n;

	plan->len = 0;
	for (n = 0; n < plan->chips; n++)
		ks0108_plan_chip(plan, n, want, !shown);
}
