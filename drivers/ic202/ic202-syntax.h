/* SPDX-License-Identifier: GPL-2.0-only */
/* The IC202's commands and replies. Plain C. */
#ifndef IC202_SYNTAX_H
#define IC202_SYNTAX_H

#include <monolcd/draw-syntax.h>

#define IC202_WIDTH		128
#define IC202_HEIGHT		64

#define IC202_CHARACTER		'A'
#define IC202_BAR		'B'
#define IC202_DISPLAY		'C'
#define IC202_WHOLE		'D'
#define IC202_DEFINE		'E'
#define IC202_FONT		'F'
#define IC202_LINE		'G'
#define IC202_HARDCOPY		'H'
#define IC202_INVERT		'I'
#define IC202_ROUND_BOX		'J'
#define IC202_SELECT		'K'
#define IC202_ERASE		'L'
#define IC202_PATTERN		'M'
#define IC202_ROUND_FRAME	'N'
#define IC202_BOX		'O'
#define IC202_POINT		'P'
#define IC202_POWER_SAVE	'Q'
#define IC202_FRAME		'R'
#define IC202_FILL		'S'
#define IC202_TEXT_MODE		'T'
#define IC202_UPLOAD		'U'
#define IC202_MODE		'V'
#define IC202_LINE_TO		'W'
#define IC202_READ_PORT		'X'
#define IC202_WRITE_PORT	'Y'
#define IC202_STRING		'Z'
#define IC202_QUERY		'?'

#define IC202_MODE_SET		1
#define IC202_MODE_INVERT	3
#define IC202_MODE_REPLACE	4
#define IC202_MODE_REVERSE	5

#define IC202_SAVE_KEEPING_RAM	1
#define IC202_SAVE_ALL		2

/* Assumed: the sheet's picture of the patterns is lost. */
#define IC202_PATTERN_BLACK	1

#define IC202_ALL_UNITS		255
#define IC202_ALL_PORTS		8
#define IC202_UPLOAD_HEADER	5
#define IC202_DEFAULT_FONT	2
#define IC202_LAST_FONT		3
#define IC202_GLYPH_RAM		64
#define IC202_MAX_ZOOM		4

/**
 * struct ic202_font - a built-in font
 * @width: width of a character, in dots
 * @height: height of a character, in dots
 * @last: the highest code that the font has
 */
struct ic202_font {
	u8 width;
	u8 height;
	u8 last;
};

/* By number, from 1. */
extern const struct ic202_font ic202_fonts[IC202_LAST_FONT + 1];

int ic202_measure(struct monolcd_syntax *syntax, const u8 *bytes, size_t len);

/* The longest reply that is asked for: a hardcopy of this many bytes, and its size. */
#define IC202_CHUNK		64
#define IC202_MAX_REPLY		(2 + IC202_CHUNK)

/**
 * struct ic202_reply - a reply as it comes in
 * @expected: length of the whole reply, in bytes
 * @len: number of bytes received, which may exceed @expected
 * @bytes: the bytes received, as far as they fit
 */
struct ic202_reply {
	size_t expected;
	size_t len;
	u8 bytes[IC202_MAX_REPLY];
};

void ic202_reply_start(struct ic202_reply *reply, const u8 *request);
bool ic202_reply_add(struct ic202_reply *reply, const u8 *bytes, size_t len);
const u8 *ic202_reply_payload(const struct ic202_reply *reply, const u8 *request);

#endif
