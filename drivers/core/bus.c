// SPDX-License-Identifier: GPL-2.0-only
/* Cycles on a parallel GPIO bus. The host tests compile this file too. */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include <monolcd/bus.h>

/*
 * ndelay() counts whole ticks of a timer, 52 ns each on a Pi 3. It loses up to
 * one by rounding down and one by starting mid-tick.
 */
#define MONOLCD_DELAY_SLACK_NS	104
/* The coarsest clock source is the 1 MHz timer of the Pi Zero. */
#define MONOLCD_CLOCK_SLACK_NS	1000

/* A shorter wait costs less as a spin than as two context switches. */
#define MONOLCD_SPIN_LIMIT	(20 * NSEC_PER_USEC)

/* Some panels have an RC on their reset pin, and lose commands while that rises. */
#define MONOLCD_RESET_LOW_NS	2000000
#define MONOLCD_RESET_RISE_NS	50000000

/* The most that a panel may add to a panic. A whole screen takes a fraction of it. */
#define MONOLCD_PANIC_MS	200

static void monolcd_bus_check(struct monolcd_bus *bus, int ret)
{
	if (ret < 0 && !bus->error)
		bus->error = ret;
}

/* One call for all lines, so that an expander takes them in one transfer. */
static void monolcd_bus_drive(struct monolcd_bus *bus, unsigned long lines)
{
	struct gpio_desc *desc[MONOLCD_BUS_LINES];
	unsigned long values = 0;
	unsigned int i, n = 0;

	if (!lines || bus->error)
		return;

	for_each_set_bit(i, &lines, MONOLCD_BUS_LINES) {
		values |= ((bus->level >> i) & 1) << n;
		desc[n++] = bus->line[i];
	}
	/* A strobe in a register cannot fail, and the array call has a high fixed cost. */
	if (n == 1 && lines & bus->posted)
		gpiod_set_value(desc[0], values);
	else if (monolcd_bus_is_seized(bus))
		monolcd_bus_check(bus, gpiod_set_array_value(n, desc, NULL, &values));
	else
		monolcd_bus_check(bus, gpiod_set_array_value_cansleep(n, desc, NULL, &values));
	bus->unflushed |= lines;
}

/* Writes over PCIe can arrive bunched. A read returns only after all of them. */
static void monolcd_bus_flush(struct monolcd_bus *bus)
{
	u32 lines = bus->unflushed & bus->posted;

	if (lines)
		monolcd_bus_check(bus, gpiod_get_value(bus->line[__ffs(lines)]));
	bus->unflushed = 0;
}

/* Make the data lines inputs or outputs. Cycles do that by themselves. */
void monolcd_bus_turn(struct monolcd_bus *bus, bool listen)
{
	unsigned long lines = bus->wired & MONOLCD_BUS_DATA;
	unsigned int i;

	if (bus->listening == listen || bus->error)
		return;

	WRITE_ONCE(bus->turning, true);
	for_each_set_bit(i, &lines, MONOLCD_BUS_LINES)
		monolcd_bus_check(bus, listen ? gpiod_direction_input(bus->line[i]) :
				  gpiod_direction_output(bus->line[i], (bus->level >> i) & 1));
	bus->listening = listen;
	WRITE_ONCE(bus->turning, false);
	bus->unflushed |= lines;
}

/**
 * monolcd_bus_reset() - forget any error and put the lines to idle
 * @bus: the bus
 *
 * Every line is written, because a failed or restarted expander may hold
 * anything.
 */
void monolcd_bus_reset(struct monolcd_bus *bus)
{
	bus->error = 0;
	bus->level &= bus->straps;
	monolcd_bus_drive(bus, bus->wired & ~MONOLCD_BUS_DATA);
	bus->listening = true;
	monolcd_bus_turn(bus, false);
}
EXPORT_SYMBOL_GPL(monolcd_bus_reset);

/**
 * monolcd_bus_seize() - take the bus from its worker, which a panic has stopped anywhere
 * @bus: the bus
 *
 * Return: 0 with the lines at idle, or an error if using them could hang the panic.
 */
