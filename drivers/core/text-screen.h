/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a text display should show, and the parsers that write to it. Plain C,
 * which the host tests compile too.
 */
#ifndef MONOLCD_TEXT_SCREEN_H
#define MONOLCD_TEXT_SCREEN_H

#include <linux/bits.h>
#include <linux/types.h>

#define MONOLCD_GLYPHS		8
#define MONOLCD_GLYPH_ROWS	8

/*
 * A cell is a Unicode character of the basic plane, and attributes. As on the
 * Linux console, U+F000 to U+F0FF stand for the display's own codes.
 */
#define MONOLCD_RAW		0xf000
#define MONOLCD_IS_RAW(c)	(((c) & 0xff00) == MONOLCD_RAW)
#define MONOLCD_UNKNOWN		0xfffd
#define MONOLCD_CHAR		GENMASK(15, 0)
#define MONOLCD_REVERSE		BIT(16)
#define MONOLCD_BLINKING	BIT(17)

/* Modes of the whole display. */
#define MONOLCD_DISPLAY_ON	BIT(0)
#define MONOLCD_CURSOR		BIT(1)
#define MONOLCD_CURSOR_BLINK	BIT(2)
#define MONOLCD_TALL_FONT	BIT(3)
#define MONOLCD_TWO_LINES	BIT(4)
#define MONOLCD_LIGHT		BIT(5)

/* What has happened, for the front to act on. */
#define MONOLCD_CLEARED		BIT(0)
#define MONOLCD_FLASHED		BIT(1)

#define MONOLCD_NOWHERE		-1

enum monolcd_rom {
	MONOLCD_ROM_ASCII,
	MONOLCD_ROM_A00,
	MONOLCD_ROM_A02,
};

/**
 * struct monolcd_font - one of a graphic module's own fonts
 * @number: as the module counts them
 * @width: of a cell, in dots
 * @height: likewise
 */
struct monolcd_font {
	u16 number;
	u8 width;
	u8 height;
};

/**
 * struct monolcd_layout - a text display
 * @columns: characters a row
 * @rows: rows
 * @rom: its character set
 * @hd44780: its memory is laid out as an HD44780's, which shows when it is shifted
 * @tall: it starts in the 5x11 font
 * @font: on a module that has a choice of fonts, the chosen one
 */
struct monolcd_layout {
	unsigned int columns;
	unsigned int rows;
	enum monolcd_rom rom;
	bool hd44780;
	bool tall;
	struct monolcd_font font;
};

/**
 * struct monolcd_screen - the wanted state
 * @layout: the display
 * @line: cells in a line of memory, within which the display shifts
 * @size: cells in all
 * @x: the cursor's column as programs count it, which may be past the last
 * @y: its row, likewise
 * @at: the cell that the cursor is on, or %MONOLCD_NOWHERE
 * @last: the cell that a combining mark would join, or %MONOLCD_NOWHERE
 * @shift: how far the display is shifted to the left
 * @modes: of the whole display
 * @events: since the front last looked
 * @defined: the glyphs that the user has defined
 * @glyphs: their rows
 * @cells: the memory
 */
struct monolcd_screen {
	struct monolcd_layout layout;
	unsigned int line;
	unsigned int size;
	unsigned int x, y;
	int at;
	int last;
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
bool monolcd_screen_absorb(struct monolcd_screen *screen, u32 c);

/**
 * struct monolcd_utf8 - a UTF-8 decoder; zeroed to start
 * @c: the bits so far
 * @have: how many bytes they came from
 * @need: how many the character has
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
 * @utf8: its decoder
 * @escaped: an escape sequence is under way
 * @len: its length so far
 * @sequence: its bytes after the ESC, and a NUL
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

/**
 * struct monolcd_terminal - the parser of /dev/ttyLCDN; zeroed to start
 * @utf8: its decoder
 * @state: where in an escape sequence it is
 * @marker: the private or intermediate byte of that sequence, or 0
 * @count: the index of the parameter being read
 * @params: the parameters
 * @attributes: for new characters
 * @no_wrap: stay in the last column
 * @saved_x: the saved cursor
 * @saved_y: likewise
 */
struct monolcd_terminal {
	struct monolcd_utf8 utf8;
	u8 state;
	u8 marker;
	u8 count;
	u16 params[MONOLCD_TERMINAL_PARAMS];
	u32 attributes;
	bool no_wrap;
	unsigned int saved_x, saved_y;
};

void monolcd_terminal_feed(struct monolcd_terminal *terminal, struct monolcd_screen *screen,
			   u8 byte, bool utf8);

#endif
