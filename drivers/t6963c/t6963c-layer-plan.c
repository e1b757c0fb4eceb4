// SPDX-License-Identifier: GPL-2.0-only
/* The layers' places in the RAM, and the writes that change them. */

#include <linux/minmax.h>

#include "t6963c-plan.h"

/* How far a window may slide before it has to jump back, at most. */
#define T6963C_MAX_TRAVEL	4096
/* Room for registers, and for the addresses of runs of glyphs. */
#define T6963C_SPARE_WORDS	(64 + 5 * T6963C_TILES / 2)

static void t6963c_lay_out(struct t6963c_plan *plan)
{
	const struct t6963c_geometry *geometry = &plan->geometry;
	struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	int spare;

	*text = (struct t6963c_layer){ .ram = text->ram };
	*graphics = (struct t6963c_layer){ .ram = graphics->ram };
	graphics->window = t6963c_half_size(geometry);
	text->window = graphics->window / T6963C_CELL_ROWS;
	spare = t6963c_cg_address(geometry) - graphics->window - text->window;

	if (plan->plain) {
		/* With no text layer and no room to slide, only the picture's bytes can change. */
		spare = 0;
	} else if (spare >= 0) {
		text->size = text->window + min(spare / 2, T6963C_MAX_TRAVEL);
		spare /= 2;
	} else {
		spare = geometry->ram_size - graphics->window;
	}
	graphics->size = graphics->window + min(spare, T6963C_MAX_TRAVEL);
	text->base = graphics->size;
	text->known_to = text->size;
	text->on = text->size;
	graphics->known_to = graphics->window;
	graphics->on = true;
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

	words = plan->graphics.window + plan->text.size + T6963C_CG_SIZE + T6963C_SPARE_WORDS;
	plan->script.words = t6963c_carve(memory, &used, halves * words * sizeof(u16));
	plan->text.ram = t6963c_carve(memory, &used, halves * plan->text.size);
	plan->graphics.ram = t6963c_carve(memory, &used, halves * plan->graphics.size);
	plan->want = t6963c_carve(memory, &used, halves * plan->graphics.window);
	plan->scratch = t6963c_carve(memory, &used, halves * plan->graphics.window);
	plan->ways[0].codes = t6963c_carve(memory, &used, halves * plan->text.window);
	plan->ways[1].codes = t6963c_carve(memory, &used, halves * plan->text.window);

	return used;
}

/* Enter or leave plain mode. The next script must be a redraw. */
void t6963c_plan_set_plain(struct t6963c_plan *plan, bool plain)
{
	if (plan->plain == plain)
		return;

	plan->plain = plain;
	t6963c_lay_out(plan);
	memset(plan->text.ram, T6963C_BLANK, plan->geometry.halves * plan->text.size);
	memset(&plan->tiles, 0, sizeof(plan->tiles));
	memset(plan->regret, 0, sizeof(plan->regret));
}

/* Return the home after a slide by @bytes. A window that leaves its area jumps to the other end. */
unsigned int t6963c_layer_scroll(const struct t6963c_layer *layer, int bytes)
{
	int home = layer->home + bytes, last = layer->size - layer->window;

	return home > last ? 0 : home < 0 ? last : home;
}

/* Add the writes that store @window at offset @home in each half, and then show it. */
void t6963c_layer_update(const struct t6963c_plan *plan, struct t6963c_script *script,
			 const struct t6963c_layer *layer, unsigned int home, const u8 *window)
{
	unsigned int from = clamp(layer->known_from, home, home + layer->window) - home;
	unsigned int to = clamp(layer->known_to, home + from, home + layer->window) - home;
	unsigned int half;

	for (half = 0; half < plan->geometry.halves; half++, window += layer->window) {
		unsigned int address = half * T6963C_LOWER_HALF + layer->base + home;

		t6963c_script_update(script, address, window, NULL, from);
		t6963c_script_update(script, address + from, window + from,
				     t6963c_window(layer, half, home) + from, to - from);
		t6963c_script_update(script, address + to, window + to, NULL, layer->window - to);
	}

	if (home != layer->home)
		t6963c_script_set(script, layer == &plan->text ? T6963C_SET_TEXT_HOME :
				  T6963C_SET_GRAPHIC_HOME, layer->base + home);
}

/* Record that the writes of t6963c_layer_update() have been planned. */
void t6963c_layer_commit(const struct t6963c_plan *plan, struct t6963c_layer *layer,
			 unsigned int home, const u8 *window)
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
}

