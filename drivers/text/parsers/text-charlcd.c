// SPDX-License-Identifier: GPL-2.0-only
/*
 * The protocol of the kernel's /dev/lcd.
 *
 * That driver counts the cursor's column, but writes wherever the controller's
 * address counter points, and at the edge of the glass the two diverge. Scripts have
 * been written against the result, so @x and @at of the screen diverge too.
 */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <monolcd/compat.h>

#include "../text-screen.h"

#define ESC			0x1b
#define CHARLCD_MAX_NUMBER	99999999

/* How far to the right the cursor can go: with one or two rows, to the end of the memory. */
static unsigned int charlcd_reach(const struct monolcd_screen *screen)
{
	const struct monolcd_layout *layout = &screen->layout;

	if (layout->features.line_cells && layout->rows <= 2)
		return layout->features.line_cells;

	return layout->columns;
}

static void charlcd_goto(struct monolcd_screen *screen, unsigned int x, unsigned int y)
{
	unsigned int addresses = screen->layout.features.row_addresses;

	screen->x = x;
	screen->y = y;
	screen->at = monolcd_screen_row(screen, addresses ? y % addresses : y);
	if (screen->at != MONOLCD_NOWHERE)
		screen->at += min(x, charlcd_reach(screen) - 1);
}

static void charlcd_step(struct monolcd_screen *screen, int step)
{
	if (screen->at != MONOLCD_NOWHERE)
		screen->at = (screen->at + screen->size + step) % screen->size;
}

static void charlcd_store(struct monolcd_screen *screen, u32 c)
{
	screen->last = screen->at;
	if (screen->at != MONOLCD_NOWHERE)
		screen->cells[screen->at] = c;
	charlcd_step(screen, 1);
}

static void charlcd_put(struct monolcd_screen *screen, u32 c)
{
	unsigned int columns = screen->layout.columns;

	if (screen->x >= columns) {
		screen->last = MONOLCD_NOWHERE;
		return;
	}

	charlcd_store(screen, c);
	if (++screen->x == columns) {
		charlcd_goto(screen, columns - 1, screen->y);
		screen->x = columns;
	}
}

static void charlcd_print(struct monolcd_screen *screen, u32 c)
{
	u32 cells[MONOLCD_MAX_PARTS];
	unsigned int i, count = monolcd_cluster_feed(screen, c, cells);

	for (i = 0; i < count; i++)
		charlcd_put(screen, cells[i]);
}

static void charlcd_left(struct monolcd_screen *screen)
{
	if (!screen->x)
		return;
	if (screen->x < charlcd_reach(screen))
		charlcd_step(screen, -1);
	screen->x--;
}

static void charlcd_right(struct monolcd_screen *screen)
{
	if (screen->x >= screen->layout.columns)
		return;
	if (++screen->x < charlcd_reach(screen))
		charlcd_step(screen, 1);
}

static void charlcd_erase_to_end(struct monolcd_screen *screen)
{
	unsigned int x;

	for (x = screen->x; x < screen->layout.columns; x++)
		charlcd_store(screen, ' ');
}

static void charlcd_clear(struct monolcd_screen *screen)
{
	monolcd_screen_wipe(screen);
	charlcd_goto(screen, 0, 0);
}

/*
 * Move the cursor. The sequence is any run of "xN" and "yN", then ";". Anything else is
 * ignored whole.
 */
static void charlcd_move(struct monolcd_screen *screen, const char *text)
{
	unsigned int to[] = { screen->x, screen->y };

	while (*text != ';') {
		unsigned int *axis = &to[*text == 'y'];

		if ((*text != 'x' && *text != 'y') || text[1] < '0' || text[1] > '9')
			return;
		for (*axis = 0, text++; *text >= '0' && *text <= '9'; text++)
			*axis = min_t(u32, *axis * 10 + *text - '0', CHARLCD_MAX_NUMBER);
	}

	charlcd_goto(screen, to[0], to[1]);
}

/*
 * Define a glyph. The sequence is a digit for the glyph, then two hex digits for each row.
 * A bad digit still takes up its place.
 */
static void charlcd_define(struct monolcd_screen *screen, const char *text)
{
	unsigned int glyph = *text++ - '0', row = 0, i;
	u8 dots = 0;

	if (glyph >= MONOLCD_GLYPHS)
		return;

	for (i = 0; text[i] && row < MONOLCD_GLYPH_ROWS; i++) {
		int digit = hex_to_bin(text[i]);

		if (digit >= 0 && i % 2) {
			screen->glyphs[glyph][row++] = dots | digit;
			dots = 0;
		} else if (digit >= 0) {
			dots |= digit << 4;
		}
	}

	screen->defined |= BIT(glyph);
	charlcd_goto(screen, screen->x, screen->y);
}

