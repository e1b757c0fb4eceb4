/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Diagnosing a controller, for the debugfs file "exam".
 *
 * A diagnosis must work when the driver's own updates do not. So on a parallel bus it never waits
 * for a status: it leaves a long pause between cycles, and only looks at what it reads.
 * A GPIO error stops the bus and fails the whole diagnosis, so single cycles report none.
 */
#ifndef MONOLCD_DIAG_H
#define MONOLCD_DIAG_H

#include <monolcd/bus.h>

struct monolcd_port;
struct seq_file;

/* Far longer than a controller should need to come out of reset. */
#define MONOLCD_DIAG_PATIENCE_NS	500000000

/* A controller's two registers. The first takes commands and gives the status. */
enum monolcd_register {
	MONOLCD_CONTROL,
	MONOLCD_DATA,
	MONOLCD_REGISTERS,
};

/**
 * struct monolcd_suspects - what may be wrong with the data lines
 * @silent: the controller does not answer at all
 * @high: mask of the lines that may be stuck high
 * @low: mask of the lines that may be stuck low
 */
struct monolcd_suspects {
	bool silent;
	u8 high;
	u8 low;
};

/**
 * struct monolcd_port_ops - what a diagnosis needs to know of a kind of controller
 * @start: bring it to a known state, however slow it is
 * @echo: write a byte to its RAM, and return what reads back
 * @sweep: Have it put both levels on every data line, even if one line spoils its commands.
 *	Return the lines that are to blame.
 * @is_busy: whether a status shows it busy
 */
struct monolcd_port_ops {
	void (*start)(struct monolcd_port *port);
	u8 (*echo)(struct monolcd_port *port, u8 byte);
	struct monolcd_suspects (*sweep)(struct monolcd_port *port);
	bool (*is_busy)(u8 status);
};

/**
 * struct monolcd_port - one controller on a parallel bus, under diagnosis
 * @ops: its kind
 * @bus: the bus; with only four data lines, a byte is two cycles
 * @out: where the observations go
 * @chip: its number on the panel, from 0
 * @write: the cycle that writes a register, apart from @select
 * @read: the cycle that reads a register, apart from @select
 * @select: for each register, the address lines that are high
 * @pause_ns: the time between two bytes
 * @seen_high: for each register, mask of the data lines that have read as 1
 * @seen_low: for each register, mask of the data lines that have read as 0
 */
struct monolcd_port {
	const struct monolcd_port_ops *ops;
	struct monolcd_bus *bus;
	struct seq_file *out;
	unsigned int chip;
	struct monolcd_bus_cycle write;
	struct monolcd_bus_cycle read;
	u32 select[MONOLCD_REGISTERS];
	u32 pause_ns;
	u8 seen_high[MONOLCD_REGISTERS];
	u8 seen_low[MONOLCD_REGISTERS];
};

void monolcd_diag_report(struct seq_file *out, const char *name, u32 value);

void monolcd_port_write(struct monolcd_port *port, enum monolcd_register reg, u8 byte);
u8 monolcd_port_read(struct monolcd_port *port, enum monolcd_register reg);
struct monolcd_suspects monolcd_port_fill(struct monolcd_port *port, unsigned int ram_size);
bool monolcd_port_diagnose_wires(struct monolcd_port *port);
u32 monolcd_port_time(struct monolcd_port *port, const char *name,
		      void (*occupy)(struct monolcd_port *port), unsigned int samples);

#endif
