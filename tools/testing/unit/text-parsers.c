// SPDX-License-Identifier: GPL-2.0-only
/* The terminal, UTF-8 and the lending of glyphs. */

#include "text-charset.h"
#include "text-testbed.h"

static const struct monolcd_layout layout = { 8, 3, MONOLCD_ROM_A00 };

#define FULL	"abcdefgh" "ijklmnop" "qrstuvwx"

/* What is sent to the tty, and the rows that result. A glyph reads as its number. */
static const char *const cases[][3] = {
	{ "wrap and scroll", FULL "y", "ijklmnop|qrstuvwx|y" },
	{ "a full line and a newline", "12345678\nx\r\ny", "12345678|x|y" },
	{ "backspace, return and tab", "abc\b\bX\rY\tZ", "YXc    Z||" },
	{ "backspace after a full line", "12345678\b \b", "1234567||" },
	{ "position, and its limits", "\033[2;3Ha\033[99;99fb\033[Hc", "c|  a|       b" },
	{ "relative moves", "\033[2B\033[3Ca\033[A\033[2Db\033[9Fc\033[Ed", "c|d b|   a" },
	{ "column and row", "\033[4G\033[3da", "||   a" },
	{ "erase to the end", FULL "\033[2;4H\033[J", "abcdefgh|ijk|" },
	{ "erase from the start", FULL "\033[2;4H\033[1J", "|    mnop|qrstuvwx" },
	{ "erase all, leaving the cursor", FULL "\033[2;4H\033[2Jx", "|   x|" },
	{ "erase in a row", FULL "\033[1;4H\033[K\033[B\033[1K\033[B\033[2K", "abc|    mnop|" },
	{ "erase after a full line", "12345678\033[K\n", "12345678||" },
	{ "insert, delete and erase characters",
	  FULL "\033[1;2H\033[2@\033[B\033[3P\033[B\033[99X", "a  bcdef|imnop|q" },
	{ "insert a row", FULL "\033[2H\033[L", "abcdefgh||ijklmnop" },
	{ "delete a row", FULL "\033[H\033[M", "ijklmnop|qrstuvwx|" },
	{ "scroll up and down", FULL "\033[2S\033[T", "|qrstuvwx|" },
	{ "index and reverse index", "a\033Mb\033Dc\033Ed", " b|a c|d" },
	{ "save and restore", "ab\0337\ncd\0338X\033[s\n\033[uY", "abXY|cd|" },
	{ "no wrap", "\033[?7l123456789AB", "1234567B||" },
	{ "clipping", "\033[?9000h" FULL "yz\xcc\x81", "abcdefgh|ijklmnop|qrstuvwx" },
	{ "clipping in a region, and its end",
	  "\033[?9000h\033[1;1r123456789\033[?9000lab\033[r\nc", "ab|c|" },
	{ "reset", "abc\033[?7l\033c123456789", "12345678|9|" },
	{ "colours", "\033[1;38;5;200ma\033[38:2::1:2:3mb\033[mc", "abc||" },
	{ "titles", "\033]0;title\007a\033]2;other\033\\b\033P1$r\033\\c", "abc||" },
	{ "the Linux palette", "\033]P1aabbcca\033]Rb", "ab||" },
	{ "an unended title stops at the line's end", "\033]0;oops\nab", "ab||" },
	{ "modes and character sets", "\033[?2004h\033(B\033=\033[>0c\033[0 qa\007\177", "a||" },
	{ "a cancelled sequence", "\033[12\030ab", "ab||" },
	{ "a log under a fixed heading", "\033cHEAD\033[2;3r\033[2;1Hone\ntwo\nthree",
	  "HEAD|two|three" },
	{ "a region of one row", FULL "\033[2;2r\033[2Ha\nb", "abcdefgh|b|qrstuvwx" },
	{ "wrapping scrolls the region", FULL "\033[1;2r\033[2H12345678x", "12345678|x|qrstuvwx" },
	{ "reverse index in a region", FULL "\033[2r\033[2H\033M", "abcdefgh||ijklmnop" },
	{ "below the region nothing scrolls", FULL "\033[1;2r\033[3H\n\033[L\033[MX",
	  "abcdefgh|ijklmnop|Xrstuvwx" },
	{ "rows move only in the region", FULL "\033[1;2r\033[L\033[S\033[2;3r\033[M",
	  "abcdefgh||qrstuvwx" },
	{ "moves stop at the region", "\033[2;2r\033[9Ba\033[3H\033[9A\033[Cb", "|ab|" },
	{ "a region backwards is ignored", "a\033[3;2rb\033[9;9rc", "abc||" },
	{ "no region again", "a\033[2;3r\033[r\n\n\nb", "||b" },
	{ "insert mode", "abcdefgh\r\033[4h12\033[4l3", "123bcdef||" },
	{ "tab stops", "\033[3g  \033H  \033H \033H\033[g\r\ta\tb\tc", "  a b  c||" },
	{ "a frame", "┌─┬─┐\n│ ┼", "0-1-2|| +|" },
	{ "a frame in the line set", "\033(0lqwqk\033(Bq", "0-1-2q||" },
	{ "the line set as G1", "\033)0q\016qxnA\017q", "q-|+Aq||" },
	{ "all kinds of line share glyphs", "┌┏╔╭═┃╬╝", "0000-|+1||" },
	{ "a frame without glyphs", "\\~€▁▂▃↑↓┌─┬╗│", "01234567|+-++||" },
	{ "ROM characters", "µΩπ÷¥→█", "\xe4\xf4\xf7\xfd\x5c\x7e\xff||" },
	{ "typographic twins", "“a”–\u00a0’", "\"a\"- '||" },
	{ "unknown characters take a cell", "中𠀀x", "??x||" },
	{ "invalid bytes take a cell each", "\xff\x80\xe2\x82" "a\xc0\xaf", "????a??||" },
	{ "surrogates and overlong forms", "\xed\xa0\x80\xe0\x80\x80", "??????||" },
	{ "a mark joins the end of a full line", "1234567a\xcc\x88x", "1234567\xe1|x|" },
	{ "a mark with nothing to join", "\xcc\x88x", "x||" },
	{ "several accents join one letter", "\xe1\xbb\x87" "e\xcc\xa3\xcc\x82", "00||" },
	{ "glyphs are drawn once each", "\\~é\\", "0120||" },
	{ "then come stand-ins", "\\~€£¤½↑↓é¡", "01234567|e!|" },
	{ "glyphs return when they scroll away", "\\~€▁▂▃↑↓\n\n\né", "||0" },
};

