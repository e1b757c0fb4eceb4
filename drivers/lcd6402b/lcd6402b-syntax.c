// SPDX-License-Identifier: GPL-2.0-only
/* Checking graphic instructions, because an invalid one can hang the interpreter. */

#include <linux/kernel.h>

#include "lcd6402b-syntax.h"

#define LCD6402B_MAX_STRING	255
#define LCD6402B_MAX_RADIUS	127

/* A letter for each operand; see lcd6402b_check(). */
static const char *const lcd6402b_operands[256] = {
	[LCD6402B_G_RESET] = "",
	[LCD6402B_G_CLS] = "1",
	[LCD6402B_G_ORIGIN] = "xy",
	[LCD6402B_G_CURSOR] = "xy",
	[LCD6402B_G_FGCLR] = "k",
	[LCD6402B_G_BGCLR] = "k",
	[LCD6402B_G_MODE] = "m",
	[LCD6402B_G_PIX] = "xyn",
	[LCD6402B_G_LINETO] = "xy",
	[LCD6402B_G_RECT] = "xyxy",
	[LCD6402B_G_RECTF] = "xyxy",
	[LCD6402B_G_FONT] = "f",
	[LCD6402B_G_PUTC] = "c",
	[LCD6402B_G_HRAST] = ".",
	[LCD6402B_G_PUTS] = "",
	[LCD6402B_G_HBMP] = "Wh",
	[LCD6402B_G_HBMP_TOO] = "Wh",
	[LCD6402B_G_CIRCLE] = "r",
	[LCD6402B_G_CIRCLEF] = "r",
	[LCD6402B_G_VRAST] = ".",
	[LCD6402B_G_VBMP] = "wH",
	[LCD6402B_G_CALLI] = "Do",
	[LCD6402B_G_CALLI_TOO] = "Do",
};

/* Return what is wrong with an operand, or NULL. */
static const char *lcd6402b_check(char kind, u8 v)
{
	switch (kind) {
	case 'x':
		return v < LCD6402B_WIDTH ? NULL : "x must be 0 to 127";
	case 'y':
		return v < LCD6402B_HEIGHT ? NULL : "y must be 0 to 63";
	case 'w':
		return v && v <= LCD6402B_WIDTH ? NULL : "the width must be 1 to 128";
	case 'W':
		return v && v <= LCD6402B_WIDTH / 8 ? NULL : "the width must be 1 to 16 bytes";
	case 'h':
		return v && v <= LCD6402B_HEIGHT ? NULL : "the height must be 1 to 64";
	case 'H':
		return v && v <= LCD6402B_HEIGHT / 8 ? NULL : "the height must be 1 to 8 bytes";
	case 'r':
		return v <= LCD6402B_MAX_RADIUS ? NULL : "the radius must be 0 to 127";
	case 'k':
		return v == LCD6402B_BLACK || v == LCD6402B_WHITE ? NULL : "a colour is 00 or ff";
	case 'm':
		return v & ~0x33 ? "a mode has only bits 0, 1, 4 and 5" : NULL;
	case 'n':
		return v <= 1 ? NULL : "a dot is 0 for paper or 1 for ink";
	case 'f':
		return lcd6402b_is_font(v) ? NULL : "a font is 0 to 2, or 8 to 15";
	case 'c':
		return v >= 0x20 && v <= 0x7f ? NULL : "a character is 20 to 7f";
	case 'o':
		return v <= LCD6402B_LAST_OBJECT ? NULL : "an object is 0 to 127";
	case '1':
		return v == LCD6402B_CLS_OPERAND ? NULL : "01 must follow";
	case 'D':
		return v == LCD6402B_CALLI_OPERAND ? NULL : "fd must follow";
	default:
		return NULL;
	}
}

static int lcd6402b_measure_string(struct monolcd_syntax *syntax, const u8 *bytes, size_t len)
{
	size_t i;

	for (i = 1; i < len; i++) {
		if (!bytes[i])
			return i + 1;
		if (i > LCD6402B_MAX_STRING)
			return monolcd_invalid(syntax, "a string has at most 255 characters");
		if (lcd6402b_check('c', bytes[i]))
			return monolcd_invalid(syntax, lcd6402b_check('c', bytes[i]));
	}

	return 0;
}

/* A monolcd_measure_fn. */
int lcd6402b_measure(struct monolcd_syntax *syntax, const u8 *bytes, size_t len)
{
	const char *kinds = lcd6402b_operands[bytes[0]];
	size_t need;

	if (!kinds)
		return monolcd_invalid(syntax, "no such instruction");
	if (bytes[0] == LCD6402B_G_PUTS)
		return lcd6402b_measure_string(syntax, bytes, len);

	for (need = 1; kinds[need - 1]; need++) {
		if (need == len)
			return 0;
		if (lcd6402b_check(kinds[need - 1], bytes[need]))
			return monolcd_invalid(syntax,
					       lcd6402b_check(kinds[need - 1], bytes[need]));
	}

	if (kinds[0] == 'w' || kinds[0] == 'W')
		need += bytes[1] * bytes[2];

	return need <= len ? need : 0;
}
