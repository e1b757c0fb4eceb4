/* SPDX-License-Identifier: GPL-2.0-only */
/* The LCD6402B's graphic instructions. Plain C. */
#ifndef LCD6402B_SYNTAX_H
#define LCD6402B_SYNTAX_H

#include <monolcd/draw-syntax.h>

#define LCD6402B_WIDTH		128
#define LCD6402B_HEIGHT		64

/* The sheet's typical rates: 20,000 dots a second, and 500,000 for a clear. */
#define LCD6402B_DOT_US		50
#define LCD6402B_CLEAR_US	16000

#define LCD6402B_G_RESET	0x08
#define LCD6402B_G_CLS		0x21
#define LCD6402B_G_ORIGIN	0x2a
#define LCD6402B_G_CURSOR	0x3a
#define LCD6402B_G_FGCLR	0x41
#define LCD6402B_G_BGCLR	0x42
#define LCD6402B_G_MODE		0x43
#define LCD6402B_G_PIX		0x4a
#define LCD6402B_G_LINETO	0x52
#define LCD6402B_G_RECT		0x5c
#define LCD6402B_G_RECTF	0x64
#define LCD6402B_G_FONT		0x69
#define LCD6402B_G_PUTC		0x71
#define LCD6402B_G_HRAST	0x79
#define LCD6402B_G_PUTS		0x80
#define LCD6402B_G_HBMP		0x8a
#define LCD6402B_G_CIRCLE	0x99
#define LCD6402B_G_CIRCLEF	0x9a
#define LCD6402B_G_VRAST	0xa1
#define LCD6402B_G_VBMP		0xaa
#define LCD6402B_G_CALLI	0xf1
/* The sheet has two opcodes for each of these. */
#define LCD6402B_G_HBMP_TOO	0x88
#define LCD6402B_G_CALLI_TOO	0xf0

#define LCD6402B_CLS_OPERAND	0x01
#define LCD6402B_CALLI_OPERAND	0xfd
#define LCD6402B_LAST_OBJECT	0x7f

#define LCD6402B_BLACK		0x00
#define LCD6402B_WHITE		0xff

#define LCD6402B_MODE_INK_XOR	0x01
#define LCD6402B_MODE_NO_INK	0x02
#define LCD6402B_MODE_PAPER_XOR	0x10
#define LCD6402B_MODE_NO_PAPER	0x20

#define LCD6402B_LAST_FONT	2
#define LCD6402B_FIRST_CUSTOM	8
#define LCD6402B_LAST_CUSTOM	15

static inline bool lcd6402b_is_font(unsigned int font)
{
	return font <= LCD6402B_LAST_FONT ||
	       (font >= LCD6402B_FIRST_CUSTOM && font <= LCD6402B_LAST_CUSTOM);
}

int lcd6402b_measure(struct monolcd_syntax *syntax, const u8 *bytes, size_t len);

#endif