int monolcd_bus_seize(struct monolcd_bus *bus)
{
	unsigned long data = bus->wired & MONOLCD_BUS_DATA;
	unsigned int i;

	if (bus->posted != bus->wired)
		return -EWOULDBLOCK;
	/* A pin controller may hold a mutex while it changes a direction. */
	if (READ_ONCE(bus->turning))
		return -EBUSY;

	bus->deadline = ktime_add_ms(ktime_get(), MONOLCD_PANIC_MS);
	bus->error = 0;
	bus->level &= bus->straps;
	if (bus->strobe) {
		monolcd_bus_drive(bus, bus->strobe & bus->wired);
		monolcd_bus_hold(bus, bus->timing->recovery_ns);
	}
	monolcd_bus_drive(bus, bus->listening ? bus->wired & ~data : bus->wired);
	if (!bus->listening)
		return bus->error;

	/* The raw call leaves the pins' configuration, and the lock around that, alone. */
	for_each_set_bit(i, &data, MONOLCD_BUS_LINES) {
		struct gpio_desc *line = bus->line[i];

		monolcd_bus_check(bus, gpiod_direction_output_raw(line, gpiod_is_active_low(line)));
	}
	bus->listening = false;

	return bus->error;
}
EXPORT_SYMBOL_GPL(monolcd_bus_seize);

/**
 * monolcd_bus_yield() - let other tasks run between two cycles of a long command list
 * @bus: the bus
 */
void monolcd_bus_yield(struct monolcd_bus *bus)
{
	if (!monolcd_bus_is_seized(bus))
		cond_resched();
	else if (ktime_after(ktime_get(), bus->deadline))
		monolcd_bus_check(bus, -ETIMEDOUT);
}
EXPORT_SYMBOL_GPL(monolcd_bus_yield);

/**
 * monolcd_bus_park() - take every line to 0 V
 * @bus: the bus, whose panel has no supply
 *
 * A high line would power the panel through its protection diodes.
 */
void monolcd_bus_park(struct monolcd_bus *bus)
{
	unsigned long lines = bus->wired;
	unsigned int i;

	for_each_set_bit(i, &lines, MONOLCD_BUS_LINES)
		gpiod_direction_output_raw(bus->line[i], 0);
}
EXPORT_SYMBOL_GPL(monolcd_bus_park);

/**
 * monolcd_bus_set() - set lines, touching only those that change
 * @bus: the bus
 * @mask: the lines
 * @level: their levels
 */
void monolcd_bus_set(struct monolcd_bus *bus, u32 mask, u32 level)
{
	u32 changed = (bus->level ^ level) & mask & bus->wired;

	bus->level ^= changed;
	monolcd_bus_drive(bus, bus->listening ? changed & ~MONOLCD_BUS_DATA : changed);
}
EXPORT_SYMBOL_GPL(monolcd_bus_set);

/* udelay() may overflow beyond a millisecond, and may end up to a timer's tick early. */
static void monolcd_bus_spin(unsigned long us)
{
	while (us) {
		unsigned long part = min_t(unsigned long, us, USEC_PER_MSEC);

		udelay(part + 1);
		us -= part;
	}
}

static void monolcd_bus_pause(const struct monolcd_bus *bus, u32 ns)
{
	unsigned long us = DIV_ROUND_UP(ns, NSEC_PER_USEC);

	if (ns < MONOLCD_SPIN_LIMIT)
		ndelay(ns + MONOLCD_DELAY_SLACK_NS);
	else if (monolcd_bus_is_seized(bus))
		monolcd_bus_spin(us);
	else
		usleep_range(us, us + us / 16);
}

/**
 * monolcd_bus_hold() - keep the lines as they are, timed at the panel's pins
 * @bus: the bus
 * @ns: for how long, at least
 */
void monolcd_bus_hold(struct monolcd_bus *bus, u32 ns)
{
	monolcd_bus_flush(bus);
	monolcd_bus_pause(bus, ns + bus->settle_ns);
}
EXPORT_SYMBOL_GPL(monolcd_bus_hold);

