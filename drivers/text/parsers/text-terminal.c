// SPDX-License-Identifier: GPL-2.0-only
/*
 * A small terminal: the output side of terminfo's vt220, and silence for other sequences.
 * After the last column the cursor waits, with @x equal to the width, so that a full line and
 * a newline do not skip a row.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "../charset/text-charset.h"

#define BEL		0x07
#define SO		0x0e
#define SI		0x0f
#define CAN		0x18
#define SUB		0x1a
#define ESC		0x1b
#define DEL		0x7f
#define TAB_STOP	8
#define INSERT_MODE	4
/* A private mode of our own: a program cannot count cells, as they depend on the ROM. */
#define CLIP_MODE	9000
#define MAX_PARAM	9999

enum { GROUND, ESCAPE, CONTROL_SEQUENCE, STRING, PALETTE };

/* The Linux console's "ESC ] P nrrggbb" has a fixed length, and no terminator. */
#define PALETTE_DIGITS	7

static u32 *terminal_row(struct monolcd_screen *screen, unsigned int y)
{
	return &screen->cells[monolcd_screen_row(screen, y)];
}

static void terminal_goto(struct monolcd_screen *screen, int x, int y)
{
	monolcd_screen_goto(screen, clamp(x, 0, (int)screen->layout.columns - 1),
			    clamp(y, 0, (int)screen->layout.rows - 1));
}

static void terminal_blank(u32 *cells, unsigned int count)
{
	while (count--)
		*cells++ = ' ';
}

static void terminal_blank_rows(struct monolcd_screen *screen, unsigned int from, unsigned int to)
{
	for (; from < to; from++)
		terminal_blank(terminal_row(screen, from), screen->layout.columns);
}

/* The scroll region, as its first row and the row after it. */
struct terminal_region {
	int top, bottom;
};

/* A change of font may have left the region that was set outside the screen. */
static struct terminal_region terminal_region(const struct monolcd_terminal *terminal,
					      const struct monolcd_screen *screen)
{
	if (!terminal->bottom || terminal->bottom > screen->layout.rows)
		return (struct terminal_region){ 0, screen->layout.rows };

	return (struct terminal_region){ terminal->top, terminal->bottom };
}

static void terminal_set_region(struct monolcd_terminal *terminal, struct monolcd_screen *screen)
{
	unsigned int first = terminal->params[0] ?: 1, last = terminal->params[1];

	if (!last || last > screen->layout.rows)
		last = screen->layout.rows;
	if (first > last)
		return;

	terminal->top = first - 1;
	/* The whole screen stays so when a smaller font adds rows. */
	terminal->bottom = first == 1 && last == screen->layout.rows ? MAX_PARAM : last;
	terminal_goto(screen, 0, 0);
}

/* Move the rows of a region up by @count, or down if that is negative. */
static void terminal_scroll(struct monolcd_screen *screen, struct terminal_region region, int count)
{
	int i;

	for (i = 0; i < region.bottom - region.top; i++) {
		int to = count > 0 ? region.top + i : region.bottom - 1 - i, from = to + count;

		if (from >= region.top && from < region.bottom)
			memcpy(terminal_row(screen, to), terminal_row(screen, from),
			       screen->layout.columns * sizeof(u32));
		else
			terminal_blank_rows(screen, to, to + 1);
	}
}

/* Delete @count rows at the cursor, or insert them if that is negative. */
static void terminal_edit_rows(struct monolcd_screen *screen, struct terminal_region region,
			       int count)
{
	if ((int)screen->y < region.top)
		return;

	region.top = screen->y;
	terminal_scroll(screen, region, count);
}

/* Go to column @x of the row below or above. At the edge of the region, scroll instead. */
static void terminal_index(const struct monolcd_terminal *terminal, struct monolcd_screen *screen,
			   int x, int step)
{
	struct terminal_region region = terminal_region(terminal, screen);
	int y = screen->y;

	if (y == (step > 0 ? region.bottom - 1 : region.top))
		terminal_scroll(screen, region, step);
	else
		y += step;
	terminal_goto(screen, x, y);
}

static void terminal_erase_in_row(struct monolcd_screen *screen, unsigned int x, unsigned int how)
{
	unsigned int columns = screen->layout.columns;
	unsigned int from = how == 0 ? x : 0, to = how == 1 ? min(x + 1, columns) : columns;

	if (how <= 2)
		terminal_blank(terminal_row(screen, screen->y) + from, to - from);
}