static const char *rows_of(struct text *text)
{
	static char rows[64];
	size_t len = 0;

	for (const char *code = text_codes(text); *code; code++) {
		while (*code == '\n' && len && rows[len - 1] == ' ')
			len--;
		rows[len++] = *code == '\n' ? '|' : (u8)*code <= 8 ? '0' + *code % 8 : *code;
	}
	rows[len - 1] = 0;

	return rows;
}

static void test_lending(void)
{
	static const u8 e_acute[] = { 0x02, 0x04, 0x0e, 0x11, 0x1f, 0x10, 0x0e, 0x00 };
	static const u8 three_eighths[] = { 0, 0, 0, 0, 0, 0x1f, 0x1f, 0x1f };
	struct text text = text_new(layout);

	test("the user's glyphs are never lent, and a character keeps its glyph");
	text_to_lcd(&text, "\033[LG01f;\001é▃", true);
	check_text(rows_of(&text), "123||");
	check(!memcmp(text.view->glyphs[2], e_acute, 8));
	check(!memcmp(text.view->glyphs[3], three_eighths, 8));
	text_to_lcd(&text, "\f€▃", true);
	check_text(rows_of(&text), "43||");

	test("defining a lent glyph moves its character");
	text_to_lcd(&text, "\033[LG31f;", true);
	check_text(rows_of(&text), "41||");
	check(!memcmp(text.view->glyphs[1], three_eighths, 8));

	test("the tty's cursor, reverse and blink");
	text_to_tty(&text, "\f\033[?25h\033[7ma\033[5;27mb\033[38;5;7m\033[25mc");
	text_resolve(&text);
	check_equal(text.view->cells[0], 'a' | MONOLCD_VIEW_REVERSE);
	check_equal(text.view->cells[1], 'b' | MONOLCD_VIEW_BLINKING);
	check_equal(text.view->cells[2], 'c');
	check_equal(text.view->cursor, 3);
	text_free(&text);

	test("letters and marks compose as in Unicode");
	check_equal(monolcd_compose('c', 0x327), 0xe7);
	check_equal(monolcd_compose('a', 0x328), 0x105);
	check_equal(monolcd_compose('Z', 0x30c), 0x17d);
	check_equal(monolcd_compose('o', 0x30b), 0x151);
	check_equal(monolcd_compose('A', 0x30a), 0xc5);
	check_equal(monolcd_compose('q', 0x301), 0);
}

static void test_lines(void)
{
	static const u8 corner[] = { 0x00, 0x00, 0x00, 0x07, 0x04, 0x04, 0x04, 0x04 };
	struct text text = text_new(layout);

	test("a corner is drawn as one");
	text_to_tty(&text, "\033(0l");
	text_resolve(&text);
	check(!memcmp(text.view->glyphs[0], corner, 8));

	test("a newline goes straight down only for curses");
	text.terminal.bare_newline = true;
	text_to_tty(&text, "\033ca\nb");
	check_text(rows_of(&text), "a|b|");
	text_to_tty(&text, "\033[1;3r\fa\nb");
	check_text(rows_of(&text), "a| b|");
	text_free(&text);

	test("no line is a question mark on any ROM, with glyphs or without");
	for (int rom = MONOLCD_ROM_ASCII; rom <= MONOLCD_ROM_CYRILLIC; rom++) {
		text = text_new((struct monolcd_layout){ 8, 3, rom });
		for (int i = 0; i < 2 * 128; i++) {
			const char line[] = { '\f', 0xe2, 0x94 + i / 64 % 2, 0x80 + i % 64, 0 };

			text.screen->defined = i < 128 ? 0 : 0xff;
			text_to_tty(&text, line);
			check(!strchr(rows_of(&text), '?'));
		}
		text_free(&text);
	}
}

int main(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct text text = text_new(layout);

		test("%s", cases[i][0]);
		text_to_tty(&text, cases[i][1]);
		check_text(rows_of(&text), cases[i][2]);
		text_free(&text);
	}
	test_lending();
	test_lines();

	return tests_done();
}
