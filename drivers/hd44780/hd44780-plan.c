// SPDX-License-Identifier: GPL-2.0-only
/* From views to HD44780 command lists. */

#include <linux/string.h>

#include "hd44780-plan.h"

#define HD44780_SECOND_LINE	0x40
/* Text that has moved by up to this much is shifted, not written again. */
#define HD44780_MAX_SHIFT	4

/* Where in which controller a cell of the glass is. */
struct hd44780_place {
	unsigned int chip;
	unsigned int cell;
};

static unsigned int hd44780_line(const struct hd44780_plan *plan)
{
	return plan->function & HD44780_FUNCTION_2_LINE ? HD44780_LINE_CELLS : HD44780_CELLS;
}

/*
 * Find the controller and RAM cell behind cell @index of the view. Return false if it is on
 * the second line, and that is off.
 */
static bool hd44780_locate(const struct hd44780_plan *plan, const struct monolcd_view *view,
			   unsigned int index, unsigned int shift, struct hd44780_place *place)
{
	unsigned int x = index % view->columns, y = index / view->columns;
	unsigned int line = hd44780_line(plan);

	place->chip = plan->chips > 1 ? y / 2 : 0;
	if (plan->split) {
		y = x / (view->columns / 2);
		x %= view->columns / 2;
	} else if (plan->chips == 1) {
		x += y / 2 * view->columns;
	}
	place->cell = y % 2 * line + (x + shift) % line;

	return place->cell < HD44780_CELLS;
}

static void hd44780_emit(struct hd44780_plan *plan, unsigned int chips, u16 word)
{
	plan->words[plan->len++] = HD44780_TO(chips) | word;
}

static void hd44780_emit_all(struct hd44780_plan *plan, u16 word)
{
	hd44780_emit(plan, BIT(plan->chips) - 1, word);
}

static void hd44780_seek(struct hd44780_plan *plan, unsigned int n, int address)
{
	if (plan->chip[n].address != address)
		hd44780_emit(plan, BIT(n), address);
	plan->chip[n].address = address;
}

static int hd44780_cell_address(const struct hd44780_plan *plan, unsigned int cell)
{
	unsigned int line = hd44780_line(plan);

	return HD44780_SET_DDRAM | (cell / line * HD44780_SECOND_LINE + cell % line);
}

static void hd44780_store(struct hd44780_plan *plan, unsigned int n, int address, s16 *shadow,
			  u8 byte)
{
	if (*shadow == byte)
		return;

	hd44780_seek(plan, n, address);
	hd44780_emit(plan, BIT(n), HD44780_DATA | byte);
	*shadow = byte;
	/* Past the end of a line, address + 1 matches no cell, so the next store seeks. */
	plan->chip[n].address = address == HD44780_SET_DDRAM - 1 ? -1 : address + 1;
}

u8 hd44780_plan_function(const struct hd44780_plan *plan, u8 modes)
{
	return HD44780_FUNCTION | (plan->eight_bit ? HD44780_FUNCTION_8_BIT : 0) |
	       (plan->split || modes & MONOLCD_TWO_LINES ? HD44780_FUNCTION_2_LINE : 0) |
	       (modes & MONOLCD_TALL_FONT ? HD44780_FUNCTION_5X11 : 0);
}

/* Set every mode, and forget both RAMs. Nothing here blanks the glass. */
static void hd44780_restart(struct hd44780_plan *plan, u8 function)
{
	memset(plan->chip, -1, sizeof(plan->chip));
	plan->function = function;
	plan->shift = 0;
	hd44780_emit_all(plan, function);
	if (plan->ws0010)
		hd44780_emit_all(plan, WS0010_CHARACTER_MODE);
	hd44780_emit_all(plan, HD44780_ENTRY_INCREMENT);
	hd44780_emit_all(plan, HD44780_HOME);
}

/* About how many words the text would take at this shift. */
static unsigned int hd44780_cost(const struct hd44780_plan *plan, const struct monolcd_view *want,
				 unsigned int shift)
{
	struct hd44780_place place;
	unsigned int i, cost = 0;
	bool writing = false;

	for (i = 0; i < want->columns * want->rows; i++) {
		bool differs = hd44780_locate(plan, want, i, shift, &place) &&
			       plan->chip[place.chip].ddram[place.cell] != (u8)want->cells[i];

		cost += differs + (differs && (!writing || i % want->columns == 0));
		writing = differs;
	}

	return cost;
}

static void hd44780_plan_shift(struct hd44780_plan *plan, const struct monolcd_view *want)
{
	unsigned int line = hd44780_line(plan), best = hd44780_cost(plan, want, plan->shift);
	int step, chosen = 0;

	for (step = -HD44780_MAX_SHIFT; step <= HD44780_MAX_SHIFT && best > 2; step++) {
		unsigned int cost = hd44780_cost(plan, want, plan->shift + line + step) +
				    (step < 0 ? -step : step);

		/* All the text jumps, so a shift must be a clear gain. */
		if (cost + (chosen ? 0 : 2) < best) {
			best = cost;
			chosen = step;
		}
	}

	plan->shift = (plan->shift + line + chosen) % line;
	for (; chosen; chosen += chosen < 0 ? 1 : -1)
		hd44780_emit_all(plan, chosen < 0 ? HD44780_SHIFT_RIGHT : HD44780_SHIFT_LEFT);
}

