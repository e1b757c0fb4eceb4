// SPDX-License-Identifier: GPL-2.0-only
/* The layers' places in the RAM, and the writes that change them. */

#include <linux/minmax.h>

#include "t6963c-plan.h"

/* How far a window may slide before it has to jump back, unless it is large. */
#define T6963C_MAX_TRAVEL	4096
/* Room for registers, and for the addresses of runs of glyphs. */
#define T6963C_SPARE_WORDS	(64 + 5 * T6963C_TILES / 2)
/* With this much room, a window always has a second place that does not overlap its first. */
#define T6963C_ROOMY_WINDOWS	3

static void t6963c_lay_out(struct t6963c_plan *plan)
{
	const struct t6963c_geometry *geometry = &plan->geometry;
	struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	int window = t6963c_half_size(geometry), cells = window / T6963C_CELL_ROWS;
	int room = t6963c_cg_address(geometry), roomy = T6963C_ROOMY_WINDOWS * window;
	int wanted = max(window + T6963C_MAX_TRAVEL, roomy), ram = geometry->ram_size;

	*text = (struct t6963c_layer){ .window = cells, .ram = text->ram };
	*graphics = (struct t6963c_layer){ .window = window, .ram = graphics->ram };

	if (plan->plain) {
		/* With no text layer and no room to slide, only the picture's bytes can change. */
		text->base = window;
	} else if (room < window + cells) {
		text->base = min(ram, wanted);
	} else {
		text->size = cells + min((room - window - cells) / 2, T6963C_MAX_TRAVEL);
		if (room - roomy >= T6963C_ROOMY_WINDOWS * cells)
			text->size = min_t(int, text->size, room - roomy);
		text->base = min_t(int, room - text->size, wanted);
	}

	/* To jump back unseen, the graphic window must get clear of where it started. */
	graphics->size = text->base;
	if (text->size && ram >= 2 * window)
		graphics->size = max_t(int, graphics->size, min(ram, roomy));

	text->on = text->size;
	graphics->on = !text->on;
}

static void *t6963c_carve(u8 *memory, size_t *used, size_t size)
{
	*used += size;

	return memory ? memory + *used - size : NULL;
}

/*
 * Set up a zeroed plan, with its buffers in zeroed @memory. Return the number of bytes that
 * they need; call with NULL first to learn that.
 */
size_t t6963c_plan_init(struct t6963c_plan *plan, const struct t6963c_geometry *geometry,
			u8 *memory)
{
	size_t halves = geometry->halves, used = 0, words;

	plan->geometry = *geometry;
	t6963c_lay_out(plan);

	/* At worst, a sample has a run for every few bytes. */
	words = 2 * (plan->graphics.window + plan->text.window + T6963C_CG_SIZE) +
		T6963C_SPARE_WORDS;
	plan->cmds.words = t6963c_carve(memory, &used, halves * words * sizeof(u16));
	plan->cmds.written = t6963c_carve(memory, &used, T6963C_WRITTEN_SIZE);
	plan->text.ram = t6963c_carve(memory, &used, halves * plan->text.size);
	plan->graphics.ram = t6963c_carve(memory, &used, halves * plan->graphics.size);
	plan->want = t6963c_carve(memory, &used, halves * plan->graphics.window);
	plan->scratch = t6963c_carve(memory, &used, halves * plan->graphics.window);
	plan->ways[0].codes = t6963c_carve(memory, &used, halves * plan->text.window);
	plan->ways[1].codes = t6963c_carve(memory, &used, halves * plan->text.window);

	return used;
}

/* Enter or leave plain mode. The next command list must be a redraw. */
void t6963c_plan_set_plain(struct t6963c_plan *plan, bool plain)
{
	if (plan->plain == plain)
		return;

	plan->plain = plain;
	t6963c_lay_out(plan);
	memset(plan->text.ram, T6963C_BLANK, plan->geometry.halves * plan->text.size);
	t6963c_forget_text(plan);
	memset(plan->regret, 0, sizeof(plan->regret));
}

