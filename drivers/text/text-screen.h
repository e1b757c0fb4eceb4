/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a text display should show, and the parsers that write to it. Plain C,
 * which the host tests compile too.
 */
#ifndef MONOLCD_TEXT_SCREEN_H
#define MONOLCD_TEXT_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#include <monolcd/text-view.h>

/*
 * A cell is a Unicode character, which part of it the cell shows if it takes several, and
 * attributes. As on the Linux console, U+F000 to U+F0FF stand for the display's own codes.
 */
#define MONOLCD_CHAR		GENMASK(20, 0)
#define MONOLCD_RAW		0xf000
#define MONOLCD_IS_RAW(c)	(((c) & GENMASK(20, 8)) == MONOLCD_RAW)
#define MONOLCD_UNKNOWN		0xfffd
#define MONOLCD_PART		GENMASK(22, 21)
#define MONOLCD_PART_SHIFT	21
#define MONOLCD_MAX_PARTS	4
#define MONOLCD_VIEW_SHIFT	16
#define MONOLCD_REVERSE		(MONOLCD_VIEW_REVERSE << MONOLCD_VIEW_SHIFT)
#define MONOLCD_BLINKING	(MONOLCD_VIEW_BLINKING << MONOLCD_VIEW_SHIFT)

static inline unsigned int monolcd_cell_part(u32 cell)
{
	return (cell & MONOLCD_PART) >> MONOLCD_PART_SHIFT;
}

/* A cell's attributes, as those of a view. */
static inline u16 monolcd_cell_attributes(u32 cell)
{
	return (cell & (MONOLCD_REVERSE | MONOLCD_BLINKING)) >> MONOLCD_VIEW_SHIFT;
}

/* What has happened, for the front to act on. */
#define MONOLCD_CLEARED		BIT(0)
#define MONOLCD_LIGHT_ON	BIT(1)
#define MONOLCD_LIGHT_OFF	BIT(2)
/* This comes after either of those two. */
#define MONOLCD_LIGHT_FLASH	BIT(3)
#define MONOLCD_LIGHT_EVENTS	(MONOLCD_LIGHT_ON | MONOLCD_LIGHT_OFF | MONOLCD_LIGHT_FLASH)

/**
 * struct monolcd_screen - the wanted state
 * @layout: the display's size and abilities
 * @line: cells in a line of memory, within which the display shifts
 * @size: number of entries in @cells
 * @x: the cursor's column as programs count it, which may be past the last
 * @y: the cursor's row as programs count it, which may be past the last
 * @at: the cell that the cursor is on, or %MONOLCD_NOWHERE
 * @last: the cell that a combining mark would join, or %MONOLCD_NOWHERE
 * @joining: a zero-width joiner has come since the character in @last
 * @shift: how far the display is shifted to the left, in cells
 * @modes: %MONOLCD_DISPLAY_ON and the other mode bits
 * @events: %MONOLCD_CLEARED and requests for the light, since the front last looked
 * @defined: mask of the glyphs that the user has defined since the last reset; none is lent
 * @glyphs: the rows of dots of the user's glyphs, which outlast a reset as in a controller
 * @cells: the display's memory, visible or not: a character and attributes for each cell
 */
struct monolcd_screen {
	struct monolcd_layout layout;
	unsigned int line;
	unsigned int size;
	unsigned int x, y;
	int at;
	int last;
	bool joining;
	unsigned int shift;
	u8 modes;
	u8 events;
	u8 defined;
	u8 glyphs[MONOLCD_GLYPHS][MONOLCD_GLYPH_ROWS];
	u32 cells[];
};

size_t monolcd_screen_bytes(const struct monolcd_layout *layout);
void monolcd_screen_init(struct monolcd_screen *screen, const struct monolcd_layout *layout);
u8 monolcd_screen_default_modes(const struct monolcd_screen *screen);
int monolcd_screen_row(const struct monolcd_screen *screen, unsigned int y);
int monolcd_screen_visible(const struct monolcd_screen *screen, unsigned int x, unsigned int y);
void monolcd_screen_wipe(struct monolcd_screen *screen);
void monolcd_screen_goto(struct monolcd_screen *screen, unsigned int x, unsigned int y);
unsigned int monolcd_cluster_feed(struct monolcd_screen *screen, u32 c, u32 *cells);
void monolcd_view_resolve(struct monolcd_view *view, const struct monolcd_screen *screen,
			  const struct monolcd_view *before);

/**
 * struct monolcd_utf8 - a UTF-8 decoder; zeroed to start
 * @c: the bits of the unfinished character
 * @have: number of its bytes that have arrived
 * @need: the character's full length, in bytes
 */
struct monolcd_utf8 {
	u32 c;
	u8 have;
	u8 need;
};

#define MONOLCD_UTF8_MAX_OUT	4

unsigned int monolcd_utf8_feed(struct monolcd_utf8 *utf8, u8 byte, u32 *out);

#define MONOLCD_ESCAPE_MAX	24

/**
 * struct monolcd_charlcd - the parser of /dev/lcd; zeroed to start
 * @utf8: the decoder for text outside escape sequences
 * @escaped: an escape sequence is under way
 * @len: number of bytes in @sequence
 * @sequence: the bytes after the ESC, and a NUL
 */
struct monolcd_charlcd {
	struct monolcd_utf8 utf8;
	bool escaped;
	u8 len;
	char sequence[MONOLCD_ESCAPE_MAX + 1];
};

void monolcd_charlcd_feed(struct monolcd_charlcd *parser, struct monolcd_screen *screen,
			  u8 byte, bool utf8);

#define MONOLCD_TERMINAL_PARAMS	16
/* Tab stops can be set in this many columns. */
#define MONOLCD_TERMINAL_TABS	128

/**
 * struct monolcd_terminal - the parser of /dev/ttyLCDN; zeroed to start
 * @utf8: the decoder for text outside escape sequences
 * @state: the parser's position within an escape sequence
 * @marker: the private or intermediate byte of that sequence, or 0
 * @count: the index of the parameter being read
 * @params: the numeric parameters of the sequence
 * @attributes: the attribute bits that new characters get
 * @no_wrap: stay in the last column
 * @clipping: drop what would wrap past the last row of the scroll region
 * @inserting: a new character moves the rest of the row to the right
 * @bare_newline: the tty's driver has been told not to add a return to each newline
 * @line_sets: bit N is set if the character set GN is the VT100's line set
 * @shifted: the character set in use is G1, and not G0
 * @top: the first row of the scroll region
 * @bottom: the row after the scroll region, or 0 if no region has been set
 * @moved_tabs: a bit for each column that differs from a tab stop every eight
 * @saved_x: column of the saved cursor
 * @saved_y: row of the saved cursor
 */
struct monolcd_terminal {
	struct monolcd_utf8 utf8;
	u8 state;
	u8 marker;
	u8 count;
	u16 params[MONOLCD_TERMINAL_PARAMS];
	u32 attributes;
	bool no_wrap;
	bool clipping;
	bool inserting;
	bool bare_newline;
	u8 line_sets;
	bool shifted;
	unsigned int top, bottom;
	u8 moved_tabs[MONOLCD_TERMINAL_TABS / 8];
	unsigned int saved_x, saved_y;
};

void monolcd_terminal_feed(struct monolcd_terminal *terminal, struct monolcd_screen *screen,
			   u8 byte, bool utf8);

#endif
