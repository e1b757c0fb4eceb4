// SPDX-License-Identifier: GPL-2.0-only
/*
 * From views to T6963C command lists. The text layer shows the ROM's characters, and the
 * graphic layer's RAM holds their attributes.
 */

#include <monolcd/text-glyph.h>

#include "t6963c-plan.h"

#define T6963C_ROM_FIRST	0x20
#define T6963C_ROM_CODES	0x80
#define T6963C_GLYPH_WIDTH	5

#define T6963C_ATTRIBUTE_REVERSE	0x05
#define T6963C_ATTRIBUTE_BLINK		0x08
#define T6963C_CURSOR_LINES		0xa0
/* Assumed: on a dual-scan panel, the cursor's rows in the lower half count from this. */
#define T6963C_LOWER_CURSOR_ROW		0x10

static u8 t6963c_code(u8 code)
{
	if (code < MONOLCD_GLYPHS)
		return T6963C_ROM_CODES + code;

	code -= T6963C_ROM_FIRST;

	return code < T6963C_ROM_CODES ? code : '?' - T6963C_ROM_FIRST;
}

/* For each half: its codes, then its attributes. A last column that is not whole stays blank. */
static void t6963c_lay_out_view(const struct t6963c_plan *plan, const struct monolcd_view *view,
				u8 *ram)
{
	unsigned int columns = t6963c_columns(&plan->geometry), window = plan->text.window;
	unsigned int rows = view->rows / plan->geometry.halves, x, y;
	const u16 *cell = view->cells;

	memset(ram, 0, plan->geometry.halves * 2 * window);
	for (y = 0; y < view->rows; y++) {
		u8 *codes = ram + y / rows * 2 * window + y % rows * columns;

		for (x = 0; x < view->columns; x++, cell++) {
			codes[x] = t6963c_code(*cell);
			codes[window + x] =
				(*cell & MONOLCD_VIEW_REVERSE ? T6963C_ATTRIBUTE_REVERSE : 0) |
				(*cell & MONOLCD_VIEW_BLINKING ? T6963C_ATTRIBUTE_BLINK : 0);
		}
	}
}

static u8 t6963c_glyph_row(const u8 *rows, unsigned int row, unsigned int font_width)
{
	if (monolcd_glyph_fills(rows))
		return monolcd_filling_row(rows, row, font_width, T6963C_CELL_ROWS);

	return (rows[row] & GENMASK(T6963C_GLYPH_WIDTH - 1, 0)) << (font_width == 8 ? 2 : 1);
}

static void t6963c_plan_user_glyphs(struct t6963c_plan *plan, unsigned int half,
				    const struct monolcd_view *want,
				    const struct monolcd_view *shown)
{
	unsigned int font_width = plan->geometry.font_width, glyph, row;
	unsigned int address = half * T6963C_LOWER_HALF + t6963c_cg_address(&plan->geometry) +
			       T6963C_ROM_CODES * T6963C_CELL_ROWS;

	for (glyph = 0; glyph < MONOLCD_GLYPHS; glyph++, address += T6963C_CELL_ROWS) {
		const u8 *rows = want->glyphs[glyph];

		if (!(want->used & BIT(glyph)) ||
		    (shown && shown->used & BIT(glyph) &&
		     !memcmp(rows, shown->glyphs[glyph], T6963C_CELL_ROWS)))
			continue;

		t6963c_cmdlist_open(&plan->cmds, address);
		for (row = 0; row < T6963C_CELL_ROWS; row++)
			t6963c_cmdlist_put(&plan->cmds, t6963c_glyph_row(rows, row, font_width));
		t6963c_cmdlist_close(&plan->cmds);
	}
}

static void t6963c_plan_cursor(struct t6963c_plan *plan, const struct monolcd_view *want,
			       const struct monolcd_view *shown)
{
	unsigned int rows = want->rows / plan->geometry.halves, y = want->cursor / want->columns;
	bool block = want->modes & MONOLCD_CURSOR_BLINK, shows = want->cursor != MONOLCD_NOWHERE;
	struct t6963c_cmdlist *cmds = &plan->cmds;

	if (shows && (!shown || shown->cursor != want->cursor))
		t6963c_cmdlist_set(cmds, T6963C_SET_CURSOR, want->cursor % want->columns |
				   (y / rows * T6963C_LOWER_CURSOR_ROW + y % rows) << 8);
	if (shown && shown->modes == want->modes)
		return;

	t6963c_cmdlist_command(cmds, T6963C_CURSOR_LINES | (block ? T6963C_CELL_ROWS - 1 : 0));
	t6963c_cmdlist_command(cmds, t6963c_display_mode(true, true) |
			       (shows ? T6963C_DISPLAY_CURSOR : 0) |
			       (block ? T6963C_DISPLAY_BLINK : 0));
}

static void t6963c_plan_text_mode(struct t6963c_plan *plan)
{
	unsigned int columns = t6963c_columns(&plan->geometry);
	struct t6963c_cmdlist *cmds = &plan->cmds;

	t6963c_cmdlist_command(cmds, T6963C_MODE | T6963C_MODE_ATTRIBUTES);
	t6963c_cmdlist_set(cmds, T6963C_SET_OFFSET,
			   t6963c_cg_address(&plan->geometry) / T6963C_CG_SIZE);
	t6963c_cmdlist_set(cmds, T6963C_SET_TEXT_HOME, 0);
	t6963c_cmdlist_set(cmds, T6963C_SET_TEXT_AREA, columns);
	t6963c_cmdlist_set(cmds, T6963C_SET_GRAPHIC_HOME, plan->text.window);
	t6963c_cmdlist_set(cmds, T6963C_SET_GRAPHIC_AREA, columns);
}

void t6963c_plan_view(struct t6963c_plan *plan, const struct monolcd_view *want,
		      const struct monolcd_view *shown)
{
	unsigned int size = 2 * plan->text.window, half;
	struct t6963c_cmdlist *cmds = &plan->cmds;

	cmds->len = 0;
	if (shown) {
		t6963c_lay_out_view(plan, shown, plan->scratch);
	} else {
		t6963c_cmdlist_restart(cmds);
		if (!plan->printing)
			t6963c_cmdlist_command(cmds, T6963C_DISPLAY);
		plan->printing = true;
		t6963c_plan_text_mode(plan);
	}
	t6963c_lay_out_view(plan, want, plan->want);

	for (half = 0; half < plan->geometry.halves; half++) {
		t6963c_plan_user_glyphs(plan, half, want, shown);
		if (shown)
			t6963c_cmdlist_update(cmds, half * T6963C_LOWER_HALF,
					      plan->want + half * size,
					      plan->scratch + half * size, size);
		else
			t6963c_cmdlist_all(cmds, half * T6963C_LOWER_HALF,
					   plan->want + half * size, size);
	}
	t6963c_plan_cursor(plan, want, shown);
}
