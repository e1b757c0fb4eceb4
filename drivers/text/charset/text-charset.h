/* SPDX-License-Identifier: GPL-2.0-only */
/* Unicode characters as ROM codes, drawn glyphs and substitutes. Plain C. */
#ifndef MONOLCD_TEXT_CHARSET_H
#define MONOLCD_TEXT_CHARSET_H

#include "../text-screen.h"

#define MONOLCD_GLYPH_WIDTH	5

/**
 * enum monolcd_class - how a character goes together with those around it
 * @MONOLCD_ORDINARY: it takes a cell
 * @MONOLCD_INVISIBLE: it shows nothing: a control, a joiner or a variation selector
 * @MONOLCD_MARK: it changes the character before it: an accent, a skin tone or a keycap
 * @MONOLCD_PICTURE: an emoji, which a joiner makes one with the emoji before it
 * @MONOLCD_REGION: a letter of a country's code; two of them are a flag
 */
enum monolcd_class {
	MONOLCD_ORDINARY,
	MONOLCD_INVISIBLE,
	MONOLCD_MARK,
	MONOLCD_PICTURE,
	MONOLCD_REGION,
};

/**
 * enum monolcd_loss - what a reader loses by a substitute, from least to most
 * @MONOLCD_LOSS_NOTHING: it is as good: A for the Cyrillic A
 * @MONOLCD_LOSS_LITTLE: it reads nearly as well, or the character is an ornament
 * @MONOLCD_LOSS_ACCENT: a letter's accent
 * @MONOLCD_LOSS_SIGN: a sign that carries meaning becomes a hint of it
 * @MONOLCD_LOSS_LETTER: a letter becomes one of another alphabet
 * @MONOLCD_LOSS_ALL: there is only the question mark
 */
enum monolcd_loss {
	MONOLCD_LOSS_NOTHING,
	MONOLCD_LOSS_LITTLE,
	MONOLCD_LOSS_ACCENT,
	MONOLCD_LOSS_SIGN,
	MONOLCD_LOSS_LETTER,
	MONOLCD_LOSS_ALL,
};

/**
 * struct monolcd_pair - a letter that is another letter and a mark
 * @c: the two as one character
 * @base: the letter without the mark, which may have others
 * @mark: the combining mark
 */
struct monolcd_pair {
	u16 c, base, mark;
};

static inline bool monolcd_is_ascii(u32 c)
{
	return c >= ' ' && c <= '~';
}

static inline bool monolcd_is_box_drawing(u32 c)
{
	return c >= 0x2500 && c <= 0x257f;
}

enum monolcd_class monolcd_class_of(u32 c);
u32 monolcd_compose(u32 letter, u32 mark);
const struct monolcd_pair *monolcd_decompose(u32 c);
unsigned int monolcd_count_parts(u32 c);
u32 monolcd_cell_character(u32 cell);
u32 monolcd_stand_in(u32 c, enum monolcd_loss *loss);
u32 monolcd_twin(u32 c);
const char *monolcd_syllable(u32 c);
u32 monolcd_line_set(u32 c);
u32 monolcd_plain_line(u32 c);
u8 monolcd_rom_code(enum monolcd_rom rom, u32 c);
u32 monolcd_shape(enum monolcd_rom rom, u32 c, bool small);
bool monolcd_draw_glyph(u32 c, u8 *rows);

#endif
