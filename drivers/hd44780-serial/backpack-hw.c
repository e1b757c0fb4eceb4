// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 on four lines of an expander. The pins change with every byte of a transfer,
 * and a byte outlasts every set-up and hold time, so a strobe is two bytes and many strobes
 * share a transfer.
 */

#include <linux/minmax.h>

#include "backpack-hw.h"

/* A wait of up to this many bytes is cheaper to fill with bytes than to sleep through. */
#define BACKPACK_MAX_FILL	8

static void backpack_transfer(struct backpack_stream *stream)
{
	if (stream->len && !stream->error)
		stream->error = stream->send(stream);
	stream->len = 0;
}

static void backpack_put(struct backpack_stream *stream, u8 level)
{
	stream->level = level;
	stream->busy_ns -= min(stream->busy_ns, stream->byte_ns);
	stream->bytes[stream->len++] = level;
	if (stream->len >= stream->limit)
		backpack_transfer(stream);
}

/* Send the queue, and wait until the controllers have dealt with it. */
static void backpack_drain(struct hd44780_hw *hw)
{
	struct backpack_stream *stream = hw->context;

	backpack_transfer(stream);
	monolcd_bus_hold(&hw->bus, stream->busy_ns);
	stream->busy_ns = 0;
}

static void backpack_strobe(struct hd44780_hw *hw, unsigned int chips, bool is_data, u8 nibble)
{
	struct backpack_stream *stream = hw->context;
	u8 level = stream->idle | (is_data ? stream->rs : 0), enable = 0;
	unsigned int i;

	for (i = 0; i < BACKPACK_DATA_PINS; i++)
		level |= nibble & BIT(i) ? stream->data[i] : 0;
	for (i = 0; i < HD44780_MAX_CHIPS; i++)
		enable |= chips & BIT(i) ? stream->enable[i] : 0;

	if (stream->busy_ns > BACKPACK_MAX_FILL * stream->byte_ns)
		backpack_drain(hw);
	/* RS must be steady before E rises. The data only counts when E falls. */
	while (stream->busy_ns > stream->byte_ns || (stream->level ^ level) & stream->rs)
		backpack_put(stream, level);

	backpack_put(stream, level | enable);
	backpack_put(stream, level);
}

static int backpack_write(struct hd44780_hw *hw, u16 word, ktime_t not_before)
{
	unsigned int chips = word >> HD44780_CHIPS_SHIFT;
	struct backpack_stream *stream = hw->context;

	backpack_strobe(hw, chips, word & HD44780_DATA, (word & 0xff) >> 4);
	backpack_strobe(hw, chips, word & HD44780_DATA, word & 0x0f);
	stream->busy_ns = hd44780_execution_ns(hw, word);

	return 0;
}

static int backpack_finish(struct hd44780_hw *hw)
{
	struct backpack_stream *stream = hw->context;
	int ret;

	backpack_drain(hw);
	ret = stream->error;
	stream->error = 0;

	return ret;
}

static void backpack_sync_step(struct hd44780_hw *hw, u8 byte, u32 pause_ns)
{
	struct backpack_stream *stream = hw->context;

	backpack_strobe(hw, BIT(hw->chips) - 1, false, byte >> 4);
	stream->busy_ns = pause_ns;
}

static int backpack_sync(struct hd44780_hw *hw, u8 function)
{
	struct backpack_stream *stream = hw->context;

	/* A failed transfer may have left the pins anyhow, and a loss of power all high. */
	backpack_put(stream, stream->idle);
	hd44780_sync_by_strobes(hw, function, backpack_sync_step);

	return backpack_finish(hw);
}

const struct hd44780_bus_ops backpack_bus_ops = {
	.write = backpack_write,
	.finish = backpack_finish,
	.sync = backpack_sync,
};
