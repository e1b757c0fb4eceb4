// SPDX-License-Identifier: GPL-2.0-only
/* Finding out which reading of the sheet a panel follows, and getting it back in step. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/iopoll.h>

#include "lcd6402b-hw.h"

/* Assumed: the sheet gives no times for a reset. */
#define LCD6402B_RESET_US	1000
#define LCD6402B_BOOT_US	500000
#define LCD6402B_BOOT_POLL_US	20000
/* Far longer than a test instruction takes, if it is one. */
#define LCD6402B_TRIAL_US	5000

/* While these are in DATA0 and DATA1, the panel has not been reset. */
static const u8 lcd6402b_signature[] = { 0x6c, 0x3d };

int lcd6402b_mark(struct lcd6402b_hw *hw)
{
	return lcd6402b_write_block(hw, LCD6402B_DATA, lcd6402b_signature,
				    sizeof(lcd6402b_signature));
}

/* Return 1 if the signature is still there, 0 if it is not, or an error. */
int lcd6402b_is_marked(struct lcd6402b_hw *hw)
{
	u8 found[sizeof(lcd6402b_signature)];
	int ret;

	ret = lcd6402b_read_block(hw, LCD6402B_DATA, found, sizeof(found));
	if (ret)
		return ret;

	return !memcmp(found, lcd6402b_signature, sizeof(found));
}

static int lcd6402b_await_answer(struct lcd6402b_hw *hw)
{
	int status;

	read_poll_timeout(lcd6402b_read, status, status >= 0, LCD6402B_BOOT_POLL_US,
			  LCD6402B_BOOT_US, false, hw, LCD6402B_STATUS);

	return status;
}

/* Return the status once the panel answers again, or an error. */
int lcd6402b_pulse_reset(struct lcd6402b_hw *hw)
{
	gpiod_set_value_cansleep(hw->reset_gpio, 1);
	usleep_range(LCD6402B_RESET_US, 2 * LCD6402B_RESET_US);
	gpiod_set_value_cansleep(hw->reset_gpio, 0);

	return lcd6402b_await_answer(hw);
}

/*
 * Reset the interpreter, which is the one command that a busy panel takes. The sheet does
 * not say that the cursor survives it, so that is put back.
 */
static int lcd6402b_abort(struct lcd6402b_hw *hw)
{
	static const u8 command = LCD6402B_RESET_INTERPRETER;
	u8 cursor[2];
	int ret;

	/* After a reset INT does not show BSY, so have STATUS read. */
	hw->standby = true;

	/* A read ends standby, and unlike the command it can be tried again. */
	ret = lcd6402b_read_block(hw, LCD6402B_CUX, cursor, sizeof(cursor));
	if (ret)
		return ret;

	ret = lcd6402b_send(hw, LCD6402B_CMD, &command, 1, 1);
	if (ret)
		return ret;

	ret = lcd6402b_write_block(hw, LCD6402B_CUX, cursor, sizeof(cursor));
	if (ret)
		return ret;

	return lcd6402b_write(hw, LCD6402B_OPTION, hw->option);
}

/* Get the interpreter to the start of an instruction, by a reset if nothing else helps. */
int lcd6402b_recover(struct lcd6402b_hw *hw)
{
	int ret = lcd6402b_abort(hw);

	if (!ret || !hw->reset_gpio)
		return ret;

	ret = lcd6402b_pulse_reset(hw);

	return ret < 0 ? ret : lcd6402b_abort(hw);
}

/*
 * Send an instruction for a raster of eight dots, in writes of @chunk bytes. With neither ink
 * nor paper it only moves the cursor. Return 1 if it did, 0 if not, or an error.
 */
