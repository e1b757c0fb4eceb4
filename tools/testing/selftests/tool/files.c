// SPDX-License-Identifier: GPL-2.0-only
/* Texts, scripts and pictures as people save them, through the tool, on the board "all". */

#include <ctype.h>
#include <gif_lib.h>
#include <string.h>

#include "drawing.h"
#include "sweep.h"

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

static void save(const char *file, const void *bytes, size_t size)
{
	FILE *stream = fopen(file, "w");

	require(stream && fwrite(bytes, 1, size, stream) == size && !fclose(stream), "save");
}

#define SAVE(file, text)	save(file, text, sizeof(text) - 1)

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

/* Check its exit status, and that it says @text, or nothing if that is empty. */
static void command(const struct panel *panel, const char *arguments, int status, const char *text)
{
	run("monolcd -p %s %s >said 2>&1; echo $? >status", panel->name, arguments);
	if (!check_text(read_text("status"), path("%d", status)) ||
	    !check(*text ? !!strstr(read_text("said"), text) : !*read_text("said")))
		note("monolcd %s: %s", arguments, read_text("said"));
}

static void script(const struct panel *panel, const char *text, int status, const char *said)
{
	save("s", text, strlen(text));
	command(panel, "draw s", status, said);
}

static void test_forms(const struct panel *texts, const struct panel *draws)
{
	for (const struct form *form = forms; form < forms + ARRAY_SIZE(forms); form++) {
		test("a text and a script: %s", form->name);
		lcd_print(texts, "\fold");
		save_as("t", form, "Tür 21°C", "is open");
		command(texts, "text <t", 0, "");
		check_text(glass_text(texts), "T\xf5r 21\xdf" "C|is open");

		draw(draws, "44 53");
		save_as("s", form, "clear # für alle", "line 12 6 56 33");
		command(draws, "draw s", 0, "");
		check_drawn(draws, 45, (struct box){ 12, 6, 45, 28 });
	}
}

static void test_unclear_text(const struct panel *panel)
{
	test("what is no text is refused with the cause, and the glass stays");
	command(panel, "text kept", 0, "");
	SAVE("t", "\xff\xfe" "a\0b");
	command(panel, "text <t", 4, "UTF-16 text is broken or cut short");
	SAVE("t", "one\0two\0");
	command(panel, "text <t", 4, "NUL byte");
	check_text(glass_text(panel), "kept|");

	test("without UTF-8, the bytes are the controller's codes");
	panel_set(panel, "tty_utf8", "0");
	command(panel, "text '21\xdf'", 0, "");
	check_text(glass_text(panel), "21\xdf|");
	panel_set(panel, "tty_utf8", "1");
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
		command(panel, "text <t", 0, c->warning ?: "");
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
		command(panel, path("text %s", cases[i][0]), 0, cases[i][2]);
		check_text(glass_text(panel), cases[i][1]);
	}

	test("text shows on a display that was switched off, and the tty scrolls afterwards");
	lcd_print(panel, "\033[Ld");
	command(panel, "text one two", 0, "");
	check(settled_dots(panel) > 20);
	tty_print(panel, "4567890123456ab");
	check_text(glass_text(panel), "two4567890123456|ab");
}

static void check_same_drawing(const struct panel *panel, const char *text, const char *same)
{
	struct picture want;

	script(panel, path("clear\n%s\n", same), 0, "");
	want = read_view(panel);
	check(picture_count(&want));
	script(panel, path("clear\n%s\n", text), 0, "");
	if (!check_equal(wrong_dots(panel, &want), 0))
		note("%s", text);
	picture_free(&want);
}

static void test_script_text(const struct panel *panel)
{
	test("%s: a word processor's quotes, dashes and spaces are drawn as the plain ones",
	     panel->name);
	check_same_drawing(panel, "text\u00a04 4 “It’s – „a“…” # note",
			   "text 4 4 \"It's - \"a\"...\"");

	test("%s: a character that the panel lacks is named, and so is a code page", panel->name);
	script(panel, "clear\ntext 0 0 café\n", 4, "s:2: the panel's fonts have only ASCII, "
	       "and lack 'é' (U+00E9)");
	script(panel, "text 0 0 \x93Hello\x94\n", 4, "s:1: the byte 0x93 is not UTF-8");
	script(panel, "# Gr\xfc\xdf" "e\npoint 1 1\n", 0, "");

	test("%s: a lone CR ends a script's line, also beside LF", panel->name);
	check_same_drawing(panel, "point 1 1\rpoint 2 2", "point 1 1\npoint 2 2");

	test("%s: a script with no command gets a warning, and the drawing stays", panel->name);
	script(panel, "# nothing\n", 0, "s: empty");
	script(panel, "", 0, "s: empty");
	check_equal(settled_dots(panel), 2);

	test("%s: a script in RTF is refused by name", panel->name);
	script(panel, "{\\rtf1\\ansi clear}", 4, "s: this is RTF");
}

