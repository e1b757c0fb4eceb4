/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A parallel bus on GPIO lines.
 *
 * Lines are numbered: the data lines from 0, and the controller's own from
 * MONOLCD_BUS_CONTROL. A set of lines, or of their levels, is a bit mask. Levels
 * are logical, so 0 is the idle state of every strobe, select and reset. Lines
 * that are not wired are ignored. Only the panel's worker uses the bus.
 */
#ifndef MONOLCD_BUS_H
#define MONOLCD_BUS_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct gpio_desc;

#define MONOLCD_BUS_DATA	0xffU
#define MONOLCD_BUS_CONTROL	8
#define MONOLCD_BUS_LINES	16

/**
 * struct monolcd_bus_pins - the lines of one "-gpios" property
 * @name: the property, without its suffix
 * @first: the number of its first line
 * @counts: the allowed numbers of lines: bit n allows n, so bit 0 lets the property be absent
 */
struct monolcd_bus_pins {
	const char *name;
	u8 first;
	u16 counts;
};

#define MONOLCD_BUS_ONE		BIT(1)
#define MONOLCD_BUS_OPTIONAL	(BIT(0) | BIT(1))

/**
 * struct monolcd_bus_timing - the least length of each phase of a cycle
 * @setup_ns: from the address and data lines to the strobe
 * @write_ns: the strobe of a write
 * @read_ns: the strobe of a read, which covers the access time
 * @recovery_ns: from the end of the strobe to the next change of any line
 */
struct monolcd_bus_timing {
	u32 setup_ns;
	u32 write_ns;
	u32 read_ns;
	u32 recovery_ns;
};

/**
 * struct monolcd_bus - the lines and their present state
 * @timing: the least lengths of the phases of a cycle, from the controller's data sheet
 * @settle_ns: added to every phase, for slow level shifters and long cables
 * @line: the descriptor of each wired line
 * @wired: mask of the lines that are connected
 * @straps: the lines that hold a setting, which monolcd_bus_reset() keeps
 * @posted: the lines whose writes may still be under way when the call returns
 * @unflushed: the lines that have been written since the last read
 * @level: what the lines were last set to
 * @listening: the data lines are inputs
 * @error: the first failure since monolcd_bus_reset(); no line moves after it
 * @turning: the direction of the data lines is being changed
 * @deadline: 0, or after monolcd_bus_seize() the time at which the bus gives up
 * @strobe: the line that the latest cycle pulses
 * @strobed_at: the time at which the last strobe ended
 * @cycles: number of read and write cycles so far
 */
struct monolcd_bus {
	const struct monolcd_bus_timing *timing;
	u32 settle_ns;
	struct gpio_desc *line[MONOLCD_BUS_LINES];
	u32 wired;
	u32 straps;
	u32 posted;
	u32 unflushed;
	u32 level;
	bool listening;
	int error;
	bool turning;
	ktime_t deadline;
	u32 strobe;
	ktime_t strobed_at;
	unsigned long cycles;
};

/**
 * struct monolcd_bus_cycle - one read or write
 * @strobe: the line to pulse
 * @mask: the address and select lines to set first
 * @level: the levels of the lines in @mask
 * @not_before: the strobe waits for this time, at which the controller is ready
 */
struct monolcd_bus_cycle {
	u32 strobe;
	u32 mask;
	u32 level;
	ktime_t not_before;
};

/* In a panic nothing sleeps, and nothing is read: a controller goes by its fixed delays. */
static inline bool monolcd_bus_is_seized(const struct monolcd_bus *bus)
{
	return bus->deadline;
}

/* Whether a controller is to be asked for its status, given the number of its read line. */
static inline bool monolcd_bus_may_read(const struct monolcd_bus *bus, unsigned int line)
{
	return bus->wired & BIT(line) && !monolcd_bus_is_seized(bus);
}

int devm_monolcd_bus_get(struct device *dev, struct monolcd_bus *bus,
			 const struct monolcd_bus_pins *pins);

void monolcd_bus_reset(struct monolcd_bus *bus);
int monolcd_bus_seize(struct monolcd_bus *bus);
void monolcd_bus_yield(struct monolcd_bus *bus);
void monolcd_bus_park(struct monolcd_bus *bus);
void monolcd_bus_turn(struct monolcd_bus *bus, bool listen);
void monolcd_bus_set(struct monolcd_bus *bus, u32 mask, u32 level);
void monolcd_bus_hold(struct monolcd_bus *bus, u32 ns);
void monolcd_bus_pulse_reset(struct monolcd_bus *bus, unsigned int line);
ktime_t monolcd_bus_now(struct monolcd_bus *bus);
void monolcd_bus_wait(struct monolcd_bus *bus, ktime_t until);
int monolcd_bus_write(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle, u8 data);
int monolcd_bus_read(struct monolcd_bus *bus, const struct monolcd_bus_cycle *cycle);

#endif
