// SPDX-License-Identifier: GPL-2.0-only
/* The glass of a panel that draws by itself. */

#include "canvas.h"

static bool on_glass(int x, int y)
{
	return x >= 0 && y >= 0 && x < CANVAS_WIDTH && y < CANVAS_HEIGHT;
}

void canvas_dot(struct canvas *c, int x, int y, enum canvas_pen pen)
{
	bool black;

	c->touched++;
	if (!on_glass(x, y) || pen == PEN_NONE)
		return;

	black = pen == PEN_FLIP ? !c->dots[y][x] : pen == PEN_BLACK;
	c->changed |= black != c->dots[y][x];
	c->dots[y][x] = black;
}

bool canvas_get(const struct canvas *c, int x, int y)
{
	return on_glass(x, y) && c->dots[y][x];
}

void canvas_fill(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen)
{
	int x, y;

	for (y = min(y1, y2); y <= max(y1, y2); y++)
		for (x = min(x1, x2); x <= max(x1, x2); x++)
			canvas_dot(c, x, y, pen);
}

void canvas_frame(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen)
{
	int x, y;

	for (y = min(y1, y2); y <= max(y1, y2); y++)
		for (x = min(x1, x2); x <= max(x1, x2); x++)
			if (x == x1 || x == x2 || y == y1 || y == y2)
				canvas_dot(c, x, y, pen);
}

/* The nearest whole number to @length * @step / @steps. */
static int part_way(int length, int step, int steps)
{
	return (2 * length * step + (length < 0 ? -steps : steps)) / (2 * steps);
}

void canvas_line(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen)
{
	int dx = x2 - x1, dy = y2 - y1, step;
	int across = max(dx, -dx), down = max(dy, -dy), steps = max(across, down);

	for (step = 0; step <= steps; step++)
		canvas_dot(c, x1 + part_way(dx, step, steps ?: 1), y1 +
			   part_way(dy, step, steps ?: 1),
			   pen);
}

void canvas_circle(struct canvas *c, int x, int y, int radius, bool filled, enum canvas_pen pen)
{
	int dx, dy;

	for (dy = -radius; dy <= radius; dy++) {
		for (dx = -radius; dx <= radius; dx++) {
			int square = dx * dx + dy * dy;

			if (square <= radius * (radius + 1) &&
			    (filled || !radius || square > radius * (radius - 1)))
				canvas_dot(c, x + dx, y + dy, pen);
		}
	}
}

void canvas_noise(struct canvas *c, struct sim *sim)
{
	int x, y;

	for (y = 0; y < CANVAS_HEIGHT; y++)
		for (x = 0; x < CANVAS_WIDTH; x++)
			c->dots[y][x] = sim_random(sim) >> 8 & 1;
}

void canvas_flip(struct canvas *c, struct sim *sim)
{
	u32 dot = sim_random(sim);

	c->dots[dot / CANVAS_WIDTH % CANVAS_HEIGHT][dot % CANVAS_WIDTH] ^= 1;
}

void canvas_render(const struct canvas *c, u8 *bits)
{
	const u8 *dot = (const u8 *)c->dots;
	size_t i;

	for (i = 0; i < sizeof(c->dots); i++)
		bits[i / 8] |= dot[i] << (7 - i % 8);
}

void canvas_note(struct canvas *c, int x, int y, u8 code)
{
	if (on_glass(x, y))
		c->codes[y][x] = code;
}

/* Upright or reversed. The last row does not count, as it may have a cursor on it. */
static bool is_whole(const struct canvas *c, int left, int top, u8 code)
{
	int x, y, same = 0;

	for (y = 0; y < c->glyph_height - 1; y++) {
		u32 row = sim_font_row(code, c->glyph_width, c->glyph_height, y);

		for (x = 0; x < c->glyph_width; x++)
			same += canvas_get(c, left + x * c->zoom_x, top + y * c->zoom_y) ==
				(row >> (c->glyph_width - 1 - x) & 1);
	}

	return !same || same == c->glyph_width * (c->glyph_height - 1);
}

size_t canvas_text(const struct canvas *c, int width, int height, char *buf)
{
	size_t len = 0;
	int x, y;

	for (y = 0; c->glyph_width && y + height <= CANVAS_HEIGHT; y += height) {
		for (x = 0; x + width <= CANVAS_WIDTH; x += width) {
			u8 code = c->codes[y][x];

			buf[len++] = code && is_whole(c, x, y, code) ? code : ' ';
		}
		buf[len++] = '\n';
	}

	return len;
}
