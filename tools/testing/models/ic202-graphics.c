// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the IC202's commands draw.
 *
 * Assumed: the patterns are stand-ins, with 0 white and 1 black; a round corner leaves
 * out its one corner dot; a user's character n is at n - 1 times its size in the 64 bytes.
 */

#include "ic202-model.h"

static const u8 font_width[] = { 0, 4, 6, 8 }, font_height[] = { 0, 6, 8, 16 };

static bool pattern_has(u8 pattern, int x, int y)
{
	switch (pattern) {
	case 0:
	case 1:
		return pattern;
	case 2:
		return !(x % 2) && !(y % 2);
	case 3:
		return !((x + y) % 2);
	case 4:
		return x % 2 || y % 2;
	case 5:
		return !((x + y) % 4);
	case 6:
		return !((x + 256 - y) % 4);
	default:
		return !((x + y) % 4) || !((x + 256 - y) % 4);
	}
}

/* What an overlay mode does with a dot that a figure has, or has not. */
static enum canvas_pen pen(u8 mode, bool has)
{
	static const u8 pens[][2] = {
		[1] = { PEN_NONE, PEN_BLACK }, [2] = { PEN_NONE, PEN_WHITE },
		[3] = { PEN_NONE, PEN_FLIP }, [4] = { PEN_WHITE, PEN_BLACK },
		[5] = { PEN_BLACK, PEN_WHITE },
	};

	return pens[mode][has];
}

static bool on_glass(struct ic202_model *m, const u8 *xy, int points)
{
	return ic202_model_check(m, xy[0] < 128 && xy[1] < 64 &&
				 (points < 2 || (xy[2] < 128 && xy[3] < 64)),
				 "place off the glass");
}

/* The corners in order: left, top, right, bottom. */
struct corners {
	int l, t, r, b;
};

static struct corners sorted(const u8 *c)
{
	return (struct corners){ min(c[0], c[2]), min(c[1], c[3]), max(c[0], c[2]),
		max(c[1], c[3]) };
}

static unsigned int area_work(struct corners c)
{
	return 2 * (c.r - c.l + 1) * (c.b / 8 - c.t / 8 + 1);
}

static unsigned int paint(struct ic202_model *m, struct corners c, u8 mode, u8 pattern)
{
	int x, y;

	if (!ic202_model_check(m, pattern <= 7, "undefined pattern"))
		return 0;
	for (y = c.t; y <= c.b; y++)
		for (x = c.l; x <= c.r; x++)
			canvas_dot(&m->canvas, x, y, pen(mode, pattern_has(pattern, x, y)));

	return c.l <= c.r && c.t <= c.b ? area_work(c) : 0;
}

static unsigned int outline(struct ic202_model *m, struct corners c, u8 mode, bool round)
{
	bool keep[4];
	int i;

	for (i = 0; i < 4; i++)
		keep[i] = canvas_get(&m->canvas, i & 1 ? c.r : c.l, i & 2 ? c.b : c.t);
	canvas_frame(&m->canvas, c.l, c.t, c.r, c.b, pen(mode, true));
	for (i = 0; round && i < 4; i++)
		canvas_dot(&m->canvas, i & 1 ? c.r : c.l, i & 2 ? c.b : c.t, pen(4, keep[i]));

	return 4 * (c.r - c.l + c.b - c.t + 1);
}

static unsigned int line_to(struct ic202_model *m, int x, int y)
{
	m->canvas.touched = 0;
	canvas_line(&m->canvas, m->last_x, m->last_y, x, y, pen(m->mode, true));
	m->last_x = x;
	m->last_y = y;

	return 2 * m->canvas.touched;
}

/* A bar is drawn inverted, so the part between its old and its new length is flipped. */
static unsigned int set_bar(struct ic202_model *m, struct ic202_model_bar *bar, int value)
{
	const u8 *d = bar->definition;
	struct corners c = sorted(d + 2), part = c;
	int full = d[0] == 'R' || d[0] == 'L' ? c.r - c.l + 1 : c.b - c.t + 1;
	int length = clamp((value - d[6]) * full / (d[7] - d[6]), 0, full);
	int from = min(length, bar->length), to = max(length, bar->length) - 1;

	bar->length = length;
	if (d[0] == 'R' || d[0] == 'L') {
		part.l = d[0] == 'R' ? c.l + from : c.r - to;
		part.r = part.l + to - from;
	} else {
		part.t = d[0] == 'U' ? c.t + from : c.b - to;
		part.b = part.t + to - from;
	}

	return paint(m, part, 3, d[8]);
}

static unsigned int bar_command(struct ic202_model *m, const u8 *b)
{
	bool defines = b[1] > 8;
	unsigned int n = b[defines ? 2 : 1] - 1;

	if (!ic202_model_check(m, n < 8 && (defines ? b[7] != b[8] : m->bar[n].defined),
			       "undefined bar graph"))
		return 0;
	if (!defines)
		return set_bar(m, &m->bar[n], b[2]);

	if (on_glass(m, b + 3, 2)) {
		m->bar[n] = (struct ic202_model_bar){ .defined = true };
		memcpy(m->bar[n].definition, b + 1, sizeof(m->bar[n].definition));
	}

	return 0;
}

