// SPDX-License-Identifier: GPL-2.0-only
/* Text as people have it: alphabets, kana, signs and emoji on each ROM, and too few glyphs. */

#include <locale.h>
#include <stdio.h>
#include <wchar.h>

#include "text-charset.h"
#include "text-testbed.h"

#define LAST_CHARACTER	0x10ffff
#define EMOJI_LIST	"/usr/share/unicode/emoji/emoji-test.txt"
#define ALL_GLYPHS	"\033[LG01f;\033[LG11f;\033[LG21f;\033[LG31f;" \
			"\033[LG41f;\033[LG51f;\033[LG61f;\033[LG71f;"

static const char *const rom_names[] = { "ascii", "a00", "a02", "st7066-0b", "cyrillic" };

/* Those of the EU's languages, and of their neighbours. */
static const wchar_t *const alphabets[] = {
	L"àáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿßœ",
	L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞŸẞŒ",
	L"āăąćċčďđēėęěğġģħīįıĳķĺļľŀłńņňōőŕŗřśşšșţťțūůűųŵŷźżž",
	L"ĀĂĄĆĊČĎĐĒĖĘĚĞĠĢĦĪĮİĲĶĹĻĽĿŁŃŅŇŌŐŔŖŘŚŞŠȘŢŤȚŪŮŰŲŴŶŹŻŽ",
	L"ơưạảấầẩẫậắằẳẵặẹẻẽếềểễệỉịọỏốồổỗộớờởỡợụủứừửữựỳỵỷỹ",
	L"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰ",
	L"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩΆΈΉΊΌΎΏΪΫ",
	L"абвгґдеёєжзиіїйклмнопрстуўфхцчшщъыьэюяђѓѕјљњћќџѐѝ",
	L"АБВГҐДЕЁЄЖЗИІЇЙКЛМНОПРСТУЎФХЦЧШЩЪЫЬЭЮЯЂЃЅЈЉЊЋЌЏЀЍ",
};

/* Each range is from its first character to its last. */
static const wchar_t *const ranges[] = {
	L"!>", L"@~", L"ÀɏͰͳΆΆΈΊΌΌΎΡΣϵЀҁҊԯḀỿἀἕ",
	L"ぁゖ゛ゟ゠ヿㇰㇿ", L"！＞＠～｡ﾟ",
	L"‐‧′‷⁰ⁱ⁴₎₠₿⅐ⅿ←↙─◿", L"¡¬®¾",
};

