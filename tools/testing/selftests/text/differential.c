// SPDX-License-Identifier: GPL-2.0-only
/* The same bytes to the kernel's hd44780 driver and to ours must give the same glass. */

#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "text.h"

#define STREAMS		effort(250)
#define START		"\n\033[LI\f\033[L+"

static struct panel ours, peer;
static int columns, rows;

static const char *const cases[] = {
	"plain", "a line that is much longer than the widest of the displays", "a\tb",
	"one\ntwo\nthree\nfour\nfive", "abc\rX", "abc\b", "\bx", "abc\fd",
	"\001\002\010\016\177\200\377", "abc\033[2Jd", "abc\033[Hd",
	"abc\033[Ld", "abc\033[Ld\033[LD", "a\033[Lb", "a\033[Lb\033[Lc", "a\033[Lb\033[Lc\033[LC",
	"a\033[Lc\033[Lb\033[LB", "a\033[L-", "a\033[L-\033[L+", "a\033[LF\001",
	"a\033[LF\033[Lf\001", "ab\ncd\033[Ln", "ab\ncd\033[Ln\033[LN", "abc\033[Ll\033[LlX",
	"a\033[Lr\033[LrX", "abc\ndef\033[LL", "abc\ndef\033[LR\033[LR", "abc\033[LL\033[HX",
	"abcdef\033[Lx2;\033[Lk", "abc\033[LIX\nY", "\033[Lx5;a\033[Ly0x2;b\033[Lx1y0x7;c",
	"\033[Lx99;a\rb", "\033[Lx;a\033[Lx1z;b", "\033[LG1001f11111f110a04;\001",
	"\033[LG21f1f;\002", "\033[LG3 1f g0 1F;\003", "\033[LG81f;a", "\033[31mswallowed\nseen",
	"\033[L?an unknown sequence ends after 24 bytes", "0123456789abcdef\bX",
	"0123456789abcdef\033[LlX", "0123456789abcdef\033[Lk",
};

static bool compare(const char *bytes, size_t len)
{
	struct picture theirs, glass;
	bool same;

	lcd_send("/dev/lcd", bytes, len);
	check_equal(lcd_send(lcd_node(&ours), bytes, len), 0);

	theirs = read_glass(&peer);
	glass = read_glass(&ours);
	same = check_text(glass_text(&ours), glass_text(&peer)) &&
	       check_equal(picture_compare(&glass, &theirs), 0) &&
	       check_equal(model_stat(&ours, "backlight"), model_stat(&peer, "backlight"));
	picture_free(&theirs);
	picture_free(&glass);

	return same;
}

static bool compare_text(const char *text)
{
	return compare(text, strlen(text));
}

static void add_glyph(FILE *out, int glyph, int digits)
{
	fprintf(out, "\033[LG%d", glyph);
	while (digits--)
		fputc("0123456789abcdefABCDEF"[roll(22)], out);
	fputc(';', out);
}

/*
 * No sheet says what the memory holds across a change in the number of lines. So a
 * stream either changes that, or can leave the visible cells; never both.
 */
static void add_token(FILE *out, bool lines)
{
	const char *commands = lines ? "DdCcBb+-fFknNN" : "DDdCcBb+-fFkllrrLRI";
	unsigned int kind = roll(20), byte = roll(256);

	if (kind < 6) {
		for (int n = roll(columns + 4); n; n--)
			fputc(' ' + roll(95), out);
	} else if (kind < 9) {
		fputc("\n\n\r\t\f\b\b"[roll(lines ? 5 : 7)], out);
	} else if (kind < 11) {
		fputc(lines && byte == '\b' ? 0 : kind == 9 || lines ? byte : byte % 8, out);
	} else if (kind < 16) {
		fprintf(out, "\033[L%c", commands[roll(strlen(commands))]);
	} else if (kind < 18) {
		fprintf(out, "\033[Lx%dy%d;", roll(columns + (lines ? 0 : 30)), roll(rows));
	} else if (kind < 19) {
		add_glyph(out, roll(9), roll(19));
	} else {
		fputs(byte % 3 ? byte % 2 ? "\033[H" : "\033[2J" : "\033[Lx", out);
	}
}

FIXTURE(pair) { };
FIXTURE_VARIANT(pair) { const char *label; };
PANEL_VARIANT(pair, h16x2, "h16x2");
PANEL_VARIANT(pair, h40x2, "h40x2");
PANEL_VARIANT(pair, h20x4, "h20x4");
PANEL_VARIANT(pair, h16x4, "h16x4");
PANEL_VARIANT(pair, h16x1, "h16x1");

FIXTURE_SETUP(pair)
{
	fixture_begin(_metadata, "peer");
	ours = fresh_panel(variant->label);
	require(write_text(path("%s_peer/control", ours.model), "renew"), "renew the peer's model");
	peer = peer_bind(&ours);
	periods_off();
	columns = atoi(panel_get(&ours, "columns"));
	rows = atoi(panel_get(&ours, "rows"));

	/* With /dev/lcd taken, ours has another name. */
	check(strcmp(lcd_node(&ours), "/dev/lcd"));
	/* The glyphs are undefined at power-on, and any test may show them. */
	for (int glyph = 0; glyph < 8; glyph++)
		compare_text(path(START "\033[LG%d0102040810%02x1100;", glyph, glyph));
}

FIXTURE_TEARDOWN(pair)
{
	peer_unbind(&peer);
	fixture_end(_metadata);
}

TEST_F(pair, a_case_for_each_sequence)
{
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		if (!compare_text(path(START "%s", cases[i])))
			note("in case %zu", i);
}

TEST_F(pair, random_streams)
{
	for (int i = 0; i < STREAMS; i++) {
		bool lines = columns == 16 && i % 5 == 0;
		size_t len;
		char *bytes;
		FILE *out = open_memstream(&bytes, &len);

		/* Most go on from where the last one ended. */
		fputs(i % 5 < 2 ? START : "", out);
		for (int n = 1 + roll(20); n; n--)
			add_token(out, lines);
		fclose(out);

		if (!compare(bytes, len))
			note("in stream %d", i);
		free(bytes);
	}
}

TEST_F(pair, the_backlight_flashes_for_four_seconds)
{
	compare_text(START "\033[L-\033[L*");
	for (int second = 0; second < 6; second += 3) {
		check_equal(model_stat(&ours, "backlight"), 1);
		sleep_ms(3000);
		compare("", 0);
	}
	check_equal(model_stat(&ours, "backlight"), 0);
}

TEST_HARNESS_MAIN
