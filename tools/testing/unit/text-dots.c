// SPDX-License-Identifier: GPL-2.0-only
/* Drawing text as dots: the typefaces, lines and blocks, and every size and rotation. */

#include "text-charset.h"
#include "text-dots.h"
#include "text-testbed.h"

static struct text text_of(int columns, int rows, int width, int height)
{
	return text_new((struct monolcd_layout){ columns, rows, .font = { 0, width, height } });
}

/* Draw on glass that the cells just fill, and return what a viewer sees. */
static struct picture draw(const struct text *text, int rotation)
{
	const struct monolcd_layout *layout = &text->screen->layout;
	struct monolcd_frame frame = {
		layout->columns * layout->font.width, layout->rows * layout->font.height
	};
	struct picture picture;

	if (rotation % 180)
		swap(frame.width, frame.height);
	frame.stride = DIV_ROUND_UP(frame.width, 8);
	frame.bits = malloc(monolcd_frame_size(&frame));
	monolcd_dots_draw(&frame, rotation, text->screen);

	picture = picture_new(frame.width, frame.height);
	picture_unpack(&picture, frame.bits);
	free(frame.bits);
	for (; rotation % 360; rotation += 90)
		picture_turn_clockwise(&picture);

	return picture;
}

/* Return the dots as rows of "#" and ".", each with a "|" after it, and free the text. */
static char *art_of(struct text *text)
{
	struct picture picture = draw(text, 0);
	static char art[4096];
	char *at = art;

	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++)
			*at++ = DOT(&picture, x, y) ? '#' : '.';
		*at++ = '|';
	}
	*at = 0;
	picture_free(&picture);
	text_free(text);

	return art;
}

static const char *art(int columns, int rows, int width, int height, const char *bytes)
{
	struct text text = text_of(columns, rows, width, height);

	text_to_tty(&text, bytes);

	return art_of(&text);
}

static void test_typeface(int width, int height)
{
	static char seen['~' + 1][64];

	test("%dx%d: ASCII's characters all differ, stay apart, and some descend", width, height);
	for (int c = ' '; c <= '~'; c++) {
		const char *last_row = seen[c] + (height - 1) * (width + 1);

		snprintf(seen[c], sizeof(seen[c]), "%.63s",
			 art(1, 1, width, height, (char []){ c, 0 }));
		check(!strstr(seen[c], "#|"));
		check_equal(!!strchr(last_row, '#'), !!strchr("gjpqyQ,;_", c));
		for (int other = ' '; other < c; other++)
			if (!check(strcmp(seen[c], seen[other])))
				note("%c looks like %c", c, other);
	}
}

static void test_glyphs(void)
{
	struct text text = text_of(1000, 1, 6, 8);
	static u8 rows[1000][MONOLCD_GLYPH_ROWS];
	struct picture picture;
	int count = 0;

	test("every letter and symbol that has a glyph shows at once, beside the user's eight");
	for (; count < MONOLCD_GLYPHS; count++) {
		memset(rows[count], count + 1, MONOLCD_GLYPH_ROWS);
		memcpy(text.screen->glyphs[count], rows[count], MONOLCD_GLYPH_ROWS);
		text.screen->cells[count] = MONOLCD_RAW + count;
	}
	text.screen->defined = 0xff;
	for (u32 c = 0xa0; c < MONOLCD_RAW && count < ARRAY_SIZE(rows); c++)
		if ((c < 0x23ba || c > 0x259f) && monolcd_draw_glyph(c, rows[count]))
			text.screen->cells[count++] = c;
	check_range(count, 100, ARRAY_SIZE(rows) - 1);

	picture = draw(&text, 0);
	for (int y = 0; y < 8; y++)
		for (int x = 0; x < 6 * count; x++)
			check_equal(DOT(&picture, x, y), rows[x / 6][y] << 1 >> (5 - x % 6) & 1);
	picture_free(&picture);
	text_free(&text);
}

static const char *glyph_art(int width, int height, const char *rows)
{
	struct text text = text_of(1, 1, width, height);

	memcpy(text.screen->glyphs[0], rows, MONOLCD_GLYPH_ROWS);
	text.screen->cells[0] = MONOLCD_RAW;

	return art_of(&text);
}