/**
 * monolcd_bus_pulse_reset() - reset the controller, and wait until it takes commands
 * @bus: the bus
 * @line: the reset line; if that is not wired, this waits out the panel's power-on reset
 */
void monolcd_bus_pulse_reset(struct monolcd_bus *bus, unsigned int line)
{
	monolcd_bus_set(bus, BIT(line), BIT(line));
	monolcd_bus_hold(bus, MONOLCD_RESET_LOW_NS);
	monolcd_bus_set(bus, BIT(line), 0);
	monolcd_bus_hold(bus, MONOLCD_RESET_RISE_NS);
}
EXPORT_SYMBOL_GPL(monolcd_bus_pulse_reset);

/**
 * monolcd_bus_now() - the time from which to count a controller's busy period
 * @bus: the bus
 *
 * Return: a time by which every change so far had reached the panel.
 */
ktime_t monolcd_bus_now(struct monolcd_bus *bus)
{
	monolcd_bus_flush(bus);

	return ktime_add_ns(ktime_get(), bus->settle_ns + MONOLCD_CLOCK_SLACK_NS);
}
EXPORT_SYMBOL_GPL(monolcd_bus_now);

/**
 * monolcd_bus_wait() - wait for what is left of a busy period
 * @bus: the bus
 * @until: its end
 */
void monolcd_bus_wait(struct monolcd_bus *bus, ktime_t until)
{
	s64 left = ktime_to_ns(ktime_sub(until, ktime_get()));

	if (left > 0)
		monolcd_bus_pause(bus, left);
}
EXPORT_SYMBOL_GPL(monolcd_bus_wait);

static void monolcd_bus_begin(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle)
{
	monolcd_bus_hold(bus, bus->timing->setup_ns);
	monolcd_bus_wait(bus, cycle->not_before);
	bus->strobe = cycle->strobe;
	monolcd_bus_set(bus, cycle->strobe, cycle->strobe);
}

static int monolcd_bus_end(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle)
{
	monolcd_bus_set(bus, cycle->strobe, 0);
	bus->strobed_at = monolcd_bus_now(bus);
	bus->cycles++;
	monolcd_bus_hold(bus, bus->timing->recovery_ns);

	return bus->error;
}

/**
 * monolcd_bus_write() - run a write cycle
 * @bus: the bus
 * @cycle: its lines and time
 * @data: the levels of the data lines
 *
 * Return: 0, or the error of a GPIO controller.
 */
int monolcd_bus_write(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle, u8 data)
{
	/* R/W first: it may steer a transceiver, which must let go before we drive. */
	monolcd_bus_set(bus, cycle->mask | MONOLCD_BUS_DATA, cycle->level | data);
	monolcd_bus_turn(bus, false);
	monolcd_bus_begin(bus, cycle);
	monolcd_bus_hold(bus, bus->timing->write_ns);

	return monolcd_bus_end(bus, cycle);
}
EXPORT_SYMBOL_GPL(monolcd_bus_write);

/**
 * monolcd_bus_read() - run a read cycle
 * @bus: the bus
 * @cycle: its lines and time
 *
 * Return: the levels of the data lines, or the error of a GPIO controller.
 */
int monolcd_bus_read(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle)
{
	unsigned int width = hweight32(bus->wired & MONOLCD_BUS_DATA);
	unsigned long data = 0;
	int ret;

	monolcd_bus_turn(bus, true);
	monolcd_bus_set(bus, cycle->mask, cycle->level);
	monolcd_bus_begin(bus, cycle);
	monolcd_bus_hold(bus, bus->timing->read_ns);
	monolcd_bus_check(bus, gpiod_get_array_value_cansleep(width, bus->line, NULL, &data));

	ret = monolcd_bus_end(bus, cycle);
	if (ret)
		return ret;

	return data;
}
EXPORT_SYMBOL_GPL(monolcd_bus_read);
