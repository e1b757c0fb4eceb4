// SPDX-License-Identifier: GPL-2.0-only
/* Talking to the LCD6402B: transfers, the busy check, commands and instructions. */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/iopoll.h>
#include <linux/minmax.h>

#include "lcd6402b-hw.h"

#define LCD6402B_TRIES		3
#define LCD6402B_RETRY_US	1000
#define LCD6402B_POLL_US	200
/* Reading a register takes this long at 100 kHz, and the value comes at the end. */
#define LCD6402B_READ_US	390
/* How long after a bitmap's typical end the status should come. */
#define LCD6402B_MARGIN_US	40
/* The largest circle takes 2.5 s, and an object could be 32 KiB of bitmaps. */
#define LCD6402B_LIMIT_MS	500
#define LCD6402B_FIGURE_MS	5000
#define LCD6402B_OBJECT_MS	30000
/* The opcode, the width and the height. */
#define LCD6402B_BITMAP_HEAD	3
/* A key takes up to four reads, and each waits for a write. Stretched, this many take 4 ms. */
#define LCD6402B_STRETCHED_WRITE	8

/* Only SMBus calls are used, which every adapter has or emulates. */
static int lcd6402b_transfer(struct lcd6402b_hw *hw, u8 reg, u8 *in, const u8 *out, size_t len)
{
	int ret;

	hw->bytes += len + (in ? 3 : 2);
	if (!in)
		return len == 1 ? i2c_smbus_write_byte_data(hw->client, reg, *out) :
				  i2c_smbus_write_i2c_block_data(hw->client, reg, len, out);
	if (len > 1) {
		ret = i2c_smbus_read_i2c_block_data(hw->client, reg, len, in);
		if (ret < 0)
			return ret;

		return ret == len ? 0 : -EIO;
	}

	ret = i2c_smbus_read_byte_data(hw->client, reg);
	*in = ret;

	return min(ret, 0);
}

/* Part of a failed command or instruction may have arrived, so those are not sent again. */
static int lcd6402b_persist(struct lcd6402b_hw *hw, u8 reg, u8 *in, const u8 *out, size_t len)
{
	int ret, tries = !in && (reg == LCD6402B_CMD || reg == LCD6402B_INS) ? 1 : LCD6402B_TRIES;

	while ((ret = lcd6402b_transfer(hw, reg, in, out, len)) && --tries)
		usleep_range(LCD6402B_RETRY_US, 2 * LCD6402B_RETRY_US);

	return ret;
}

int lcd6402b_read_block(struct lcd6402b_hw *hw, u8 reg, u8 *bytes, size_t len)
{
	size_t at;
	int ret = 0;

	for (at = 0; at < len && !ret; at += hw->max_read)
		ret = lcd6402b_persist(hw, reg + at, bytes + at, NULL,
				       min_t(size_t, len - at, hw->max_read));

	return ret;
}

/* Return the register's value, or an error. */
int lcd6402b_read(struct lcd6402b_hw *hw, u8 reg)
{
	u8 value;
	int ret;

	ret = lcd6402b_persist(hw, reg, &value, NULL, 1);
	if (ret)
		return ret;

	return value;
}

/* Write to consecutive registers, or all to INS, with no busy check. */
int lcd6402b_send(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len, size_t chunk)
{
	size_t at;
	int ret = 0;

	/* The panel saves CONTRAST to its non-volatile memory, which may keep it busy. */
	if (reg == LCD6402B_CMD || reg == LCD6402B_INS || reg == LCD6402B_CONTRAST) {
		hw->idle = false;
		hw->expected_at = 0;
		hw->limit_ms = LCD6402B_LIMIT_MS;
	}
	for (at = 0; at < len && !ret; at += chunk)
		ret = lcd6402b_persist(hw, reg == LCD6402B_INS ? reg : reg + at, NULL, bytes + at,
				       min(len - at, chunk));

	return ret;
}

static int lcd6402b_is_busy(struct lcd6402b_hw *hw)
{
	int status;

	/* A read also ends standby, and unlike a command it can be tried again. */
	if (hw->busy_gpio && !hw->standby)
		return gpiod_get_value_cansleep(hw->busy_gpio);

	status = lcd6402b_read(hw, LCD6402B_STATUS);
	if (status < 0)
		return status;
	hw->standby = false;

	/* The other bits are always 0, so a byte with any of them set is noise. */
	return !!(status & ~LCD6402B_STATUS_KP);
}