static int lcd6402b_try(struct lcd6402b_hw *hw, const u8 *bytes, size_t len, size_t chunk)
{
	int ret;

	ret = lcd6402b_write(hw, LCD6402B_MODE, LCD6402B_MODE_NO_INK | LCD6402B_MODE_NO_PAPER);
	if (ret)
		return ret;

	ret = lcd6402b_write_block(hw, LCD6402B_CUX, (u8 []){ 0, 0 }, 2);
	if (ret)
		return ret;

	ret = lcd6402b_send(hw, LCD6402B_INS, bytes, len, chunk);
	if (ret)
		return ret;

	usleep_range(LCD6402B_TRIAL_US, 2 * LCD6402B_TRIAL_US);

	ret = lcd6402b_abort(hw);
	if (ret)
		return ret;

	ret = lcd6402b_read(hw, LCD6402B_CUX);
	if (ret < 0)
		return ret;

	return ret == 8;
}

/* Does the register address advance at all? */
static int lcd6402b_try_blocks(struct lcd6402b_hw *hw)
{
	int ret;

	ret = lcd6402b_write(hw, LCD6402B_DATA + 1, 0);
	if (ret)
		return ret;

	ret = lcd6402b_mark(hw);
	if (ret)
		return ret;

	ret = lcd6402b_read(hw, LCD6402B_DATA + 1);
	if (ret < 0)
		return ret;

	if (ret != lcd6402b_signature[1]) {
		hw->max_write = 1;
		hw->max_read = 1;
	}

	return 0;
}

/*
 * Find out whether the register address stays at INS. If not, the operand of this gHRAST
 * lands in CONTRAST, so it is chosen to equal what that holds.
 */
static int lcd6402b_try_stream(struct lcd6402b_hw *hw, u8 contrast)
{
	const u8 trial[] = { LCD6402B_G_HRAST, contrast };
	int ret;

	if (hw->max_write < sizeof(trial))
		return 0;

	ret = lcd6402b_try(hw, trial, sizeof(trial), sizeof(trial));
	if (ret < 0)
		return ret;

	hw->streams = ret;

	return 0;
}

/* Find out whether the panel takes this opcode for gHBMP. */
static int lcd6402b_try_bitmap(struct lcd6402b_hw *hw, u8 opcode)
{
	const u8 trial[] = { opcode, 1, 1, 0 };
	int ret;

	ret = lcd6402b_try(hw, trial, sizeof(trial), 1);
	if (ret < 0)
		return ret;

	if (ret)
		hw->hbmp = opcode;

	return 0;
}

/* EEPROMs share these addresses, so look before writing anything. Return the contrast. */
static int lcd6402b_look(struct lcd6402b_hw *hw)
{
	int status = hw->reset_gpio ? lcd6402b_pulse_reset(hw) : lcd6402b_await_answer(hw);
	int key, contrast, again;

	if (status < 0)
		return status;

	key = lcd6402b_read(hw, LCD6402B_KEY);
	contrast = lcd6402b_read(hw, LCD6402B_CONTRAST);
	again = lcd6402b_read(hw, LCD6402B_CONTRAST);
	if (key < 0 || contrast < 0 || contrast != again)
		return -EIO;
	if (status & ~(LCD6402B_STATUS_BSY | LCD6402B_STATUS_KP) || key > LCD6402B_KEYS ||
	    contrast > LCD6402B_MAX_CONTRAST)
		return -ENODEV;

	return contrast;
}

/* Return 0, -ENODEV if the device is something else, or a bus error. */
int lcd6402b_identify(struct lcd6402b_hw *hw)
{
	int ret, contrast = lcd6402b_look(hw);

	if (contrast < 0)
		return contrast;

	ret = lcd6402b_abort(hw);
	if (ret)
		return ret;

	ret = lcd6402b_command(hw, LCD6402B_POWER_UP);
	if (ret)
		return ret;

	ret = lcd6402b_try_blocks(hw);
	if (ret)
		return ret;

	ret = lcd6402b_try_stream(hw, contrast);
	if (ret)
		return ret;

	ret = lcd6402b_try_bitmap(hw, LCD6402B_G_HBMP);
	if (ret)
		return ret;

	if (!hw->hbmp) {
		ret = lcd6402b_try_bitmap(hw, LCD6402B_G_HBMP_TOO);
		if (ret)
			return ret;
	}

	return hw->hbmp ? 0 : -ENODEV;
}