static unsigned int figure(struct ic202_model *m, const u8 *b)
{
	struct corners c = sorted(b + 1), inside = { c.l + 1, c.t + 1, c.r - 1, c.b - 1 };

	switch (b[0]) {
	case 'G':
		m->last_x = b[1];
		m->last_y = b[2];
		return line_to(m, b[3], b[4]);
	case 'I':
	case 'L':
	case 'S':
		return paint(m, c, b[0] == 'I' ? 3 : b[0] == 'L' ? 2 : 1, 1);
	case 'M':
		return paint(m, c, m->mode, b[5]);
	case 'N':
	case 'R':
		return outline(m, c, m->mode, b[0] == 'N');
	default:
		return paint(m, inside, 4, b[5]) + outline(m, c, 1, b[0] == 'J');
	}
}

unsigned int ic202_model_draw(struct ic202_model *m, const u8 *b)
{
	switch (b[0]) {
	case 'B':
		return bar_command(m, b);
	case 'D':
		if (!ic202_model_check(m, b[1] == 'L' || b[1] == 'I' || b[1] == 'S',
				       "undefined command"))
			return 0;
		return figure(m, (u8 []){ b[1], 0, 0, 127, 63 });
	case 'P':
		if (!on_glass(m, b + 1, 1))
			return 0;
		m->last_x = b[1];
		m->last_y = b[2];
		fallthrough;
	case 'W':
		return on_glass(m, b + 1, 1) ? line_to(m, b[1], b[2]) : 0;
	default:
		return on_glass(m, b + 1, 2) ? figure(m, b) : 0;
	}
}

/* Data byte @index of an upload. */
unsigned int ic202_model_upload(struct ic202_model *m, const u8 *b, unsigned int index)
{
	int x = b[1] + index % b[3], top = index / b[3] * 8, i;
	u8 mode = m->mode_applies ? m->mode : 4;

	if (m->upload_adds)
		mode = 1;
	if (!index)
		ic202_model_check(m, b[1] + b[3] <= 128 && b[2] + b[4] <= 64,
				  "place off the glass");
	for (i = 0; i < 8 && (m->whole_bands || top + i < b[4]); i++)
		canvas_dot(&m->canvas, x, b[2] + top + i, pen(mode, b[5 + index] >> i & 1));

	return b[2] % 8 || top + 8 > b[4] ? 4 : 1;
}

unsigned int ic202_model_hardcopy(struct ic202_model *m, const u8 *b)
{
	struct corners c = sorted(b + 1);
	int x, y, i;

	if (!on_glass(m, b + 1, 2))
		return 0;

	m->reply[m->reply_len++] = c.r - c.l + 1;
	m->reply[m->reply_len++] = c.b - c.t + 1;
	for (y = c.t; y <= c.b; y += 8) {
		for (x = c.l; x <= c.r; x++) {
			u8 slice = 0;

			for (i = 0; i < 8 && y + i <= c.b; i++)
				slice |= canvas_get(&m->canvas, x, y + i) << i;
			m->reply[m->reply_len++] = m->copy_inverted ? ~slice : slice;
		}
	}

	return 0;
}

unsigned int ic202_model_glyph_bytes(const struct ic202_model *m)
{
	return font_width[m->font] * DIV_ROUND_UP(font_height[m->font], 8);
}

static bool glyph_has(const struct ic202_model *m, u8 code, int x, int y)
{
	int width = font_width[m->font];
	unsigned int size = ic202_model_glyph_bytes(m);

	if (code < 0x20)
		return m->glyph_ram[(code - 1) * size + y / 8 * width + x] >> y % 8 & 1;

	return sim_font_row(code, width, font_height[m->font], y) >> (width - 1 - x) & 1;
}

/* Put a character at the text position, and move that on. */
unsigned int ic202_model_character(struct ic202_model *m, u8 code)
{
	static const u8 last_code[] = { 0, 0x5f, 0xff, 0x9f };
	int width = font_width[m->font] * m->zoom_x, height = font_height[m->font] * m->zoom_y;
	struct canvas *c = &m->canvas;
	u8 pattern = m->grey_pattern && m->text_pattern == 1 ? 3 : m->text_pattern;
	int left = m->text_x, top = m->text_y, x, y;

	if (!ic202_model_check(m, code >= 0x20 ? code <= last_code[m->font] :
			       code && code * ic202_model_glyph_bytes(m) <= 64,
			       "undefined character"))
		return 0;

	for (y = 0; y < height; y++)
		for (x = 0; x < width; x++)
			canvas_dot(c, left + x, top + y,
				   pen(m->text_mode, pattern_has(pattern, x, y) &&
				       glyph_has(m, code, x / m->zoom_x, y / m->zoom_y)));

	c->glyph_width = font_width[m->font];
	c->glyph_height = font_height[m->font];
	c->zoom_x = m->zoom_x;
	c->zoom_y = m->zoom_y;
	canvas_note(c, left, top, code);
	m->text_x += m->text_direction == 'R' ? width : m->text_direction == 'L' ? -width : 0;
	m->text_y += m->text_direction == 'U' ? height : m->text_direction == 'O' ? -height : 0;

	return 2 * width * DIV_ROUND_UP(height + (top & 7), 8);
}

size_t ic202_model_text(struct sim *sim, char *buf)
{
	const struct canvas *c = &((struct ic202_model *)sim)->canvas;

	return canvas_text(c, c->glyph_width * c->zoom_x, c->glyph_height * c->zoom_y, buf);
}
