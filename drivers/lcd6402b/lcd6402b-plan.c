// SPDX-License-Identifier: GPL-2.0-only
/* From frames to graphic instructions. */

#include <linux/minmax.h>

#include "lcd6402b-plan.h"

/* Others get their turn between instructions, so none should take over 30 ms. */
#define LCD6402B_BAND	4

void lcd6402b_plan_settings(struct monolcd_script *script)
{
	monolcd_emit(script, LCD6402B_G_ORIGIN, 0, 0, LCD6402B_G_FGCLR, LCD6402B_BLACK,
		      LCD6402B_G_BGCLR, LCD6402B_WHITE, LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}

/* Clearing resets the mode. */
void lcd6402b_plan_clear(struct monolcd_script *script)
{
	monolcd_emit(script, LCD6402B_G_CLS, LCD6402B_CLS_OPERAND,
		      LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}

static void lcd6402b_plan_bitmap(struct monolcd_script *script, const u8 *bits, int left,
				 int right, int top, int bottom)
{
	monolcd_emit(script, LCD6402B_G_CURSOR, left * 8, top,
		      LCD6402B_G_HBMP, right - left, bottom - top);
	for (; top < bottom; top++)
		monolcd_append(script, &bits[top * LCD6402B_STRIDE + left], right - left);
}

void lcd6402b_plan_frame(struct monolcd_script *script, struct lcd6402b_plan *plan,
			 const struct monolcd_frame *want)
{
	int band, x, y;

	for (band = 0; band < LCD6402B_HEIGHT; band += LCD6402B_BAND) {
		int left = LCD6402B_STRIDE, right = 0, top = LCD6402B_HEIGHT, bottom = 0;

		for (y = band; y < band + LCD6402B_BAND; y++) {
			for (x = 0; x < LCD6402B_STRIDE; x++) {
				int i = y * LCD6402B_STRIDE + x;

				plan->change[i] = plan->shown[i] ^ want->bits[i];
				if (!plan->change[i])
					continue;
				left = min(left, x);
				right = max(right, x + 1);
				top = min(top, y);
				bottom = y + 1;
			}
		}
		if (right)
			lcd6402b_plan_bitmap(script, plan->change, left, right, top, bottom);
	}
	memcpy(plan->shown, want->bits, sizeof(plan->shown));
}

/* Paint what the glass should show already, over whatever it does. */
void lcd6402b_plan_repaint(struct monolcd_script *script, const struct lcd6402b_plan *plan)
{
	int band;

	monolcd_emit(script, LCD6402B_G_MODE, LCD6402B_MODE_PAINT);
	for (band = 0; band < LCD6402B_HEIGHT; band += LCD6402B_BAND)
		lcd6402b_plan_bitmap(script, plan->shown, 0, LCD6402B_STRIDE, band,
				     band + LCD6402B_BAND);
	monolcd_emit(script, LCD6402B_G_MODE, LCD6402B_MODE_FLIP);
}