static void test_filling_glyphs(void)
{
	const char *steps = "\xbf\xbf\xbf\xbf\xb8\xb8\xb8\xb8";

	test("a glyph with 80H in every row fills a cell of any size, and one of FFH does not");
	check_text(glyph_art(4, 6, steps), "####|####|####|##..|##..|##..|");
	check_text(glyph_art(8, 8, steps),
		   "########|########|########|########|####....|####....|####....|####....|");
	check_text(glyph_art(6, 8, "\xff\xff\xff\xff\xff\xff\xff\xff"),
		   "#####.|#####.|#####.|#####.|#####.|#####.|#####.|#####.|");
}

static void test_stand_ins(void)
{
	static const char *const pairs[][2] = {
		{ "“", "\"" }, { "ƀ", "b" }, { "А", "A" }, { "ｗ", "w" }, { "中", "?" },
		{ "\uf0e4", "?" }, { "\uf041", "A" },
	};
	char want[64];

	test("what has no glyph shows as ASCII, and so does an accent in a small cell");
	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		snprintf(want, sizeof(want), "%.63s", art(1, 1, 6, 8, pairs[i][1]));
		check_text(art(1, 1, 6, 8, pairs[i][0]), want);
	}
	check_text(art(1, 1, 4, 6, "Ü"), "#.#.|#.#.|#.#.|#.#.|###.|....|");
	check_text(art(1, 1, 4, 6, "°"), "##..|#.#.|##..|....|....|....|");
}

static void test_joins(void)
{
	test("lines join from cell to cell");
	check_text(art(2, 2, 6, 8, "┼─│"),
		   "..#.........|..#.........|..#.........|############|"
		   "..#.........|..#.........|..#.........|..#.........|"
		   "..#.........|..#.........|..#.........|..#.........|"
		   "..#.........|..#.........|..#.........|..#.........|");
	check_text(art(1, 1, 8, 10, "┼"),
		   "...#....|...#....|...#....|...#....|########|"
		   "...#....|...#....|...#....|...#....|...#....|");
	check_text(art(2, 1, 4, 6, "─┼"),
		   ".....#..|.....#..|########|.....#..|.....#..|.....#..|");

	test("blocks fill their share of the whole cell, and shades run on");
	check_text(art(4, 1, 4, 6, "█▁▏▚"),
		   "####....#...##..|####....#...##..|####....#...##..|"
		   "####....#.....##|####....#.....##|#########.....##|");
	check_text(art(2, 1, 5, 6, "▒▒"),
		   "#.#.#.#.#.|.#.#.#.#.#|#.#.#.#.#.|.#.#.#.#.#|#.#.#.#.#.|.#.#.#.#.#|");

	test("the block cursor reverses its cell, whether that is reversed or not");
	check_text(art(2, 1, 4, 6, "\033[?12h\033[7m--\033[H"),
		   "....####|....####|###....#|....####|....####|....####|");
}

/* The sanitizer watches the edges of the frame. */
static void test_sizes(void)
{
	test("in cells of any size, each rotation shows the unrotated picture");
	for (int i = 0; i < 200; i++) {
		struct text text = text_of(1 + roll(7), 1 + roll(4), 4 + roll(20), 6 + roll(20));
		struct picture upright;

		text_to_tty(&text, "\033[?25h");
		for (unsigned int at = 0; at < text.screen->size; at++)
			text.screen->cells[at] = (roll(2) ? ' ' + roll(400) : 0x2500 + roll(0xa0)) |
						 (roll(4) ? 0 : MONOLCD_REVERSE);
		upright = draw(&text, 0);
		for (int rotation = 90; rotation < 360; rotation += 90) {
			struct picture turned = draw(&text, rotation);

			check_equal(picture_compare(&turned, &upright), 0);
			picture_free(&turned);
		}
		picture_free(&upright);
		text_free(&text);
	}
}

int main(void)
{
	test_typeface(6, 8);
	test_typeface(4, 6);
	test_glyphs();
	test_filling_glyphs();
	test_stand_ins();
	test_joins();
	test_sizes();

	return tests_done();
}
