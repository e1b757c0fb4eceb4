// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display of one IC202. It is a device of its own, so that several can share a
 * line, and so that its backlight can hang on the unit's own pins.
 */

#include <linux/platform_device.h>

#include <monolcd/draw.h>
#include <monolcd/gfx.h>
#include <monolcd/text.h>

#include "ic202-display.h"
#include "ic202-pace.h"

/* By default a refresh, which is a frame and as much padding, takes this share of the line. */
#define IC202_REFRESH_SHARE	25
/*
 * The longest time that one command should take on the line. If the unit restarts during a
 * command, it takes the rest of it for new commands.
 */
#define IC202_LONG_COMMAND_MS	135

/* The settings that make up the context of /dev/lcddrawN, as commands with default values. */
static const u8 ic202_default_context[IC202_CONTEXT_COMMANDS][4] = {
	{ IC202_DISPLAY, 1 },
	{ IC202_MODE, IC202_MODE_SET },
	{ IC202_FONT, IC202_DEFAULT_FONT, 1, 1 },
	{ IC202_TEXT_MODE, 'R', IC202_MODE_SET, IC202_PATTERN_BLACK },
};

static const struct monolcd_fonts ic202_text_fonts = {
	.initial = IC202_DEFAULT_FONT,
	.fit = ic202_fit_font,
	.allowed = "1, 2 or 3, with a cell of 1 to 4 times 4x6, 6x8 or 8x16",
};

/* Take a turn for about @bytes on the line, and @effort accesses to the display after them. */
int ic202_begin(struct ic202_display *display, size_t bytes, unsigned int effort)
{
	struct ic202_unit *unit = display->unit;
	int ret;

	if (monolcd_panel_interrupted(&display->panel))
		return -ECANCELED;

	ret = ic202_take_turn(unit);
	if (ret)
		return ret;

	/* Another user of the line has found the unit out of step. */
	if (unit->sync != IC202_IN_STEP || unit->epoch != display->epoch)
		return ic202_end_turn(unit, -EIO);

	display->piece = ic202_piece_size(unit, IC202_CHUNK);
	ret = ic202_watch_pins(unit, bytes, effort);
	if (ret)
		return ic202_end_turn(unit, ret);

	return 0;
}

static int ic202_run_one(struct ic202_display *display, const u8 *command, size_t len)
{
	struct ic202_unit *unit = display->unit;
	int ret;

	ret = ic202_begin(display, len, ic202_effort(command, len, len - 1, 0));
	if (ret)
		return ret;

	ret = ic202_command(unit, command, len);
	display->sent += len;
	display->unguarded += len;
	if (!ret && display->unguarded >= IC202_CHUNK) {
		display->unguarded = 0;
		/* A reading has a reply too, and a guard before it would delay it. */
		ret = ic202_is_polled(unit) ? ic202_update_levels(unit) : ic202_guard(unit);
	}

	return ic202_end_turn(unit, ret);
}

static int ic202_run_cmdlist(struct ic202_display *display)
{
	struct monolcd_syntax syntax = { .state = display->unit->font[1] };
	struct monolcd_cmdlist *cmds = &display->cmds;
	int step, ret = 0;
	size_t at;

	for (at = 0; at < cmds->len && !ret; at += step) {
		step = ic202_measure(&syntax, cmds->bytes + at, cmds->len - at);
		if (WARN_ON_ONCE(step <= 0))
			ret = -EINVAL;
		else
			ret = ic202_run_one(display, cmds->bytes + at, step);
	}
	cmds->len = 0;

	return ret;
}

