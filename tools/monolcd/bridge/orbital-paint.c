// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a Matrix Orbital display to a panel's text. A bar needs a full block besides the eight
 * glyphs, and few ROMs have one. So the panel's glyphs go to the shapes that are visible,
 * whatever their numbers are, and the rest stay free for the driver's accented letters.
 */

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "orbital.h"

/* A shape is the rows of a glyph, a byte each. */
#define EACH_ROW(dots)	((dots) * UINT64_C(0x0101010101010101))
#define BLOCK		EACH_ROW(ORBITAL_FULL_ROW)
/* With this in every row, a glyph is six dots wide and fills its cell on a graphic panel. */
#define FILLING		0x80
#define MAX_SHAPES	(ORBITAL_GLYPHS + 1)
/* No attributes, insert mode or line set, whatever another program has left behind. */
#define PLAIN_TEXT	"\033[m\033[4l\033(B\017"
#define WRAP_OFF	"\033[?7l"
#define WRAP_ON		"\033[?7h"

#define RIGHT_ARROW	0x7e
#define LEFT_ARROW	0x7f
#define FIRST_LATIN1	0xa0
#define SOFT_HYPHEN	0xad
/* On the tty, the panel's own codes start at this character. */
#define OWN_CODES	0xf000

struct shapes {
	int count;
	uint64_t shape[MAX_SHAPES];
};

/* What a cell shows, or 0 if it is blank or a character. */
static uint64_t shape_of(const struct orbital *display, uint8_t code)
{
	uint64_t shape = 0;

	if (code == ORBITAL_BLOCK)
		return BLOCK;

	for (int y = 0; code < ORBITAL_GLYPHS && y < ORBITAL_GLYPH_ROWS; y++)
		shape = shape << CHAR_BIT | display->glyphs[code][y];

	return shape;
}

static int distance(uint64_t a, uint64_t b)
{
	return __builtin_popcountll(a ^ b);
}

static bool has_shape(const struct shapes *shapes, uint64_t shape)
{
	for (int i = 0; i < shapes->count; i++)
		if (shapes->shape[i] == shape)
			return true;

	return false;
}

static struct shapes visible_shapes(const struct orbital *display)
{
	struct shapes shapes = { };

	for (int i = 0; i < display->columns * display->rows; i++) {
		uint64_t shape = shape_of(display, display->cells[i]);

		if (shape && !has_shape(&shapes, shape))
			shapes.shape[shapes.count++] = shape;
	}

	return shapes;
}

/* A piece of a bar has rows that run without a break from the left edge or the right. */
static bool is_bar(uint64_t shape)
{
	for (; shape; shape >>= CHAR_BIT) {
		unsigned int dots = shape & ORBITAL_FULL_ROW, gaps = dots ^ ORBITAL_FULL_ROW;

		if (dots & (dots + 1) && gaps & (gaps + 1))
			return false;
	}

	return true;
}

/* LCDd's largest digits are made of squares that look like pieces of bars, but none is whole. */
static bool shows_bars(const struct shapes *shapes)
{
	for (int i = 0; i < shapes->count; i++)
		if (is_bar(shapes->shape[i]) &&
		    memchr(&shapes->shape[i], ORBITAL_FULL_ROW, sizeof(shapes->shape[i])))
			return true;

	return false;
}

/* The glyph for a shape. The sixth dot is the gap between cells, which only a bar crosses. */
static uint64_t glyph_for(const struct painter *painter, uint64_t shape, bool bars)
{
	uint64_t gap = bars && is_bar(shape) ? shape & EACH_ROW(1) : 0;

	return painter->graphic ? EACH_ROW(FILLING) | shape << 1 | gap : shape;
}

static bool needs_glyph(const struct painter *painter, uint64_t shape)
{
	return shape && (shape != BLOCK || !(painter->graphic || painter->has_block));
}

/* Leave out the glyph that another resembles most. The block is the bulk of a bar, and stays. */
static void drop_one(struct shapes *wanted)
{
	int least = INT_MAX, drop = 0;

	for (int i = 0; i < wanted->count; i++) {
		for (int other = 0; other < wanted->count; other++) {
			int dots = distance(wanted->shape[i], wanted->shape[other]);

			if (other != i && wanted->shape[i] != BLOCK && dots < least) {
				least = dots;
				drop = i;
			}
		}
	}
	wanted->shape[drop] = wanted->shape[--wanted->count];
}

/* The panel's glyph that is most like @shape. */
static int nearest_glyph(const struct painter *painter, uint64_t shape)
{
	int least = INT_MAX, nearest = 0;

	for (int glyph = 0; glyph < ORBITAL_GLYPHS; glyph++) {
		int dots = distance(painter->shapes[glyph], shape);

		if (painter->defined & 1 << glyph && dots < least) {
			least = dots;
			nearest = glyph;
		}
	}

	return nearest;
}

