// SPDX-License-Identifier: GPL-2.0-only
/* From frames to IC202 commands. The cost of a command is its length. */

#include <linux/minmax.h>

#include "ic202-plan.h"

#define IC202_RECT_BYTES	5
#define IC202_POINT_BYTES	3
/* Points need another graphics mode than uploads do. There and back costs this. */
#define IC202_MODE_CHANGE_BYTES	4

static void ic202_set_mode(struct monolcd_script *script, struct ic202_plan *plan, u8 mode)
{
	if (plan->mode != mode)
		monolcd_emit(script, IC202_MODE, mode);
	plan->mode = mode;
}

static void ic202_upload(struct monolcd_script *script, struct ic202_plan *plan,
			 const struct monolcd_frame *frame, struct monolcd_shape box)
{
	int x, y;

	ic202_set_mode(script, plan, IC202_MODE_REPLACE);
	monolcd_emit(script, IC202_UPLOAD, box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
	for (y = box.y1; y < box.y2; y += 8)
		for (x = box.x1; x < box.x2; x++)
			script->bytes[script->len++] = monolcd_frame_slice(frame, x, y);
}

static void ic202_emit_shape(struct monolcd_script *script, struct ic202_plan *plan,
			     const struct monolcd_frame *want, struct monolcd_shape shape)
{
	static const u8 commands[] = {
		[MONOLCD_ALL_CLEAR] = IC202_ERASE, [MONOLCD_ERASE] = IC202_ERASE,
		[MONOLCD_ALL_FILL] = IC202_FILL, [MONOLCD_FILL] = IC202_FILL,
		[MONOLCD_ALL_FLIP] = IC202_INVERT, [MONOLCD_FLIP] = IC202_INVERT,
		[MONOLCD_POINT] = IC202_INVERT,
	};

	if (shape.kind == MONOLCD_BITMAP)
		ic202_upload(script, plan, want, shape);
	else if (shape.kind <= MONOLCD_ALL_FLIP)
		monolcd_emit(script, IC202_WHOLE, commands[shape.kind]);
	else if (shape.kind == MONOLCD_POINT && plan->mode == IC202_MODE_INVERT)
		monolcd_emit(script, IC202_POINT, shape.x1, shape.y1);
	else
		monolcd_emit(script, commands[shape.kind], shape.x1, shape.y1, shape.x2 - 1,
			     shape.y2 - 1);
}

static void ic202_plan_change(struct monolcd_script *script, struct ic202_plan *plan,
			      const struct monolcd_frame *want)
{
	const struct monolcd_cover *cover = &plan->shapes.best;
	const struct monolcd_costs costs = {
		.upright = true,
		.paints = true,
		.bitmaps_only = plan->plain,
		.bitmap = IC202_UPLOAD_HEADER,
		.byte = 1,
		.max_bytes = plan->limit - IC202_UPLOAD_HEADER,
		.rect = IC202_RECT_BYTES,
		.max_dots = IC202_WIDTH * IC202_HEIGHT,
		/* Rounded up, for its share of the change of mode. */
		.point = IC202_POINT_BYTES + 1,
		.whole = 2,
	};
	unsigned int kind, i, points = 0;

	monolcd_shapes_plan(&plan->shapes, &costs, want->bits, plan->shown);

	for (i = 0; i < cover->count; i++)
		points += cover->shape[i].kind == MONOLCD_POINT;
	if (points * (IC202_RECT_BYTES - IC202_POINT_BYTES) >= IC202_MODE_CHANGE_BYTES)
		ic202_set_mode(script, plan, IC202_MODE_INVERT);

	for (kind = 0; kind < MONOLCD_SHAPE_KINDS; kind++)
		for (i = 0; i < cover->count; i++)
			if (cover->shape[i].kind == kind)
				ic202_emit_shape(script, plan, want, cover->shape[i]);
}

/* Upload everything, which does not blank what is right already. */
static void ic202_plan_redraw(struct monolcd_script *script, struct ic202_plan *plan,
			      const struct monolcd_frame *want)
{
	int room = plan->limit - IC202_UPLOAD_HEADER, x, y;
	int width = min(room, IC202_WIDTH), height = room / width * 8;

	plan->mode = 0;
	for (y = 0; y < IC202_HEIGHT; y += height)
		for (x = 0; x < IC202_WIDTH; x += width)
			ic202_upload(script, plan, want, (struct monolcd_shape){
				MONOLCD_BITMAP, x, y, min(x + width, IC202_WIDTH),
				min(y + height, IC202_HEIGHT) });
}

void ic202_plan_frame(struct monolcd_script *script, struct ic202_plan *plan,
		      const struct monolcd_frame *want, bool redraw)
{
	if (redraw)
		ic202_plan_redraw(script, plan, want);
	else
		ic202_plan_change(script, plan, want);
	memcpy(plan->shown, want->bits, sizeof(plan->shown));
}
