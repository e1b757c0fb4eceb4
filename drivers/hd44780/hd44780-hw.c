// SPDX-License-Identifier: GPL-2.0-only
/* What the HD44780's buses share: execution times and starting up. */

#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>

#include "hd44780-hw.h"

/* The sheet's times hold at this frequency. */
#define HD44780_NOMINAL_HZ	270000
#define HD44780_INSTRUCTION_NS	39000
#define HD44780_DATA_NS		43000
#define HD44780_HOME_NS		1530000

#define HD44780_POWER_ON_NS	40000000
#define WS0010_POWER_ON_NS	500000000
#define HD44780_FIRST_SYNC_NS	4100000
#define HD44780_SECOND_SYNC_NS	100000
#define WS0010_SYNC_ZEROS	5

/* How long a word of a command list keeps a controller busy, at most. */
u32 hd44780_execution_ns(const struct hd44780_hw *hw, u16 word)
{
	u64 ns = HD44780_INSTRUCTION_NS;

	if (word & HD44780_DATA)
		ns = HD44780_DATA_NS;
	else if ((word & 0xff) <= (HD44780_HOME | HD44780_CLEAR))
		ns = HD44780_HOME_NS;

	return div_u64(ns * HD44780_NOMINAL_HZ, hw->clock_hz) + 1;
}
EXPORT_SYMBOL_GPL(hd44780_execution_ns);

static ktime_t hd44780_ready_at(const struct hd44780_hw *hw, unsigned long chips)
{
	unsigned int chip;
	ktime_t at = 0;

	for_each_set_bit(chip, &chips, HD44780_MAX_CHIPS)
		if (ktime_after(hw->ready_at[chip], at))
			at = hw->ready_at[chip];

	return at;
}

int hd44780_hw_run(struct hd44780_hw *hw, const u16 *words, unsigned int len)
{
	unsigned int i, chip;
	int ret = 0;

	for (i = 0; i < len && !ret; i++) {
		unsigned long chips = words[i] >> HD44780_CHIPS_SHIFT;
		u32 busy_ns = hd44780_execution_ns(hw, words[i]);

		ret = hw->ops->write(hw, words[i], hd44780_ready_at(hw, chips));
		for_each_set_bit(chip, &chips, HD44780_MAX_CHIPS)
			hw->ready_at[chip] = ktime_add_ns(hw->bus.strobed_at, busy_ns);
		monolcd_bus_yield(&hw->bus);
	}
	if (ret || !hw->ops->finish)
		return ret;

	return hw->ops->finish(hw);
}

/**
 * hd44780_hw_verify() - run a command list, but compare its data with the RAM
 * @hw: controllers that are polled
 * @words: the command list, whose data is for one controller at a time
 * @len: its length
 *
 * Return: %MONOLCD_INTACT if the RAM is as the command list would make it, %MONOLCD_DAMAGED if
 * not, or an error.
 */
int hd44780_hw_verify(struct hd44780_hw *hw, const u16 *words, unsigned int len)
{
	unsigned int i;
	u8 bits = 0;
	int ret;

	for (i = 0; i < len; i++) {
		if (words[i] & HD44780_DATA) {
			ret = hw->ops->read(hw, __ffs(words[i] >> HD44780_CHIPS_SHIFT));
			if (ret < 0)
				return ret;
			if ((ret ^ words[i]) & bits)
				return MONOLCD_DAMAGED;
		} else {
			/* Data follows an address. A clone may keep only the dots of a glyph. */
			bits = words[i] & HD44780_SET_DDRAM ? 0xff : HD44780_GLYPH_DOTS;
			ret = hd44780_hw_run(hw, &words[i], 1);
			if (ret)
				return ret;
		}
	}

	return MONOLCD_INTACT;
}

int hd44780_hw_sleep(struct hd44780_hw *hw)
{
	u16 word = HD44780_TO(BIT(hw->chips) - 1) | HD44780_DISPLAY;

	return hd44780_hw_run(hw, &word, 1);
}

/*
 * Three strobes of "8 bits" get there from 4-bit mode too, even from half-way
 * through a byte. The first may then complete any instruction, at worst Return Home.
 */
static void hd44780_sync_to_8_bits(struct hd44780_hw *hw, u8 function, hd44780_step_fn step)
{
	u32 slow_ns = hd44780_execution_ns(hw, HD44780_HOME);
	u32 fast_ns = hd44780_execution_ns(hw, function);
	u8 wide = function | HD44780_FUNCTION_8_BIT;

	step(hw, wide, max_t(u32, slow_ns, HD44780_FIRST_SYNC_NS));
	step(hw, wide, max_t(u32, fast_ns, HD44780_SECOND_SYNC_NS));
	step(hw, wide, fast_ns);
}

/* Bring an interface whose E the driver strobes from any state to the width in @function. */
void hd44780_sync_by_strobes(struct hd44780_hw *hw, u8 function, hd44780_step_fn step)
{
	u32 fast_ns = hd44780_execution_ns(hw, function);
	unsigned int i;

	/* The HD44780's way would garble a WS0010 that is running, so it has its own. */
	if (hw->ws0010)
		for (i = 0; i < WS0010_SYNC_ZEROS; i++)
			step(hw, 0, fast_ns);
	else
		hd44780_sync_to_8_bits(hw, function, step);

	if (!(function & HD44780_FUNCTION_8_BIT))
		step(hw, function, fast_ns);
}
EXPORT_SYMBOL_GPL(hd44780_sync_by_strobes);

int hd44780_hw_init(struct hd44780_hw *hw, u8 function, bool cold)
{
	/* A panic never switches the supply on, and has no time to spare. */
	if (cold && !monolcd_bus_is_seized(&hw->bus))
		monolcd_bus_hold(&hw->bus, hw->ws0010 ? WS0010_POWER_ON_NS : HD44780_POWER_ON_NS);
	else
		monolcd_bus_wait(&hw->bus, hd44780_ready_at(hw, BIT(hw->chips) - 1));

	return hw->ops->sync(hw, function);
}
