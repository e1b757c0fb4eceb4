// SPDX-License-Identifier: GPL-2.0-only
/* From the cells of a virtual terminal to those of the text front's screen. */

#include <linux/consolemap.h>
#include <linux/selection.h>
#include <linux/vt_kern.h>

#include "../charset/text-charset.h"
#include "text-vt-cells.h"

/* The terminal's attributes are those of a VGA, unless its display has no colours. */
#define MONOLCD_VT_FOREGROUND(attributes)	((attributes) & 0xf)
#define MONOLCD_VT_BACKGROUND(attributes)	((attributes) >> 4 & 0x7)
#define MONOLCD_VT_MONO_REVERSE			BIT(3)
#define MONOLCD_VT_BLINK			BIT(7)

#define MONOLCD_FIRST_DASH	0x2010
#define MONOLCD_LAST_DASH	0x2015

static unsigned int monolcd_vt_brightness(const struct vc_data *vc, unsigned int colour)
{
	const u8 *rgb = &vc->vc_palette[3 * color_table[colour]];

	return 3 * rgb[0] + 6 * rgb[1] + rgb[2];
}

/* The brighter of a cell's two colours is the ink. */
static bool monolcd_vt_is_reversed(const struct vc_data *vc, u8 attributes)
{
	if (!vc->vc_can_do_color)
		return attributes & MONOLCD_VT_MONO_REVERSE;

	return monolcd_vt_brightness(vc, MONOLCD_VT_BACKGROUND(attributes)) >
	       monolcd_vt_brightness(vc, MONOLCD_VT_FOREGROUND(attributes));
}

static u32 monolcd_vt_attributes(const struct vc_data *vc, unsigned int index)
{
	/* The ninth bit of a glyph's number moves the colours up. */
	unsigned int shift = vc->vc_hi_font_mask && vc->vc_can_do_color ? 9 : 8;
	u8 attributes = *screen_pos(vc, index, false) >> shift;

	return (attributes & MONOLCD_VT_BLINK ? MONOLCD_BLINKING : 0) |
	       (monolcd_vt_is_reversed(vc, attributes) ? MONOLCD_REVERSE : 0);
}

static bool monolcd_has_no_width(u32 c)
{
	enum monolcd_class kind = monolcd_class_of(c);

	return kind == MONOLCD_INVISIBLE || kind == MONOLCD_MARK;
}

/*
 * The terminal keeps a glyph of code page 437 for each cell and, once /dev/vcsuN has been read,
 * the character that was written. That is right only for UTF-8: for the VT100 line set it is
 * the letter, and a write to /dev/vcsN passes it by.
 */
static u32 monolcd_vt_character(struct vc_data *vc, unsigned int index)
{
	u16 glyph = screen_glyph(vc, index * sizeof(u16));
	u32 c = screen_glyph_unicode(vc, index), shown;

	/* Without colours, an erased cell has an attribute where that ninth bit is. */
	if (!vc->vc_can_do_color && glyph == (vc->vc_hi_font_mask | ' '))
		glyph = ' ';

	/* Since Linux 6.16, the blank after a wide character holds a mark or a joiner. */
	if (vc->vc_utf && c > 0x7f && (glyph != ' ' || monolcd_has_no_width(c)))
		return c & MONOLCD_CHAR;
	if (glyph >= ' ' && glyph <= '~')
		return glyph;

	/* A small font may have one glyph for a dash and a line. This gives the dash. */
	shown = max_t(u32, inverse_translate(vc, glyph, true), ' ');
	if (shown >= MONOLCD_FIRST_DASH && shown <= MONOLCD_LAST_DASH)
		return monolcd_line_set(c) ?: shown;

	return shown;
}

/* Before Linux 6.16, the terminal puts a plain space after these: CJK, and the full-width forms. */
static bool monolcd_vt_is_wide(u32 c)
{
	return (c >= 0x2e80 && c <= 0xa4cf) || (c >= 0xac00 && c <= 0xd7a3) ||
	       (c >= 0xff00 && c <= 0xff60) || (c >= 0xffe0 && c <= 0xffe6);
}

/*
 * The terminal gives a wide character two cells and, before Linux 6.16, a mark one of its own.
 * The panel does neither, so it keeps each phrase together, and comes back in step with the
 * terminal's columns at the next gap or frame. Set @cursor to its column if it is in this row.
 */
static void monolcd_vt_copy_row(struct monolcd_screen *screen, struct vc_data *vc, unsigned int y,
				unsigned int *cursor)
{
	unsigned int x, to = 0, columns = screen->layout.columns;
	unsigned int start = monolcd_screen_row(screen, y);
	/* The terminal is smaller than the panel if its display has no room for more. */
	unsigned int width = y < vc->vc_rows ? min(columns, vc->vc_cols) : 0;
	u32 before = 0, attributes = 0;

	screen->last = MONOLCD_NOWHERE;
	for (x = 0; x < width; x++) {
		u32 c = monolcd_vt_character(vc, y * vc->vc_cols + x), cells[MONOLCD_MAX_PARTS];
		bool padding = c == ' ' && monolcd_vt_is_wide(before);
		bool gap = c == ' ' && before == ' ';
		unsigned int i, count = 0;

		while ((gap || monolcd_is_box_drawing(c)) && to < x)
			screen->cells[start + to++] = ' ' | attributes;
		if (x == vc->state.x && y == vc->state.y)
			*cursor = to;

		attributes = monolcd_vt_attributes(vc, y * vc->vc_cols + x);
		if (!padding && !(gap && to > x) && to < columns)
			count = monolcd_cluster_feed(screen, c, cells);
		for (i = 0; i < count && to < columns; i++) {
			screen->last = start + to++;
			screen->cells[screen->last] = cells[i] | attributes;
		}
		before = padding ? 0 : c;
	}
	while (to < columns)
		screen->cells[start + to++] = ' ' | attributes;
}

static u8 monolcd_vt_cursor(const struct vc_data *vc)
{
	unsigned int size = CUR_SIZE(vc->vc_cursor_type);

	if (vc->vc_num != fg_console || !vc->vc_deccm || size == CUR_NONE)
		return 0;

	return size >= CUR_LOWER_HALF ? MONOLCD_CURSOR_BLINK : MONOLCD_CURSOR;
}

/* The caller holds the console lock, and that of the screen. */
void monolcd_vt_copy_cells(struct monolcd_screen *screen, struct vc_data *vc)
{
	unsigned int y, cursor = 0;

	for (y = 0; y < screen->layout.rows; y++)
		monolcd_vt_copy_row(screen, vc, y, &cursor);
	screen->shift = 0;
	screen->defined = 0;
	monolcd_screen_goto(screen, cursor, vc->state.y);
	screen->modes = monolcd_screen_default_modes(screen) | monolcd_vt_cursor(vc);
}