static void ic202_start_update(struct ic202_display *display)
{
	struct ic202_unit *unit = display->unit;
	struct ic202_line *line = unit->line;
	u32 bytes = clamp_t(u32, IC202_LONG_COMMAND_MS * NSEC_PER_MSEC / line->byte_ns,
			    IC202_WIDTH, IC202_FRAME_SIZE / 2);

	display->has_context = false;
	display->unguarded = 0;
	display->plan.plain = display->panel.plain;
	display->plan.in_strips = false;

	/* Polling may have begun since the last command, and must not wait for this update's. */
	if (READ_ONCE(unit->requested) && !ic202_take_turn(unit)) {
		display->piece = ic202_piece_size(unit, IC202_CHUNK);
		display->plan.in_strips = ic202_is_polled(unit);
		ic202_end_turn(unit, 0);
	}

	/* A long command has less overhead, but keeps keys and other units waiting. */
	if (line->count > 1 || READ_ONCE(unit->requested))
		bytes = display->piece;
	display->plan.limit = IC202_UPLOAD_HEADER + bytes;
	if (line->wiring == IC202_TX_RX)
		display->plan.limit = min(display->plan.limit, line->buffer_size - 1);
}

static void ic202_plan(struct monolcd_panel *panel, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown, enum monolcd_reason reason)
{
	struct ic202_display *display = to_ic202_display(panel);

	ic202_start_update(display);
	ic202_plan_frame(&display->cmds, &display->plan, want, !shown);
	if (!shown)
		monolcd_emit(&display->cmds, IC202_DISPLAY, 1);
}

static int ic202_send_plan(struct monolcd_panel *panel)
{
	return ic202_run_cmdlist(to_ic202_display(panel));
}

static const struct monolcd_gfx_ops ic202_gfx_ops = {
	.plan = ic202_plan,
	.send = ic202_send_plan,
};

int ic202_show_text(struct monolcd_panel *panel, const struct monolcd_view *want,
		    const struct monolcd_view *shown, enum monolcd_reason reason)
{
	struct ic202_display *display = to_ic202_display(panel);
	int row, ret = 0;

	ic202_start_update(display);
	if (!shown)
		ic202_plan_font(&display->cmds, &display->plan, want);
	for (row = 0; row < want->rows && !ret; row++) {
		ic202_plan_row(&display->cmds, &display->plan, want, shown, row);
		if (!shown && row == want->rows - 1)
			monolcd_emit(&display->cmds, IC202_DISPLAY, 1);
		ret = ic202_run_cmdlist(display);
	}

	return ret;
}

static const struct monolcd_glass ic202_glass = {
	.width = IC202_WIDTH,
	.height = IC202_HEIGHT,
	.ops = &ic202_gfx_ops,
	.print = ic202_show_text,
	.fonts = &ic202_text_fonts,
};

static int ic202_send_drawing(struct monolcd_panel *panel, const u8 *bytes, size_t len)
{
	struct ic202_display *display = to_ic202_display(panel);
	unsigned int i;
	int ret = 0;

	for (i = 0; i < ARRAY_SIZE(display->context); i++) {
		u8 *command = display->context[i];
		size_t size = command[2] ? 4 : 2;

		if (!display->has_context && !ret)
			ret = ic202_run_one(display, command, size);
		if (command[0] == bytes[0])
			memcpy(command, bytes, size);
	}
	if (bytes[0] == IC202_DEFINE)
		display->plan.shares_glyphs = true;
	display->has_context = !ret;
	if (ret)
		return ret;

	return ic202_run_one(display, bytes, len);
}

static int ic202_sync(struct monolcd_panel *panel)
{
	struct ic202_display *display = to_ic202_display(panel);
	int ret;

	ret = ic202_begin(display, IC202_SHORT_TURN, 0);
	if (ret)
		return ret;

	return ic202_end_turn(display->unit, ic202_finish(display->unit));
}

static const struct monolcd_draw_ops ic202_draw_ops = {
	.measure = ic202_measure,
	.send = ic202_send_drawing,
};

/* Switch the display on, with the turn held. Only /dev/lcddrawN can want it off. */
int ic202_switch_on(struct ic202_display *display)
{
	bool drawing = display->panel.content == MONOLCD_CONTENT_DRAWING;

	return ic202_send(display->unit, IC202_DISPLAY, drawing ? display->context[0][1] : 1);
}

