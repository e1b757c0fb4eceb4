// SPDX-License-Identifier: GPL-2.0-only
/*
 * Choosing how to show a frame. Either layer can make any picture, with the other
 * as it is or switched off, so each way is costed and the cheapest is sent. A way that
 * moves a home or switches a layer off must not leave dots wrong for long meanwhile.
 */

#include <linux/minmax.h>

#include "t6963c-plan.h"

#define T6963C_IMPOSSIBLE	(~0U / 2)
/* Glyphs on the glass cannot be replaced, so leave enough free for the next picture. */
#define T6963C_MAX_ON_GLASS	160
/* A refresh costs at most this many quarters of a plain frame, if the RAM has room. */
#define T6963C_REFRESH_QUARTERS	5

static void t6963c_pack(const struct t6963c_geometry *geometry,
			const struct monolcd_frame *frame, u8 *ram)
{
	unsigned int columns = t6963c_columns(geometry), column, y;

	if (geometry->font_width == 8) {
		memcpy(ram, frame->bits, monolcd_frame_size(frame));
		return;
	}

	for (y = 0; y < frame->height; y++) {
		const u8 *row = monolcd_frame_row(frame, y);

		for (column = 0; column < columns; column++) {
			unsigned int x = column * 6, pair = row[x / 8] << 8;

			if (x / 8 + 1 < frame->stride)
				pair |= row[x / 8 + 1];
			*ram++ = pair >> (10 - x % 8) & 0x3f;
		}
	}
}

/* The cell whose top row is at @bytes. */
static u64 t6963c_cell(const u8 *bytes, unsigned int columns)
{
	u64 dots = 0;
	int row;

	for (row = T6963C_CELL_ROWS - 1; row >= 0; row--)
		dots = dots << 8 | bytes[row * columns];

	return dots;
}

/* XOR the glyphs of a window of text @codes into the graphic @bytes. */
static void t6963c_flip_glyphs(const struct t6963c_plan *plan, const u8 *codes, u8 *bytes)
{
	unsigned int columns = t6963c_columns(&plan->geometry), i, column;

	for (i = 0; i < plan->text.window; i += columns, bytes += T6963C_CELL_ROWS * columns) {
		for (column = 0; column < columns; column++) {
			u64 dots = plan->tiles.dots[codes[i + column]];
			u8 *byte = bytes + column;

			for (; dots; dots >>= 8, byte += columns)
				*byte ^= dots;
		}
	}
}

/* Return what the way's layer must show: the frame, XORed with the other layer if that is on. */
static const u8 *t6963c_remainder(struct t6963c_plan *plan, const struct t6963c_way *way)
{
	const struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	unsigned int size = graphics->window, half, i;

	if (way->alone)
		return plan->want;

	memcpy(plan->scratch, plan->want, plan->geometry.halves * size);
	for (half = 0; half < plan->geometry.halves; half++) {
		const u8 *dots = t6963c_window(graphics, half, graphics->home);
		u8 *bytes = plan->scratch + half * size;

		if (!way->tiled)
			t6963c_flip_glyphs(plan, t6963c_window(text, half, text->home), bytes);
		else
			for (i = 0; i < size; i++)
				bytes[i] ^= dots[i];
	}

	return plan->scratch;
}

/*
 * Give each cell that has a glyph its code. With @add, make glyphs for the others. Return 0
 * if every cell that is not blank now has a glyph.
 */
static unsigned int t6963c_assign(struct t6963c_plan *plan, struct t6963c_way *way,
				  const u8 *bytes, bool add)
{
	unsigned int columns = t6963c_columns(&plan->geometry), column, i, missing = 0;
	unsigned int cells = plan->geometry.halves * plan->text.window;
	struct t6963c_tiles *tiles = &way->tiles;

	for (i = 0; i < cells; i += columns, bytes += T6963C_CELL_ROWS * columns) {
		for (column = 0; column < columns; column++) {
			u8 *code = &way->codes[i + column];
			u64 dots;

			if (add && *code)
				continue;
			dots = t6963c_cell(bytes + column, columns);
			*code = dots ? t6963c_tiles_find(tiles, dots) : T6963C_BLANK;
			if (dots && !*code && add)
				*code = t6963c_tiles_add(tiles, dots);
			if (dots && !*code && add)
				return 1;
			missing += dots && !*code;
			tiles->marks[*code] |= T6963C_NEEDED;
		}
	}

	return missing;
}

