// SPDX-License-Identifier: GPL-2.0-only
/* From views to graphic instructions. In XOR mode, drawing a cell again erases it. */

#include <linux/minmax.h>

#include <monolcd/text-glyph.h>

#include "lcd6402b-plan.h"

#define LCD6402B_GLYPH_WIDTH	5

/* A cell has a dot of space beside a character, and below one of the smallest. */
bool lcd6402b_fit_font(struct monolcd_font *font)
{
	static const u8 cells[][2] = { { 4, 6 }, { 6, 8 }, { 6, 16 } };

	if (font->number > LCD6402B_LAST_FONT)
		return lcd6402b_is_font(font->number) && font->width;

	font->width = font->width ?: cells[font->number][0];
	font->height = font->height ?: cells[font->number][1];

	return font->width >= cells[font->number][0] && font->height >= cells[font->number][1];
}

/* A user's glyph: doubled in a tall cell, and cut off in a small one. */
static void lcd6402b_flip_glyph(struct monolcd_cmdlist *cmds, const u8 *rows,
				const struct monolcd_font *font)
{
	unsigned int zoom = font->height >= 2 * MONOLCD_GLYPH_ROWS ? 2 : 1, y;
	unsigned int height = min_t(unsigned int, font->height, zoom * MONOLCD_GLYPH_ROWS);
	u8 mask = 0xff00 >> min_t(unsigned int, font->width, LCD6402B_GLYPH_WIDTH);

	monolcd_emit(cmds, LCD6402B_G_HBMP, 1, height);
	for (y = 0; y < height; y++)
		monolcd_emit(cmds, rows[y / zoom] << (8 - LCD6402B_GLYPH_WIDTH) & mask);
}

/* A glyph that fills its cell, as far as the largest bitmap of any other glyph reaches. */
static void lcd6402b_flip_filling(struct monolcd_cmdlist *cmds, const u8 *rows,
				  const struct monolcd_font *font)
{
	unsigned int height = min_t(unsigned int, font->height, 2 * MONOLCD_GLYPH_ROWS), y;
	unsigned int width = min_t(unsigned int, font->width, 8);

	monolcd_emit(cmds, LCD6402B_G_HBMP, 1, height);
	for (y = 0; y < height; y++)
		monolcd_emit(cmds, monolcd_filling_row(rows, y, width, height) << (8 - width));
}

static struct monolcd_rect lcd6402b_cell_box(const struct monolcd_view *view, unsigned int index)
{
	int x = index % view->columns * view->font.width;
	int y = index / view->columns * view->font.height;

	return (struct monolcd_rect){ x, y, x + view->font.width, y + view->font.height };
}

/* The sheet calls the first corner the bottom left. */
static void lcd6402b_fill(struct monolcd_cmdlist *cmds, struct monolcd_rect box)
{
	monolcd_emit(cmds, LCD6402B_G_RECTF, box.x1, box.y2 - 1, box.x2 - 1, box.y1);
}

static void lcd6402b_flip_code(struct monolcd_cmdlist *cmds, const struct monolcd_view *view,
			       unsigned int index)
{
	struct monolcd_rect box = lcd6402b_cell_box(view, index);
	u8 code = view->cells[index];

	if (code == ' ')
		return;

	monolcd_emit(cmds, LCD6402B_G_CURSOR, box.x1, box.y1);
	if (code < MONOLCD_GLYPHS && monolcd_glyph_fills(view->glyphs[code]))
		lcd6402b_flip_filling(cmds, view->glyphs[code], &view->font);
	else if (code < MONOLCD_GLYPHS)
		lcd6402b_flip_glyph(cmds, view->glyphs[code], &view->font);
	else
		monolcd_emit(cmds, LCD6402B_G_PUTC, code < 0x20 || code > 0x7f ? '?' : code);
}

static void lcd6402b_flip_attributes(struct monolcd_cmdlist *cmds, struct monolcd_rect box,
				     u16 attributes)
{
	if (attributes & MONOLCD_VIEW_REVERSE)
		lcd6402b_fill(cmds, box);
	box.y1 = box.y2 - 1;
	if (attributes & MONOLCD_VIEW_UNDERLINE)
		lcd6402b_fill(cmds, box);
}

static void lcd6402b_whiten(struct monolcd_cmdlist *cmds, struct monolcd_rect box)
{
	if (box.x1 == box.x2 || box.y1 == box.y2)
		return;

	monolcd_emit(cmds, LCD6402B_G_MODE, LCD6402B_MODE_PAINT, LCD6402B_G_FGCLR,
		     LCD6402B_WHITE);
	lcd6402b_fill(cmds, box);
	monolcd_emit(cmds, LCD6402B_G_FGCLR, LCD6402B_BLACK, LCD6402B_G_MODE,
		     LCD6402B_MODE_FLIP);
}

/**
 * lcd6402b_plan_cell() - add the instructions for one cell
 * @cmds: the command list
 * @want: the view to show
 * @shown: the view on the glass, or NULL if that is blank
 * @index: the cell
 * @repaint: also remove any stray dots from it
 */
void lcd6402b_plan_cell(struct monolcd_cmdlist *cmds, const struct monolcd_view *want,
			const struct monolcd_view *shown, unsigned int index, bool repaint)
{
	u16 old = shown ? monolcd_view_cell(shown, index) : ' ';
	struct monolcd_rect box = lcd6402b_cell_box(want, index);
	u16 new = monolcd_view_cell(want, index);

	if (shown && !repaint && !monolcd_view_differs(want, shown, index))
		return;

	if (repaint || (u8)old != (u8)new || (u8)new < MONOLCD_GLYPHS) {
		if (shown)
			lcd6402b_flip_code(cmds, shown, index);
		if (repaint) {
			lcd6402b_flip_attributes(cmds, box, old);
			lcd6402b_whiten(cmds, box);
			old = 0;
		}
		lcd6402b_flip_code(cmds, want, index);
	}
	lcd6402b_flip_attributes(cmds, box, old ^ new);
}

/* Remove stray dots from where there is no cell. */
void lcd6402b_plan_margins(struct monolcd_cmdlist *cmds, const struct monolcd_view *view)
{
	struct monolcd_rect last = lcd6402b_cell_box(view, view->columns * view->rows - 1);

	lcd6402b_whiten(cmds, (struct monolcd_rect){ last.x2, 0, LCD6402B_WIDTH, last.y2 });
	lcd6402b_whiten(cmds,
			(struct monolcd_rect){ 0, last.y2, LCD6402B_WIDTH, LCD6402B_HEIGHT });
}