/* A ROM, a text, and its codes. A glyph reads as its number. */
static const struct {
	enum monolcd_rom rom;
	const char *name, *text, *codes;
} cases[] = {
	{ MONOLCD_ROM_A00, "Russian", "РАКЕТА Добрый день", "PAKETA 0o1p23 4e56" },
	{ MONOLCD_ROM_A02, "Russian",
	  "РАКЕТА Добрый день", "PAKETA \x81o0p12 3e45" },
	{ MONOLCD_ROM_ASCII, "Russian",
	  "РАКЕТА Добрый день", "PAKETA 0o1p23 4e56" },
	{ MONOLCD_ROM_CYRILLIC, "Russian", "Ёж Добрый день №",
	  "\xa2\xb6 \xe0o\xb2p\xc3\xb9 \xe3" "e\xbd\xc4 \xcc" },
	{ MONOLCD_ROM_CYRILLIC, "the ASCII that it lacks", "\\{|}~[]", "01234[]" },
	{ MONOLCD_ROM_A02, "beyond Latin-1", "▶↑≤ΓГπ♪♥ЮЯωЇ",
	  "\x10\x18\x1c\x92\x92\x93\x91\x9d\xac\xad\xb8\xcf" },
	{ MONOLCD_ROM_ST7066_0B, "Latin, Greek and signs", "éÜñø°±Δλω→™\\",
	  "\x82\x9a\x9b\xaf\xb2\x10\xd5\xe9\xf4\xc7\xd0\\" },
	{ MONOLCD_ROM_ASCII, "nothing but ASCII", "é°\\~", "01\\~" },
	{ MONOLCD_ROM_A00, "katakana", "ラジオ", "\xd7\xbc\xde\xb5" },
	{ MONOLCD_ROM_A00, "hiragana", "らじお", "\xd7\xbc\xde\xb5" },
	{ MONOLCD_ROM_A00, "half-width kana", "ﾗｼﾞｵ", "\xd7\xbc\xde\xb5" },
	{ MONOLCD_ROM_A00, "decomposed kana", "ラシ\u3099オは\u309aア\u3099",
	  "\xd7\xbc\xde\xb5\xca\xdf\xb1\xde" },
	{ MONOLCD_ROM_A00, "Japanese punctuation", "「ー・、。」\u3000円",
	  "\xa2\xb0\xa5\xa4\xa1\xa3 \xfc" },
	{ MONOLCD_ROM_A02, "kana as glyphs", "ラジオらし", "012301" },
	{ MONOLCD_ROM_A00, "full-width and styled letters",
	  "Ａｂ１！𝐁𝓸𝕝𝚍", "Ab1!Bold" },
	{ MONOLCD_ROM_A00, "signs", "♪ ▶ ■ ♥ « » © ™", "0 1 2 3 4 5 6 7" },
	{ MONOLCD_ROM_A00, "units and ligatures",
	  "5㎏ ﬁn Ⅳ 2㎲ Ω", "5kg fin IV 2\xe4s \xf4" },
	{ MONOLCD_ROM_A00, "decomposed Cyrillic and Greek", "йи\u0306 άα\u0301 ї\u0456\u0308",
	  "00 11 22" },
	{ MONOLCD_ROM_A00, "a stress mark is dropped", "я\u0301я", "00" },
	{ MONOLCD_ROM_A00, "a skin tone", "a👋🏾b", "a*b" },
	{ MONOLCD_ROM_A00, "flags", "a🇩🇪🇫🇷b🇩", "a00bD" },
	{ MONOLCD_ROM_A00, "a keycap", "1\ufe0f\u20e3x", "1x" },
	{ MONOLCD_ROM_A00, "a joiner joins only emoji",
	  "a\u200db\u200d👩\u200dc👩👩", "ab*c**" },
	{ MONOLCD_ROM_A00, "a block gives way to the nearest", "Déjà vu ▁▂▃▄▅▆▇█",
	  "D0j1 vu 2345677\xff" },
	{ MONOLCD_ROM_A00, "letters before signs, accents and ornaments",
	  "♪é€бджлфцшщ", "*eE01234567" },
	{ MONOLCD_ROM_A00, "signs before accents, and those before ornaments",
	  "♪é€бджлфц", "*01234567" },
	{ MONOLCD_ROM_A00, "the rarest accent is lost", "éàèêëîïôûû", "0123456o77" },
	{ MONOLCD_ROM_A00, "a drawn capital serves for its small letter", "ДЖЛФЦШЩЮЮжд",
	  "01234567710" },
};

/* The same, when a program holds all the glyphs. */
static const struct {
	enum monolcd_rom rom;
	const char *text, *codes;
} stand_ins[] = {
	{ MONOLCD_ROM_A00, "Łódź Şişli Győr ά", "Lodz Sisli Gyor \xe0" },
	{ MONOLCD_ROM_A00, "♪ ▶ ■ ♥ « » © ™", "* > \xff * \" \" c T" },
	{ MONOLCD_ROM_A00, "▁▂▃▄▅▆▇█", "__==\xff\xff\xff\xff" },
	{ MONOLCD_ROM_A02, "Жизнь ế", "\x82\x84\x83Hb \xea" },
	{ MONOLCD_ROM_ASCII, "Сила m² H₂O", "Cila m2 H2O" },
	{ MONOLCD_ROM_ASCII, "ラジオ ぱん ｻｸﾗ", "razio pan sakura" },
	{ MONOLCD_ROM_ASCII, "サクラ 4567890123456789012", "sakr 4567890123456789012" },
};

