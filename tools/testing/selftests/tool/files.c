// SPDX-License-Identifier: GPL-2.0-only
/* Texts and scripts as people save them, through the tool, on the board "all". */

#include <ctype.h>
#include <string.h>

#include "drawing.h"
#include "sweep.h"
#include "tool.h"

#define MAX_FILE	1024

/* A way to save a text. */
static const struct form {
	const char *name;
	const char *start, *line_end, *last_end;
	int unit;	/* in bytes, for UTF-16 and UTF-32 */
	bool big_endian;
} forms[] = {
	{ "clean", "", "\n", "\n" },
	{ "a byte-order mark", "\ufeff", "\n", "\n" },
	{ "CR LF", "", "\r\n", "\r\n" },
	{ "CR", "", "\r", "\r" },
	{ "CR CR LF", "", "\r\r\n", "\r\r\n" },
	{ "mixed line ends", "", "\r\n", "\n" },
	{ "Unicode's line separator", "", "\u2028", "" },
	{ "no last line end", "", "\n", "" },
	{ "blank lines at the end", "", "\n", "\n\n\n" },
	{ "lines of spaces at the end", "", "\r\n", "\r\n   \r\n\t\u00a0\r\n " },
	{ "spaces after each line", "", "                     \n", " \n" },
	{ "a DOS end of file", "", "\r\n", "\r\n\x1a" },
	{ "joined files", "\ufeff", "\n\ufeff", "\n" },
	{ "UTF-16 LE", "\ufeff", "\r\n", "\r\n", 2 },
	{ "UTF-16 BE", "\ufeff", "\n", "\n\n", 2, true },
	{ "UTF-16 LE without a mark", "", "\r\n", "\r\n", 2 },
	{ "UTF-16 BE without a mark", "", "\r", "", 2, true },
	{ "UTF-32", "\ufeff", "\n", "\n", 4 },
};

/* @text has only characters of the basic plane. */
static void save_wide(const char *file, const struct form *form, const char *text)
{
	uint8_t bytes[MAX_FILE] = { };
	size_t size = 0;

	for (const uint8_t *at = (const uint8_t *)text; *at; size += form->unit) {
		int more = (*at >= 0xc0) + (*at >= 0xe0);
		unsigned int c = *at++ & (more ? 0x3f >> more : 0x7f);

		while (more--)
			c = c << 6 | (*at++ & 0x3f);
		bytes[size + form->big_endian] = c;
		bytes[size + !form->big_endian] = c >> 8;
	}
	save(file, bytes, size);
}

static void save_as(const char *file, const struct form *form, const char *first,
		    const char *second)
{
	const char *text = path("%s%s%s%s%s", form->start, first, form->line_end, second,
				form->last_end);

	if (form->unit)
		save_wide(file, form, text);
	else
		save(file, text, strlen(text));
}

static void test_forms(const struct panel *texts, const struct panel *draws)
{
	for (const struct form *form = forms; form < forms + ARRAY_SIZE(forms); form++) {
		test("a text and a script: %s", form->name);
		lcd_print(texts, "\fold");
		save_as("t", form, "Tür 21°C", "is open");
		command_on(texts, "text <t", 0, "");
		check_text(glass_text(texts), "T\xf5r 21\xdf" "C|is open");

		draw(draws, "44 53");
		save_as("s", form, "clear # für alle", "line 12 6 56 33");
		command_on(draws, "draw s", 0, "");
		check_drawn(draws, 45, (struct box){ 12, 6, 45, 28 });
	}
}

/* A text for standard input, the rows that it gives, and a part of its warning. */
struct text_case {
	const char *name, *text, *rows, *warning;
	const char *then;	/* written to the tty afterwards, to show where the cursor is */
};

static const struct text_case controls[] = {
	{ "a progress meter", "Status\n10%\r50%\r100%", "Status|100%" },
	{ "a meter between CR LF", "Status\r\n10%\r100%\r\n", "Status|100%" },
	{ "blanks that wipe a longer text", "Loading\rDone   \nb", "Done|b" },
	{ "blanks after a backspace", "abc\b\b  \nb", "a|b" },
	{ "a CR after the last line", "a\r\nb\r\n\r", "a|b" },
	{ "a prompt", "Load: ", "Load: 42|", .then = "42" },
	{ "a prompt and a newline", "a\nLoad:  \n", "a|Load:  42", .then = "42" },
	{ "a prompt and too many blank lines", "a\nLoad: \n\n\n", "a|Load: 42", .then = "42" },
	{ "a blank line", "a\n\n", "a|42", .then = "42" },
	{ "an indented blank line", "a\n  ", "a|  42", .then = "42" },
	{ "a blank line after a long one", "A lone row wraps and stays\n    \n",
	  "A lone row wraps| and stays" },
	{ "ESC 7 and ESC 8", "\0337AAAA\nB\0338C", "CAAA|B" },
	{ "ESC[s and ESC[u", "A\033[sAAA\nB\033[uC", "ACAA|B" },
	{ "a cursor saved for later", "T=\0337--\nB", "T=42|B", .then = "\033842" },
	{ "a move down", "a\033[Bb\033[Hc\nd", "c|db" },
	{ "more lines than rows, by going home", "aaa\nb\033[Hc\nd", "caa|d" },
	{ "colours and a long row", "\033[H\033[2J\033[1mA first row that is long\033[m\033[K\nb",
	  "A first row that|b" },
	{ "a mode from a line that does not fit", "\033(0\nq\033(B\nq", "-|q", "the last 2" },
};

