// SPDX-License-Identifier: GPL-2.0-only
/* Diagnosing an LCD6402B. This reads its contrast and its EEPROM, and writes neither. */

#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include <monolcd/diag.h>

#include "lcd6402b.h"

/* Clearing the glass keeps the panel busy for long enough to look at it meanwhile. */
static int lcd6402b_diag_busy(struct lcd6402b_hw *hw, struct seq_file *out)
{
	static const u8 clear[] = { LCD6402B_G_CLS, 1 };
	int ret, contrast, meanwhile, status, pin = 0;

	contrast = lcd6402b_read(hw, LCD6402B_CONTRAST);
	if (contrast < 0)
		return contrast;

	ret = lcd6402b_instruct(hw, clear, sizeof(clear));
	if (ret)
		return ret;

	meanwhile = lcd6402b_read(hw, LCD6402B_CONTRAST);
	if (hw->busy_gpio)
		pin = gpiod_get_value_cansleep(hw->busy_gpio);
	status = lcd6402b_read(hw, LCD6402B_STATUS);

	/* A panel that has finished already tells nothing. */
	if (status < 0 || status & LCD6402B_STATUS_BSY) {
		monolcd_diag_report(out, "unreadable_while_busy", meanwhile != contrast);
		if (hw->busy_gpio)
			monolcd_diag_report(out, "int_misses_busy", pin != 1);
	}

	/* Go by STATUS, as INT is in doubt. */
	hw->standby = true;
	ret = lcd6402b_wait(hw);
	if (ret)
		return ret;

	ret = lcd6402b_is_marked(hw);
	if (ret < 0)
		return ret;

	monolcd_diag_report(out, "drawing_loses_mark", !ret);

	return 0;
}

/* Read the contrast and the first page of the EEPROM into @bytes, over @filler. */
static int lcd6402b_diag_memories(struct lcd6402b_hw *hw, u8 *bytes, u8 filler)
{
	int ret;

	memset(bytes, filler, LCD6402B_PAGE);
	ret = lcd6402b_write_block(hw, LCD6402B_DATA, bytes, LCD6402B_PAGE);
	if (ret)
		return ret;

	ret = lcd6402b_write_block(hw, LCD6402B_NVML, (u8 []){ 0, 0 }, 2);
	if (ret)
		return ret;

	ret = lcd6402b_command(hw, LCD6402B_READ_PAGE);
	if (ret)
		return ret;

	ret = lcd6402b_wait(hw);
	if (ret)
		return ret;

	ret = lcd6402b_read_block(hw, LCD6402B_DATA, bytes, LCD6402B_PAGE);
	if (ret)
		return ret;

	return lcd6402b_read_block(hw, LCD6402B_CONTRAST, bytes + LCD6402B_PAGE, 1);
}

static int lcd6402b_diag_power_down(struct lcd6402b_hw *hw, struct seq_file *out)
{
	u8 up[LCD6402B_PAGE + 1], down[LCD6402B_PAGE + 1];
	int ret;

	ret = lcd6402b_diag_memories(hw, up, 0);
	if (ret)
		return ret;

	ret = lcd6402b_command(hw, LCD6402B_POWER_DOWN);
	if (ret)
		return ret;

	ret = lcd6402b_diag_memories(hw, down, ~up[0]);
	monolcd_diag_report(out, "deaf_when_down", ret || memcmp(up, down, sizeof(up)));

	return lcd6402b_command(hw, LCD6402B_POWER_UP);
}

/* A reset shows in the loss of the mark, or of a colour that is not the default. */
static int lcd6402b_diag_reset(struct lcd6402b_hw *hw, struct seq_file *out)
{
	int ret, colour, marked;
	bool restarted;

	ret = lcd6402b_mark(hw);
	if (ret)
		return ret;

	ret = lcd6402b_write(hw, LCD6402B_FGCLR, LCD6402B_WHITE);
	if (ret)
		return ret;

	if (lcd6402b_pulse_reset(hw) < 0) {
		monolcd_diag_report(out, "reset_fails", true);
		return 0;
	}

	colour = lcd6402b_read(hw, LCD6402B_FGCLR);
	if (colour < 0)
		return colour;

	marked = lcd6402b_is_marked(hw);
	if (marked < 0)
		return marked;

	restarted = !marked || colour != LCD6402B_WHITE;
	monolcd_diag_report(out, "reset_fails", !restarted);
	if (restarted)
		monolcd_diag_report(out, "reset_keeps_mark", marked);

	return 0;
}

static int lcd6402b_diag(struct lcd6402b_hw *hw, struct seq_file *out)
{
	int ret;

	if (lcd6402b_recover(hw)) {
		monolcd_diag_report(out, "silent", true);
		return 0;
	}

	ret = lcd6402b_command(hw, LCD6402B_POWER_UP);
	if (ret)
		return ret;

	ret = lcd6402b_mark(hw);
	if (ret)
		return ret;

	ret = lcd6402b_diag_busy(hw, out);
	if (ret)
		return ret;

	ret = lcd6402b_diag_power_down(hw, out);
	if (ret || !hw->reset_gpio)
		return ret;

	return lcd6402b_diag_reset(hw, out);
}

int lcd6402b_diagnose(struct monolcd_panel *panel, struct seq_file *out)
{
	struct lcd6402b *lcd = to_lcd6402b(panel);
	int ret;

	ret = lcd6402b_take_turn(&lcd->hw);
	if (ret)
		return ret;

	lcd6402b_forget(lcd);

	return lcd6402b_end_turn(&lcd->hw, lcd6402b_diag(&lcd->hw, out));
}
