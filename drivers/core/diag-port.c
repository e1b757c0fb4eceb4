// SPDX-License-Identifier: GPL-2.0-only
/* Diagnosing the wires and the speed of a controller on a parallel bus. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/random.h>
#include <linux/sched.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include <monolcd/diag.h>

/* Added to every phase of a cycle while it is not known how slow the wires are. */
#define MONOLCD_DIAG_SETTLE_NS		5000
#define MONOLCD_DIAG_SETTLE_STEP_NS	250
/* The time of a status read grows by this share of itself, and by this much. */
#define MONOLCD_DIAG_TIME_SHARE		16
#define MONOLCD_DIAG_TIME_STEP_NS	100
#define MONOLCD_DIAG_MAX_BUSY_NS	1000000
#define MONOLCD_DIAG_JITTER_NS		100000
/* A controller may give what it fetched earlier, so these first reads do not count. */
#define MONOLCD_DIAG_STALE_READS	2

static u8 monolcd_port_lines(const struct monolcd_port *port)
{
	return port->bus->wired & MONOLCD_BUS_DATA;
}

static bool monolcd_port_is_narrow(const struct monolcd_port *port)
{
	return monolcd_port_lines(port) != MONOLCD_BUS_DATA;
}

static void monolcd_port_pause(struct monolcd_port *port)
{
	monolcd_bus_wait(port->bus, ktime_add_ns(port->bus->strobed_at, port->pause_ns));
}

/**
 * monolcd_port_write() - pause, and write a register
 * @port: the controller
 * @reg: the register
 * @byte: its value
 */
void monolcd_port_write(struct monolcd_port *port, enum monolcd_register reg, u8 byte)
{
	struct monolcd_bus_cycle cycle = port->write;

	cycle.level |= port->select[reg];
	monolcd_port_pause(port);
	if (monolcd_port_is_narrow(port))
		monolcd_bus_write(port->bus, &cycle, byte >> 4);
	monolcd_bus_write(port->bus, &cycle, byte);
}
EXPORT_SYMBOL_GPL(monolcd_port_write);

static u8 monolcd_port_sample(struct monolcd_port *port, enum monolcd_register reg)
{
	struct monolcd_bus_cycle cycle = port->read;
	u8 levels;

	cycle.level |= port->select[reg];
	levels = monolcd_bus_read(port->bus, &cycle);
	port->seen_high[reg] |= levels;
	port->seen_low[reg] |= ~levels & monolcd_port_lines(port);

	return levels;
}

static u8 monolcd_port_read_now(struct monolcd_port *port, enum monolcd_register reg)
{
	u8 first = monolcd_port_sample(port, reg);

	if (!monolcd_port_is_narrow(port))
		return first;

	return first << 4 | monolcd_port_sample(port, reg);
}

/**
 * monolcd_port_read() - pause, and read a register
 * @port: the controller
 * @reg: the register
 *
 * Return: its value.
 */
u8 monolcd_port_read(struct monolcd_port *port, enum monolcd_register reg)
{
	monolcd_port_pause(port);

	return monolcd_port_read_now(port, reg);
}
EXPORT_SYMBOL_GPL(monolcd_port_read);

/* Fill the RAM with one byte, and return what reads back. */
static u8 monolcd_port_flood(struct monolcd_port *port, unsigned int ram_size, u8 byte)
{
	unsigned int i;

	for (i = 0; i < ram_size; i++)
		monolcd_port_write(port, MONOLCD_DATA, byte);
	for (i = 0; i < MONOLCD_DIAG_STALE_READS; i++)
		monolcd_port_read(port, MONOLCD_DATA);

	return monolcd_port_read(port, MONOLCD_DATA) & monolcd_port_lines(port);
}

/**
 * monolcd_port_fill() - sweep a controller whose RAM can be written and read with no command
 * @port: the controller
 * @ram_size: after how many bytes its address has wrapped round
 *
 * Return: the lines that are stuck.
 */
struct monolcd_suspects monolcd_port_fill(struct monolcd_port *port, unsigned int ram_size)
{
	u8 zeros = monolcd_port_flood(port, ram_size, 0);
	u8 ones = monolcd_port_flood(port, ram_size, 0xff);

	return (struct monolcd_suspects){
		.silent = zeros == ones,
		.high = zeros & ones,
		.low = ~(zeros | ones) & monolcd_port_lines(port),
	};
}
EXPORT_SYMBOL_GPL(monolcd_port_fill);

/* A line that leads nowhere keeps the charge that it was given. Return those that do. */
static u8 monolcd_port_find_open(struct monolcd_port *port)
{
	/* In pairs, or the two halves of a status could look like them. */
	static const u8 charges[] = { 0, 0, 0xff, 0xff, 0, 0, 0xff, 0xff };
	u8 open = monolcd_port_lines(port);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(charges); i++) {
		monolcd_port_pause(port);
		monolcd_bus_set(port->bus, port->write.mask | MONOLCD_BUS_DATA,
				port->write.level | charges[i]);
		monolcd_bus_turn(port->bus, false);
		monolcd_bus_hold(port->bus, 0);
		open &= ~(monolcd_port_sample(port, MONOLCD_CONTROL) ^ charges[i]);
	}

	return open;
}