/* A shape keeps its glyph, so that the cells that show it do not change. */
static void define_glyphs(struct painter *painter, const struct shapes *wanted)
{
	struct shapes held = { };
	char *out = painter->glyphs;
	unsigned int taken = 0;

	for (int glyph = 0; glyph < ORBITAL_GLYPHS; glyph++) {
		if (painter->defined & 1 << glyph && has_shape(wanted, painter->shapes[glyph])) {
			held.shape[held.count++] = painter->shapes[glyph];
			taken |= 1 << glyph;
		}
	}

	*out = 0;
	for (int i = 0; i < wanted->count; i++) {
		int glyph = __builtin_ctz(~taken);

		if (has_shape(&held, wanted->shape[i]))
			continue;
		taken |= 1 << glyph;
		painter->shapes[glyph] = wanted->shape[i];
		out += sprintf(out, "\033[LG%d%016" PRIx64 ";", glyph, wanted->shape[i]);
	}
	painter->defined |= taken;
}

/* The character for a code that has no shape. LCDproc's clients send Latin-1. */
static unsigned int character_of(uint8_t code)
{
	if (code < ' ')
		return ' ';
	if (code == RIGHT_ARROW)
		return u'→';
	if (code == LEFT_ARROW)
		return u'←';
	if (code == SOFT_HYPHEN)
		return '-';

	return code > LEFT_ARROW && code < FIRST_LATIN1 ? '?' : code;
}

/* Whether the driver may want glyphs of its own. Some ROMs lack the backslash. */
static bool shows_rare_characters(const struct orbital *display)
{
	for (int i = 0; i < display->columns * display->rows; i++) {
		uint8_t code = display->cells[i];

		if (code == '\\' || (code >= RIGHT_ARROW && code != ORBITAL_BLOCK))
			return true;
	}

	return false;
}

static char *put_utf8(char *out, unsigned int c)
{
	if (c >= 0x800) {
		*out++ = 0xe0 | c >> 12;
		*out++ = 0x80 | (c >> 6 & 0x3f);
	} else if (c >= 0x80) {
		*out++ = 0xc0 | c >> 6;
	}
	*out++ = c >= 0x80 ? 0x80 | (c & 0x3f) : c;

	return out;
}

static char *put_cell(char *out, const struct painter *painter, const struct orbital *display,
		      uint8_t code, bool bars)
{
	uint64_t shape = shape_of(display, code);

	if (!shape)
		return put_utf8(out, character_of(code));
	if (!needs_glyph(painter, shape))
		return stpcpy(out, painter->graphic ? "\033[7m \033[m" : "█");

	return put_utf8(out, OWN_CODES + nearest_glyph(painter, glyph_for(painter, shape, bars)));
}

static void draw_page(struct painter *painter, const struct orbital *display, bool bars)
{
	bool on_screen = display->x < display->columns && display->y < display->rows;
	bool underline = on_screen && display->underline, block = on_screen && display->block;
	char *out = stpcpy(painter->page, PLAIN_TEXT WRAP_OFF);
	const uint8_t *cell = display->cells;

	for (int y = 0; y < display->rows; y++) {
		out += sprintf(out, "\033[%dH", y + 1);
		for (int x = 0; x < display->columns; x++, cell++) {
			/* The driver may have spelt the last character with several. */
			if (x && cell[-1] >= FIRST_LATIN1 && cell[-1] != ORBITAL_BLOCK)
				out += sprintf(out, "\033[%dG", x + 1);
			out = put_cell(out, painter, display, *cell, bars);
		}
	}

	if (underline || block)
		out += sprintf(out, "\033[%d;%dH", display->y + 1, display->x + 1);
	sprintf(out, WRAP_ON "\033[?25%c\033[?12%c", underline ? 'h' : 'l', block ? 'h' : 'l');
}

void orbital_paint(struct painter *painter, const struct orbital *display)
{
	struct shapes visible = visible_shapes(display), wanted = { };
	bool bars = shows_bars(&visible);

	for (int i = 0; i < visible.count; i++)
		if (needs_glyph(painter, visible.shape[i]))
			wanted.shape[wanted.count++] = glyph_for(painter, visible.shape[i], bars);
	if (wanted.count > ORBITAL_GLYPHS)
		drop_one(&wanted);

	painter->reset = __builtin_popcount(painter->defined) > wanted.count &&
			 shows_rare_characters(display);
	if (painter->reset)
		painter->defined = 0;

	define_glyphs(painter, &wanted);
	draw_page(painter, display, bars);
}