/* Work out the text layer's codes and glyphs. Return false if too many glyphs are needed. */
static bool t6963c_tile(struct t6963c_plan *plan, struct t6963c_way *way)
{
	const struct t6963c_layer *text = &plan->text;
	const u8 *bytes = t6963c_remainder(plan, way);
	unsigned int half, i, needed = 0;

	way->tiles = plan->tiles;
	memset(way->tiles.marks, 0, sizeof(way->tiles.marks));
	for (half = 0; text->on && half < plan->geometry.halves; half++)
		for (i = 0; i < text->window; i++)
			way->tiles.marks[t6963c_window(text, half, text->home)[i]] =
				T6963C_ON_GLASS;

	if (!way->tiles.has_blank)
		way->tiles.marks[T6963C_BLANK] |= T6963C_NEW;
	way->tiles.has_blank = true;

	/* Mark the cached glyphs first, so that adding the missing ones evicts none of them. */
	if (t6963c_assign(plan, way, bytes, false) && t6963c_assign(plan, way, bytes, true))
		return false;

	for (i = 0; i < T6963C_TILES; i++)
		needed += !!(way->tiles.marks[i] & T6963C_NEEDED);

	return needed <= T6963C_MAX_ON_GLASS;
}

/* Return for how long the glass may show dots that are in neither frame, in writes. */
static unsigned int t6963c_emit_way(struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
				    const struct t6963c_way *way)
{
	const struct t6963c_layer *layer = way->tiled ? &plan->text : &plan->graphics;
	bool text = way->tiled || !way->alone, graphics = !way->tiled || !way->alone;
	bool switches = text != plan->text.on || graphics != plan->graphics.on;
	const u8 *window = way->tiled ? way->codes : t6963c_remainder(plan, way);
	unsigned int time;

	if (way->tiled)
		t6963c_emit_glyphs(plan, cmds, &way->tiles, way->tiles.marks);
	if (way->order == T6963C_BY_BANDS)
		time = t6963c_update_by_bands(plan, cmds, window);
	else
		time = t6963c_layer_update(plan, cmds, layer, way->home, window,
					   way->order == T6963C_HOME_MIDWAY);
	if (switches)
		t6963c_cmdlist_command(cmds, t6963c_display_mode(text, graphics));

	/* Otherwise each write takes its dots straight from the old frame to the new. */
	return switches || way->home != layer->home ? time : 0;
}

/* Change @way to this home and order, if it then costs less than @limit and does not flicker. */
static bool t6963c_consider(struct t6963c_plan *plan, struct t6963c_way *way, unsigned int home,
			    enum t6963c_order order, unsigned int limit)
{
	struct t6963c_cmdlist count = { .address = plan->cmds.address };

	swap(way->home, home);
	swap(way->order, order);
	if (t6963c_emit_way(plan, &count, way) <= plan->passing_writes && count.len < limit) {
		way->cost = count.len;
		return true;
	}

	way->home = home;
	way->order = order;

	return false;
}

static void t6963c_consider_slide(struct t6963c_plan *plan, struct t6963c_way *way,
				  const struct t6963c_layer *layer, int bytes)
{
	int home = layer->home + bytes, last = t6963c_layer_travel(plan, layer);
	bool both_on = plan->text.on && plan->graphics.on;

	if (abs(bytes) > last)
		return;

	/* A jump to the other end saves nothing now, but the next frames can slide again. */
	if (home < 0 || home > last)
		t6963c_consider(plan, way, home < 0 ? last : 0, T6963C_HOME_FIRST,
				way->cost + way->cost / 2);
	/* With a layer to switch off at the end, early writes would be wrong until then. */
	else if (!t6963c_consider(plan, way, home, T6963C_HOME_FIRST, way->cost) && !both_on)
		t6963c_consider(plan, way, home, T6963C_HOME_MIDWAY, way->cost);
}