static bool charlcd_switch_mode(struct monolcd_screen *screen, char letter)
{
	static const struct {
		char on, off;
		u8 mode;
	} switches[] = {
		{ 'D', 'd', MONOLCD_DISPLAY_ON },
		{ 'C', 'c', MONOLCD_CURSOR },
		{ 'B', 'b', MONOLCD_CURSOR_BLINK },
		{ 'F', 'f', MONOLCD_TALL_FONT },
		{ 'N', 'n', MONOLCD_TWO_LINES },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(switches); i++) {
		if (letter == switches[i].on)
			screen->modes |= switches[i].mode;
		else if (letter == switches[i].off)
			screen->modes &= ~switches[i].mode;
		else
			continue;
		return true;
	}

	return false;
}

static void charlcd_light(struct monolcd_screen *screen, bool on)
{
	screen->events &= ~MONOLCD_LIGHT_EVENTS;
	screen->events |= on ? MONOLCD_LIGHT_ON : MONOLCD_LIGHT_OFF;
}

/* Run what follows "ESC [ L" if it is complete, and return whether it was. */
static bool charlcd_command(struct monolcd_screen *screen, const char *text, char latest)
{
	switch (*text) {
	case '+':
	case '-':
		charlcd_light(screen, *text == '+');
		return true;
	case '*':
		screen->events |= MONOLCD_LIGHT_FLASH;
		return true;
	case 'l':
		charlcd_left(screen);
		return true;
	case 'r':
		charlcd_right(screen);
		return true;
	case 'L':
	case 'R':
		screen->shift += *text == 'L' ? 1 : screen->line - 1;
		screen->shift %= screen->line;
		return true;
	case 'k':
		charlcd_erase_to_end(screen);
		charlcd_goto(screen, screen->x, screen->y);
		return true;
	case 'I':
		monolcd_screen_wipe(screen);
		screen->at = 0;
		screen->defined = 0;
		screen->modes = monolcd_screen_default_modes(screen) | MONOLCD_CURSOR |
				MONOLCD_CURSOR_BLINK;
		charlcd_light(screen, false);
		return true;
	case 'G':
		if (!strchr(text, ';'))
			return false;
		charlcd_define(screen, text + 1);
		return true;
	case 'x':
	case 'y':
		if (latest == ';')
			charlcd_move(screen, text);
		return latest == ';';
	default:
		return charlcd_switch_mode(screen, *text);
	}
}

static void charlcd_escape(struct monolcd_charlcd *parser, struct monolcd_screen *screen, char c)
{
	char *sequence = parser->sequence;
	bool done = true;

	sequence[parser->len++] = c;
	sequence[parser->len] = '\0';

	if (!strcmp(sequence, "[2J"))
		charlcd_clear(screen);
	else if (!strcmp(sequence, "[H"))
		charlcd_goto(screen, 0, 0);
	else
		done = !strncmp(sequence, "[L", 2) && charlcd_command(screen, sequence + 2, c);

	parser->escaped = !done && parser->len < MONOLCD_ESCAPE_MAX;
}

static bool charlcd_control(struct monolcd_charlcd *parser, struct monolcd_screen *screen, u32 c)
{
	switch (c) {
	case ESC:
		parser->escaped = true;
		parser->len = 0;
		break;
	case '\b':
		charlcd_left(screen);
		charlcd_put(screen, ' ');
		charlcd_left(screen);
		break;
	case '\t':
		charlcd_put(screen, ' ');
		break;
	case '\n':
		parser->escaped = false;
		charlcd_erase_to_end(screen);
		charlcd_goto(screen, 0, (screen->y + 1) % screen->layout.rows);
		break;
	case '\f':
		charlcd_clear(screen);
		break;
	case '\r':
		charlcd_goto(screen, 0, screen->y);
		break;
	default:
		return false;
	}
	screen->last = MONOLCD_NOWHERE;

	return true;
}

void monolcd_charlcd_feed(struct monolcd_charlcd *parser, struct monolcd_screen *screen,
			  u8 byte, bool utf8)
{
	u32 chars[MONOLCD_UTF8_MAX_OUT] = { byte };
	unsigned int i, count;

	if (parser->escaped && byte != '\n') {
		charlcd_escape(parser, screen, byte);
		return;
	}

	count = utf8 ? monolcd_utf8_feed(&parser->utf8, byte, chars) : 1;
	for (i = 0; i < count; i++) {
		if (charlcd_control(parser, screen, chars[i]))
			continue;
		if (!utf8 || chars[i] < ' ')
			charlcd_put(screen, MONOLCD_RAW | chars[i]);
		else
			charlcd_print(screen, chars[i]);
	}
}
