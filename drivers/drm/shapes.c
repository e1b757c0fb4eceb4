// SPDX-License-Identifier: GPL-2.0-only
/*
 * Covering a change with shapes. The best cover is out of reach, so a few ways are
 * tried and the cheapest wins. One of them is plain runs of changed bytes.
 */

#include <linux/export.h>
#include <linux/math.h>
#include <linux/string.h>

#include "shapes-dots.h"

#define WIDTH		MONOLCD_SHAPES_WIDTH
#define HEIGHT		MONOLCD_SHAPES_HEIGHT
#define TOO_COSTLY	(~0U / 2)
/* How many earlier boxes a run of bytes may try to join. */
#define JOIN_REACH	20
/* The glass may be blanked only if this many of its 128 cells of 8x8 change. */
#define MANY_CELLS	32

static const struct monolcd_shape whole_glass = { 0, 0, 0, WIDTH, HEIGHT };

/**
 * struct monolcd_grid - the glass as bytes of bitmaps
 * @byte_width: width of the area that one byte covers, in dots
 * @byte_height: height of the area that one byte covers, in dots
 * @left: leftmost column of the first byte, in dots
 * @top: top row of the first byte, in dots
 * @columns: number of bytes across
 * @rows: number of bytes down
 */
struct monolcd_grid {
	int byte_width, byte_height;
	int left, top;
	int columns, rows;
};

static void monolcd_add(struct monolcd_cover *cover, struct monolcd_shape shape, u8 kind, u32 cost)
{
	if (cover->count == MONOLCD_MAX_SHAPES) {
		cover->cost = TOO_COSTLY;
		return;
	}

	shape.kind = kind;
	cover->shape[cover->count++] = shape;
	cover->cost += cost;
}

static void monolcd_copy(struct monolcd_cover *to, const struct monolcd_cover *from)
{
	to->cost = from->cost;
	to->count = from->count;
	memcpy(to->shape, from->shape, from->count * sizeof(*from->shape));
}

static u32 monolcd_rect_cost(const struct monolcd_costs *costs, const struct monolcd_shape *box)
{
	struct monolcd_shape touched = *box;

	if (monolcd_area(box) > costs->max_dots)
		return TOO_COSTLY;

	if (costs->upright) {
		touched.y1 = box->y1 / 8 * 8;
		touched.y2 = DIV_ROUND_UP(box->y2, 8) * 8;
	}

	return costs->rect + costs->dot * monolcd_area(&touched);
}

static u32 monolcd_bitmap_cost(const struct monolcd_costs *costs, const struct monolcd_shape *box)
{
	u32 byte = costs->upright && box->y1 % 8 ? costs->skewed_byte : costs->byte;

	return costs->bitmap + byte * (monolcd_area(box) / 8);
}

/* Grow a box to whole bytes, moving it back if it would leave the glass. */
static struct monolcd_shape monolcd_round_up(const struct monolcd_costs *costs,
					     struct monolcd_shape box)
{
	u8 *from = costs->upright ? &box.y1 : &box.x1, *to = costs->upright ? &box.y2 : &box.x2;
	int size = DIV_ROUND_UP(*to - *from, 8) * 8;

	/* Where that takes no more bytes, lie on those of the controller's RAM. */
	if (costs->upright && *from / 8 * 8 + size >= *to)
		*from = *from / 8 * 8;
	*to = min(*from + size, costs->upright ? HEIGHT : WIDTH);
	*from = *to - size;

	return box;
}

static void monolcd_add_points(struct monolcd_shapes *s, const struct monolcd_shape *box)
{
	int x, y;

	for (y = box->y1; y < box->y2; y++)
		for (x = box->x1; (x = monolcd_next_dot(s->left.row[y], x, true)) < box->x2; x++)
			monolcd_add(&s->trial, (struct monolcd_shape){ 0, x, y, x + 1, y + 1 },
				    MONOLCD_POINT, s->costs->point);
}