/*
 * Fill in @way with the cheapest place for its layer, which may slide by @dy dots. Return false
 * if the text layer is asked for, and could not make the picture wherever it was.
 */
static bool t6963c_try(struct t6963c_plan *plan, struct t6963c_way *way, bool tiled, bool alone,
		       int dy)
{
	const struct t6963c_layer *layer = tiled ? &plan->text : &plan->graphics;
	int rows = tiled ? T6963C_CELL_ROWS : 1, columns = t6963c_columns(&plan->geometry);

	way->tiled = tiled;
	way->alone = alone;
	way->cost = T6963C_IMPOSSIBLE;
	if (tiled && (!layer->size || !t6963c_tile(plan, way)))
		return false;
	if (tiled && t6963c_text_is_covered(plan))
		return true;

	if (!t6963c_consider(plan, way, layer->home, T6963C_HOME_FIRST, way->cost)) {
		t6963c_consider(plan, way, t6963c_layer_elsewhere(plan, layer), T6963C_HOME_FIRST,
				way->cost);
		if (!tiled)
			t6963c_consider(plan, way, layer->home, T6963C_BY_BANDS, way->cost);
	}
	if (dy && !(dy % rows))
		t6963c_consider_slide(plan, way, layer, dy / rows * columns);

	return true;
}

/* Estimate the writes for this frame if the graphic layer alone had shown the last one. */
static unsigned int t6963c_ideal_graphics(const struct t6963c_plan *plan,
					  const struct monolcd_frame *want,
					  const struct monolcd_frame *shown, int dy)
{
	unsigned int gone = abs(dy) * want->stride, kept = monolcd_frame_size(want) - gone;
	struct t6963c_cmdlist count = { .address = T6963C_UNKNOWN };

	t6963c_cmdlist_update(&count, 0, want->bits + (dy < 0 ? gone : 0),
			      shown->bits + (dy > 0 ? gone : 0), kept);

	return (count.len + (dy ? gone + 2 * T6963C_RUN_COST : 0)) * 8 / plan->geometry.font_width;
}

/*
 * Estimate the writes for this frame if the text layer alone had shown the last one: one
 * for each cell that changes, and its glyph if that is new and in no cell that stays.
 */
static unsigned int t6963c_ideal_tiles(struct t6963c_plan *plan, struct t6963c_way *way,
				       const struct monolcd_frame *shown, int dy)
{
	unsigned int columns = t6963c_columns(&plan->geometry), cost = T6963C_RUN_COST, column, i;
	int y, height = shown->height;
	const u8 *code = way->codes;
	u8 *marks = way->tiles.marks;

	t6963c_pack(&plan->geometry, shown, plan->scratch);
	dy = dy % T6963C_CELL_ROWS ? 0 : dy;

	for (y = dy; y < height + dy; y += T6963C_CELL_ROWS) {
		for (column = 0; column < columns; column++, code++) {
			if (y >= 0 && y < height && way->tiles.dots[*code] ==
			    t6963c_cell(plan->scratch + y * columns + column, columns))
				marks[*code] |= T6963C_STAYS;
			else
				cost++;
		}
	}
	for (i = 0; i < T6963C_TILES; i++)
		if ((marks[i] & (T6963C_NEW | T6963C_STAYS)) == T6963C_NEW)
			cost += T6963C_CELL_ROWS;

	return cost;
}

/*
 * A layer that is off may need much rewriting before it pays. So what it would have
 * saved is added up, and it is taken into use once that would have covered the cost.
 */
static unsigned int t6963c_weigh(const struct t6963c_plan *plan, const struct t6963c_way *way)
{
	return way->cost - (way->alone ? min(way->cost, plan->regret[way->tiled]) : 0);
}

