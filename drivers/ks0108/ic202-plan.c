// SPDX-License-Identifier: GPL-2.0-only
/* From frames to IC202 commands. */

#include "ic202-plan.h"

static void ic202_upload(struct monolcd_script *script, const struct monolcd_frame *frame, int x,
			 int y, int width)
{
	monolcd_emit(script, IC202_UPLOAD, x, y, width, 8);
	while (width--)
		monolcd_emit(script, monolcd_frame_slice(frame, x++, y));
}

void ic202_plan_frame(struct monolcd_script *script, struct ic202_plan *plan,
		      const struct monolcd_frame *want, bool redraw)
{
	struct monolcd_frame shown = { IC202_WIDTH, IC202_HEIGHT, IC202_STRIDE, plan->shown };
	int x, y;

	if (redraw)
		monolcd_emit(script, IC202_MODE, IC202_MODE_REPLACE);

	for (y = 0; y < IC202_HEIGHT; y += 8) {
		int start = 0, end = 0;

		for (x = 0; x < IC202_WIDTH; x++) {
			if (!redraw &&
			    monolcd_frame_slice(want, x, y) == monolcd_frame_slice(&shown, x, y))
				continue;
			if (end && (x - end > IC202_UPLOAD_HEADER ||
				    x - start + IC202_UPLOAD_HEADER >= plan->limit)) {
				ic202_upload(script, want, start, y, end - start);
				end = 0;
			}
			start = end ? start : x;
			end = x + 1;
		}
		if (end)
			ic202_upload(script, want, start, y, end - start);
	}
	memcpy(plan->shown, want->bits, sizeof(plan->shown));
}
