// SPDX-License-Identifier: GPL-2.0-only
/* From views to IC202 commands. Each character replaces its whole cell. */

#include <linux/kernel.h>

#include <monolcd/text-glyph.h>

#include "ic202-plan.h"

/* A string costs its letter, its place and its NUL. */
#define IC202_STRING_OVERHEAD	4
#define IC202_GLYPH_CODE	1
#define IC202_GLYPH_WIDTH	5

static bool ic202_is_zoom(unsigned int size, unsigned int base)
{
	return size % base == 0 && size / base <= IC202_MAX_ZOOM;
}

bool ic202_fit_font(struct monolcd_font *font)
{
	const struct ic202_font *base;

	if (!font->number || font->number > IC202_LAST_FONT)
		return false;

	base = &ic202_fonts[font->number];
	font->width = font->width ?: base->width;
	font->height = font->height ?: base->height;

	return ic202_is_zoom(font->width, base->width) && ic202_is_zoom(font->height, base->height);
}

/* Begin a redraw: set the font, and erase where there is no cell. */
void ic202_plan_font(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		     const struct monolcd_view *want)
{
	const struct ic202_font *base = &ic202_fonts[want->font.number];
	int right = want->columns * want->font.width, bottom = want->rows * want->font.height;

	plan->text_mode = 0;
	plan->defined = 0;
	monolcd_emit(cmds, IC202_FONT, want->font.number, want->font.width / base->width,
		     want->font.height / base->height);
	if (right < IC202_WIDTH)
		monolcd_emit(cmds, IC202_ERASE, right, 0, IC202_WIDTH - 1, IC202_HEIGHT - 1);
	if (bottom < IC202_HEIGHT)
		monolcd_emit(cmds, IC202_ERASE, 0, bottom, IC202_WIDTH - 1, IC202_HEIGHT - 1);
}

/*
 * Whether each glyph has a user-defined character of its own. If not, all go through the first.
 * The largest font has room for only four.
 */
static bool ic202_keeps_glyphs(const struct ic202_plan *plan, const struct ic202_font *font)
{
	return !plan->shares_glyphs &&
	       MONOLCD_GLYPHS * font->width * DIV_ROUND_UP(font->height, 8) <= IC202_GLYPH_RAM;
}

static u8 ic202_slot(const struct ic202_plan *plan, const struct ic202_font *font, u8 glyph)
{
	return ic202_keeps_glyphs(plan, font) ? glyph : 0;
}

static bool ic202_glyph_dot(const struct ic202_font *font, const u8 *rows, int x, int y)
{
	if (monolcd_glyph_fills(rows))
		return monolcd_filling_dot(rows, x, y, font->width, font->height);

	return rows[y * MONOLCD_GLYPH_ROWS / font->height] & (BIT(IC202_GLYPH_WIDTH - 1) >> x);
}

/* Define the character for a glyph, scaled to the font's height. */
static void ic202_define(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			 const struct monolcd_view *view, u8 glyph)
{
	const struct ic202_font *font = &ic202_fonts[view->font.number];
	u8 slot = ic202_slot(plan, font, glyph);
	const u8 *rows = view->glyphs[glyph];
	int band, x, y;

	if (plan->defined & BIT(slot) && !memcmp(plan->glyphs[slot], rows, MONOLCD_GLYPH_ROWS))
		return;
	plan->defined |= BIT(slot);
	memcpy(plan->glyphs[slot], rows, MONOLCD_GLYPH_ROWS);

	monolcd_emit(cmds, IC202_DEFINE, IC202_GLYPH_CODE + slot);
	for (band = 0; band < font->height; band += 8) {
		for (x = 0; x < font->width; x++) {
			u8 slice = 0;

			for (y = band; y < band + 8 && y < font->height; y++)
				if (ic202_glyph_dot(font, rows, x, y))
					slice |= BIT(y - band);
			monolcd_emit(cmds, slice);
		}
	}
}

static u8 ic202_code(const struct ic202_plan *plan, const struct ic202_font *font, u8 code)
{
	if (code < MONOLCD_GLYPHS)
		return IC202_GLYPH_CODE + ic202_slot(plan, font, code);
	/* The smallest font ends before the small letters. */
	if (code > font->last && code >= '`' && code <= '~')
		return "'ABCDEFGHIJKLMNOPQRSTUVWXYZ(!)-"[code - '`'];

	return code < ' ' || code > font->last ? '?' : code;
}

/* Print cells that have the same attributes, and whose glyphs can be defined together. */
static void ic202_print(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			const struct monolcd_view *view, int first, int end)
{
	const struct ic202_font *font = &ic202_fonts[view->font.number];
	u16 attributes = monolcd_view_cell(view, first);
	u8 mode = attributes & MONOLCD_VIEW_REVERSE ? IC202_MODE_REVERSE : IC202_MODE_REPLACE;
	int x = first % view->columns * view->font.width;
	int y = first / view->columns * view->font.height, i;

	if (plan->text_mode != mode)
		monolcd_emit(cmds, IC202_TEXT_MODE, 'R', mode, IC202_PATTERN_BLACK);
	plan->text_mode = mode;

	for (i = first; i < end; i++)
		if ((u8)view->cells[i] < MONOLCD_GLYPHS)
			ic202_define(cmds, plan, view, view->cells[i]);

	monolcd_emit(cmds, end - first == 1 ? IC202_CHARACTER : IC202_STRING, x, y);
	for (i = first; i < end; i++)
		monolcd_emit(cmds, ic202_code(plan, font, view->cells[i]));
	if (end - first > 1)
		monolcd_emit(cmds, 0);

	ic202_note_written(plan, (struct monolcd_shape){
		MONOLCD_BITMAP, x, y, x + (end - first) * view->font.width, y + view->font.height
	});

	y += view->font.height - 1;
	if (attributes & MONOLCD_VIEW_UNDERLINE)
		monolcd_emit(cmds, IC202_INVERT, x, y, x + view->font.width - 1, y);
}

/* Whether the cell at @index can go in a string that starts at @first. */
static bool ic202_joins(const struct ic202_plan *plan, const struct monolcd_view *view, int first,
			int index)
{
	u16 head = monolcd_view_cell(view, first), cell = monolcd_view_cell(view, index);

	return index - first + IC202_STRING_OVERHEAD < plan->limit &&
	       !((head ^ cell) & ~MONOLCD_VIEW_CODE) &&
	       ((u8)cell >= MONOLCD_GLYPHS || (u8)cell == (u8)head ||
		ic202_keeps_glyphs(plan, &ic202_fonts[view->font.number]));
}

/* Add the commands for one row of cells. @shown is NULL if the glass is not known. */
void ic202_plan_row(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		    const struct monolcd_view *want, const struct monolcd_view *shown, int row)
{
	int first, next, end, stop = (row + 1) * want->columns;

	for (first = row * want->columns; first < stop; first = end) {
		end = first + 1;
		if (shown && !monolcd_view_differs(want, shown, first))
			continue;

		for (next = end; next < stop && next - end < IC202_STRING_OVERHEAD &&
		     ic202_joins(plan, want, first, next); next++)
			if (!shown || monolcd_view_differs(want, shown, next))
				end = next + 1;
		ic202_print(cmds, plan, want, first, end);
	}
}