/*
 * Write the glyphs that are marked T6963C_NEW in @wanted. Both halves get them, because the
 * sheet does not say which RAM the lower half reads.
 */
void t6963c_emit_glyphs(const struct t6963c_plan *plan, struct t6963c_script *script,
			const struct t6963c_tiles *tiles, const u8 *wanted)
{
	unsigned int half, code, row;

	for (half = 0; half < plan->geometry.halves; half++) {
		unsigned int base = half * T6963C_LOWER_HALF + t6963c_cg_address(&plan->geometry);

		for (code = 0; code < T6963C_TILES; code++) {
			if (!(wanted[code] & T6963C_NEW))
				continue;

			t6963c_script_open(script, base + code * T6963C_CELL_ROWS);
			for (; code < T6963C_TILES && wanted[code] & T6963C_NEW; code++)
				for (row = 0; row < T6963C_CELL_ROWS; row++)
					t6963c_script_put(script, tiles->dots[code] >> 8 * row);
			t6963c_script_close(script);
		}
	}
}

static void t6963c_restate_text(struct t6963c_plan *plan, bool hidden_too)
{
	struct t6963c_layer *text = &plan->text;
	unsigned int from = hidden_too ? 0 : text->home;
	unsigned int len = hidden_too ? text->size : text->window;
	u8 *wanted = plan->tiles.marks;
	unsigned int half, i;

	for (i = 0; i < T6963C_TILES; i++)
		wanted[i] = hidden_too && (plan->tiles.dots[i] || i == T6963C_BLANK) ?
			    T6963C_NEW : 0;

	for (half = 0; half < plan->geometry.halves; half++) {
		u8 *ram = text->ram + half * text->size;

		/* Rows that scroll in are mostly blank at first, and then need no writing. */
		if (hidden_too) {
			memset(ram, T6963C_BLANK, text->home);
			memset(ram + text->home + text->window, T6963C_BLANK,
			       text->size - text->home - text->window);
		}
		for (i = 0; i < text->window; i++)
			wanted[ram[text->home + i]] = T6963C_NEW;
		t6963c_script_all(&plan->script, half * T6963C_LOWER_HALF + text->base + from,
				  ram + from, len);
	}
	t6963c_emit_glyphs(plan, &plan->script, &plan->tiles, wanted);
}

/**
 * t6963c_plan_restate() - make a script that sets all that the picture depends on
 * @plan: the plan
 * @hidden_too: also set what the planner will rely on later; else the script is only
 *	good for t6963c_hw_verify()
 *
 * Where the controller is right already, nothing changes on the glass.
 */
void t6963c_plan_restate(struct t6963c_plan *plan, bool hidden_too)
{
	struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	unsigned int columns = t6963c_columns(&plan->geometry), half;
	struct t6963c_script *script = &plan->script;

	t6963c_script_restart(script);
	if (plan->printing)
		t6963c_script_command(script, T6963C_DISPLAY);
	plan->printing = false;

	if (text->size && (text->on || hidden_too))
		t6963c_restate_text(plan, hidden_too);
	for (half = 0; half < plan->geometry.halves && (graphics->on || hidden_too); half++)
		t6963c_script_all(script,
				  half * T6963C_LOWER_HALF + graphics->base + graphics->home,
				  t6963c_window(graphics, half, graphics->home), graphics->window);
	if (hidden_too) {
		graphics->known_from = graphics->home;
		graphics->known_to = graphics->home + graphics->window;
	}

	if (plan->plain) {
		t6963c_script_command(script, T6963C_MODE | T6963C_MODE_OR);
	} else {
		t6963c_script_command(script, T6963C_MODE | T6963C_MODE_CG_RAM | T6963C_MODE_XOR);
		t6963c_script_set(script, T6963C_SET_OFFSET,
				  t6963c_cg_address(&plan->geometry) / T6963C_CG_SIZE);
	}
	t6963c_script_set(script, T6963C_SET_TEXT_HOME, text->base + text->home);
	t6963c_script_set(script, T6963C_SET_TEXT_AREA, columns);
	t6963c_script_set(script, T6963C_SET_GRAPHIC_HOME, graphics->base + graphics->home);
	t6963c_script_set(script, T6963C_SET_GRAPHIC_AREA, columns);
	/* Last, because the RAM holds garbage after power-on. */
	t6963c_script_command(script, t6963c_display_mode(text->on, graphics->on));
}