static void terminal_erase(struct monolcd_screen *screen, unsigned int x, unsigned int how)
{
	if (how == 2 || (how == 0 && !x && !screen->y))
		monolcd_screen_wipe(screen);
	else if (how == 0)
		terminal_blank_rows(screen, screen->y + 1, screen->layout.rows);
	else if (how == 1)
		terminal_blank_rows(screen, 0, screen->y);
	terminal_erase_in_row(screen, x, how);
}

/* Insert, delete or erase characters. */
static void terminal_edit(struct monolcd_screen *screen, unsigned int x, u8 final,
			  unsigned int count)
{
	unsigned int room = screen->layout.columns - x;
	u32 *cells = terminal_row(screen, screen->y) + x;

	count = min(count, room);
	if (final == '@') {
		memmove(cells + count, cells, (room - count) * sizeof(*cells));
	} else if (final == 'P') {
		memmove(cells, cells + count, (room - count) * sizeof(*cells));
		cells += room - count;
	}
	terminal_blank(cells, count);
}

static void terminal_put(struct monolcd_terminal *terminal, struct monolcd_screen *screen, u32 c)
{
	if (screen->x == screen->layout.columns) {
		if (terminal->clipping &&
		    (int)screen->y == terminal_region(terminal, screen).bottom - 1) {
			screen->last = MONOLCD_NOWHERE;
			return;
		}
		if (terminal->no_wrap)
			terminal_goto(screen, screen->x, screen->y);
		else
			terminal_index(terminal, screen, 0, 1);
	}
	if (terminal->inserting)
		terminal_edit(screen, screen->x, '@', 1);

	screen->last = screen->at;
	screen->cells[screen->at] = c | terminal->attributes;
	monolcd_screen_goto(screen, screen->x + 1, screen->y);
}

static void terminal_print(struct monolcd_terminal *terminal, struct monolcd_screen *screen, u32 c)
{
	u32 cells[MONOLCD_MAX_PARTS];
	unsigned int i, count = monolcd_cluster_feed(screen, c, cells);

	for (i = 0; i < count; i++)
		terminal_put(terminal, screen, cells[i]);
}

static bool terminal_is_tab(const struct monolcd_terminal *terminal, unsigned int x)
{
	bool moved = x < MONOLCD_TERMINAL_TABS && terminal->moved_tabs[x / 8] & BIT(x % 8);

	return (x % TAB_STOP == 0) != moved;
}

static void terminal_set_tab(struct monolcd_terminal *terminal, unsigned int x, bool on)
{
	if (x < MONOLCD_TERMINAL_TABS && terminal_is_tab(terminal, x) != on)
		terminal->moved_tabs[x / 8] ^= BIT(x % 8);
}

/* Clear the tab stop in column @x if @how is 0, and all of them if it is 3. */
static void terminal_clear_tabs(struct monolcd_terminal *terminal, unsigned int x, unsigned int how)
{
	unsigned int i;

	for (i = 0; i < MONOLCD_TERMINAL_TABS; i++)
		if (how == 3 || (how == 0 && i == x))
			terminal_set_tab(terminal, i, false);
}

static void terminal_tab(const struct monolcd_terminal *terminal, struct monolcd_screen *screen)
{
	unsigned int x = screen->x + 1;

	if (screen->x == screen->layout.columns)
		return;

	while (x < screen->layout.columns && !terminal_is_tab(terminal, x))
		x++;
	terminal_goto(screen, x, screen->y);
}

static void terminal_set_modes(struct monolcd_terminal *terminal, bool on)
{
	unsigned int i;

	for (i = 0; i <= terminal->count; i++)
		if (terminal->params[i] == INSERT_MODE)
			terminal->inserting = on;
}

static void terminal_set_attributes(struct monolcd_terminal *terminal)
{
	unsigned int i;

	for (i = 0; i <= terminal->count; i++) {
		unsigned int param = terminal->params[i];
		u32 attribute = param % 10 == 5 ? MONOLCD_BLINKING : MONOLCD_REVERSE;

		if (param == 0)
			terminal->attributes = 0;
		else if (param == 5 || param == 7)
			terminal->attributes |= attribute;
		else if (param == 25 || param == 27)
			terminal->attributes &= ~attribute;
		else if ((param == 38 || param == 48 || param == 58) && i < terminal->count)
			i += terminal->params[i + 1] == 2 ? 4 : 2; /* a colour's own numbers */
	}
}

