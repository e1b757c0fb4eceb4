// SPDX-License-Identifier: GPL-2.0-only
/* What Unicode characters are made of, and which of them the ROMs have. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "text-charset.h"

/*
 * From Unicode's decompositions: the base letter of each character from @first on,
 * and for the common ones their accent, as the ASCII character that looks like it.
 */
static const struct monolcd_letters {
	u16 first;
	const char *bases;
	const char *accents;
} letters[] = {
	{ 0x00c0, "AAAAAAACEEEEIIIIDNOOOOOxOUUUUY saaaaaaaceeeeiiiidnooooo/ouuuuy y",
		  "`'^~:o ,`'^:`'^: ~`'^~:  `'^:'  `'^~:o ,`'^:`'^: ~`'^~:  `'^:' :" },
	{ 0x0100, "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlL",
		  "--uu;;''^^..vvvv  --uu..;;vv^^uu..,,^^  ~~--uu;;.   ^^,, '',,vv " },
	{ 0x0140, "lLlNnNnNn   OoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZz ",
		  "   '',,vv   --uu==  '',,vv''^^,,vv,,vv  ~~--uuoo==;;^^^^:''..vv " },
	{ 0x01a0, "Oo             Uu                            AaIiOoUuUuUuUuUu Aa" },
	{ 0x01e0, "AaAa  GgKkOoOo  j   Gg  NnAaAaOoAaAaEeEeIiIiOoOoRrRrUuUuSsTt  Hh" },
	{ 0x0220, "      AaEeOoOoOoOoYy" },
	{ 0x1e00, "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm" },
	{ 0x1e40, "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv" },
	{ 0x1e80, "WwWwWwWwWwXxXxYyZzZzZzhtwy      AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe" },
	{ 0x1ec0, "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy" },
	{ }
};

/* The same accents as combining marks, from U+0300. */
static const char combining_accents[] = "`'^~- u.: o=v                          ,;";

/* Characters from @first to @last, all with one code. */
struct monolcd_code {
	u16 first, last;
	u8 code;
};

static const struct monolcd_code a00_codes[] = {
	{ 0x00a2, 0x00a2, 0xec }, { 0x00a5, 0x00a5, 0x5c }, { 0x00b0, 0x00b0, 0xdf },
	{ 0x00b5, 0x00b5, 0xe4 }, { 0x00b7, 0x00b7, 0xa5 }, { 0x00df, 0x00df, 0xe2 },
	{ 0x00e4, 0x00e4, 0xe1 }, { 0x00f1, 0x00f1, 0xee }, { 0x00f6, 0x00f6, 0xef },
	{ 0x00f7, 0x00f7, 0xfd }, { 0x00fc, 0x00fc, 0xf5 }, { 0x03a3, 0x03a3, 0xf6 },
	{ 0x03a9, 0x03a9, 0xf4 }, { 0x03b1, 0x03b1, 0xe0 }, { 0x03b2, 0x03b2, 0xe2 },
	{ 0x03b5, 0x03b5, 0xe3 }, { 0x03b8, 0x03b8, 0xf2 }, { 0x03bc, 0x03bc, 0xe4 },
	{ 0x03c0, 0x03c0, 0xf7 }, { 0x03c1, 0x03c1, 0xe6 }, { 0x03c3, 0x03c3, 0xe5 },
	{ 0x2126, 0x2126, 0xf4 }, { 0x2190, 0x2190, 0x7f }, { 0x2192, 0x2192, 0x7e },
	{ 0x221a, 0x221a, 0xe8 }, { 0x221e, 0x221e, 0xf3 }, { 0x2588, 0x2589, 0xff },
	{ }
};

/* Spaces, dashes and quotation marks, which are as good in ASCII. */
static const struct monolcd_code ascii_twins[] = {
	{ 0x00a0, 0x00a0, ' ' }, { 0x2000, 0x200a, ' ' }, { 0x2010, 0x2015, '-' },
	{ 0x2018, 0x201b, '\'' }, { 0x201c, 0x201f, '"' }, { 0x202f, 0x202f, ' ' },
	{ 0x2212, 0x2212, '-' }, { 0x2500, 0x2500, '-' }, { 0x2502, 0x2502, '|' },
	{ 0x253c, 0x253c, '+' },
	{ }
};

/* For the lines and the rest of the VT100's line set, when no glyph is free. */
static const struct monolcd_code stand_ins[] = {
	{ '\\', '\\', '|' },
	{ 0x00b0, 0x00b0, '\'' }, { 0x00b1, 0x00b1, '#' }, { 0x00b7, 0x00b7, '.' },
	{ 0x03c0, 0x03c0, '*' }, { 0x2260, 0x2260, '!' }, { 0x2264, 0x2264, '<' },
	{ 0x2265, 0x2265, '>' }, { 0x23ba, 0x23bc, '-' }, { 0x23bd, 0x23bd, '_' },
	{ 0x2500, 0x257f, '+' }, { 0x2591, 0x2593, '#' }, { 0x25c6, 0x25c6, '+' },
	{ }
};

