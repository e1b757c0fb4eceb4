/* SPDX-License-Identifier: GPL-2.0-only */
/* The timing of a strobed parallel port, which the pin-level models share. */
#ifndef SIM_PORT_H
#define SIM_PORT_H

#include "sim.h"

/* How long a reset pin with an RC on it must be held low. */
#define SIM_RC_FALL	(2 * SIM_MS)

/**
 * struct sim_port_timing - a sheet's AC table, in nanoseconds
 * @address_setup: from the address pins to the start of the strobe
 * @address_hold: from its end to their next change
 * @pulse: the strobe
 * @gap: between strobes
 * @cycle: from the start of one strobe to the start of the next
 * @data_setup: from the data pins to the end of a write strobe
 * @data_hold: from its end to their next change
 * @access: from the start of a read strobe to valid data
 * @release: from its end until the controller lets go of the data pins
 */
struct sim_port_timing {
	u32 address_setup, address_hold;
	u32 pulse, gap, cycle;
	u32 data_setup, data_hold;
	u32 access, release;
};

/**
 * struct sim_port - a port
 * @timing: its limits
 * @address: the pins that must be steady around a strobe
 * @data: the data pins that it uses
 * @pins: as they are now
 * @latched: the levels while the last strobe was active
 * @active: a strobe is under way
 * @reading: that strobe, or the last one, is a read
 * @output: what a read puts on the data pins
 * @address_at: when the address pins last changed
 * @data_at: likewise for the data pins
 * @begun_at: when the last strobe began
 * @ended_at: when the last strobe ended
 */
struct sim_port {
	const struct sim_port_timing *timing;
	u32 address;
	u32 data;
	struct sim_pins pins;
	u32 latched;
	bool active;
	bool reading;
	u8 output;
	u64 address_at, data_at, begun_at, ended_at;
};

enum sim_port_event {
	SIM_PORT_NOTHING,
	SIM_PORT_READ,		/* a read strobe has begun: set the output */
	SIM_PORT_READ_DONE,
	SIM_PORT_WRITE,		/* a write strobe has ended: take what is latched */
};

void sim_port_init(struct sim_port *port, const struct sim_port_timing *timing,
		   u32 address, u32 data, u32 level);
enum sim_port_event sim_port_step(struct sim *sim, struct sim_port *port, u64 now,
				  const struct sim_pins *pins, bool active, bool reading);
u32 sim_port_drives(const struct sim_port *port, u32 *level);
void sim_port_sampled(struct sim *sim, const struct sim_port *port, u64 now);

#endif
