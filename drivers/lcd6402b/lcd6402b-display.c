// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's three fronts: pictures, text and native drawing. */

#include <linux/i2c.h>

#include <monolcd/draw.h>
#include <monolcd/gfx.h>
#include <monolcd/text.h>

#include "lcd6402b.h"

static const struct monolcd_fonts lcd6402b_fonts = {
	.initial = 1,
	.fit = lcd6402b_fit_font,
	.allowed = "0, 1 or 2, or 8 to 15 with the width and height of a cell",
};

/* Nothing is known any more of the glass, or of the settings in the registers. */
void lcd6402b_forget(struct lcd6402b *lcd)
{
	lcd->panel.content = MONOLCD_CONTENT_NONE;
	lcd->context_loaded = false;
}

static void lcd6402b_end_update(struct monolcd_panel *panel)
{
	lcd6402b_rest_soon(to_lcd6402b(panel));
}

static int lcd6402b_sync(struct monolcd_panel *panel)
{
	struct lcd6402b_hw *hw = &to_lcd6402b(panel)->hw;
	int ret;

	ret = lcd6402b_take_turn(hw);
	if (ret)
		return ret;

	return lcd6402b_end_turn(hw, lcd6402b_wait(hw));
}

static int lcd6402b_run_command(struct lcd6402b *lcd, u8 command)
{
	int ret;

	ret = lcd6402b_take_turn(&lcd->hw);
	if (ret)
		return ret;

	return lcd6402b_end_turn(&lcd->hw, lcd6402b_command(&lcd->hw, command));
}

static int lcd6402b_run_one(struct lcd6402b *lcd, const u8 *instruction, size_t len)
{
	int ret;

	if (monolcd_panel_interrupted(&lcd->panel))
		return -ECANCELED;

	ret = lcd6402b_take_turn(&lcd->hw);
	if (ret)
		return ret;

	return lcd6402b_end_turn(&lcd->hw, lcd6402b_instruct(&lcd->hw, instruction, len));
}

/* Send valid instructions, each in a turn of its own. */
static int lcd6402b_run(struct lcd6402b *lcd, const u8 *bytes, size_t len)
{
	struct monolcd_syntax syntax = { };
	int step, ret = 0;

	for (; len && !ret; bytes += step, len -= step) {
		step = lcd6402b_measure(&syntax, bytes, len);
		if (WARN_ON_ONCE(step <= 0))
			return -EINVAL;

		ret = lcd6402b_run_one(lcd, bytes, step);
	}
	if (ret)
		lcd6402b_forget(lcd);

	return ret;
}

static int lcd6402b_run_cmdlist(struct lcd6402b *lcd)
{
	int ret = 0;

	if (lcd->context_loaded) {
		ret = lcd6402b_run_command(lcd, LCD6402B_SAVE_CONTEXT);
		lcd->has_context = !ret;
		lcd->context_loaded = false;
	}
	if (ret)
		lcd6402b_forget(lcd);
	else
		ret = lcd6402b_run(lcd, lcd->cmds.bytes, lcd->cmds.len);
	lcd->cmds.len = 0;

	return ret;
}

/* Begin a command list for a picture or for text. */
static void lcd6402b_begin(struct lcd6402b *lcd, enum monolcd_reason reason)
{
	if (reason != MONOLCD_CHANGE)
		lcd6402b_plan_settings(&lcd->cmds);
	if (reason == MONOLCD_REPLACE)
		lcd6402b_plan_clear(&lcd->cmds);
}

static void lcd6402b_plan(struct monolcd_panel *panel, const struct monolcd_frame *want,
			  const struct monolcd_frame *shown, enum monolcd_reason reason)
{
	struct lcd6402b *lcd = to_lcd6402b(panel);

	lcd6402b_begin(lcd, reason);
	lcd->plan.costs.bitmaps_only = panel->plain;
	if (reason == MONOLCD_REPLACE)
		memset(lcd->plan.shown, 0, sizeof(lcd->plan.shown));
	if (shown || memcmp(lcd->plan.shown, want->bits, sizeof(lcd->plan.shown)))
		lcd6402b_plan_frame(&lcd->cmds, &lcd->plan, want);
	if (reason == MONOLCD_REPAINT)
		lcd6402b_plan_repaint(&lcd->cmds, &lcd->plan);
}

static int lcd6402b_send_plan(struct monolcd_panel *panel)
{
	int ret;

	ret = lcd6402b_run_cmdlist(to_lcd6402b(panel));
	if (ret)
		return ret;

	lcd6402b_end_update(panel);

	return 0;
}

static const struct monolcd_gfx_ops lcd6402b_gfx_ops = {
	.plan = lcd6402b_plan,
	.send = lcd6402b_send_plan,
};

static int lcd6402b_print(struct monolcd_panel *panel, const struct monolcd_view *want,
			  const struct monolcd_view *shown, enum monolcd_reason reason)
{
	struct lcd6402b *lcd = to_lcd6402b(panel);
	unsigned int i, cells = want->columns * want->rows;
	int ret = 0;

	lcd6402b_begin(lcd, reason);
	if (!shown)
		monolcd_emit(&lcd->cmds, LCD6402B_G_FONT, want->font.number);
	if (reason == MONOLCD_REPAINT)
		lcd6402b_plan_margins(&lcd->cmds, want);

	for (i = 0; i < cells && !ret; i++) {
		lcd6402b_plan_cell(&lcd->cmds, want, reason == MONOLCD_REPLACE ? NULL : lcd->text,
				   i, reason == MONOLCD_REPAINT);
		ret = lcd6402b_run_cmdlist(lcd);
	}
	*lcd->text = *want;
	memcpy(lcd->text->cells, want->cells, cells * sizeof(*want->cells));
	if (ret)
		return ret;

	lcd6402b_end_update(panel);

	return 0;
}

