// SPDX-License-Identifier: GPL-2.0-only
/* The way of a frame to the glass, for every front that draws dots. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/string.h>

#include <monolcd/gfx.h>

/**
 * devm_monolcd_frames_init() - give a panel its frames, unless another front has
 * @panel: the panel
 * @width: of the glass in dots, as the controller sees it
 * @height: likewise
 * @ops: the controller
 *
 * Return: 0 or -ENOMEM.
 */
int devm_monolcd_frames_init(struct monolcd_panel *panel, unsigned int width, unsigned int height,
			     const struct monolcd_gfx_ops *ops)
{
	struct monolcd_frame frame = { width, height, DIV_ROUND_UP(width, 8) };
	size_t size = monolcd_frame_size(&frame);

	if (panel->frames.ops)
		return 0;

	frame.bits = devm_kcalloc(panel->dev, 2, size, GFP_KERNEL);
	if (!frame.bits)
		return -ENOMEM;

	panel->frames = (struct monolcd_frames){ ops, frame, frame };
	panel->frames.shown.bits += size;

	return 0;
}
EXPORT_SYMBOL_GPL(devm_monolcd_frames_init);

/**
 * monolcd_frames_show() - plan and send the frame that a front has put in &monolcd_frames.next
 * @panel: the panel, whose worker is the caller
 * @reason: what is known of the glass
 * @began_ns: when the front began on the frame, for the counter of the time spent on planning
 *
 * Return: 0, or the controller's error.
 */
int monolcd_frames_show(struct monolcd_panel *panel, enum monolcd_reason reason, u64 began_ns)
{
	struct monolcd_frames *frames = &panel->frames;
	const struct monolcd_frame *shown = reason == MONOLCD_CHANGE ? &frames->shown : NULL;
	int ret;

	if (shown && !memcmp(frames->next.bits, shown->bits, monolcd_frame_size(shown)))
		return 0;

	frames->ops->plan(panel, &frames->next, shown, reason);
	panel->stats.plan_ns += ktime_get_ns() - began_ns;

	ret = frames->ops->send(panel);
	if (ret)
		return ret;

	swap(frames->next.bits, frames->shown.bits);
	panel->stats.frames++;

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_frames_show);