/* The VT100's line set, from '`' to '~'. Its pictures of control codes are left out. */
static const u16 line_set[] = {
	0x25c6, 0x2592, 0,      0,      0,      0,      0x00b0, 0x00b1,
	0,      0,      0x2518, 0x2510, 0x250c, 0x2514, 0x253c, 0x23ba,
	0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534, 0x252c,
	0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
};

#define FIRST_BOX	0x2500
#define BOX_ROW		16

/* For each box-drawing character, the letter of the line set that has the same arms. */
static const char box_shapes[][BOX_ROW + 1] = {
	"qqxxqqxxqqxxllll", "kkkkmmmmjjjjtttt", "ttttuuuuuuuuwwww", "wwwwvvvvvvvvnnnn",
	"nnnnnnnnnnnnqqxx", "qxlllkkkmmmjjjtt", "tuuuwwwvvvnnnlkj", "m/\\Xqxqxqxqxqxqx",
};

static u8 monolcd_look_up(const struct monolcd_code *table, u32 c)
{
	for (; table->first; table++)
		if (c >= table->first && c <= table->last)
			return table->code;

	return 0;
}

/* Controls, the soft hyphen, joiners, variation selectors and the byte-order mark. */
bool monolcd_is_invisible(u32 c)
{
	return (c >= 0x80 && c < 0xa0) || c == 0xad || (c >= 0x200b && c <= 0x200f) ||
	       c == 0x2060 || (c >= 0xfe00 && c <= 0xfe0f) || c == 0xfeff;
}

/* The one character for a letter and a combining mark, or 0. */
u32 monolcd_compose(u32 letter, u32 mark)
{
	const struct monolcd_letters *run;
	unsigned int i;

	mark -= 0x300;
	if (mark >= sizeof(combining_accents) - 1 || combining_accents[mark] == ' ')
		return 0;

	for (run = letters; run->accents; run++)
		for (i = 0; run->bases[i]; i++)
			if (run->bases[i] == letter && run->accents[i] == combining_accents[mark])
				return run->first + i;

	return 0;
}

static u8 monolcd_part_of(u32 c, bool accent)
{
	const struct monolcd_letters *run;

	for (run = letters; run->first && run->first <= c; run++) {
		const char *parts = accent ? run->accents : run->bases;

		if (parts && c - run->first < strlen(parts))
			return parts[c - run->first] == ' ' ? 0 : parts[c - run->first];
	}

	return 0;
}

/* The ASCII letter that is left without the accents, or 0. */
u8 monolcd_base_letter(u32 c)
{
	return monolcd_part_of(c, false);
}

/* The accent of a letter that has one, or 0. */
u8 monolcd_accent(u32 c)
{
	return monolcd_part_of(c, true);
}

/* The code at which a ROM has a character, or 0. */
u8 monolcd_rom_code(enum monolcd_rom rom, u32 c)
{
	/* From A0H to BFH, A02 has other things in place of these characters of Latin-1. */
	static const char not_in_a02[] = "\xa0\xa8\xac\xad\xaf\xb4\xb8";

	if (c >= ' ' && c <= '~')
		return rom == MONOLCD_ROM_A00 && (c == '\\' || c == '~') ? 0 : c;
	if (rom == MONOLCD_ROM_A02 && c >= 0xa0 && c <= 0xff && !strchr(not_in_a02, c))
		return c;
	/* Half-width katakana, in the order of JIS X 0201. */
	if (rom == MONOLCD_ROM_A00 && c >= 0xff61 && c <= 0xff9f)
		return c - 0xff61 + 0xa1;

	if (rom == MONOLCD_ROM_A00 && monolcd_look_up(a00_codes, c))
		return monolcd_look_up(a00_codes, c);

	return monolcd_look_up(ascii_twins, c);
}

/* What to show for a character that the ROM lacks, if it cannot be drawn. */
u8 monolcd_stand_in(u32 c)
{
	u8 code = monolcd_look_up(stand_ins, c);

	if (code)
		return code;

	return monolcd_base_letter(c) ?: '?';
}

/* The character that an ASCII code stands for in the VT100's line set, or 0 if itself. */
u32 monolcd_line_set(u32 c)
{
	return c - '`' < ARRAY_SIZE(line_set) ? line_set[c - '`'] : 0;
}

/*
 * A heavy, double, dashed or rounded line as the plain one, and any other character as it is.
 * Three of the plain lines are as good in ASCII, so eight glyphs draw any table.
 */
u32 monolcd_plain_line(u32 c)
{
	u32 index = c - FIRST_BOX;

	if (index / BOX_ROW >= ARRAY_SIZE(box_shapes))
		return c;

	c = box_shapes[index / BOX_ROW][index % BOX_ROW];

	return monolcd_line_set(c) ?: c;
}
