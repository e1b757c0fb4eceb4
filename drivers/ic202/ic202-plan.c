// SPDX-License-Identifier: GPL-2.0-only
/* From frames to IC202 commands. The cost of a command is its time, in microseconds. */

#include <linux/limits.h>
#include <linux/minmax.h>

#include "ic202-pace.h"
#include "ic202-plan.h"

#define IC202_RECT_BYTES	5
#define IC202_WHOLE_BYTES	2
#define IC202_POINT_BYTES	3
/* Points need another graphics mode than uploads do. There and back costs this. */
#define IC202_MODE_CHANGE_BYTES	4

static void ic202_set_mode(struct monolcd_cmdlist *cmds, struct ic202_plan *plan, u8 mode)
{
	if (plan->mode != mode)
		monolcd_emit(cmds, IC202_MODE, mode);
	plan->mode = mode;
}

void ic202_note_written(struct ic202_plan *plan, struct monolcd_shape box)
{
	int band;

	for (band = box.y1 / 8; band * 8 < box.y2; band++)
		memset(&plan->age[band][box.x1], 0, box.x2 - box.x1);
}

static void ic202_upload(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			 const struct monolcd_frame *frame, struct monolcd_shape box)
{
	int x, y;

	ic202_note_written(plan, box);
	ic202_set_mode(cmds, plan, IC202_MODE_REPLACE);
	monolcd_emit(cmds, IC202_UPLOAD, box.x1, box.y1, box.x2 - box.x1, box.y2 - box.y1);
	for (y = box.y1; y < box.y2; y += 8)
		for (x = box.x1; x < box.x2; x++)
			cmds->bytes[cmds->len++] = monolcd_frame_slice(frame, x, y);
}

/* In strips, one command covers no more of the display's bytes than a band has. */
static void ic202_emit_rect(struct monolcd_cmdlist *cmds, const struct ic202_plan *plan, u8 command,
			    struct monolcd_shape box)
{
	int bands = plan->in_strips ? IC202_WIDTH / (box.x2 - box.x1) : IC202_BANDS;
	int top, end;

	for (top = box.y1; top < box.y2; top = end) {
		end = min_t(int, (top / 8 + bands) * 8, box.y2);
		monolcd_emit(cmds, command, box.x1, top, box.x2 - 1, end - 1);
	}
}

static void ic202_emit_shape(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			     const struct monolcd_frame *want, struct monolcd_shape shape)
{
	static const u8 commands[] = {
		[MONOLCD_ALL_CLEAR] = IC202_ERASE, [MONOLCD_ERASE] = IC202_ERASE,
		[MONOLCD_ALL_FILL] = IC202_FILL, [MONOLCD_FILL] = IC202_FILL,
		[MONOLCD_ALL_FLIP] = IC202_INVERT, [MONOLCD_FLIP] = IC202_INVERT,
		[MONOLCD_POINT] = IC202_INVERT,
	};

	if (shape.kind == MONOLCD_FILL || shape.kind == MONOLCD_ALL_FILL)
		ic202_note_written(plan, shape);

	if (shape.kind == MONOLCD_BITMAP)
		ic202_upload(cmds, plan, want, shape);
	else if (shape.kind <= MONOLCD_ALL_FLIP && !plan->in_strips)
		monolcd_emit(cmds, IC202_WHOLE, commands[shape.kind]);
	else if (shape.kind == MONOLCD_POINT && plan->mode == IC202_MODE_INVERT)
		monolcd_emit(cmds, IC202_POINT, shape.x1, shape.y1);
	else
		ic202_emit_rect(cmds, plan, commands[shape.kind], shape);
}

/* An upload is drawn while its bytes arrive, and any other command after its last. */
static struct monolcd_costs ic202_costs(const struct ic202_plan *plan)
{
	u32 update_us = IC202_UPDATE * plan->access_us, byte_us = max(plan->byte_us, update_us);

	return (struct monolcd_costs){
		.upright = true,
		.paints = true,
		.bitmaps_only = plan->plain,
		.bitmap = IC202_UPLOAD_HEADER * byte_us,
		.byte = byte_us,
		/* Such a byte lies across two of the display's. */
		.skewed_byte = max(byte_us, 2 * update_us),
		.max_bytes = plan->limit - IC202_UPLOAD_HEADER,
		.rect = IC202_RECT_BYTES * byte_us,
		.dot = update_us / 8,
		.max_dots = IC202_WIDTH * IC202_HEIGHT,
		/* Rounded up, for its share of the change of mode. */
		.point = (IC202_POINT_BYTES + 1) * byte_us,
		.whole = IC202_WHOLE_BYTES * byte_us + IC202_WIDTH * IC202_HEIGHT * (update_us / 8),
	};
}

static void ic202_plan_change(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			      const struct monolcd_frame *want)
{
	const struct monolcd_cover *cover = &plan->shapes.best;
	const struct monolcd_costs costs = ic202_costs(plan);
	unsigned int kind, i, points = 0;

	monolcd_shapes_plan(&plan->shapes, &costs, want->bits, plan->shown);

	for (i = 0; i < cover->count; i++)
		points += cover->shape[i].kind == MONOLCD_POINT;
	if (points * (IC202_RECT_BYTES - IC202_POINT_BYTES) >= IC202_MODE_CHANGE_BYTES)
		ic202_set_mode(cmds, plan, IC202_MODE_INVERT);

	for (kind = 0; kind < MONOLCD_SHAPE_KINDS; kind++)
		for (i = 0; i < cover->count; i++)
			if (cover->shape[i].kind == kind)
				ic202_emit_shape(cmds, plan, want, cover->shape[i]);
}

/* Upload everything, which does not blank what is right already. */
static void ic202_plan_redraw(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
			      const struct monolcd_frame *want)
{
	int room = plan->limit - IC202_UPLOAD_HEADER, x, y;
	int width = min(room, IC202_WIDTH), height = room / width * 8;

	plan->mode = 0;
	for (y = 0; y < IC202_HEIGHT; y += height)
		for (x = 0; x < IC202_WIDTH; x += width)
			ic202_upload(cmds, plan, want, (struct monolcd_shape){
				MONOLCD_BITMAP, x, y, min(x + width, IC202_WIDTH),
				min(y + height, IC202_HEIGHT) });
}

void ic202_plan_frame(struct monolcd_cmdlist *cmds, struct ic202_plan *plan,
		      const struct monolcd_frame *want, bool redraw)
{
	unsigned int band, x;

	for (band = 0; band < IC202_BANDS; band++)
		for (x = 0; x < IC202_WIDTH; x++)
			plan->age[band][x] += plan->age[band][x] < U8_MAX;

	if (redraw)
		ic202_plan_redraw(cmds, plan, want);
	else
		ic202_plan_change(cmds, plan, want);
	memcpy(plan->shown, want->bits, sizeof(plan->shown));
}

/*
 * A reset clears the glass, and frames after it put back only what they change. So if anything is
 * missing, the byte with ink that was written longest ago is. Return its number, band by band.
 */
unsigned int ic202_plan_oldest(struct ic202_plan *plan)
{
	const struct monolcd_frame shown = { IC202_WIDTH, IC202_HEIGHT, IC202_STRIDE, plan->shown };
	unsigned int i, oldest = 0;
	int most = -1;

	for (i = 0; i < IC202_FRAME_SIZE; i++) {
		unsigned int band = i / IC202_WIDTH, x = i % IC202_WIDTH;

		if (plan->age[band][x] > most && monolcd_frame_slice(&shown, x, band * 8)) {
			most = plan->age[band][x];
			oldest = i;
		}
	}

	return oldest;
}
