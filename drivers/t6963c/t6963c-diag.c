// SPDX-License-Identifier: GPL-2.0-only
/* Diagnosing a T6963C that can be read. */

#include <linux/sizes.h>

#include <monolcd/diag.h>

#include "t6963c-diag.h"

#define T6963C_READ_INCREMENT	0xc1
#define T6963C_WRITE_IN_PLACE	0xc4
#define T6963C_READ_IN_PLACE	0xc5
#define T6963C_CLEAR_BIT	0xf0
#define T6963C_SET_BIT		0xf8

#define T6963C_DIAG_PAUSE_NS	1000000
#define T6963C_SWEEP_READS	64
#define T6963C_WRITE_SAMPLES	16
/* Only about one command in fifty meets the longest wait at the end of a line. */
#define T6963C_LINE_SAMPLES	256

static void t6963c_diag_command(struct monolcd_port *port, u8 command)
{
	monolcd_port_write(port, MONOLCD_CONTROL, command);
}

static void t6963c_seek(struct monolcd_port *port, u16 address)
{
	monolcd_port_write(port, MONOLCD_DATA, address & 0xff);
	monolcd_port_write(port, MONOLCD_DATA, address >> 8);
	t6963c_diag_command(port, T6963C_SET_ADDRESS);
}

static void t6963c_poke(struct monolcd_port *port, u16 address, u8 byte)
{
	t6963c_seek(port, address);
	monolcd_port_write(port, MONOLCD_DATA, byte);
	t6963c_diag_command(port, T6963C_WRITE_IN_PLACE);
}

static u8 t6963c_peek_here(struct monolcd_port *port)
{
	t6963c_diag_command(port, T6963C_READ_IN_PLACE);

	return monolcd_port_read(port, MONOLCD_DATA);
}

static u8 t6963c_peek(struct monolcd_port *port, u16 address)
{
	t6963c_seek(port, address);

	return t6963c_peek_here(port);
}

static void t6963c_diag_start(struct monolcd_port *port)
{
	monolcd_bus_pulse_reset(port->bus, T6963C_RESET);
	monolcd_bus_hold(port->bus, MONOLCD_DIAG_PATIENCE_NS);
	t6963c_diag_command(port, T6963C_AUTO_RESET);
}

static u8 t6963c_echo(struct monolcd_port *port, u8 byte)
{
	t6963c_poke(port, 0, byte);

	return t6963c_peek_here(port);
}

/* Write @byte and read the RAM, by single commands and in the auto modes. */
static void t6963c_try_all_ways(struct monolcd_port *port, u8 byte)
{
	unsigned int i;

	t6963c_echo(port, byte);
	for (i = 0; i < BITS_PER_BYTE; i++)
		t6963c_diag_command(port, (byte & BIT(i) ? T6963C_SET_BIT : T6963C_CLEAR_BIT) | i);
	for (i = 0; i < T6963C_SWEEP_READS; i++) {
		t6963c_diag_command(port, T6963C_READ_INCREMENT);
		monolcd_port_read(port, MONOLCD_DATA);
		monolcd_port_read(port, MONOLCD_CONTROL);
	}

	t6963c_seek(port, 0);
	t6963c_diag_command(port, T6963C_AUTO_WRITE);
	monolcd_port_write(port, MONOLCD_DATA, byte);
	t6963c_diag_command(port, T6963C_AUTO_RESET);
	t6963c_seek(port, 0);
	t6963c_diag_command(port, T6963C_AUTO_READ);
	for (i = 0; i < T6963C_SWEEP_READS; i++)
		monolcd_port_read(port, MONOLCD_DATA);
	t6963c_diag_command(port, T6963C_AUTO_RESET);
}

/*
 * The RAM is reached only by commands. One of the two ways to read it survives any stuck line
 * but three: DB0 low, which shows in the status, and DB3 high and DB7 low.
 */
static struct monolcd_suspects t6963c_sweep(struct monolcd_port *port)
{
	const u8 *high = port->seen_high, *low = port->seen_low;
	struct monolcd_suspects suspects = { };
	u8 never_ready;

	t6963c_try_all_ways(port, 0);
	t6963c_try_all_ways(port, 0xff);

