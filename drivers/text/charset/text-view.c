// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a screen to a view. Characters that the ROM lacks borrow the glyphs that the
 * user has not defined, for as long as they are visible.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "text-choice.h"

/**
 * struct monolcd_resolver - a view in the making
 * @view: the view
 * @screen: the wanted state
 * @choice: the characters that need glyphs
 * @spare: mask of the glyphs that can still be lent
 * @on_glass: mask of the glyphs that the view before shows
 */
struct monolcd_resolver {
	struct monolcd_view *view;
	const struct monolcd_screen *screen;
	struct monolcd_choice choice;
	u8 spare;
	u8 on_glass;
};

/* Return the mask of the glyphs that form one character with this one: two in the tall font. */
static u8 monolcd_glyph_span(const struct monolcd_screen *screen, unsigned int glyph)
{
	u8 font = screen->modes & (MONOLCD_TALL_FONT | MONOLCD_TWO_LINES);

	if (screen->layout.features.tall_glyphs && font == MONOLCD_TALL_FONT)
		return 3 << (glyph & ~1);

	return BIT(glyph);
}

static u32 monolcd_cell_at(const struct monolcd_screen *screen, unsigned int x, unsigned int y)
{
	return screen->cells[monolcd_screen_visible(screen, x, y)];
}

static u32 monolcd_cell_shape(const struct monolcd_layout *layout, u32 cell)
{
	bool small = layout->font.width && layout->font.width < MONOLCD_GLYPH_WIDTH;

	return monolcd_shape(layout->rom, monolcd_cell_character(cell), small);
}

static int monolcd_find_lent(const struct monolcd_view *view, u16 c)
{
	int glyph;

	for (glyph = 0; glyph < MONOLCD_GLYPHS; glyph++)
		if (view->lent[glyph] == c)
			return glyph;

	return -1;
}

