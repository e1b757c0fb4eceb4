// SPDX-License-Identifier: GPL-2.0-only
/* The LCD-1602's three wires: nine bits into a shift register, then a pulse on E. */

#include "../hd44780/hd44780-hw.h"

#define LCD1602_CLOCK_NS	12000
#define LCD1602_LATCH_NS	2000
/* Assumed: the sheet gives no time between pulses. */
#define LCD1602_GAP_NS		1000
#define LCD1602_SYNC_NS		3000000
#define LCD1602_SYNC_WORDS	4
#define LCD1602_WORD_BITS	9

static int lcd1602_write(struct hd44780_hw *hw, u16 word, ktime_t not_before)
{
	unsigned int bits = (word & 0xff) << 1 | (word & HD44780_DATA ? 1 : 0), i;
	struct monolcd_bus *bus = &hw->bus;

	/* The controller may still be busy: it sees none of this before E. */
	for (i = 0; i < LCD1602_WORD_BITS; i++, bits >>= 1) {
		monolcd_bus_set(bus, BIT(HD44780_DI), (bits & 1) << HD44780_DI);
		monolcd_bus_set(bus, BIT(HD44780_CLK), BIT(HD44780_CLK));
		monolcd_bus_hold(bus, LCD1602_CLOCK_NS);
		monolcd_bus_set(bus, BIT(HD44780_CLK), 0);
		monolcd_bus_hold(bus, LCD1602_GAP_NS);
	}

	monolcd_bus_wait(bus, not_before);
	monolcd_bus_set(bus, BIT(HD44780_E), BIT(HD44780_E));
	monolcd_bus_hold(bus, LCD1602_LATCH_NS);
	monolcd_bus_set(bus, BIT(HD44780_E), 0);
	bus->strobed_at = monolcd_bus_now(bus);
	bus->cycles++;
	monolcd_bus_hold(bus, LCD1602_GAP_NS);

	return bus->error;
}

static int lcd1602_sync(struct hd44780_hw *hw, u8 function)
{
	unsigned int i;

	for (i = 0; i < LCD1602_SYNC_WORDS; i++) {
		lcd1602_write(hw, function, 0);
		monolcd_bus_hold(&hw->bus, LCD1602_SYNC_NS);
	}

	return hw->bus.error;
}

const struct hd44780_bus_ops hd44780_serial_ops = {
	.write = lcd1602_write,
	.sync = lcd1602_sync,
};
