// SPDX-License-Identifier: GPL-2.0-only
/* From frames to T6963C scripts. */

#include <linux/minmax.h>

#include "t6963c-plan.h"

/* Room for the registers that a redraw sets. */
#define T6963C_SETUP_WORDS	16

static size_t t6963c_plan_words(const struct t6963c_geometry *geometry)
{
	return geometry->halves * T6963C_UPDATE_WORDS(t6963c_half_size(geometry)) +
	       T6963C_SETUP_WORDS;
}

/* How many bytes t6963c_plan_init() needs. */
size_t t6963c_plan_memory(const struct t6963c_geometry *geometry)
{
	return t6963c_plan_words(geometry) * sizeof(u16) +
	       2 * geometry->halves * t6963c_half_size(geometry);
}

void t6963c_plan_init(struct t6963c_plan *plan, const struct t6963c_geometry *geometry,
		      void *memory)
{
	plan->geometry = *geometry;
	plan->script.words = memory;
	plan->have = (u8 *)(plan->script.words + t6963c_plan_words(geometry));
	plan->want = plan->have + geometry->halves * t6963c_half_size(geometry);
}

static void t6963c_pack(const struct t6963c_geometry *geometry,
			const struct monolcd_frame *frame, u8 *ram)
{
	unsigned int columns = t6963c_columns(geometry), bits = geometry->font_width;
	unsigned int column, y;

	for (y = 0; y < frame->height; y++) {
		const u8 *row = monolcd_frame_row(frame, y);

		for (column = 0; column < columns; column++) {
			unsigned int x = column * bits, pair = row[x / 8] << 8;

			if (x / 8 + 1 < frame->stride)
				pair |= row[x / 8 + 1];
			*ram++ = (pair >> (16 - bits - x % 8)) & (BIT(bits) - 1);
		}
	}
}

/* Leave in @plan->script the writes that show @want. @shown is NULL for a redraw. */
void t6963c_plan_frame(struct t6963c_plan *plan, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown)
{
	const struct t6963c_geometry *geometry = &plan->geometry;
	unsigned int half, size = t6963c_half_size(geometry);
	struct t6963c_script *script = &plan->script;

	script->len = 0;
	if (!shown) {
		script->address = T6963C_UNKNOWN;
		t6963c_script_command(script, T6963C_MODE | T6963C_MODE_OR);
		t6963c_script_set(script, T6963C_SET_GRAPHIC_HOME, 0);
		t6963c_script_set(script, T6963C_SET_GRAPHIC_AREA, t6963c_columns(geometry));
	}

	t6963c_pack(geometry, want, plan->want);
	for (half = 0; half < geometry->halves; half++)
		t6963c_script_update(script, half * T6963C_LOWER_HALF, plan->want + half * size,
				     shown ? plan->have + half * size : NULL, size);
	swap(plan->have, plan->want);

	/* Last, because the RAM holds garbage after power-on. */
	if (!shown)
		t6963c_script_command(script, T6963C_DISPLAY | T6963C_DISPLAY_GRAPHICS);
}
