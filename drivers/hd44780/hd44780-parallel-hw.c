// SPDX-License-Identifier: GPL-2.0-only
/* The HD44780's own bus, 4 or 8 bits wide. */

#include <linux/bitmap.h>
#include <linux/iopoll.h>

#include "hd44780-hw.h"

/* The times of an HD44780 at 3 V. A KS0070B needs half of them, but clones are slow. */
#define HD44780_T_SU1_NS	60
#define HD44780_T_W_NS		450
/* What is left of the 1000 ns cycle. */
#define HD44780_RECOVERY_NS	(1000 - HD44780_T_SU1_NS - HD44780_T_W_NS)

#define HD44780_POLL_US		10
#define HD44780_TIMEOUT_US	50000

const struct monolcd_bus_timing hd44780_parallel_timing = {
	.setup_ns = HD44780_T_SU1_NS,
	.write_ns = HD44780_T_W_NS,
	.read_ns = HD44780_T_W_NS,
	.recovery_ns = HD44780_RECOVERY_NS,
};

static bool hd44780_is_narrow(const struct hd44780_hw *hw)
{
	return !(hw->bus.wired & BIT(7));
}

static struct monolcd_bus_cycle hd44780_cycle(unsigned int chips, u32 level)
{
	return (struct monolcd_bus_cycle){
		.strobe = chips << HD44780_E,
		.mask = BIT(HD44780_RS) | BIT(HD44780_RW),
		.level = level,
	};
}

/* The status, or with RS in @level a byte of RAM. */
static int hd44780_read(struct hd44780_hw *hw, unsigned int chip, u32 level)
{
	struct monolcd_bus_cycle cycle = hd44780_cycle(BIT(chip), BIT(HD44780_RW) | level);
	int high, low = monolcd_bus_read(&hw->bus, &cycle);

	if (low < 0 || !hd44780_is_narrow(hw))
		return low;

	high = low;
	low = monolcd_bus_read(&hw->bus, &cycle);

	return low < 0 ? low : high << 4 | low;
}

static int hd44780_poll(struct hd44780_hw *hw, unsigned long chips)
{
	unsigned int chip;
	int ret, status;

	for_each_set_bit(chip, &chips, HD44780_MAX_CHIPS) {
		ret = read_poll_timeout(hd44780_read, status,
					status < 0 || !(status & HD44780_BUSY),
					HD44780_POLL_US, HD44780_TIMEOUT_US, false, hw, chip, 0);
		if (ret)
			return ret;
		if (status < 0)
			return status;
	}

	return 0;
}

static int hd44780_parallel_write(struct hd44780_hw *hw, u16 word, ktime_t not_before)
{
	unsigned int chips = word >> HD44780_CHIPS_SHIFT;
	struct monolcd_bus_cycle cycle = hd44780_cycle(chips,
						       word & HD44780_DATA ? BIT(HD44780_RS) : 0);
	int ret;

	if (hw->polled && monolcd_bus_may_read(&hw->bus, HD44780_RW)) {
		ret = hd44780_poll(hw, chips);
		if (ret)
			return ret;
	} else {
		cycle.not_before = not_before;
	}

	if (hd44780_is_narrow(hw)) {
		ret = monolcd_bus_write(&hw->bus, &cycle, (word & 0xff) >> 4);
		if (ret)
			return ret;
	}

	return monolcd_bus_write(&hw->bus, &cycle, word & 0xff);
}

static int hd44780_parallel_read(struct hd44780_hw *hw, unsigned int chip)
{
	int ret;

	ret = hd44780_poll(hw, BIT(chip));
	if (ret)
		return ret;

	return hd44780_read(hw, chip, BIT(HD44780_RS));
}

/* The busy flag cannot be read yet. */
static void hd44780_sync_step(struct hd44780_hw *hw, u8 byte, u32 pause_ns)
{
	struct monolcd_bus_cycle cycle = hd44780_cycle(BIT(hw->chips) - 1, 0);

	monolcd_bus_write(&hw->bus, &cycle, hd44780_is_narrow(hw) ? byte >> 4 : byte);
	monolcd_bus_hold(&hw->bus, pause_ns);
}

static int hd44780_parallel_sync(struct hd44780_hw *hw, u8 function)
{
	hd44780_sync_by_strobes(hw, function, hd44780_sync_step);

	return hw->bus.error;
}

const struct hd44780_bus_ops hd44780_parallel_ops = {
	.write = hd44780_parallel_write,
	.read = hd44780_parallel_read,
	.sync = hd44780_parallel_sync,
};