static void hd44780_plan_glyphs(struct hd44780_plan *plan, const struct monolcd_view *want)
{
	unsigned int n, i;

	for (n = 0; n < plan->chips; n++)
		for (i = 0; i < HD44780_CGRAM_SIZE; i++)
			if (want->used & BIT(i / MONOLCD_GLYPH_ROWS))
				hd44780_store(plan, n, HD44780_SET_CGRAM | i,
					      &plan->chip[n].cgram[i],
					      want->glyphs[i / MONOLCD_GLYPH_ROWS]
							  [i % MONOLCD_GLYPH_ROWS]);
}

static void hd44780_store_cell(struct hd44780_plan *plan, struct hd44780_place place, u8 code)
{
	struct hd44780_chip *chip = &plan->chip[place.chip];
	int address = hd44780_cell_address(plan, place.cell);
	s16 *shadow = &chip->ddram[place.cell];

	/* Step over one unchanged cell by writing it again. */
	if (plan->dear_seeks && *shadow != code && place.cell % hd44780_line(plan) &&
	    chip->address == address - 1 && shadow[-1] >= 0) {
		hd44780_emit(plan, BIT(place.chip), HD44780_DATA | shadow[-1]);
		chip->address = address;
	}
	hd44780_store(plan, place.chip, address, shadow, code);
}

static void hd44780_plan_row(struct hd44780_plan *plan, const struct monolcd_view *want,
			     unsigned int row)
{
	struct hd44780_place place;
	unsigned int i;

	for (i = row * want->columns; i < (row + 1) * want->columns; i++)
		if (hd44780_locate(plan, want, i, plan->shift, &place))
			hd44780_store_cell(plan, place, want->cells[i]);
}

static void hd44780_plan_text(struct hd44780_plan *plan, const struct monolcd_view *want)
{
	/* In a lone controller's RAM the third row follows the first, and the fourth the second. */
	static const u8 order[HD44780_MAX_ROWS] = { 0, 2, 1, 3 };
	unsigned int i;

	for (i = 0; i < HD44780_MAX_ROWS; i++)
		if (order[i] < want->rows)
			hd44780_plan_row(plan, want, order[i]);
}

static void hd44780_set_display(struct hd44780_plan *plan, unsigned int n, u8 modes)
{
	int display = HD44780_DISPLAY | (modes & MONOLCD_DISPLAY_ON ? HD44780_DISPLAY_ON : 0) |
		      (modes & MONOLCD_CURSOR ? HD44780_DISPLAY_CURSOR : 0) |
		      (modes & MONOLCD_CURSOR_BLINK ? HD44780_DISPLAY_BLINK : 0);

	if (plan->chip[n].display != display)
		hd44780_emit(plan, BIT(n), display);
	plan->chip[n].display = display;
}

/* Only the controller with the cursor on it shows one. */
static void hd44780_plan_cursor(struct hd44780_plan *plan, const struct monolcd_view *want)
{
	struct hd44780_place place;
	bool shows = want->cursor != MONOLCD_NOWHERE &&
		     hd44780_locate(plan, want, want->cursor, plan->shift, &place);
	unsigned int n;

	for (n = 0; n < plan->chips; n++)
		if (!shows || n != place.chip)
			hd44780_set_display(plan, n, want->modes & MONOLCD_DISPLAY_ON);

	if (shows) {
		hd44780_seek(plan, place.chip, hd44780_cell_address(plan, place.cell));
		hd44780_set_display(plan, place.chip, want->modes);
	}
}

/* Leave in @plan->words the writes that show @want. */
void hd44780_plan_view(struct hd44780_plan *plan, const struct monolcd_view *want, bool redraw)
{
	u8 function = hd44780_plan_function(plan, want->modes);

	plan->len = 0;
	if (redraw || function != plan->function)
		hd44780_restart(plan, function);
	else if (!plan->plain)
		hd44780_plan_shift(plan, want);

	hd44780_plan_glyphs(plan, want);
	hd44780_plan_text(plan, want);
	hd44780_plan_cursor(plan, want);
}

/* Make the planner forget the first cell of a row that a reset would change, or else its last. */
static void hd44780_forget_sample(struct hd44780_plan *plan, const struct monolcd_view *shown,
				  unsigned int row)
{
	unsigned int i = row * shown->columns, last = i + shown->columns - 1;
	struct hd44780_place place;

	while (i < last && (u8)shown->cells[i] == ' ')
		i++;
	if (hd44780_locate(plan, shown, i, plan->shift, &place))
		plan->chip[place.chip].ddram[place.cell] = -1;
}

/* Leave in @plan->words a command list for hd44780_hw_verify() that has one cell of each row. */
void hd44780_plan_sample(struct hd44780_plan *plan, const struct monolcd_view *shown)
{
	unsigned int i;

	plan->len = 0;
	for (i = 0; i < plan->chips; i++)
		plan->chip[i].address = -1;
	for (i = 0; i < shown->rows; i++)
		hd44780_forget_sample(plan, shown, i);

	hd44780_plan_text(plan, shown);
	hd44780_plan_cursor(plan, shown);
}
