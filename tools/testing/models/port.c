// SPDX-License-Identifier: GPL-2.0-only
/* The timing of a strobed parallel port. */

#include "port.h"

void sim_port_init(struct sim_port *port, const struct sim_port_timing *timing,
		   u32 address, u32 data, u32 level)
{
	*port = (struct sim_port){
		.timing = timing,
		.address = address,
		.data = data,
		.pins.level = level,
	};
}

static enum sim_port_event port_end(struct sim *sim, struct sim_port *port, u64 now)
{
	const struct sim_port_timing *t = port->timing;

	port->active = false;
	port->ended_at = now;
	port->latched = port->pins.level;
	sim_check(sim, now - port->begun_at >= t->pulse, "strobe too short");
	sim_account(sim, port->begun_at, now);

	if (port->reading) {
		sim->reads++;
		return SIM_PORT_READ_DONE;
	}

	sim_check(sim, now - port->data_at >= t->data_setup, "data set-up too short");
	sim_check(sim, !(port->pins.floating & port->data), "write with floating data pins");
	sim->writes++;
	if (now - port->begun_at < sim->least_pulse)
		port->latched &= ~port->data;
	port->latched ^= sim_wire_noise(sim);

	return SIM_PORT_WRITE;
}

static enum sim_port_event port_begin(struct sim *sim, struct sim_port *port, u64 now,
				      bool reading)
{
	const struct sim_port_timing *t = port->timing;

	sim_check(sim, now - port->address_at >= t->address_setup, "address set-up too short");
	sim_check(sim, now - port->ended_at >= t->gap, "gap between strobes too short");
	sim_check(sim, now - port->begun_at >= t->cycle, "cycle too short");
	port->active = true;
	port->reading = reading;
	port->begun_at = now;
	port->latched = port->pins.level;

	return reading ? SIM_PORT_READ : SIM_PORT_NOTHING;
}

static void port_note_changes(struct sim *sim, struct sim_port *port, u64 now,
			      const struct sim_pins *pins)
{
	u32 changed = (pins->level ^ port->pins.level) | (pins->floating ^ port->pins.floating);
	const struct sim_port_timing *t = port->timing;

	if (changed & port->address) {
		sim_check(sim, !port->active, "address changed during a strobe");
		sim_check(sim, now - port->ended_at >= t->address_hold, "address hold too short");
		port->address_at = now;
	}
	if (changed & port->data) {
		sim_check(sim, port->reading || now - port->ended_at >= t->data_hold,
			  "data hold too short");
		port->data_at = now;
	}
	port->pins = *pins;
}

enum sim_port_event sim_port_step(struct sim *sim, struct sim_port *port, u64 now,
				  const struct sim_pins *pins, bool active, bool reading)
{
	enum sim_port_event event = SIM_PORT_NOTHING;

	if (port->active && !active)
		event = port_end(sim, port, now);
	port_note_changes(sim, port, now, pins);
	if (!port->active && active)
		event = port_begin(sim, port, now, reading);

	if (port->reading && (port->active || now - port->ended_at < port->timing->release))
		sim_check(sim, !(pins->strong & port->data), "bus contention");

	return event;
}

u32 sim_port_drives(const struct sim_port *port, u32 *level)
{
	*level = port->output;

	return port->active && port->reading ? port->data : 0;
}

void sim_port_sampled(struct sim *sim, const struct sim_port *port, u64 now)
{
	if (port->active && port->reading)
		sim_check(sim, now - port->begun_at >= port->timing->access,
			  "data read before it was valid");
}
