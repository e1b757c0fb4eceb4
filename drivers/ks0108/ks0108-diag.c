// SPDX-License-Identifier: GPL-2.0-only
/* Diagnosing KS0108 chips that can be read. */

#include <monolcd/diag.h>

#include "ks0108-diag.h"

#define KS0108_DIAG_PAUSE_NS	400000
#define KS0108_WRITE_SAMPLES	16

static void ks0108_seek(struct monolcd_port *port)
{
	monolcd_port_write(port, MONOLCD_CONTROL, KS0108_SET_PAGE);
	monolcd_port_write(port, MONOLCD_CONTROL, KS0108_SET_COLUMN);
}

static void ks0108_poke(struct monolcd_port *port, u8 first, u8 second)
{
	ks0108_seek(port);
	monolcd_port_write(port, MONOLCD_DATA, first);
	monolcd_port_write(port, MONOLCD_DATA, second);
}

/* The first byte of the RAM, or the second if there is no dummy read. */
static u8 ks0108_peek(struct monolcd_port *port)
{
	ks0108_seek(port);
	monolcd_port_read(port, MONOLCD_DATA);

	return monolcd_port_read(port, MONOLCD_DATA);
}

static void ks0108_diag_start(struct monolcd_port *port)
{
	monolcd_bus_pulse_reset(port->bus, KS0108_RESET);
	monolcd_bus_hold(port->bus, MONOLCD_DIAG_PATIENCE_NS);
}

static u8 ks0108_echo(struct monolcd_port *port, u8 byte)
{
	ks0108_poke(port, byte, byte);

	return ks0108_peek(port);
}

static struct monolcd_suspects ks0108_sweep(struct monolcd_port *port)
{
	return monolcd_port_fill(port, KS0108_PAGES * KS0108_SIDE);
}

static bool ks0108_is_busy(u8 status)
{
	return status & KS0108_STATUS_BUSY;
}

static const struct monolcd_port_ops ks0108_port_ops = {
	.start = ks0108_diag_start,
	.echo = ks0108_echo,
	.sweep = ks0108_sweep,
	.is_busy = ks0108_is_busy,
};

static bool ks0108_lacks_dummy_read(struct monolcd_port *port)
{
	ks0108_poke(port, 0xff, 0);

	return ks0108_peek(port) != 0xff;
}

static bool ks0108_says_off_after(struct monolcd_port *port, u8 command)
{
	monolcd_port_write(port, MONOLCD_CONTROL, command);

	return monolcd_port_read(port, MONOLCD_CONTROL) & KS0108_STATUS_OFF;
}

static bool ks0108_off_bit_is_wrong(struct monolcd_port *port)
{
	return ks0108_says_off_after(port, KS0108_DISPLAY_ON) ||
	       !ks0108_says_off_after(port, KS0108_DISPLAY_OFF);
}

static bool ks0108_is_late_after_reset(struct monolcd_port *port)
{
	ks0108_echo(port, 0);
	monolcd_bus_pulse_reset(port->bus, KS0108_RESET);
	ks0108_poke(port, 0xff, 0xff);
	monolcd_bus_hold(port->bus, MONOLCD_DIAG_PATIENCE_NS);

	return ks0108_peek(port) != 0xff;
}

static void ks0108_occupy(struct monolcd_port *port)
{
	monolcd_port_write(port, MONOLCD_DATA, 0);
}

/* Return whether its wires are sound. */
static bool ks0108_diag_chip(struct ks0108_hw *hw, unsigned int chip, struct seq_file *out)
{
	const u32 mask = BIT(KS0108_DI) | BIT(KS0108_RW) | KS0108_CS_LINES;
	u32 selects = hw->select[chip] << KS0108_CS;
	struct monolcd_port port = {
		.ops = &ks0108_port_ops,
		.bus = &hw->bus,
		.out = out,
		.chip = chip,
		.write = { BIT(KS0108_E), mask, selects },
		.read = { BIT(KS0108_E), mask, selects | BIT(KS0108_RW) },
		.select[MONOLCD_DATA] = BIT(KS0108_DI),
		.pause_ns = KS0108_DIAG_PAUSE_NS,
	};

	if (!monolcd_port_diagnose_wires(&port))
		return false;

	monolcd_diag_report(out, "no_dummy_read", ks0108_lacks_dummy_read(&port));
	monolcd_diag_report(out, "off_bit_wrong", ks0108_off_bit_is_wrong(&port));
	monolcd_port_time(&port, "write", ks0108_occupy, KS0108_WRITE_SAMPLES);
	if (hw->bus.wired & BIT(KS0108_RESET))
		monolcd_diag_report(out, "late_after_reset", ks0108_is_late_after_reset(&port));

	return true;
}

int ks0108_diag(struct ks0108_hw *hw, struct seq_file *out)
{
	unsigned int chip;

	for (chip = 0; chip < hw->chips; chip++)
		if (!ks0108_diag_chip(hw, chip, out))
			break;

	return hw->bus.error;
}