static void terminal_set_private(struct monolcd_terminal *terminal, struct monolcd_screen *screen,
				 bool on)
{
	unsigned int i;

	for (i = 0; i <= terminal->count; i++) {
		unsigned int param = terminal->params[i];
		u8 mode = param == 25 ? MONOLCD_CURSOR : param == 12 ? MONOLCD_CURSOR_BLINK : 0;

		screen->modes = on ? screen->modes | mode : screen->modes & ~mode;
		if (param == 7)
			terminal->no_wrap = !on;
		if (param == CLIP_MODE)
			terminal->clipping = on;
	}
}

static void terminal_save(struct monolcd_terminal *terminal, const struct monolcd_screen *screen)
{
	terminal->saved_x = screen->x;
	terminal->saved_y = screen->y;
}

/* A move up or down does not leave the scroll region. */
static void terminal_move(struct monolcd_screen *screen, struct terminal_region region, u8 final,
			  int x, int n, int second)
{
	int y = screen->y;
	int above = y >= region.top ? max(y - n, region.top) : y - n;
	int below = y < region.bottom ? min(y + n, region.bottom - 1) : y + n;

	switch (final) {
	case 'A':
	case 'F':
		return terminal_goto(screen, final == 'A' ? x : 0, above);
	case 'B':
	case 'E':
		return terminal_goto(screen, final == 'B' ? x : 0, below);
	case 'C':
		return terminal_goto(screen, x + n, y);
	case 'D':
		return terminal_goto(screen, x - n, y);
	case 'G':
	case '`':
		return terminal_goto(screen, n - 1, y);
	case 'd':
		return terminal_goto(screen, x, n - 1);
	case 'H':
	case 'f':
		return terminal_goto(screen, second - 1, n - 1);
	}
}

static void terminal_run(struct monolcd_terminal *terminal, struct monolcd_screen *screen, u8 final)
{
	struct terminal_region region = terminal_region(terminal, screen);
	int first = terminal->params[0], n = first ?: 1;
	int x = min(screen->x, screen->layout.columns - 1);

	if (terminal->marker == '?' && (final == 'h' || final == 'l'))
		terminal_set_private(terminal, screen, final == 'h');
	if (terminal->marker)
		return;

	switch (final) {
	case 'J':
		return terminal_erase(screen, screen->x, first);
	case 'K':
		/* After a full line this erases nothing, so "text ESC [ K" keeps all its text. */
		return terminal_erase_in_row(screen, screen->x, first);
	case '@':
	case 'P':
	case 'X':
		return terminal_edit(screen, x, final, n);
	case 'L':
	case 'M':
		return terminal_edit_rows(screen, region, final == 'M' ? n : -n);
	case 'S':
	case 'T':
		return terminal_scroll(screen, region, final == 'S' ? n : -n);
	case 'r':
		return terminal_set_region(terminal, screen);
	case 'g':
		return terminal_clear_tabs(terminal, x, first);
	case 'h':
	case 'l':
		return terminal_set_modes(terminal, final == 'h');
	case 'm':
		return terminal_set_attributes(terminal);
	case 's':
		return terminal_save(terminal, screen);
	case 'u':
		return terminal_goto(screen, terminal->saved_x, terminal->saved_y);
	default:
		return terminal_move(screen, region, final, x, n, terminal->params[1]);
	}
}

static void terminal_control_sequence(struct monolcd_terminal *terminal,
				      struct monolcd_screen *screen, u32 c)
{
	u16 *param = &terminal->params[terminal->count];

	if (c >= '0' && c <= '9') {
		*param = min_t(u32, *param * 10 + c - '0', MAX_PARAM);
	} else if (c == ';' && terminal->count < MONOLCD_TERMINAL_PARAMS - 1) {
		terminal->count++;
	} else if (c < '@') {
		terminal->marker = c;
	} else {
		terminal->state = GROUND;
		if (c < DEL)
			terminal_run(terminal, screen, c);
	}
}

/* Choose the character set G0 or G1. Every set but the line set counts as ASCII. */
static void terminal_designate(struct monolcd_terminal *terminal, unsigned int set, u32 name)
{
	terminal->line_sets &= ~BIT(set);
	if (name == '0')
		terminal->line_sets |= BIT(set);
}