/* Cover what is left to change in @box, in whichever one way is cheapest. */
static void monolcd_cover_box(struct monolcd_shapes *s, struct monolcd_shape box)
{
	const struct monolcd_costs *costs = s->costs;
	unsigned int count = monolcd_trim(&s->left, &box);
	struct monolcd_shape bitmap = monolcd_round_up(costs, box);
	u32 cost = monolcd_bitmap_cost(costs, &bitmap);
	u8 kind = MONOLCD_BITMAP;

	if (!count)
		return;

	if (!costs->bitmaps_only && monolcd_rect_cost(costs, &box) < cost) {
		if (count == monolcd_area(&box))
			kind = MONOLCD_FLIP;
		else if (costs->paints && monolcd_is_solid(&s->want, &box, false))
			kind = MONOLCD_ERASE;
		else if (costs->paints && monolcd_is_solid(&s->want, &box, true))
			kind = MONOLCD_FILL;
	}
	if (kind != MONOLCD_BITMAP)
		cost = monolcd_rect_cost(costs, &box);

	if (!costs->bitmaps_only && count * costs->point < cost) {
		monolcd_add_points(s, &box);
	} else {
		box = kind == MONOLCD_BITMAP ? bitmap : box;
		monolcd_add(&s->trial, box, kind, cost);
	}
	monolcd_remove(&s->left, &box);
}

/* Lay a grid of bytes from @x, @y over @bounds, and mark in @s->grid those with a change. */
static struct monolcd_grid monolcd_make_grid(struct monolcd_shapes *s,
					     const struct monolcd_shape *bounds, int x, int y)
{
	struct monolcd_grid g = { s->costs->upright ? 1 : 8, s->costs->upright ? 8 : 1, x, y };
	u8 *marks = s->grid;
	int column, row;

	g.columns = DIV_ROUND_UP(bounds->x2 - x, g.byte_width);
	g.rows = DIV_ROUND_UP(bounds->y2 - y, g.byte_height);

	for (row = 0; row < g.rows; row++) {
		u64 dots[2] = { };
		int i;

		for (i = 0; i < g.byte_height && y < HEIGHT; i++, y++) {
			dots[0] |= s->change.row[y][0];
			dots[1] |= s->change.row[y][1];
		}
		for (column = 0; column < g.columns; column++) {
			int at = x + column * g.byte_width;
			u64 ahead = dots[at / 64] << at % 64;

			if (at < 64 && at)
				ahead |= dots[1] >> (64 - at);
			*marks++ = ahead >> (64 - g.byte_width) != 0;
		}
	}

	return g;
}

/* Add a run of bytes to the boxes, as part of an earlier one if that is cheaper. */
static void monolcd_join(struct monolcd_shapes *s, struct monolcd_shape run)
{
	const struct monolcd_costs *costs = s->costs;
	struct monolcd_cover *boxes = &s->boxes;
	int i;

	for (i = boxes->count - 1; i >= 0 && i + JOIN_REACH >= (int)boxes->count; i--) {
		struct monolcd_shape *box = &boxes->shape[i];
		struct monolcd_shape both = { 0, min(box->x1, run.x1), min(box->y1, run.y1),
					      max(box->x2, run.x2), max(box->y2, run.y2) };
		unsigned int bytes = monolcd_area(&both);

		if (bytes <= costs->max_bytes && bytes * costs->byte <=
		    (monolcd_area(box) + monolcd_area(&run)) * costs->byte + costs->bitmap) {
			*box = both;
			return;
		}
	}
	monolcd_add(boxes, run, MONOLCD_BITMAP, 0);
}

/* Find runs of marked bytes along each row, or down each column, stepping over small gaps. */
static void monolcd_find_boxes(struct monolcd_shapes *s, const struct monolcd_grid *g, bool down)
{
	int lanes = down ? g->columns : g->rows, length = down ? g->rows : g->columns;
	int gap = s->costs->bitmap / s->costs->byte, step = down ? g->columns : 1;
	int lane, start, end, i;

	s->boxes.count = 0;
	s->boxes.cost = 0;
	for (lane = 0; lane < lanes; lane++) {
		const u8 *marks = &s->grid[down ? lane : lane * g->columns];

		for (start = 0; start < length; start = end) {
			int stop = min_t(int, length, start + s->costs->max_bytes);

			end = start + 1;
			if (!marks[start * step])
				continue;
			for (i = end; i < stop && i - end <= gap; i++)
				end = marks[i * step] ? i + 1 : end;
			monolcd_join(s, down ?
				     (struct monolcd_shape){ 0, lane, start, lane + 1, end } :
				     (struct monolcd_shape){ 0, start, lane, end, lane + 1 });
		}
	}
}