static void save_pbm(const char *file, const struct picture *picture)
{
	FILE *stream = fopen(file, "w");

	require(stream, "save %s", file);
	fprintf(stream, "P1 %d %d\n", picture->width, picture->height);
	for (int i = 0; i < picture->width * picture->height; i++)
		fprintf(stream, "%d\n", picture->dots[i]);
	fclose(stream);
}

static void test_script_image(const struct panel *panel)
{
	struct picture icon = picture_new(21, 13), want = picture_new(128, 64);

	test("%s: an image beside the script replaces just the dots that it covers", panel->name);
	picture_noise(&icon, picture_box(&icon));
	run("mkdir -p 'Bob’s art'");
	save_pbm("Bob’s art/é 1.pbm", &icon);
	SAVE("Bob’s art/s", "fill 0 0 127 63\nimage 5 3 “é 1.pbm”\n"
			    "imagebox 127 63 86 38 é 1.pbm\n");
	command(panel, "draw 'Bob’s art/s'", 0, "");
	picture_fill(&want, picture_box(&want), true);
	for (int y = 0; y < 2 * icon.height; y++) {
		for (int x = 0; x < 2 * icon.width; x++) {
			DOT(&want, 5 + x / 2, 3 + y / 2) = DOT(&icon, x / 2, y / 2);
			DOT(&want, 86 + x, 38 + y) = DOT(&icon, x / 2, y / 2);
		}
	}
	check_equal(wrong_dots(panel, &want), 0);

	test("%s: an image that is missing stops the script before it draws", panel->name);
	script(panel, "clear\nimage 0 0 none.png\n", 4, "s:2: ./none.png: No such file");
	check_equal(wrong_dots(panel, &want), 0);

	test("%s: an image shrinks to the room that is left", panel->name);
	picture_fill(&want, picture_box(&want), true);
	save_pbm("black.pbm", &want);
	script(panel, "clear\nimage 1 0 black.pbm\n", 0, "");
	check_drawn(panel, 127 * 63, (struct box){ 1, 0, 127, 63 });

	test("%s: a bitmap, and a character by its code", panel->name);
	check_same_drawing(panel, "bitmap 3 2 X........X .X........",
			   "point 3 2\npoint 12 2\npoint 4 3");
	check_same_drawing(panel, "char 9 9 0x41", "text 9 9 A");
	script(panel, "bitmap 127 0 XX\n", 4, "does not fit");
	check_equal(violations(panel), 0);
}

static void test_lcd6402b_commands(const struct panel *panel)
{
	test("%s: rasters, vertical bitmaps, paper dots and text at the cursor", panel->name);
	check_same_drawing(panel, "move 8 8\nhraster 0x81\nvraster 0x40",
			   "point 8 8\npoint 15 8\npoint 16 9");
	check_same_drawing(panel, "vbitmap 20 20 X. .. .. .. .. .. .. XX",
			   "raw 3a 14 14 aa 02 01 81 01");
	check_same_drawing(panel, "line 1 1 2 1\nunpoint 1 1", "point 2 1");
	check_same_drawing(panel, "text 4 4 ab\nprint cd", "text 4 4 abcd");
	check_equal(violations(panel), 0);
}

static void test_ic202_commands(const struct panel *panel)
{
	test("%s: the whole glass, the display's switch, and a new character", panel->name);
	script(panel, "fillall\nerase 0 0 1 0\ninvertall\n", 0, "");
	check_drawn(panel, 2, (struct box){ 0, 0, 2, 1 });
	script(panel, "display off\n", 0, "");
	check_equal(settled_dots(panel), 0);
	script(panel, "display on\n", 0, "");
	check_equal(settled_dots(panel), 2);
	check_same_drawing(panel, "font 1 1 1\ndefchar 16 X... .... .... .... .... ..X.\n"
			   "char 9 9 16", "point 9 9\npoint 11 14");

	test("%s: what the font rules out is named", panel->name);
	script(panel, "font 1 1 1\ntext 0 0 Hi\n", 4, "no small letters, and lacks 'i'");
	script(panel, "font 2 1 1\ndefchar 1 X\n", 4, "8 rows of 6 dots");
	script(panel, "defchar 1 X\n", 4, "font first");
	check_equal(violations(panel), 0);
}