static struct text text_on(enum monolcd_rom rom, int columns, int rows)
{
	return text_new((struct monolcd_layout){ columns, rows, rom });
}

/* The first row, without its trailing blanks. */
static const char *row_of(struct text *text)
{
	static char row[64];
	int len;

	text_resolve(text);
	for (len = 0; len < text->view->columns; len++) {
		u8 code = text->view->cells[len];

		row[len] = code < MONOLCD_GLYPHS ? '0' + code : code;
	}
	while (len && row[len - 1] == ' ')
		len--;
	row[len] = 0;

	return row;
}

static void print_character(struct text *text, wchar_t c)
{
	char bytes[MB_LEN_MAX + 1];

	require(sprintf(bytes, "%lc", c) > 0, "encode U+%04X", c);
	text_to_tty(text, bytes);
}

/* No cell is a question mark or a blank glyph. */
static bool is_legible(struct text *text)
{
	static const u8 blank[MONOLCD_GLYPH_ROWS];

	text_resolve(text);
	for (int i = 0; i < text->view->columns * text->view->rows; i++) {
		u8 code = text->view->cells[i];

		if (code == '?' ||
		    (code < MONOLCD_GLYPHS && !memcmp(text->view->glyphs[code], blank, 8)))
			return false;
	}

	return true;
}

/* Show a character alone, with the glyphs free and taken, and add it to a scrolling screen. */
static void check_character(struct text *alone, struct text *full, wchar_t c)
{
	bool good = true;

	for (int taken = 0; taken < 2; taken++) {
		text_to_tty(alone, "\033c");
		alone->screen->defined = taken ? 0xff : 0;
		print_character(alone, c);
		good &= is_legible(alone) && *row_of(alone);
	}
	/* One fault would otherwise be reported again until it has scrolled away. */
	if (good)
		print_character(full, c);
	if (!check(good && is_legible(full)))
		note("U+%04X", c);
}

static void test_coverage(enum monolcd_rom rom)
{
	struct text alone = text_on(rom, 4, 1), full = text_on(rom, 20, 4);

	test("%s: no letter, kana or common sign is ?, alone or in a full screen", rom_names[rom]);
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++)
		for (const wchar_t *c = alphabets[i]; *c; c++)
			check_character(&alone, &full, *c);
	for (size_t i = 0; i < ARRAY_SIZE(ranges); i++)
		for (const wchar_t *range = ranges[i]; *range; range += 2)
			for (wchar_t c = range[0]; c <= range[1]; c++)
				check_character(&alone, &full, c);
	text_free(&alone);
	text_free(&full);
}

static void test_distinct(void)
{
	test("the letters of an alphabet all look different, given a glyph each");
	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		u8 rows[64][MONOLCD_GLYPH_ROWS];

		for (int n = 0; alphabets[i][n]; n++) {
			u32 c = alphabets[i][n], shape = monolcd_shape(MONOLCD_ROM_ASCII, c, false);

			if (!check(shape == monolcd_twin(c) && monolcd_draw_glyph(shape, rows[n])))
				note("%lc has no glyph", c);
			for (int other = 0; other < n; other++)
				if (!check(memcmp(rows[n], rows[other], MONOLCD_GLYPH_ROWS)))
					note("%lc looks like %lc", c, alphabets[i][other]);
		}
	}
}

static void test_chains(void)
{
	test("the stand-ins of every character soon reach what all ROMs have");
	for (u32 first = ' '; first <= LAST_CHARACTER; first++) {
		enum monolcd_loss loss;
		int steps = 0;

		for (u32 c = first; steps < 10 && (!monolcd_is_ascii(c) || strchr("\\{|}~", c));
		     steps++)
			c = monolcd_stand_in(c, &loss);
		if (!check(steps < 10))
			note("U+%04X", first);
	}
}