	never_ready = ~(high[MONOLCD_CONTROL] | high[MONOLCD_DATA]) & T6963C_READY;
	suspects.high = ~(low[MONOLCD_CONTROL] | low[MONOLCD_DATA]);
	suspects.low = ~(high[MONOLCD_CONTROL] | high[MONOLCD_DATA]);
	suspects.silent = !(high[MONOLCD_CONTROL] & T6963C_READY) || suspects.high == 0xff;

	if (never_ready) {
		suspects.high = 0;
		suspects.low = never_ready;
	} else if (!(high[MONOLCD_DATA] & low[MONOLCD_DATA])) {
		suspects.high &= BIT(3);
		suspects.low &= BIT(7);
	}

	return suspects;
}

static bool t6963c_is_busy(u8 status)
{
	return (status & T6963C_READY) != T6963C_READY;
}

static const struct monolcd_port_ops t6963c_port_ops = {
	.start = t6963c_diag_start,
	.echo = t6963c_echo,
	.sweep = t6963c_sweep,
	.is_busy = t6963c_is_busy,
};

/* With 8 KiB, the rest of the addresses lead to the same RAM or to none. */
static u32 t6963c_ram_size(struct monolcd_port *port)
{
	unsigned int part;

	for (part = 0; part < SZ_32K / SZ_8K; part++)
		t6963c_poke(port, part * SZ_8K, BIT(part));
	for (part = 0; part < SZ_32K / SZ_8K; part++)
		if (t6963c_peek(port, part * SZ_8K) != BIT(part))
			return SZ_8K;

	return SZ_32K;
}

static bool t6963c_auto_reset_acts(struct monolcd_port *port)
{
	t6963c_poke(port, 0, 0);
	t6963c_poke(port, 2, 0);
	t6963c_poke(port, 1, 0xff);
	t6963c_diag_command(port, T6963C_AUTO_RESET);

	return t6963c_peek_here(port) != 0xff;
}

static bool t6963c_is_late_after_reset(struct monolcd_port *port)
{
	t6963c_poke(port, 0, 0);
	monolcd_port_read(port, MONOLCD_CONTROL);
	monolcd_bus_pulse_reset(port->bus, T6963C_RESET);
	t6963c_poke(port, 0, 0xff);
	monolcd_bus_hold(port->bus, MONOLCD_DIAG_PATIENCE_NS);

	return t6963c_peek(port, 0) != 0xff;
}

static void t6963c_occupy_by_write(struct monolcd_port *port)
{
	monolcd_port_write(port, MONOLCD_DATA, 0);
	t6963c_diag_command(port, T6963C_WRITE_IN_PLACE);
}

static void t6963c_occupy_by_seek(struct monolcd_port *port)
{
	t6963c_seek(port, 0);
}

static void t6963c_diag_times(struct monolcd_port *port)
{
	u32 write_ns;

	t6963c_seek(port, 0);
	write_ns = monolcd_port_time(port, "write", t6963c_occupy_by_write, T6963C_WRITE_SAMPLES);

	/* Many samples follow. This is still far more than the wait for a line. */
	if (write_ns < T6963C_DIAG_PAUSE_NS / 32)
		port->pause_ns = 32 * write_ns;
	monolcd_port_time(port, "line", t6963c_occupy_by_seek, T6963C_LINE_SAMPLES);
	port->pause_ns = T6963C_DIAG_PAUSE_NS;
}

int t6963c_diag(struct t6963c_hw *hw, struct seq_file *out)
{
	const u32 mask = BIT(T6963C_CE) | BIT(T6963C_CD);
	struct monolcd_port port = {
		.ops = &t6963c_port_ops,
		.bus = &hw->bus,
		.out = out,
		.write = { BIT(T6963C_WR), mask, BIT(T6963C_CE) },
		.read = { BIT(T6963C_RD), mask, BIT(T6963C_CE) },
		.select[MONOLCD_CONTROL] = BIT(T6963C_CD),
		.pause_ns = T6963C_DIAG_PAUSE_NS,
	};

	if (!monolcd_port_diagnose_wires(&port))
		return hw->bus.error;

	monolcd_diag_report(out, "ram_size", t6963c_ram_size(&port));
	monolcd_diag_report(out, "auto_reset_acts", t6963c_auto_reset_acts(&port));
	t6963c_diag_times(&port);
	if (hw->bus.wired & BIT(T6963C_RESET))
		monolcd_diag_report(out, "late_after_reset", t6963c_is_late_after_reset(&port));

	return hw->bus.error;
}