static void test_transparency(const struct panel *panel)
{
	static const char header[] = "P7\nWIDTH 2\nHEIGHT 1\nDEPTH 2\nMAXVAL 255\n"
				     "TUPLTYPE GRAYSCALE_ALPHA\nENDHDR\n";

	test("%s: black and white artwork both show", panel->name);
	for (int grey = 0; grey < 256; grey += 255) {
		char file[sizeof(header) + 3];

		memcpy(mempcpy(file, header, strlen(header)), (uint8_t []){ grey, 255, 0, 0 }, 4);
		save("art.pam", file, sizeof(file));
		command(panel, "clear", 0, "");
		command(panel, "show art.pam", 0, "");
		settle(panel);
		check_drawn(panel, 64 * 64, (struct box){ 0, 0, 64, 64 });
	}

	test("%s: a picture that vanishes is shown with a warning", panel->name);
	SAVE("pale.pgm", "P2 2 1 255 200 255\n");
	command(panel, "show --threshold pale.pgm", 0, "nothing shows");
	check_equal(settled_dots(panel), strcmp(panel_get(panel, "glass"), "negative") ? 0 : 8192);
}

/* It plays for ever. Frame n is black in the nth quarter from the left, for a second. */
static void save_animation(const char *file)
{
	static const GifColorType colours[] = { { 255, 255, 255 }, { 0, 0, 0 } };
	ColorMapObject *map = GifMakeMapObject(2, colours);
	GifFileType *gif = EGifOpenFileName(file, false, NULL);

	require(gif, "save %s", file);
	EGifSetGifVersion(gif, true);
	EGifPutScreenDesc(gif, 4, 2, 1, 0, map);
	EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE);
	EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0");
	EGifPutExtensionBlock(gif, 3, "\1\0\0");
	EGifPutExtensionTrailer(gif);
	for (int frame = 0; frame < 4; frame++) {
		EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, 4, (uint8_t []){ 0, 100, 0, 0 });
		EGifPutImageDesc(gif, 0, 0, 4, 2, false, NULL);
		for (int i = 0; i < 8; i++)
			EGifPutPixel(gif, i % 4 == frame);
	}
	require(EGifCloseFile(gif, NULL) == GIF_OK, "save %s", file);
}

static void start_animation(const struct panel *panel)
{
	run("rm -f ended; (monolcd -p %s show a.gif; echo $? >ended) &", panel->name);
}

static int await_frame(const struct panel *panel, int frame, int limit_ms)
{
	struct picture want = picture_new(128, 64);
	int ms;

	picture_fill(&want, (struct box){ 32 * frame, 0, 32, 64 }, true);
	ms = await_view(panel, &want, 50, limit_ms);
	picture_free(&want);

	return ms;
}

static void test_animation(const struct panel *panel)
{
	long long start = now_us();

	test("an animation plays as often as it is told to, and its last frame stays");
	save_animation("a.gif");
	command(panel, "show --plays 2 a.gif", 0, "");
	check_range((now_us() - start) / 1000, 7000, 7500);
	check_range(await_frame(panel, 3, 200), 0, 200);

	test("an animation keeps its time and repeats, until a text takes the glass");
	start_animation(panel);
	check_range(await_frame(panel, 0, 900), 0, 900);
	for (int frame = 1; frame < 6; frame++)
		check_range(await_frame(panel, frame % 4, 2000), 800, 1200);
	command(panel, "text stop", 0, "");
	sleep_ms(1500);
	check(!run("grep -qx 0 ended"));

	test("another picture ends an animation");
	start_animation(panel);
	check_range(await_frame(panel, 1, 2000), 0, 2000);
	command(panel, "clear", 0, "");
	sleep_ms(1500);
	check(!run("grep -qx 0 ended"));
	check_equal(settled_dots(panel), 0);
}

int main(void)
{
	struct panel t6963c = find_panel("t6963c"), ks0108 = find_panel("ks0108");
	struct panel lcd6402b = find_panel("lcd6402b"), ic202 = find_panel("ic202");
	struct panel lcd1602 = find_panel("lcd-1602");

	periods_off();
	test_forms(&lcd1602, &ic202);
	test_unclear_text(&lcd1602);
	test_text_cases(&lcd1602, controls, ARRAY_SIZE(controls));
	test_text_cases(&lcd1602, encodings, ARRAY_SIZE(encodings));
	test_layout(&lcd1602);
	test_script_text(&lcd6402b);
	test_script_text(&ic202);
	test_script_image(&lcd6402b);
	test_script_image(&ic202);
	test_lcd6402b_commands(&lcd6402b);
	test_ic202_commands(&ic202);
	test_transparency(&t6963c);
	test_transparency(&ks0108);
	test_animation(&ks0108);

	return tests_done();
}