/* The text layer is off, and its RAM and the glyphs can no longer be relied on. */
void t6963c_forget_text(struct t6963c_plan *plan)
{
	plan->text.known_from = 0;
	plan->text.known_to = 0;
	memset(&plan->tiles, 0, sizeof(plan->tiles));
}

/* The greatest home that a layer can have now. */
unsigned int t6963c_layer_travel(const struct t6963c_plan *plan, const struct t6963c_layer *layer)
{
	if (layer == &plan->graphics && plan->text.on)
		return plan->text.base - layer->window;

	return layer->size - layer->window;
}

/* A home whose window does not overlap the present one; or the present home if there is none. */
unsigned int t6963c_layer_elsewhere(const struct t6963c_plan *plan,
				    const struct t6963c_layer *layer)
{
	if (layer->home >= layer->window)
		return 0;
	if (layer->home + layer->window <= t6963c_layer_travel(plan, layer))
		return layer->home + layer->window;

	return layer->home;
}

/* Add the writes that store @bytes from the offset @start of a half's area, up to @end. */
static void t6963c_layer_store(struct t6963c_cmdlist *cmds, const struct t6963c_layer *layer,
			       unsigned int half, unsigned int start, unsigned int end,
			       const u8 *bytes)
{
	unsigned int from = clamp(layer->known_from, start, end);
	unsigned int to = clamp(layer->known_to, from, end);
	unsigned int base = half * T6963C_LOWER_HALF + layer->base;

	t6963c_cmdlist_update(cmds, base + start, bytes, NULL, from - start);
	t6963c_cmdlist_update(cmds, base + from, bytes + from - start,
			      t6963c_window(layer, half, from), to - from);
	t6963c_cmdlist_update(cmds, base + to, bytes + to - start, NULL, end - to);
}

/*
 * Return the offset from @start to @end at which half of the changes to the first half's area
 * are made. Set @spread to the distance from the first change to the last.
 */
static unsigned int t6963c_midway(const struct t6963c_layer *layer, unsigned int start,
				  unsigned int end, const u8 *bytes, int *spread)
{
	unsigned int at, first = end, changes = 0;

	for (at = start; at < end; at++) {
		if (layer->ram[at] == bytes[at - start])
			continue;
		first = min(first, at);
		*spread = at - first;
		changes++;
	}
	for (at = start, changes /= 2; changes; at++)
		changes -= layer->ram[at] != bytes[at - start];

	return at;
}

/**
 * t6963c_layer_update() - add the writes that show new content in a layer
 * @plan: the plan
 * @cmds: where the writes go
 * @layer: the layer
 * @home: where in each half's area the content goes
 * @window: the content
 * @midway: as %T6963C_HOME_MIDWAY, and not %T6963C_HOME_FIRST
 *
 * What is off the glass comes first.
 *
 * Return: the longest that a dot may wait for the home's move or its own write, in writes.
 */
unsigned int t6963c_layer_update(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
				 const struct t6963c_layer *layer, unsigned int home,
				 const u8 *window, bool midway)
{
	unsigned int end = home + layer->window, half, began, before, after, both = 0;
	unsigned int seen_from = layer->on ? clamp(layer->home, home, end) : end;
	unsigned int seen_to = clamp(layer->home + layer->window, seen_from, end);
	unsigned int split = seen_from;
	int slide = home - layer->home, spread = 0;

	for (half = 0; half < plan->geometry.halves; half++) {
		const u8 *bytes = window + half * layer->window;

		t6963c_layer_store(cmds, layer, half, home, seen_from, bytes);
		t6963c_layer_store(cmds, layer, half, seen_to, end, bytes + seen_to - home);
	}

	began = cmds->time;
	if (midway)
		split = t6963c_midway(layer, seen_from, seen_to, window + seen_from - home,
				      &spread);
	t6963c_layer_store(cmds, layer, 0, seen_from, split, window + seen_from - home);
	before = cmds->time - began;

	if (slide)
		t6963c_cmdlist_set(cmds, layer == &plan->text ? T6963C_SET_TEXT_HOME :
				   T6963C_SET_GRAPHIC_HOME, layer->base + home);
	for (half = 0; half < plan->geometry.halves; half++) {
		unsigned int from = half ? seen_from : split;

		t6963c_layer_store(cmds, layer, half, from, seen_to,
				   window + half * layer->window + from - home);
	}
	after = cmds->time - began - before;

	/* A dot that shows an early write and then awaits a late one is wrong on both sides. */
	if (slide > 0 && spread >= slide)
		both = min_t(unsigned int, before + after, 2 * (slide + T6963C_RUN_COST));

	return layer->on ? max3(before, after, both) : 0;
}