static void terminal_escape(struct monolcd_terminal *terminal, struct monolcd_screen *screen, u32 c)
{
	if (c < '0') {
		terminal->marker = c;
		return;
	}

	terminal->state = GROUND;
	if (terminal->marker == '(' || terminal->marker == ')')
		terminal_designate(terminal, terminal->marker == ')', c);

	switch (terminal->marker ? 0 : c) {
	case '[':
		terminal->state = CONTROL_SEQUENCE;
		break;
	case ']':
	case 'P':
	case 'X':
	case '^':
	case '_':
	case 'k':
		terminal->state = STRING;
		terminal->marker = c;
		break;
	case '7':
		terminal_save(terminal, screen);
		break;
	case '8':
		terminal_goto(screen, terminal->saved_x, terminal->saved_y);
		break;
	case 'D':
	case 'E':
	case 'M':
		terminal_index(terminal, screen, c == 'E' ? 0 : screen->x, c == 'M' ? -1 : 1);
		break;
	case 'H':
		terminal_set_tab(terminal, screen->x, true);
		break;
	case 'c':
		*terminal = (struct monolcd_terminal){ .bare_newline = terminal->bare_newline };
		screen->modes = monolcd_screen_default_modes(screen);
		screen->defined = 0;
		monolcd_screen_wipe(screen);
		terminal_goto(screen, 0, 0);
		break;
	}
}

/* A newline ends a string too, so that a stray ESC ] cannot silence the panel for good. */
static void terminal_string(struct monolcd_terminal *terminal, u32 c)
{
	bool first = terminal->marker == ']';

	terminal->marker = 0;
	if (first && c == 'P')
		terminal->state = PALETTE;
	else if (c == BEL || c == '\n' || (first && c == 'R'))
		terminal->state = GROUND;
}

/*
 * A newline also returns the cursor. But curses moves straight down with it, and is known by two
 * things: it has the tty stop adding returns, and it sets a scroll region when it starts.
 */
static void terminal_newline(const struct monolcd_terminal *terminal, struct monolcd_screen *screen)
{
	bool straight = terminal->bare_newline && terminal->bottom;

	terminal_index(terminal, screen, straight ? screen->x : 0, 1);
}

static void terminal_control(struct monolcd_terminal *terminal, struct monolcd_screen *screen,
			     u32 c)
{
	switch (c) {
	case '\b':
		return terminal_goto(screen, (int)screen->x - 1, screen->y);
	case '\t':
		return terminal_tab(terminal, screen);
	case '\n':
	case '\v':
		return terminal_newline(terminal, screen);
	case '\f':
		monolcd_screen_wipe(screen);
		return terminal_goto(screen, 0, 0);
	case '\r':
		return terminal_goto(screen, 0, screen->y);
	case SO:
	case SI:
		terminal->shifted = c == SO;
		return;
	}
}

static void terminal_take(struct monolcd_terminal *terminal, struct monolcd_screen *screen, u32 c,
			  bool utf8)
{
	if (terminal->state == GROUND && c >= ' ' && c != DEL) {
		if (terminal->line_sets & BIT(terminal->shifted) && monolcd_line_set(c))
			terminal_put(terminal, screen, monolcd_line_set(c));
		else if (!utf8)
			terminal_put(terminal, screen, MONOLCD_RAW | c);
		else
			terminal_print(terminal, screen, c);
		return;
	}

	screen->last = MONOLCD_NOWHERE;
	if (c == ESC || c == CAN || c == SUB) {
		terminal->state = c == ESC ? ESCAPE : GROUND;
		terminal->marker = 0;
		terminal->count = 0;
		memset(terminal->params, 0, sizeof(terminal->params));
	} else if (terminal->state == STRING) {
		terminal_string(terminal, c);
	} else if (c < ' ' || c == DEL) {
		terminal_control(terminal, screen, c);
	} else if (terminal->state == PALETTE) {
		terminal->state = ++terminal->count < PALETTE_DIGITS ? PALETTE : GROUND;
	} else if (terminal->state == ESCAPE) {
		terminal_escape(terminal, screen, c);
	} else {
		terminal_control_sequence(terminal, screen, c);
	}
}

void monolcd_terminal_feed(struct monolcd_terminal *terminal, struct monolcd_screen *screen,
			   u8 byte, bool utf8)
{
	u32 chars[MONOLCD_UTF8_MAX_OUT] = { byte };
	unsigned int i, count = utf8 ? monolcd_utf8_feed(&terminal->utf8, byte, chars) : 1;

	/* /dev/lcd shares the cursor, and may have left it anywhere. */
	monolcd_screen_goto(screen, min(screen->x, screen->layout.columns),
			    min(screen->y, screen->layout.rows - 1));

	for (i = 0; i < count; i++)
		terminal_take(terminal, screen, chars[i], utf8);
}
