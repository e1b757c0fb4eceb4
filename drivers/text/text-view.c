// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a screen to a view. Characters that the ROM lacks borrow the glyphs that the
 * user has not defined, for as long as they are visible.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "text-charset.h"

/* Until the second pass, this marks a cell that needs a glyph. */
#define PENDING		0xffff

/* Return the mask of the glyphs that form one character with this one: two in the tall font. */
static u8 monolcd_glyph_span(const struct monolcd_screen *screen, unsigned int glyph)
{
	u8 font = screen->modes & (MONOLCD_TALL_FONT | MONOLCD_TWO_LINES);

	if (screen->layout.features.tall_glyphs && font == MONOLCD_TALL_FONT)
		return 3 << (glyph & ~1);

	return BIT(glyph);
}

static u32 monolcd_cell_at(const struct monolcd_screen *screen, unsigned int index)
{
	unsigned int columns = screen->layout.columns;
	u32 cell = screen->cells[monolcd_screen_visible(screen, index % columns, index / columns)];

	return (cell & ~MONOLCD_CHAR) | monolcd_plain_line(cell & MONOLCD_CHAR);
}

static int monolcd_find_lent(const struct monolcd_view *view, u16 c)
{
	int glyph;

	for (glyph = 0; glyph < MONOLCD_GLYPHS; glyph++)
		if (view->lent[glyph] == c)
			return glyph;

	return -1;
}

/* Return the glyphs that are lent already and still needed. */
static u8 monolcd_map_rom(struct monolcd_view *view, const struct monolcd_screen *screen)
{
	unsigned int i;
	u8 needed = 0;

	for (i = 0; i < view->columns * view->rows; i++) {
		u32 cell = monolcd_cell_at(screen, i), c = cell & MONOLCD_CHAR;
		u8 code = MONOLCD_IS_RAW(c) ? c : monolcd_rom_code(screen->layout.rom, c);

		if (!code && !MONOLCD_IS_RAW(c)) {
			int glyph = monolcd_find_lent(view, c);

			needed |= glyph >= 0 ? BIT(glyph) : 0;
			view->cells[i] = PENDING;
			continue;
		}

		/* Codes 8 to 15 show the same glyphs as 0 to 7. */
		if (code < 2 * MONOLCD_GLYPHS) {
			view->used |= monolcd_glyph_span(screen, code % MONOLCD_GLYPHS);
			if (!screen->layout.features.mirrored_glyphs)
				code %= MONOLCD_GLYPHS;
		}
		view->cells[i] = code | (cell & ~MONOLCD_CHAR) >> 8;
	}

	return needed;
}

/* Return the mask of the glyphs that may be lent to characters, and end the loans of the rest. */
static u8 monolcd_lendable(struct monolcd_view *view, const struct monolcd_screen *screen)
{
	unsigned int glyph;
	u8 lendable = 0;

	for (glyph = 0; glyph < MONOLCD_GLYPHS; glyph++) {
		u8 span = monolcd_glyph_span(screen, glyph);

		if (span & (screen->defined | view->used) || __ffs(span) != glyph)
			view->lent[glyph] = 0;
		else
			lendable |= BIT(glyph);
	}

	return lendable;
}

static u8 monolcd_lend(struct monolcd_view *view, const struct monolcd_screen *screen, u16 c,
		       u8 *spare, u8 on_glass)
{
	int glyph = monolcd_find_lent(view, c);
	u8 rows[MONOLCD_GLYPH_ROWS];

	if ((glyph < 0 && !*spare) || !monolcd_draw_glyph(c, rows))
		return monolcd_stand_in(c);

	if (glyph < 0) {
		/* Redefining a glyph that is on the glass would show for a moment. */
		glyph = __ffs((*spare & ~on_glass) ?: *spare);
		*spare &= ~BIT(glyph);
		view->lent[glyph] = c;
	}
	memcpy(view->glyphs[glyph], rows, sizeof(rows));
	view->used |= monolcd_glyph_span(screen, glyph);

	return glyph;
}

static void monolcd_place_cursor(struct monolcd_view *view, const struct monolcd_screen *screen)
{
	const u8 cursor_modes = MONOLCD_CURSOR | MONOLCD_CURSOR_BLINK;
	unsigned int x, y;

	view->cursor = MONOLCD_NOWHERE;
	view->modes = screen->modes & ~cursor_modes;

	if (!(screen->modes & cursor_modes) || !(screen->modes & MONOLCD_DISPLAY_ON))
		return;

	for (y = 0; y < view->rows; y++) {
		for (x = 0; x < view->columns; x++) {
			if (monolcd_screen_visible(screen, x, y) == screen->at) {
				view->cursor = y * view->columns + x;
				view->modes |= screen->modes & cursor_modes;
			}
		}
	}
}

/**
 * monolcd_view_resolve() - work out what the glass should show
 * @view: the result, with monolcd_view_bytes() of room
 * @screen: the wanted state
 * @before: the view before, so that characters keep their glyphs; zeroed at first
 */
void monolcd_view_resolve(struct monolcd_view *view, const struct monolcd_screen *screen,
			  const struct monolcd_view *before)
{
	unsigned int i;
	u8 needed, spare;

	view->columns = screen->layout.columns;
	view->rows = screen->layout.rows;
	view->font = screen->layout.font;
	view->used = 0;
	memcpy(view->lent, before->lent, sizeof(view->lent));
	memcpy(view->glyphs, screen->glyphs, sizeof(view->glyphs));
	monolcd_place_cursor(view, screen);

	needed = monolcd_map_rom(view, screen);
	spare = monolcd_lendable(view, screen) & ~needed;

	for (i = 0; i < view->columns * view->rows; i++) {
		if (view->cells[i] == PENDING) {
			u32 cell = monolcd_cell_at(screen, i);

			view->cells[i] = monolcd_lend(view, screen, cell, &spare, before->used) |
					 (cell & ~MONOLCD_CHAR) >> 8;
		}
		if (!screen->layout.features.hides_text && !(view->modes & MONOLCD_DISPLAY_ON))
			view->cells[i] = ' ';
	}
}