/* Whether each line can be high alone, and low alone. */
static bool monolcd_port_echoes(struct monolcd_port *port)
{
	unsigned int i;

	for (i = 0; i < BITS_PER_BYTE; i++) {
		u8 one = BIT(i), others = ~one;

		if (port->ops->echo(port, one) != one || port->ops->echo(port, others) != others)
			return false;
	}

	return true;
}

static void monolcd_port_report_lines(struct monolcd_port *port, const char *name, u8 lines)
{
	/* Four lines go to DB4 to DB7. */
	monolcd_diag_report(port->out, name, monolcd_port_is_narrow(port) ? lines << 4 : lines);
}

static void monolcd_port_blame(struct monolcd_port *port, u8 open)
{
	struct monolcd_suspects suspects = { .silent = open == monolcd_port_lines(port) };

	if (!open) {
		memset(port->seen_high, 0, sizeof(port->seen_high));
		memset(port->seen_low, 0, sizeof(port->seen_low));
		suspects = port->ops->sweep(port);
	}

	monolcd_diag_report(port->out, "bad_chip", port->chip + 1);
	monolcd_diag_report(port->out, "silent", suspects.silent);
	if (suspects.silent)
		return;

	monolcd_port_report_lines(port, "open", open);
	monolcd_port_report_lines(port, "stuck_high", suspects.high);
	monolcd_port_report_lines(port, "stuck_low", suspects.low);
}

/* Raise the settle time from @ns until bytes come back. They do with the bus's present one. */
static void monolcd_port_find_settle(struct monolcd_port *port, u32 ns)
{
	u32 enough = port->bus->settle_ns;

	for (;;) {
		port->bus->settle_ns = ns;
		if (ns == enough || monolcd_port_echoes(port))
			break;

		port->bus->settle_ns = enough;
		port->ops->start(port);
		ns = min(2 * ns + MONOLCD_DIAG_SETTLE_STEP_NS, enough);
	}
	monolcd_diag_report(port->out, "settle_ns", ns);
}

/**
 * monolcd_port_diagnose_wires() - find and report what is wrong with the data lines
 * @port: the controller
 *
 * Return: true if bytes get there and back at the usual speed, so that the diagnosis can go on.
 */
bool monolcd_port_diagnose_wires(struct monolcd_port *port)
{
	struct monolcd_bus *bus = port->bus;
	u32 usual = bus->settle_ns;
	bool sound;
	u8 open;

	bus->settle_ns += MONOLCD_DIAG_SETTLE_NS;
	port->ops->start(port);
	open = monolcd_port_find_open(port);
	if (open || !monolcd_port_echoes(port))
		monolcd_port_blame(port, open);
	else
		monolcd_port_find_settle(port, usual);
	sound = bus->settle_ns == usual;
	bus->settle_ns = usual;

	return sound;
}
EXPORT_SYMBOL_GPL(monolcd_port_diagnose_wires);

/* Read the status at least @ns after the last write, and set @ns to how long after it was. */
static bool monolcd_port_is_busy_after(struct monolcd_port *port, u32 *ns)
{
	struct monolcd_bus *bus = port->bus;
	s64 passed;

	monolcd_bus_turn(bus, true);
	monolcd_bus_set(bus, port->read.mask, port->read.level | port->select[MONOLCD_CONTROL]);
	monolcd_bus_hold(bus, 0);
	/* Waking from a sleep would take longer than what is being measured. */
	do {
		passed = ktime_to_ns(ktime_sub(ktime_get(), bus->strobed_at));
	} while (passed < *ns);
	*ns = min_t(s64, passed + bus->timing->setup_ns + bus->settle_ns, U32_MAX);

	return port->ops->is_busy(monolcd_port_read_now(port, MONOLCD_CONTROL));
}

/**
 * monolcd_port_time() - measure and report how long a write keeps the controller busy
 * @port: the controller
 * @name: the start of the observations' names
 * @occupy: makes the write
 * @samples: how often in a row the controller must be found ready
 *
 * Only the status is read early, so no write is put at risk.
 *
 * Return: the shortest time after which it was always ready, in nanoseconds.
 */
u32 monolcd_port_time(struct monolcd_port *port, const char *name,
		      void (*occupy)(struct monolcd_port *port), unsigned int samples)
{
	u32 wait_ns = 0, busy_ns = 0, ready_ns = U32_MAX;
	unsigned int ready = 0;

	while (ready < samples && wait_ns < MONOLCD_DIAG_MAX_BUSY_NS) {
		u32 ns = wait_ns;

		/* Do not fall into step with the controller's scan. */
		monolcd_bus_hold(port->bus, get_random_u32() % MONOLCD_DIAG_JITTER_NS);
		occupy(port);
		if (monolcd_port_is_busy_after(port, &ns)) {
			busy_ns = ns;
			wait_ns = ns + ns / MONOLCD_DIAG_TIME_SHARE + MONOLCD_DIAG_TIME_STEP_NS;
			ready_ns = U32_MAX;
			ready = 0;
		} else {
			ready_ns = min(ready_ns, ns);
			ready++;
		}
		if (port->bus->error)
			break;
		cond_resched();
	}

	seq_printf(port->out, "%s_busy_ns %u\n%s_ready_ns %u\n", name, busy_ns, name, ready_ns);

	return ready_ns;
}
EXPORT_SYMBOL_GPL(monolcd_port_time);