/* Cover the marked bytes of a grid, and keep the cover if it is the cheapest so far. */
static void monolcd_try(struct monolcd_shapes *s, const struct monolcd_grid *g, bool down)
{
	unsigned int i;

	monolcd_find_boxes(s, g, down);
	monolcd_copy(&s->trial, &s->base);
	s->trial.cost = max(s->trial.cost, s->boxes.cost);
	s->left = s->change;

	for (i = 0; i < s->boxes.count && s->trial.cost < s->best.cost; i++) {
		const struct monolcd_shape *box = &s->boxes.shape[i];

		monolcd_cover_box(s, (struct monolcd_shape){
			0, g->left + box->x1 * g->byte_width, g->top + box->y1 * g->byte_height,
			min(g->left + box->x2 * g->byte_width, WIDTH),
			min(g->top + box->y2 * g->byte_height, HEIGHT) });
	}

	if (s->trial.cost < s->best.cost)
		monolcd_copy(&s->best, &s->trial);
}

/*
 * Try two grids: one aligned to the bytes of the glass, searched by rows and by columns,
 * and one that starts at the corner of the change.
 */
static void monolcd_try_grids(struct monolcd_shapes *s)
{
	struct monolcd_shape bounds = whole_glass;
	struct monolcd_grid g;
	int x, y;

	if (s->base.cost >= s->best.cost)
		return;
	if (!monolcd_trim(&s->change, &bounds)) {
		monolcd_copy(&s->best, &s->base);
		return;
	}

	x = s->costs->upright ? bounds.x1 : bounds.x1 & ~7;
	y = s->costs->upright ? bounds.y1 & ~7 : bounds.y1;
	g = monolcd_make_grid(s, &bounds, x, y);
	monolcd_try(s, &g, false);
	monolcd_try(s, &g, true);

	if (x != bounds.x1 || y != bounds.y1) {
		g = monolcd_make_grid(s, &bounds, bounds.x1, bounds.y1);
		monolcd_try(s, &g, !s->costs->upright);
	}
}

/*
 * Move large solid rectangles from @s->change to @s->base, each as one flip command. Return
 * whether there were any.
 */
static bool monolcd_lift_rects(struct monolcd_shapes *s)
{
	const struct monolcd_costs *costs = s->costs;
	unsigned int before = s->base.count;
	struct monolcd_shape box = { }, below;
	int y;

	for (y = 0; y < HEIGHT && s->base.cost < s->best.cost; y++) {
		const u64 *row = s->change.row[y];

		for (box.x2 = 0; (box.x1 = monolcd_next_dot(row, box.x2, true)) < WIDTH;) {
			box.x2 = monolcd_next_dot(row, box.x1, false);
			box.y1 = y;
			below = box;
			do {
				box.y2 = ++below.y1;
				below.y2 = below.y1 + 1;
			} while (below.y2 <= HEIGHT && monolcd_is_solid(&s->change, &below, true) &&
				 monolcd_area(&box) + box.x2 - box.x1 <= costs->max_dots);

			/* Random dots do not make a line of 16, nor a block of 24. */
			if (monolcd_area(&box) <
			    (box.y2 - y == 1 || box.x2 - box.x1 == 1 ? 16 : 24))
				continue;
			monolcd_add(&s->base, box, MONOLCD_FLIP, monolcd_rect_cost(costs, &box));
			monolcd_remove(&s->change, &box);
		}
	}

	return s->base.count > before;
}

/*
 * Try the covers that begin with the whole-glass command @first, or with none if that is
 * MONOLCD_SHAPE_KINDS. After it the glass shows @from (blank if NULL), XORed with @flip.
 */