static const struct text_case encodings[] = {
	{ "control codes between letters", "A\001B\002", "AB|" },
	{ "control codes before letters", "\001A\001B\001C\001D", "ABCD|" },
	{ "two letters that could be Cyrillic", "A\004B\004", "AB|" },
	{ "a Russian word in UTF-16", "\x22\x04\x1e\x04\x1c\x04", "TOM|" },
	{ "Latin-1", "Hello\r\nGr\xfc\xdf" "e 21\xb0\r\n", "Hello|Gr\xf5\xe2" "e 21\xdf",
	  "line 2: the byte 0xFC is not UTF-8, so it is taken for Latin-1" },
	{ "a last letter in Latin-1", "Men\xfc\nS\xe4", "Men\xf5|S\xe1", "Latin-1" },
	{ "Windows' quotes and dash", "\x93" "a\x94 \x96 b", "\"a\" - b|", "Windows-1252" },
	{ "one Latin-1 byte in UTF-8", "Tür 21\xb0" "C", "T\xf5r 21\xdf" "C|", "0xB0" },
	{ "a letter cut after 1 of 2 bytes", "Men\xc3", "Men|", "line 1: a character of UTF-8" },
	{ "a letter cut after 2 of 3 bytes", "a\n5 \xe2\x82", "a|5", "line 2: a character" },
	{ "each line cut", "Tür\xe4\nab\xf0\x9f\x91\n", "T\xf5r|ab", "cut short" },
	{ "a first letter cut", "\xbcr Tür", "r T\xf5r|", "cut short" },
	{ "RTF", "{\\rtf1 Hi}", "{\x08rtf1 Hi}|", "this is RTF" },
};

static void test_text_cases(const struct panel *panel, const struct text_case *cases, size_t count)
{
	for (const struct text_case *c = cases; c < cases + count; c++) {
		test("text with %s", c->name);
		lcd_print(panel, "\fold");
		save("t", c->text, strlen(c->text));
		command_on(panel, "text <t", 0, c->warning ?: "");
		if (c->then)
			tty_print(panel, c->then);
		check_text(glass_text(panel), c->rows);
	}
}

/* For a test's name. */
static const char *printable(const char *text)
{
	char *copy = (char *)path("%s", text);

	for (char *at = copy; *at; at++)
		if (!isprint((uint8_t)*at))
			*at = '?';

	return copy;
}

static void test_layout(const struct panel *panel)
{
	static const char *const cases[][3] = {
		{ "'A first row that is too long' second", "A first row that|second", "" },
		{ "one 'A second row that is too long'", "one|A second row tha", "" },
		{ "'A lone row wraps while there is room for it'",
		  "A lone row wraps| while there is", "" },
		{ "'A first row that is too long' ''", "A first row that|", "" },
		{ "'Ein Gruß für Käthe' b", "Ein Gru\xe2 f\xf5r K\xe1t|b", "" },
		{ "one two three", "two|three", "only the last 2 of 3 lines fit" },
		{ "Status '10%\r100%'", "Status|100%", "" },
		{ "'one\r' 'two\r'", "one|two", "" },
		{ "'one\rtwo\r'", "one|two", "" },
		{ "'21\xb0'", "21\xdf|", "Latin-1" },
		{ "</dev/null", "|", "empty" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		test("text %s", printable(cases[i][0]));
		command_on(panel, path("text %s", cases[i][0]), 0, cases[i][2]);
		check_text(glass_text(panel), cases[i][1]);
	}
}

int main(void)
{
	struct panel lcd1602, ic202;

	sweep_begin("all");
	need_boot_word("fbcon=map:9");
	periods_off();
	lcd1602 = fresh_panel("lcd-1602");
	ic202 = fresh_panel("ic202");

	test_forms(&lcd1602, &ic202);
	test_text_cases(&lcd1602, controls, ARRAY_SIZE(controls));
	test_text_cases(&lcd1602, encodings, ARRAY_SIZE(encodings));
	test_layout(&lcd1602);

	test("the data sheets were kept to");
	check_equal(violations(&lcd1602) + violations(&ic202), 0);

	return tests_done();
}
