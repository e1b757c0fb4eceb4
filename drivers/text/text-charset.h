/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode characters as ROM codes, drawn glyphs and stand-ins. Plain C. */
#ifndef MONOLCD_TEXT_CHARSET_H
#define MONOLCD_TEXT_CHARSET_H

#include "text-screen.h"

static inline bool monolcd_is_mark(u32 c)
{
	return c >= 0x300 && c <= 0x36f;
}

bool monolcd_is_invisible(u32 c);
u32 monolcd_compose(u32 letter, u32 mark);
u8 monolcd_base_letter(u32 c);
u8 monolcd_accent(u32 c);
u32 monolcd_line_set(u32 c);
u32 monolcd_plain_line(u32 c);
u8 monolcd_rom_code(enum monolcd_rom rom, u32 c);
u8 monolcd_stand_in(u32 c);
bool monolcd_draw_glyph(u32 c, u8 *rows);

#endif
