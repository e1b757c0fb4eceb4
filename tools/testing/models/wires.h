/* SPDX-License-Identifier: GPL-2.0-only */
/* The wires between a host's GPIO controller and a pin-level model. */
#ifndef SIM_WIRES_H
#define SIM_WIRES_H

#include "sim.h"

#define SIM_POSTED_WRITES	16

/**
 * struct sim_gpio - the registers of the host's controller
 * @outputs: the pins that are outputs
 * @level: their levels
 */
struct sim_gpio {
	u32 outputs;
	u32 level;
};

/**
 * struct sim_wires - the wiring
 * @sim: the model
 * @inverted: pins that have an inverter on the way
 * @posted: writes queue up, and arrive all at once when a pin is read
 * @weak_high: a high output is only a pull-up, as on a PCF8574
 * @switched: the VDD pin switches the supply
 * @changed: told of the levels at the panel whenever they may have changed; optional
 * @gpio: as the host last wrote it
 * @queue: writes that have not arrived
 * @queued: how many
 * @charge: the level that the host last drove on each pin, which an open wire keeps
 * @pins: at the panel
 */
struct sim_wires {
	struct sim *sim;
	u32 inverted;
	bool posted;
	bool weak_high;
	bool switched;
	void (*changed)(struct sim_wires *wires, u64 now, u32 level);
	struct sim_gpio gpio;
	struct sim_gpio queue[SIM_POSTED_WRITES];
	unsigned int queued;
	u32 charge;
	struct sim_pins pins;
};

void sim_wires_start(struct sim_wires *wires, u64 now);
void sim_wires_write(struct sim_wires *wires, u64 now, u32 mask, u32 outputs, u32 level);
u32 sim_wires_read(struct sim_wires *wires, u64 now, u32 mask);
u32 sim_wires_levels(struct sim_wires *wires);
void sim_wires_flush(struct sim_wires *wires, u64 now);

#endif