static void monolcd_try_from(struct monolcd_shapes *s, int first, const struct monolcd_dots *from,
			     u64 flip)
{
	int y, w;

	s->base.count = 0;
	s->base.cost = 0;
	if (first != MONOLCD_SHAPE_KINDS)
		monolcd_add(&s->base, whole_glass, first, s->costs->whole);

	for (y = 0; y < HEIGHT; y++)
		for (w = 0; w < 2; w++)
			s->change.row[y][w] = s->want.row[y][w] ^
					      (from ? from->row[y][w] : 0) ^ flip;

	monolcd_try_grids(s);
	if (!s->costs->bitmaps_only && monolcd_lift_rects(s))
		monolcd_try_grids(s);
}

static void monolcd_load(struct monolcd_dots *dots, const u8 *bits)
{
	int y, w, i;

	for (y = 0; y < HEIGHT; y++) {
		for (w = 0; w < 2; w++) {
			u64 word = 0;

			for (i = 0; i < 8; i++)
				word = word << 8 | *bits++;
			dots->row[y][w] = word;
		}
	}
}

/**
 * struct monolcd_survey - how two pictures differ
 * @dots: number of dots by old and new colour, as [old][new] with 1 for black
 * @cells: how many cells of 8x8 change
 */
struct monolcd_survey {
	unsigned int dots[2][2];
	unsigned int cells;
};

static struct monolcd_survey monolcd_survey(const struct monolcd_shapes *s)
{
	struct monolcd_survey survey = { };
	u64 band[2] = { };
	int y, w;

	for (y = 0; y < HEIGHT; y++) {
		for (w = 0; w < 2; w++) {
			u64 old = s->shown.row[y][w], new = s->want.row[y][w];

			survey.dots[0][1] += hweight64(~old & new);
			survey.dots[1][0] += hweight64(old & ~new);
			survey.dots[1][1] += hweight64(old & new);
			for (band[w] |= old ^ new; y % 8 == 7 && band[w]; band[w] >>= 8)
				survey.cells += (u8)band[w] != 0;
		}
	}
	survey.dots[0][0] = WIDTH * HEIGHT - survey.dots[0][1] - survey.dots[1][0] -
			    survey.dots[1][1];

	return survey;
}

/*
 * Whether to try making all the glass @black first. The dots that were right would
 * blink, so most of the picture must be changing anyway.
 */
static bool monolcd_may_blank(const struct monolcd_survey *survey, bool black)
{
	unsigned int blinking = survey->dots[!black][!black], going = survey->dots[!black][black];

	if (!blinking && !survey->dots[black][!black])
		return true;

	return survey->cells >= MANY_CELLS && going > blinking + blinking / 8;
}

/**
 * monolcd_shapes_plan() - find shapes that turn one picture into another
 * @s: where to work, and to leave the result
 * @costs: what the controller's commands cost
 * @want: the new picture, laid out as in a &struct monolcd_frame
 * @shown: the picture on the glass, in the same layout
 *
 * Draw the shapes kind by kind. A bitmap that replaces holds the wanted dots; one that
 * flips holds the dots that are still wrong when its turn comes.
 */
void monolcd_shapes_plan(struct monolcd_shapes *s, const struct monolcd_costs *costs,
			 const u8 *want, const u8 *shown)
{
	struct monolcd_survey survey;

	s->costs = costs;
	s->best.cost = TOO_COSTLY;
	monolcd_load(&s->want, want);
	monolcd_load(&s->shown, shown);

	monolcd_try_from(s, MONOLCD_SHAPE_KINDS, &s->shown, 0);
	if (costs->bitmaps_only)
		return;

	survey = monolcd_survey(s);
	if (monolcd_may_blank(&survey, false))
		monolcd_try_from(s, MONOLCD_ALL_CLEAR, NULL, 0);
	if (costs->paints && monolcd_may_blank(&survey, true))
		monolcd_try_from(s, MONOLCD_ALL_FILL, NULL, ~0ULL);
	if (costs->paints && survey.dots[0][0] + survey.dots[1][1] < WIDTH * HEIGHT / 8)
		monolcd_try_from(s, MONOLCD_ALL_FLIP, &s->shown, ~0ULL);
}
EXPORT_SYMBOL_GPL(monolcd_shapes_plan);