/*
 * With both layers on: add the writes that clear the text layer and give the graphic layer
 * @window, a row of cells at a time. Return the time of the slowest row.
 */
unsigned int t6963c_update_by_bands(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
				    const u8 *window)
{
	const struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	unsigned int columns = t6963c_columns(&plan->geometry), band = T6963C_CELL_ROWS * columns;
	static const u8 blanks[T6963C_MAX_COLUMNS];
	unsigned int half, row, slowest = 0;

	for (half = 0; half < plan->geometry.halves; half++) {
		for (row = 0; row < text->window / columns; row++, window += band) {
			unsigned int codes = text->home + row * columns;
			unsigned int dots = graphics->home + row * band, began = cmds->time;

			t6963c_layer_store(cmds, text, half, codes, codes + columns, blanks);
			t6963c_layer_store(cmds, graphics, half, dots, dots + band, window);
			slowest = max(slowest, cmds->time - began);
		}
	}

	return slowest;
}

/* Record that the writes of t6963c_layer_update() have been planned. */
void t6963c_layer_commit(struct t6963c_plan *plan, struct t6963c_layer *layer, unsigned int home,
			 const u8 *window)
{
	bool adjoins = home <= layer->known_to && home + layer->window >= layer->known_from;
	unsigned int half;

	for (half = 0; half < plan->geometry.halves; half++)
		memcpy(layer->ram + half * layer->size + home, window + half * layer->window,
		       layer->window);

	layer->known_from = adjoins ? min(layer->known_from, home) : home;
	layer->known_to = max(adjoins ? layer->known_to : 0, home + layer->window);
	layer->home = home;
	layer->on = true;

	/* Where the two layers share RAM, each overwrites the other. */
	if (layer == &plan->text)
		plan->graphics.known_to = min(plan->graphics.known_to, layer->base);
	else if (t6963c_text_is_covered(plan))
		t6963c_forget_text(plan);
}

/*
 * Write the glyphs that are marked T6963C_NEW in @wanted. Both halves get them, because the
 * sheet does not say which RAM the lower half reads.
 */
void t6963c_emit_glyphs(const struct t6963c_plan *plan, struct t6963c_cmdlist *cmds,
			const struct t6963c_tiles *tiles, const u8 *wanted)
{
	unsigned int half, code, row;

	for (half = 0; half < plan->geometry.halves; half++) {
		unsigned int base = half * T6963C_LOWER_HALF + t6963c_cg_address(&plan->geometry);

		for (code = 0; code < T6963C_TILES; code++) {
			if (!(wanted[code] & T6963C_NEW))
				continue;

			t6963c_cmdlist_open(cmds, base + code * T6963C_CELL_ROWS);
			for (; code < T6963C_TILES && wanted[code] & T6963C_NEW; code++)
				for (row = 0; row < T6963C_CELL_ROWS; row++)
					t6963c_cmdlist_put(cmds, tiles->dots[code] >> 8 * row);
			t6963c_cmdlist_close(cmds);
		}
	}
}