static int ic202_init(struct monolcd_panel *panel, bool cold)
{
	struct ic202_display *display = to_ic202_display(panel);
	struct ic202_unit *unit = display->unit;
	int ret = ic202_take_turn(unit);

	if (ret)
		return ret;

	/* Getting in step is a long turn. If this reading fails, that mends it. */
	if (unit->sync == IC202_IN_STEP)
		ic202_watch_pins(unit, IC202_CHUNK, 0);

	unit->waiter = panel;
	ret = ic202_resync(unit);
	unit->waiter = NULL;
	display->epoch = unit->epoch;
	display->piece = ic202_piece_size(unit, IC202_CHUNK);
	display->unread = 0;
	display->has_context = false;
	/* A native drawing cannot be redrawn, but what is left of it must show. */
	if (!ret && display->panel.content == MONOLCD_CONTENT_DRAWING)
		ret = ic202_switch_on(display);

	return ic202_end_turn(unit, ret);
}

/* Power save also takes the I/O pins away, and stops the whole line. */
static bool ic202_may_save_power(struct ic202_display *display)
{
	struct ic202_unit *unit = display->unit;

	return unit->line->reset_gpio && unit->line->count == 1 &&
	       (!READ_ONCE(unit->requested) || monolcd_panel_interrupted(&display->panel));
}

/* With the turn held. */
static int ic202_switch_off(struct ic202_display *display)
{
	struct ic202_unit *unit = display->unit;
	int ret;

	if (unit->sync != IC202_IN_STEP)
		return 0;

	ret = ic202_send(unit, IC202_DISPLAY, 0);
	if (ret)
		return ret;

	ret = ic202_finish(unit);
	if (ret)
		return ret;

	if (!ic202_may_save_power(display))
		return 0;

	/* A drawing cannot be sent again, so the display's RAM must be kept for it. */
	ret = ic202_send(unit, IC202_POWER_SAVE,
			 display->panel.content == MONOLCD_CONTENT_DRAWING ?
			 IC202_SAVE_KEEPING_RAM : IC202_SAVE_ALL);
	unit->sync = IC202_ASLEEP;
	ic202_drain(unit);

	return ret;
}

static int ic202_sleep(struct monolcd_panel *panel)
{
	struct ic202_display *display = to_ic202_display(panel);
	int ret;

	ret = ic202_take_turn(display->unit);
	if (ret)
		return ret;

	return ic202_end_turn(display->unit, ic202_switch_off(display));
}

static const struct monolcd_panel_ops ic202_ops = {
	.init = ic202_init,
	.sync = ic202_sync,
	.check = ic202_check,
	.sleep = ic202_sleep,
	.no_answer = "the supply, the wiring and current-speed",
};

static int ic202_display_probe(struct platform_device *pdev)
{
	struct ic202_unit *unit = *(struct ic202_unit **)dev_get_platdata(&pdev->dev);
	struct ic202_line *line = unit->line;
	struct ic202_display *display;
	struct monolcd_panel *panel;
	u32 frames_ms;
	int ret;

	display = devm_kzalloc(&pdev->dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->unit = unit;
	display->plan.byte_us = line->byte_ns / NSEC_PER_USEC;
	display->plan.access_us = line->access_ns / NSEC_PER_USEC;
	memcpy(display->context, ic202_default_context, sizeof(display->context));

	panel = &display->panel;
	panel->cycles = &unit->bytes;
	frames_ms = display->plan.byte_us * IC202_FRAME_SIZE / USEC_PER_MSEC * line->count;
	if (line->wiring == IC202_TX)
		panel->refresh.ms = IC202_REFRESH_SHARE * 2 * frames_ms;
	else
		panel->check.ms = MONOLCD_CHECK_MS;

	ret = devm_monolcd_panel_init(&pdev->dev, panel, &ic202_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_gfx_register(panel, IC202_WIDTH, IC202_HEIGHT, &ic202_gfx_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_text_register_graphic(panel, &ic202_glass);
	if (ret)
		return ret;

	ret = devm_monolcd_draw_register(panel, &ic202_draw_ops);
	if (ret)
		return ret;

	return devm_ic202_add_keys(&pdev->dev, unit, panel);
}

struct platform_driver ic202_display_driver = {
	.driver = {
		.name = IC202_DISPLAY_DRIVER,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = ic202_display_probe,
	.shutdown = monolcd_platform_shutdown,
};
