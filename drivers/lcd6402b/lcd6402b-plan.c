// SPDX-License-Identifier: GPL-2.0-only
/* From frames to graphic instructions. The cost of an instruction is its time, in microseconds. */

#include "lcd6402b-plan.h"

/* Nine clocks at 100 kHz. A write has two bytes before its data, and a busy check takes four. */
#define LCD6402B_BYTE_US	90
#define LCD6402B_WRITE_US	(2 * LCD6402B_BYTE_US + 20)
#define LCD6402B_CHECK_US	(4 * LCD6402B_BYTE_US + 200)
/* Others get their turn between instructions, so none draws more dots than this. */
#define LCD6402B_MAX_DOTS	2048
#define LCD6402B_BAND		(LCD6402B_MAX_DOTS / LCD6402B_WIDTH)

void lcd6402b_plan_init(struct lcd6402b_plan *plan, bool streams)
{
	/* A panel that does not stream needs a write for each byte. */
	u32 byte = LCD6402B_BYTE_US + (streams ? 0 : LCD6402B_WRITE_US);
	u32 start = LCD6402B_CHECK_US + (streams ? LCD6402B_WRITE_US : 0);
	u32 set_two = LCD6402B_WRITE_US + 2 * LCD6402B_BYTE_US;

	plan->costs = (struct monolcd_costs){
		.bitmap = set_two + start + 3 * byte,
		.byte = byte + 8 * LCD6402B_DOT_US,
		.max_bytes = LCD6402B_MAX_DOTS / 8,
		.rect = start + 5 * byte,
		.dot = LCD6402B_DOT_US,
		.max_dots = LCD6402B_MAX_DOTS,
		.point = start + 4 * byte + LCD6402B_DOT_US,
		.whole = start + 2 * byte + LCD6402B_CLEAR_US + set_two,
	};
}

void lcd6402b_plan_settings(struct monolcd_cmdlist *cmds)
{
	monolcd_emit(cmds, LCD6402B_G_ORIGIN, 0, 0, LCD6402B_G_FGCLR, LCD6402B_BLACK,
		     LCD6402B_G_BGCLR, LCD6402B_WHITE, LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}

/* Clearing resets the mode. */
void lcd6402b_plan_clear(struct monolcd_cmdlist *cmds)
{
	monolcd_emit(cmds, LCD6402B_G_CLS, LCD6402B_CLS_OPERAND,
		     LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}

/* Send the eight dots from @x on that are wrong, and note them as right. */
static void lcd6402b_emit_wrong(struct monolcd_cmdlist *cmds, u8 *shown, const u8 *want, int x)
{
	int i = x / 8, shift = x % 8;
	u8 left = (shown[i] ^ want[i]) & 0xff >> shift;
	u8 right = shift ? (shown[i + 1] ^ want[i + 1]) & 0xff00 >> shift : 0;

	shown[i] ^= left;
	if (shift)
		shown[i + 1] ^= right;
	cmds->bytes[cmds->len++] = left << shift | right >> (8 - shift);
}

static void lcd6402b_note_flip(struct lcd6402b_plan *plan, struct monolcd_shape box)
{
	int x, y;

	for (y = box.y1; y < box.y2; y++)
		for (x = box.x1; x < box.x2; x++)
			plan->shown[y * LCD6402B_STRIDE + x / 8] ^= 0x80 >> x % 8;
}

static void lcd6402b_emit_shape(struct monolcd_cmdlist *cmds, struct lcd6402b_plan *plan,
				const struct monolcd_frame *want, struct monolcd_shape box)
{
	int x, y;

	switch (box.kind) {
	case MONOLCD_ALL_CLEAR:
		lcd6402b_plan_clear(cmds);
		memset(plan->shown, 0, sizeof(plan->shown));
		break;
	case MONOLCD_POINT:
		monolcd_emit(cmds, LCD6402B_G_PIX, box.x1, box.y1, 1);
		lcd6402b_note_flip(plan, box);
		break;
	case MONOLCD_FLIP:
		/* The sheet calls the first corner the bottom left. */
		monolcd_emit(cmds, LCD6402B_G_RECTF, box.x1, box.y2 - 1, box.x2 - 1, box.y1);
		lcd6402b_note_flip(plan, box);
		break;
	default:
		monolcd_emit(cmds, LCD6402B_G_CURSOR, box.x1, box.y1,
			     LCD6402B_G_HBMP, (box.x2 - box.x1) / 8, box.y2 - box.y1);
		for (y = box.y1; y < box.y2; y++)
			for (x = box.x1; x < box.x2; x += 8)
				lcd6402b_emit_wrong(cmds, &plan->shown[y * LCD6402B_STRIDE],
						    monolcd_frame_row(want, y), x);
	}
}

void lcd6402b_plan_frame(struct monolcd_cmdlist *cmds, struct lcd6402b_plan *plan,
			 const struct monolcd_frame *want)
{
	const struct monolcd_cover *cover = &plan->shapes.best;
	unsigned int kind, i;

	monolcd_shapes_plan(&plan->shapes, &plan->costs, want->bits, plan->shown);

	for (kind = 0; kind < MONOLCD_SHAPE_KINDS; kind++)
		for (i = 0; i < cover->count; i++)
			if (cover->shape[i].kind == kind)
				lcd6402b_emit_shape(cmds, plan, want, cover->shape[i]);
}

/* Paint what the glass should show already, over whatever it does. */
void lcd6402b_plan_repaint(struct monolcd_cmdlist *cmds, const struct lcd6402b_plan *plan)
{
	int y;

	monolcd_emit(cmds, LCD6402B_G_MODE, LCD6402B_MODE_PAINT);
	for (y = 0; y < LCD6402B_HEIGHT; y += LCD6402B_BAND) {
		monolcd_emit(cmds, LCD6402B_G_CURSOR, 0, y,
			     LCD6402B_G_HBMP, LCD6402B_STRIDE, LCD6402B_BAND);
		monolcd_append(cmds, &plan->shown[y * LCD6402B_STRIDE],
			       LCD6402B_BAND * LCD6402B_STRIDE);
	}
	monolcd_emit(cmds, LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}
