// SPDX-License-Identifier: GPL-2.0-only
/* The memory of a text display, and where on the glass each cell of it is. */

#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "text-screen.h"

/* Whether rows 3 and 4 are the far ends of the lines of rows 1 and 2. */
static bool monolcd_is_folded(const struct monolcd_layout *layout)
{
	return 2 * layout->columns <= layout->features.line_cells;
}

static unsigned int monolcd_cells(const struct monolcd_layout *layout)
{
	unsigned int pair = 2 * layout->features.line_cells;

	if (!pair)
		return layout->columns * layout->rows;
	if (monolcd_is_folded(layout))
		return pair;

	return DIV_ROUND_UP(layout->rows, 2) * pair;
}

size_t monolcd_screen_bytes(const struct monolcd_layout *layout)
{
	return sizeof(struct monolcd_screen) + monolcd_cells(layout) * sizeof(u32);
}

u8 monolcd_screen_default_modes(const struct monolcd_screen *screen)
{
	return MONOLCD_DISPLAY_ON | (screen->layout.rows > 1 ? MONOLCD_TWO_LINES : 0) |
	       (screen->layout.tall ? MONOLCD_TALL_FONT : 0);
}

/* @screen has monolcd_screen_bytes() of room. It keeps its glyphs. */
void monolcd_screen_init(struct monolcd_screen *screen, const struct monolcd_layout *layout)
{
	screen->layout = *layout;
	screen->size = monolcd_cells(layout);
	if (layout->rows == 1)
		screen->line = screen->size;
	else
		screen->line = layout->features.line_cells ?: layout->columns;
	screen->modes = monolcd_screen_default_modes(screen);
	monolcd_screen_wipe(screen);
	monolcd_screen_goto(screen, 0, 0);
}

/* The first cell of a row, or MONOLCD_NOWHERE. */
int monolcd_screen_row(const struct monolcd_screen *screen, unsigned int y)
{
	const struct monolcd_layout *layout = &screen->layout;

	if (y >= layout->rows)
		return MONOLCD_NOWHERE;
	if (monolcd_is_folded(layout))
		return y % 2 * layout->features.line_cells + y / 2 * layout->columns;

	return y * screen->line;
}

/* The cell that shows at a place on the glass. */
int monolcd_screen_visible(const struct monolcd_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int start = monolcd_screen_row(screen, y), offset = start % screen->line;

	return start - offset + (offset + x + screen->shift) % screen->line;
}

/* Blank every cell, and undo any shift. The cursor stays. */
void monolcd_screen_wipe(struct monolcd_screen *screen)
{
	unsigned int i;

	for (i = 0; i < screen->size; i++)
		screen->cells[i] = ' ';
	screen->shift = 0;
	screen->last = MONOLCD_NOWHERE;
	screen->events |= MONOLCD_CLEARED;
}

/* Past the last column, the cursor shows in the last column. */
void monolcd_screen_goto(struct monolcd_screen *screen, unsigned int x, unsigned int y)
{
	screen->x = x;
	screen->y = y;
	screen->at = monolcd_screen_row(screen, y);
	if (screen->at != MONOLCD_NOWHERE)
		screen->at += min(x, screen->layout.columns - 1);
}