/* A reading that came just before the typical end would need one more, so put it off a little. */
static int lcd6402b_poll(struct lcd6402b_hw *hw)
{
	s64 early_us = ktime_us_delta(hw->typical_end, ktime_get()) + LCD6402B_MARGIN_US -
		       LCD6402B_READ_US;

	if (!hw->busy_gpio && early_us > 0 && early_us < LCD6402B_READ_US + LCD6402B_POLL_US)
		usleep_range(early_us, early_us + LCD6402B_MARGIN_US / 8);

	return lcd6402b_is_busy(hw);
}

int lcd6402b_wait(struct lcd6402b_hw *hw)
{
	s64 left_us = ktime_us_delta(hw->expected_at, ktime_get());
	int ret, busy;

	if (hw->idle)
		return 0;

	/* Asking all the while would keep the bus from other devices. */
	if (left_us > LCD6402B_POLL_US)
		usleep_range(left_us, left_us + LCD6402B_POLL_US);

	ret = read_poll_timeout(lcd6402b_poll, busy, busy <= 0 || READ_ONCE(hw->halted),
				LCD6402B_POLL_US, hw->limit_ms * USEC_PER_MSEC, false, hw);
	hw->idle = !busy;
	hw->limit_ms = LCD6402B_LIMIT_MS;

	if (busy <= 0)
		return busy;
	if (ret)
		return ret;

	return -ESHUTDOWN;
}

int lcd6402b_write_block(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len)
{
	int ret;

	ret = lcd6402b_wait(hw);
	if (ret)
		return ret;

	return lcd6402b_send(hw, reg, bytes, len, hw->max_write);
}

int lcd6402b_write(struct lcd6402b_hw *hw, u8 reg, u8 value)
{
	return lcd6402b_write_block(hw, reg, &value, 1);
}

int lcd6402b_command(struct lcd6402b_hw *hw, u8 command)
{
	int ret = lcd6402b_write(hw, LCD6402B_CMD, command);

	if (command == LCD6402B_POWER_DOWN || command == LCD6402B_POWER_UP)
		hw->powered_down = command == LCD6402B_POWER_DOWN;
	hw->standby = hw->powered_down || command == LCD6402B_STANDBY;
	if (command <= LCD6402B_LAST_OBJECT)
		hw->limit_ms = LCD6402B_OBJECT_MS;

	return ret;
}

/* Let the panel doze until the next transfer or key. */
int lcd6402b_rest(struct lcd6402b_hw *hw)
{
	return lcd6402b_command(hw, hw->powered_down ? LCD6402B_POWER_DOWN : LCD6402B_STANDBY);
}

static int lcd6402b_interpret(struct lcd6402b_hw *hw, const u8 *bytes, size_t len, u32 expected_us)
{
	/* Where the address advances, a second byte would land in CONTRAST, which wears out. */
	size_t chunk = hw->streams ? hw->max_write : 1;
	int ret;

	ret = lcd6402b_wait(hw);
	if (!ret)
		ret = lcd6402b_send(hw, LCD6402B_INS, bytes, len, chunk);

	/* Even after an error, the panel may have begun to draw. */
	hw->expected_at = ktime_add_us(ktime_get(), expected_us);
	hw->limit_ms = LCD6402B_FIGURE_MS;

	return ret;
}

/* The typical time to draw the first @len bytes of a gHBMP. */
static int lcd6402b_bitmap_us(int len)
{
	return (len - LCD6402B_BITMAP_HEAD) * 8 * LCD6402B_DOT_US;
}

static size_t lcd6402b_bitmap_chunk(const struct lcd6402b_hw *hw)
{
	if (!hw->streams)
		return 1;
	if (hw->stretches)
		return min_t(size_t, hw->max_write, LCD6402B_STRETCHED_WRITE);

	return hw->max_write;
}

/*
 * A panel may draw a bitmap as it receives it, and stretch the clock meanwhile. That shows
 * in writes that last as long as the drawing would.
 */