static const struct monolcd_glass lcd6402b_glass = {
	.width = LCD6402B_WIDTH,
	.height = LCD6402B_HEIGHT,
	.ops = &lcd6402b_gfx_ops,
	.print = lcd6402b_print,
	.fonts = &lcd6402b_fonts,
};

/*
 * Send an instruction from /dev/lcddrawN, which finds its settings as it left them, or else
 * as after power-on.
 */
static int lcd6402b_send_drawing(struct monolcd_panel *panel, const u8 *bytes, size_t len)
{
	static const u8 defaults[] = {
		LCD6402B_G_ORIGIN, 0, 0, LCD6402B_G_CURSOR, 0, 0, LCD6402B_G_FGCLR, LCD6402B_BLACK,
		LCD6402B_G_BGCLR, LCD6402B_WHITE, LCD6402B_G_MODE, 0, LCD6402B_G_FONT, 1,
	};
	struct lcd6402b *lcd = to_lcd6402b(panel);
	int ret = 0;

	if (!lcd->context_loaded)
		ret = lcd->has_context ? lcd6402b_run_command(lcd, LCD6402B_RESTORE_CONTEXT) :
					 lcd6402b_run(lcd, defaults, sizeof(defaults));
	if (ret)
		return ret;
	lcd->context_loaded = true;

	return lcd6402b_run(lcd, bytes, len);
}

static const struct monolcd_draw_ops lcd6402b_draw_ops = {
	.measure = lcd6402b_measure,
	.await = lcd6402b_sync,
	.send = lcd6402b_send_drawing,
	.finish = lcd6402b_end_update,
};

static int lcd6402b_wake(struct lcd6402b *lcd, bool cold)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	int ret;

	/* A refresh lets a figure finish. One that does not is ended by the recovery. */
	if (!cold)
		lcd6402b_wait(hw);

	ret = lcd6402b_recover(hw);
	if (ret)
		return ret;

	ret = lcd6402b_is_marked(hw);
	if (ret < 0)
		return ret;

	/* A drawing cannot be sent again, so it is kept if the panel has kept it. */
	if (!ret || (cold && !lcd->context_loaded))
		lcd6402b_forget(lcd);
	lcd->has_context &= ret;

	ret = lcd6402b_command(hw, LCD6402B_POWER_UP);
	if (ret)
		return ret;

	return lcd6402b_mark(hw);
}

static int lcd6402b_init(struct monolcd_panel *panel, bool cold)
{
	struct lcd6402b *lcd = to_lcd6402b(panel);
	int ret;

	ret = lcd6402b_take_turn(&lcd->hw);
	if (ret)
		return ret;

	return lcd6402b_end_turn(&lcd->hw, lcd6402b_wake(lcd, cold));
}

/* The glass cannot be read, but a reset shows. Reading ends standby, so put that back. */
static int lcd6402b_check(struct monolcd_panel *panel, bool whole)
{
	struct lcd6402b_hw *hw = &to_lcd6402b(panel)->hw;
	int ret = lcd6402b_take_turn(hw);

	if (ret)
		return ret;

	ret = lcd6402b_is_marked(hw);
	if (ret > 0)
		ret = hw->standby ? lcd6402b_rest(hw) : MONOLCD_INTACT;
	else if (!ret)
		ret = MONOLCD_DAMAGED;

	return lcd6402b_end_turn(hw, ret);
}

static int lcd6402b_sleep(struct monolcd_panel *panel)
{
	return lcd6402b_run_command(to_lcd6402b(panel), LCD6402B_POWER_DOWN);
}

static const struct monolcd_panel_ops lcd6402b_ops = {
	.init = lcd6402b_init,
	.sync = lcd6402b_sync,
	.check = lcd6402b_check,
	.check_asleep = true,
	.diagnose = lcd6402b_diagnose,
	.sleep = lcd6402b_sleep,
	.no_answer = "the supply, SDA and SCL, and that the bus runs at 100 kHz or less",
};

int devm_lcd6402b_add_display(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;
	struct monolcd_panel *panel = &lcd->panel;
	int ret;

	lcd->text = devm_kzalloc(dev, struct_size(lcd->text, cells,
						  monolcd_max_cells(&lcd6402b_glass)), GFP_KERNEL);
	if (!lcd->text)
		return -ENOMEM;

	lcd6402b_plan_init(&lcd->plan, lcd->hw.streams);
	panel->cycles = &lcd->hw.bytes;
	panel->check.ms = MONOLCD_CHECK_MS;
	panel->refresh.ms = MONOLCD_REFRESH_MS;

	ret = devm_monolcd_panel_init(dev, panel, &lcd6402b_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_gfx_register(panel, LCD6402B_WIDTH, LCD6402B_HEIGHT, &lcd6402b_gfx_ops);
	if (ret)
		return ret;

	ret = devm_monolcd_text_register_graphic(panel, &lcd6402b_glass);
	if (ret)
		return ret;

	return devm_monolcd_draw_register(panel, &lcd6402b_draw_ops);
}