static void test_emoji(void)
{
	struct text text = text_on(MONOLCD_ROM_A00, 16, 1);
	FILE *list = fopen(EMOJI_LIST, "r");
	char line[512], emoji[64];
	int count = 0;

	test("each of Unicode's emoji takes one cell, on either node");
	if (!list) {
		skip("it needs the package unicode-data");
		text_free(&text);
		return;
	}
	while (fgets(line, sizeof(line), list)) {
		/* A component, such as a skin tone, is not meant to stand alone. */
		if (sscanf(line, "%*[0-9A-F ]; %*s # %63s", emoji) != 1 ||
		    strstr(line, "; component"))
			continue;

		text_to_tty(&text, "\fa");
		text_to_tty(&text, emoji);
		text_to_lcd(&text, emoji, true);
		if (!check_equal(text.screen->x, 3))
			note("%s", emoji);
		count++;
	}
	check_range(count, 4000, 10000);
	fclose(list);
	text_free(&text);
}

static void test_reset(const char *name, void (*reset)(struct text *text))
{
	static const u8 top_row[MONOLCD_GLYPH_ROWS] = { 0x1f };
	struct text text = text_on(MONOLCD_ROM_A00, 16, 2);

	test("%s gives a program's glyphs back, and keeps their dots", name);
	text_to_lcd(&text, ALL_GLYPHS, false);
	text_to_tty(&text, "\fcafé 21°C ~\\");
	check_text(row_of(&text), "cafe 21\xdf" "C -|");
	reset(&text);
	text_to_tty(&text, "\fcafé 21°C ~\\");
	check_text(row_of(&text), "caf0 21\xdf" "C 12");

	text_to_lcd(&text, "\001", false);
	check_text(row_of(&text), "caf0 21\xdf" "C 321");
	check(!memcmp(text.view->glyphs[1], top_row, sizeof(top_row)));
	text_free(&text);
}

static void reset_tty(struct text *text)
{
	text_to_tty(text, "\033c");
}

static void reset_lcd(struct text *text)
{
	text_to_lcd(text, "\033[LI", false);
}

static void test_details(void)
{
	struct text text = text_on(MONOLCD_ROM_ASCII, 8, 1);

	test("a syllable moves the cursor along, and never off the row");
	text.screen->defined = 0xff;
	text_to_tty(&text, "\033[?25hサク");
	check_text(row_of(&text), "saku");
	check_equal(text.view->cursor, 4);
	text_to_tty(&text, "ラサクラ");
	check_text(row_of(&text), "sakrskr");
	check_equal(text.view->cursor, 7);

	test("a controller's smallest font has stand-ins for letters, and glyphs for signs");
	text.screen->layout.font.width = 4;
	text_to_tty(&text, "\033céЖ€");
	check_text(row_of(&text), "eZ0");
	text_free(&text);
}

int main(void)
{
	require(setlocale(LC_CTYPE, "C.UTF-8"), "set the locale");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct text tty = text_on(cases[i].rom, 24, 1), lcd = text_on(cases[i].rom, 24, 1);

		test("%s: %s", rom_names[cases[i].rom], cases[i].name);
		text_to_tty(&tty, cases[i].text);
		check_text(row_of(&tty), cases[i].codes);
		text_to_lcd(&lcd, cases[i].text, true);
		check_text(row_of(&lcd), cases[i].codes);
		text_free(&tty);
		text_free(&lcd);
	}
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++) {
		struct text text = text_on(stand_ins[i].rom, 24, 1);

		test("%s, with no glyph free: %s", rom_names[stand_ins[i].rom], stand_ins[i].text);
		text_to_lcd(&text, ALL_GLYPHS, false);
		text_to_tty(&text, stand_ins[i].text);
		check_text(row_of(&text), stand_ins[i].codes);
		text_free(&text);
	}
	for (size_t rom = 0; rom < ARRAY_SIZE(rom_names); rom++)
		test_coverage(rom);
	test_distinct();
	test_chains();
	test_emoji();
	test_reset("ESC c", reset_tty);
	test_reset("ESC[LI", reset_lcd);
	test_details();

	return tests_done();
}