static int lcd6402b_bitmap(struct lcd6402b_hw *hw, const u8 *bytes, size_t len)
{
	size_t at = min(len, lcd6402b_bitmap_chunk(hw));
	u8 head[I2C_SMBUS_BLOCK_MAX];
	ktime_t began;
	int ret;

	memcpy(head, bytes, at);
	head[0] = hw->hbmp;

	ret = lcd6402b_wait(hw);
	if (ret)
		return ret;

	began = ktime_get();
	ret = lcd6402b_send(hw, LCD6402B_INS, head, at, at);
	/* A shorter write is mostly overhead, and tells nothing. */
	if (at >= LCD6402B_STRETCHED_WRITE)
		hw->stretches = ktime_us_delta(ktime_get(), began) >= lcd6402b_bitmap_us(at);
	if (!ret)
		ret = lcd6402b_send(hw, LCD6402B_INS, bytes + at, len - at,
				    lcd6402b_bitmap_chunk(hw));

	/* Unless it is done already, leave it alone for half the typical time. */
	if (ktime_us_delta(ktime_get(), began) < lcd6402b_bitmap_us(len)) {
		hw->expected_at = ktime_add_us(ktime_get(), lcd6402b_bitmap_us(len) / 2);
		hw->typical_end = ktime_add_us(ktime_get(), lcd6402b_bitmap_us(len));
	}
	hw->limit_ms = LCD6402B_FIGURE_MS;

	return ret;
}

/* gPUTS wants a busy check after each character anyway. */
static int lcd6402b_string(struct lcd6402b_hw *hw, const u8 *text)
{
	int ret = 0;

	for (; *text && !ret; text++)
		ret = lcd6402b_interpret(hw, (u8 []){ LCD6402B_G_PUTC, *text }, 2, 0);

	return ret;
}

/* The sheet calls the first corner the bottom left, and a panel may rely on that. */
static int lcd6402b_rectangle(struct lcd6402b_hw *hw, const u8 *bytes)
{
	const u8 sorted[] = {
		bytes[0],
		min(bytes[1], bytes[3]), max(bytes[2], bytes[4]),
		max(bytes[1], bytes[3]), min(bytes[2], bytes[4]),
	};

	return lcd6402b_interpret(hw, sorted, sizeof(sorted), 0);
}

/* Run a valid instruction. Those whose opcode is in doubt go by another way. */
int lcd6402b_instruct(struct lcd6402b_hw *hw, const u8 *bytes, size_t len)
{
	switch (bytes[0]) {
	case LCD6402B_G_CURSOR:
		return lcd6402b_write_block(hw, LCD6402B_CUX, bytes + 1, 2);
	case LCD6402B_G_FGCLR:
		return lcd6402b_write(hw, LCD6402B_FGCLR, bytes[1]);
	case LCD6402B_G_BGCLR:
		return lcd6402b_write(hw, LCD6402B_BGCLR, bytes[1]);
	case LCD6402B_G_MODE:
		return lcd6402b_write(hw, LCD6402B_MODE, bytes[1]);
	case LCD6402B_G_CALLI:
	case LCD6402B_G_CALLI_TOO:
		return lcd6402b_command(hw, bytes[2]);
	case LCD6402B_G_HBMP:
	case LCD6402B_G_HBMP_TOO:
		return lcd6402b_bitmap(hw, bytes, len);
	case LCD6402B_G_RECT:
	case LCD6402B_G_RECTF:
		return lcd6402b_rectangle(hw, bytes);
	case LCD6402B_G_PUTS:
		return lcd6402b_string(hw, bytes + 1);
	default:
		return lcd6402b_interpret(hw, bytes, len,
					  bytes[0] == LCD6402B_G_CLS ? LCD6402B_CLEAR_US : 0);
	}
}

static int lcd6402b_begin_turn(struct lcd6402b_hw *hw)
{
	if (!READ_ONCE(hw->halted))
		return 0;
	up(&hw->turn);

	return -ESHUTDOWN;
}

int lcd6402b_take_turn(struct lcd6402b_hw *hw)
{
	down(&hw->turn);

	return lcd6402b_begin_turn(hw);
}

/* For a user's own request, which may have to wait for a long figure. */
int lcd6402b_take_turn_interruptible(struct lcd6402b_hw *hw)
{
	if (down_interruptible(&hw->turn))
		return -ERESTARTSYS;

	return lcd6402b_begin_turn(hw);
}

/* Give up the turn. Return @ret, so that a caller can pass its result through. */
int lcd6402b_end_turn(struct lcd6402b_hw *hw, int ret)
{
	if (ret < 0)
		hw->idle = false;
	up(&hw->turn);

	return ret;
}
