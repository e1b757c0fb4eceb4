// SPDX-License-Identifier: GPL-2.0-only
/* Command lists of all that the glass depends on, to be written again or read back. */

#include "t6963c-plan.h"

/* Auto Reset, the mode, the display mode, and five registers. */
#define T6963C_SETTINGS_COST	18
/* A sample has about this many pieces of a graphic layer. */
#define T6963C_SAMPLE_PIECES	10

/* The writes of a refresh of the picture, if it were shown in this tiled @way. */
unsigned int t6963c_restate_cost(const struct t6963c_plan *plan, const struct t6963c_way *way)
{
	unsigned int cost = T6963C_RUN_COST + plan->text.window, code;
	bool in_run = false;

	for (code = 0; code < T6963C_TILES; code++) {
		bool needed = code == T6963C_BLANK || way->tiles.marks[code] & T6963C_NEEDED;

		if (needed)
			cost += T6963C_CELL_ROWS + (in_run ? 0 : T6963C_RUN_COST);
		in_run = needed;
	}
	if (!way->alone)
		cost += T6963C_RUN_COST + plan->graphics.window;

	return plan->geometry.halves * cost + T6963C_SETTINGS_COST;
}

/* Mark the blank glyph and those on the glass as T6963C_NEW, and no others. */
static void t6963c_mark_visible(struct t6963c_plan *plan)
{
	const struct t6963c_layer *text = &plan->text;
	u8 *marks = plan->tiles.marks;
	unsigned int half, i;

	memset(marks, 0, sizeof(plan->tiles.marks));
	marks[T6963C_BLANK] = T6963C_NEW;
	for (half = 0; half < plan->geometry.halves; half++)
		for (i = 0; i < text->window; i++)
			marks[t6963c_window(text, half, text->home)[i]] = T6963C_NEW;
}

static void t6963c_restate_layer(struct t6963c_plan *plan, const struct t6963c_layer *layer)
{
	unsigned int half;

	for (half = 0; layer->on && half < plan->geometry.halves; half++)
		t6963c_cmdlist_all(&plan->cmds,
				   half * T6963C_LOWER_HALF + layer->base + layer->home,
				   t6963c_window(layer, half, layer->home), layer->window);
}

/* Where the controller is right already, this changes nothing on the glass. */
static void t6963c_restate(struct t6963c_plan *plan)
{
	const struct t6963c_layer *text = &plan->text, *graphics = &plan->graphics;
	unsigned int columns = t6963c_columns(&plan->geometry);
	struct t6963c_cmdlist *cmds = &plan->cmds;

	t6963c_cmdlist_restart(cmds);
	if (plan->printing)
		t6963c_cmdlist_command(cmds, T6963C_DISPLAY);
	plan->printing = false;

	if (text->on) {
		t6963c_mark_visible(plan);
		t6963c_emit_glyphs(plan, cmds, &plan->tiles, plan->tiles.marks);
	}
	t6963c_restate_layer(plan, text);
	t6963c_restate_layer(plan, graphics);

	if (plan->plain) {
		t6963c_cmdlist_command(cmds, T6963C_MODE | T6963C_MODE_OR);
	} else {
		t6963c_cmdlist_command(cmds, T6963C_MODE | T6963C_MODE_CG_RAM | T6963C_MODE_XOR);
		t6963c_cmdlist_set(cmds, T6963C_SET_OFFSET,
				   t6963c_cg_address(&plan->geometry) / T6963C_CG_SIZE);
	}
	t6963c_cmdlist_set(cmds, T6963C_SET_TEXT_AREA, columns);
	t6963c_cmdlist_set(cmds, T6963C_SET_GRAPHIC_AREA, columns);
	t6963c_cmdlist_set(cmds, T6963C_SET_TEXT_HOME, text->base + text->home);
	t6963c_cmdlist_set(cmds, T6963C_SET_GRAPHIC_HOME, graphics->base + graphics->home);
	/* Last, because the RAM holds garbage after power-on. */
	t6963c_cmdlist_command(cmds, t6963c_display_mode(text->on, graphics->on));
}

static void t6963c_keep_window(struct t6963c_layer *layer)
{
	layer->known_from = layer->home;
	layer->known_to = layer->home + (layer->on ? layer->window : 0);
}

/* Make the command list of a redraw. What is off the glass is not written, so it is forgotten. */
void t6963c_plan_refresh(struct t6963c_plan *plan)
{
	struct t6963c_tiles *tiles = &plan->tiles;
	unsigned int code;

	t6963c_restate(plan);
	t6963c_keep_window(&plan->graphics);
	t6963c_keep_window(&plan->text);
	if (!plan->text.on) {
		t6963c_forget_text(plan);
		return;
	}

	for (code = 0; code < T6963C_TILES; code++)
		if (tiles->dots[code] && !tiles->marks[code])
			t6963c_tiles_forget(tiles, code);
}

/**
 * t6963c_plan_check() - make the command list for t6963c_hw_verify()
 * @plan: the plan
 * @shown: the view on the glass, if there is one
 * @whole: read all the bytes, and not only those that were written since the last check and a
 *	few others, which differ from one call to the next
 */
void t6963c_plan_check(struct t6963c_plan *plan, const struct monolcd_view *shown, bool whole)
{
	struct t6963c_cmdlist *cmds = &plan->cmds;

	cmds->for_reading = true;
	/* It is odd, so that the pieces do not line up in a few columns. */
	cmds->sample_period = whole ? 0 : plan->graphics.window / T6963C_SAMPLE_PIECES | 1;
	if (plan->printing)
		t6963c_plan_view(plan, shown, NULL);
	else
		t6963c_restate(plan);
	cmds->for_reading = false;
	cmds->sample_period = 0;
	memset(cmds->written, 0, T6963C_WRITTEN_SIZE);
}
