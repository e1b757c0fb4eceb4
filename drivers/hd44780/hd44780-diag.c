// SPDX-License-Identifier: GPL-2.0-only
/* Diagnosing HD44780 controllers that can be read. */

#include <linux/container_of.h>

#include <monolcd/diag.h>

#include "hd44780-diag.h"

#define HD44780_DIAG_PAUSE_NS	500000
#define HD44780_ADDRESSES	128
#define HD44780_UPPER_LINES	0xf0
#define HD44780_WRITE_SAMPLES	16

/* A byte of either RAM, given the instruction that sets its address. */
static u8 hd44780_echo_at(struct monolcd_port *port, u8 address, u8 byte)
{
	monolcd_port_write(port, MONOLCD_CONTROL, address);
	monolcd_port_write(port, MONOLCD_DATA, byte);
	monolcd_port_write(port, MONOLCD_CONTROL, address);

	return monolcd_port_read(port, MONOLCD_DATA);
}

static u8 hd44780_echo(struct monolcd_port *port, u8 byte)
{
	return hd44780_echo_at(port, HD44780_SET_DDRAM, byte);
}

static void hd44780_diag_start(struct monolcd_port *port)
{
	struct hd44780_hw *hw = container_of(port->bus, struct hd44780_hw, bus);
	u8 function = HD44780_FUNCTION | HD44780_FUNCTION_2_LINE;
	u32 clock_hz = hw->clock_hz;

	if (hw->bus.wired & BIT(7))
		function |= HD44780_FUNCTION_8_BIT;

	monolcd_bus_hold(&hw->bus, MONOLCD_DIAG_PATIENCE_NS);
	hw->clock_hz = HD44780_MIN_HZ;
	hw->ops->sync(hw, function);
	hw->clock_hz = clock_hz;

	monolcd_port_write(port, MONOLCD_CONTROL, function);
	monolcd_port_write(port, MONOLCD_CONTROL, HD44780_ENTRY_INCREMENT);
}

/* A stuck line may leave the interface at either width, but all ones and all zeros suit both. */
static struct monolcd_suspects hd44780_sweep(struct monolcd_port *port)
{
	struct monolcd_suspects suspects;

	monolcd_port_write(port, MONOLCD_CONTROL, HD44780_SET_DDRAM);
	/* At the wrong width, two writes make a byte. */
	suspects = monolcd_port_fill(port, 2 * HD44780_ADDRESSES);

	/* If an upper line has switched it to four bits, it does not drive the lower ones. */
	if ((suspects.high | suspects.low) & HD44780_UPPER_LINES) {
		suspects.high &= HD44780_UPPER_LINES;
		suspects.low &= HD44780_UPPER_LINES;
	}

	return suspects;
}

static bool hd44780_is_busy(u8 status)
{
	return status & HD44780_BUSY;
}

static const struct monolcd_port_ops hd44780_port_ops = {
	.start = hd44780_diag_start,
	.echo = hd44780_echo,
	.sweep = hd44780_sweep,
	.is_busy = hd44780_is_busy,
};

static bool hd44780_glyphs_differ(struct monolcd_port *port)
{
	u8 ones = hd44780_echo_at(port, HD44780_SET_CGRAM, HD44780_GLYPH_DOTS);
	u8 zeros = hd44780_echo_at(port, HD44780_SET_CGRAM, 0);

	return (~ones | zeros) & HD44780_GLYPH_DOTS;
}

static void hd44780_occupy(struct monolcd_port *port)
{
	monolcd_port_write(port, MONOLCD_CONTROL, HD44780_SET_DDRAM);
	monolcd_port_write(port, MONOLCD_DATA, ' ');
}

/* Return whether its wires are sound. */
static bool hd44780_diag_chip(struct hd44780_hw *hw, unsigned int chip, struct seq_file *out)
{
	const u32 mask = BIT(HD44780_RS) | BIT(HD44780_RW);
	struct monolcd_port port = {
		.ops = &hd44780_port_ops,
		.bus = &hw->bus,
		.out = out,
		.chip = chip,
		.write = { BIT(HD44780_E + chip), mask, 0 },
		.read = { BIT(HD44780_E + chip), mask, BIT(HD44780_RW) },
		.select[MONOLCD_DATA] = BIT(HD44780_RS),
		.pause_ns = HD44780_DIAG_PAUSE_NS,
	};

	if (!monolcd_port_diagnose_wires(&port))
		return false;

	monolcd_diag_report(out, "glyphs_differ", hd44780_glyphs_differ(&port));
	monolcd_port_time(&port, "write", hd44780_occupy, HD44780_WRITE_SAMPLES);

	return true;
}

int hd44780_diag(struct hd44780_hw *hw, struct seq_file *out)
{
	unsigned int chip;

	for (chip = 0; chip < hw->chips; chip++)
		if (!hd44780_diag_chip(hw, chip, out))
			break;

	return hw->bus.error;
}