/* Note if a cell shows one of the user's glyphs, or could do with a glyph. */
static void monolcd_survey(struct monolcd_resolver *resolver, u32 cell)
{
	const struct monolcd_screen *screen = resolver->screen;
	struct monolcd_view *view = resolver->view;
	u32 c;

	if (MONOLCD_IS_RAW(cell)) {
		/* Codes 8 to 15 show the same glyphs as 0 to 7. */
		if ((u8)cell < 2 * MONOLCD_GLYPHS)
			view->used |= monolcd_glyph_span(screen, cell % MONOLCD_GLYPHS);
		return;
	}

	c = monolcd_cell_shape(&screen->layout, cell);
	if (!monolcd_rom_code(screen->layout.rom, c))
		monolcd_choice_add(&resolver->choice, c, monolcd_find_lent(view, c) >= 0);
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

/* Choose the characters that get glyphs. Those that have one keep it. */
static void monolcd_choose(struct monolcd_resolver *resolver)
{
	struct monolcd_choice *choice = &resolver->choice;
	struct monolcd_view *view = resolver->view;
	unsigned int x, y, i;

	for (y = 0; y < view->rows; y++)
		for (x = 0; x < view->columns; x++)
			monolcd_survey(resolver, monolcd_cell_at(resolver->screen, x, y));

	resolver->spare = monolcd_lendable(view, resolver->screen);
	monolcd_choice_make(choice, hweight8(resolver->spare));

	for (i = 0; i < choice->chosen; i++) {
		int glyph = monolcd_find_lent(view, choice->wanted[i].c);

		if (glyph >= 0)
			resolver->spare &= ~BIT(glyph);
	}
}

/* Return the glyph of a character that has been chosen. */
static u8 monolcd_lend(struct monolcd_resolver *resolver, u16 c)
{
	struct monolcd_view *view = resolver->view;
	int glyph = monolcd_find_lent(view, c);

	if (glyph < 0) {
		/* Redefining a glyph that is on the glass would show for a moment. */
		glyph = __ffs((resolver->spare & ~resolver->on_glass) ?: resolver->spare);
		resolver->spare &= ~BIT(glyph);
		view->lent[glyph] = c;
	}
	if (!(view->used & BIT(glyph)))
		monolcd_draw_glyph(c, view->glyphs[glyph]);
	view->used |= monolcd_glyph_span(resolver->screen, glyph);

	return glyph;
}

static u32 monolcd_cell_shown(const struct monolcd_resolver *resolver, u32 cell)
{
	return monolcd_choice_shown(&resolver->choice,
				    monolcd_cell_shape(&resolver->screen->layout, cell));
}

/* Return the Latin letters for a cell of a kana that cannot be shown as one, or NULL. */
static const char *monolcd_cell_syllable(const struct monolcd_resolver *resolver, u32 cell)
{
	u32 c = cell & MONOLCD_CHAR;
	const char *syllable = monolcd_is_ascii(c) ? NULL : monolcd_syllable(c);

	if (!syllable || !monolcd_is_ascii(monolcd_cell_shown(resolver, c)))
		return NULL;

	return syllable + monolcd_cell_part(cell);
}

/* Return a cell's code. Set @second if it would read better with that code after it. */
static u8 monolcd_cell_code(struct monolcd_resolver *resolver, u32 cell, u8 *second)
{
	const struct monolcd_layout *layout = &resolver->screen->layout;
	const char *syllable;
	u32 c;

	if (MONOLCD_IS_RAW(cell)) {
		if ((u8)cell < 2 * MONOLCD_GLYPHS && !layout->features.mirrored_glyphs)
			return cell % MONOLCD_GLYPHS;
		return cell;
	}

	syllable = monolcd_cell_syllable(resolver, cell);
	if (syllable) {
		/* A voiced kana has a cell for each letter already. */
		if (monolcd_count_parts(cell & MONOLCD_CHAR) == 1)
			*second = syllable[1];
		return syllable[0];
	}

	c = monolcd_cell_shown(resolver, cell);

	return monolcd_rom_code(layout->rom, c) ?: monolcd_lend(resolver, c);
}

/* How many blank cells end a row, to the right of any cursor. */
static unsigned int monolcd_room_in_row(const struct monolcd_resolver *resolver, unsigned int y)
{
	const struct monolcd_view *view = resolver->view;
	int x = view->columns - 1;

	while (x >= 0 && monolcd_cell_at(resolver->screen, x, y) == ' ' &&
	       view->cursor != y * view->columns + x)
		x--;

	return view->columns - 1 - x;
}

/* The second letter of a syllable pushes the rest of the row along, while there is room. */
static void monolcd_resolve_row(struct monolcd_resolver *resolver, unsigned int y)
{
	struct monolcd_view *view = resolver->view;
	int at = y * view->columns, end = at + view->columns;
	unsigned int x, room = monolcd_room_in_row(resolver, y);

	for (x = 0; at < end; x++) {
		u32 cell = monolcd_cell_at(resolver->screen, x, y);
		u16 attributes = monolcd_cell_attributes(cell);
		u8 second = 0;

		view->cells[at++] = monolcd_cell_code(resolver, cell, &second) | attributes;
		if (!second || !room)
			continue;

		if (view->cursor >= at && view->cursor < end)
			view->cursor++;
		view->cells[at++] = second | attributes;
		room--;
	}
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
	struct monolcd_resolver resolver = {
		.view = view,
		.screen = screen,
		.choice.rom = screen->layout.rom,
		.on_glass = before->used,
	};
	unsigned int i;

	view->columns = screen->layout.columns;
	view->rows = screen->layout.rows;
	view->font = screen->layout.font;
	view->used = 0;
	memcpy(view->lent, before->lent, sizeof(view->lent));
	memcpy(view->glyphs, screen->glyphs, sizeof(view->glyphs));
	monolcd_place_cursor(view, screen);

	monolcd_choose(&resolver);
	for (i = 0; i < view->rows; i++)
		monolcd_resolve_row(&resolver, i);

	if (!screen->layout.features.hides_text && !(view->modes & MONOLCD_DISPLAY_ON))
		for (i = 0; i < view->columns * view->rows; i++)
			view->cells[i] = ' ';
}