/* Add what @chosen costs beyond one layer's @ideal, or start again if it is that layer alone. */
static void t6963c_regret(unsigned int *regret, const struct t6963c_way *chosen, bool tiled,
			  unsigned int ideal)
{
	if (chosen->alone && chosen->tiled == tiled)
		*regret = 0;
	else
		*regret = clamp_t(int, *regret + chosen->cost - ideal, 0, U16_MAX);
}

static struct t6963c_way *t6963c_choose(struct t6963c_plan *plan, const struct monolcd_frame *want,
					const struct monolcd_frame *shown)
{
	struct t6963c_way *best = &plan->ways[0], *next = &plan->ways[1];
	int dy = monolcd_frame_scroll(want, shown);
	unsigned int ideal[2] = { T6963C_IMPOSSIBLE, T6963C_IMPOSSIBLE };
	/* No frame may cost much more than writing all the graphic layer does. */
	unsigned int most = plan->geometry.halves * (plan->graphics.window + 3 * T6963C_RUN_COST);
	int i;

	if (t6963c_try(plan, best, true, true, dy))
		ideal[true] = t6963c_ideal_tiles(plan, best, shown, dy);
	ideal[false] = t6963c_ideal_graphics(plan, want, shown, dy);

	/* Try 0: graphics alone; 1: new tiles over the graphics; 2: new graphics under tiles. */
	for (i = 0; i < 3; i++) {
		if ((i == 1 && !plan->graphics.on) || (i == 2 && !plan->text.on))
			continue;
		t6963c_try(plan, next, i == 1, !i, i ? 0 : dy);
		if (next->cost <= most &&
		    (best->cost > most || t6963c_weigh(plan, next) < t6963c_weigh(plan, best)))
			swap(best, next);
	}

	for (i = 0; i < 2; i++)
		t6963c_regret(&plan->regret[i], best, i, ideal[i]);

	return best;
}

/*
 * A redraw keeps the layers as they are, unless they would cost much more to write than a plain
 * frame. The graphic layer then takes over, from a part of the RAM that is off the glass.
 */
static struct t6963c_way *t6963c_choose_redraw(struct t6963c_plan *plan)
{
	const struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	unsigned int frame = plan->geometry.halves * graphics->window;
	struct t6963c_way *way = &plan->ways[0];

	way->tiled = true;
	way->alone = !graphics->on;
	way->order = T6963C_HOME_FIRST;
	way->home = text->home;
	if (text->on && t6963c_tile(plan, way) &&
	    4 * t6963c_restate_cost(plan, way) <= T6963C_REFRESH_QUARTERS * frame)
		return way;

	way->tiled = false;
	way->alone = true;
	way->home = graphics->home;
	if (text->on && graphics->on) {
		way->home = t6963c_layer_elsewhere(plan, graphics);
		way->alone = way->home != graphics->home;
	}

	return way;
}

static void t6963c_commit(struct t6963c_plan *plan, const struct t6963c_way *way)
{
	struct t6963c_layer *text = &plan->text;

	if (way->tiled) {
		plan->tiles = way->tiles;
		t6963c_layer_commit(plan, text, way->home, way->codes);
		plan->graphics.on = !way->alone;
		return;
	}

	if (way->order == T6963C_BY_BANDS) {
		memset(way->codes, T6963C_BLANK, plan->geometry.halves * text->window);
		t6963c_layer_commit(plan, text, text->home, way->codes);
	}
	t6963c_layer_commit(plan, &plan->graphics, way->home, t6963c_remainder(plan, way));
	text->on = !way->alone;
}

void t6963c_plan_frame(struct t6963c_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown)
{
	struct t6963c_way *way;

	t6963c_pack(&plan->geometry, want, plan->want);
	if (!shown) {
		t6963c_commit(plan, t6963c_choose_redraw(plan));
		t6963c_plan_refresh(plan);
		return;
	}

	way = t6963c_choose(plan, want, shown);
	plan->cmds.len = 0;
	t6963c_emit_way(plan, &plan->cmds, way);
	t6963c_commit(plan, way);
}
