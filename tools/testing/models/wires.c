// SPDX-License-Identifier: GPL-2.0-only
/* The wires between a host's GPIO controller and a pin-level model. */

#include "wires.h"

static u32 wires_short(const struct sim *sim, u32 level)
{
	return (level | sim->tied_high) & ~sim->tied_low;
}

/* The levels at the panel, with what the model drives. */
u32 sim_wires_levels(struct sim_wires *wires)
{
	struct sim *sim = wires->sim;
	u32 level = 0, driven = 0;

	if (sim->powered && sim->type->drives)
		driven = sim->type->drives(sim, &level);

	/* A hard low from the host wins against the panel. */
	return (wires->pins.level & ~driven) |
	       (level & driven & ~(wires->pins.strong & ~wires->pins.level));
}

static void wires_deliver(struct sim_wires *wires, u64 now, const struct sim_gpio *gpio)
{
	struct sim_pins *pins = &wires->pins;
	struct sim *sim = wires->sim;
	u32 before = pins->level;

	pins->level = ((gpio->level ^ wires->inverted) & gpio->outputs) |
		      (sim->type->straps(sim) & ~gpio->outputs);
	pins->strong = gpio->outputs & (wires->weak_high ? ~gpio->level : ~0U);
	pins->floating = ~gpio->outputs & SIM_DB;
	wires->charge = (wires->charge & ~gpio->outputs) | (pins->level & gpio->outputs);
	pins->level = wires_short(sim, pins->level | sim->open);
	pins->strong &= ~sim->open;

	if (wires->switched && (before ^ pins->level) & BIT(SIM_PIN_VDD))
		sim_power(sim, now, pins->level & BIT(SIM_PIN_VDD));
	if (sim->powered)
		sim->type->pins(sim, now, pins);
	if (wires->changed)
		wires->changed(wires, now, sim_wires_levels(wires));
}

/* Switch on, with the host's pins as @wires->gpio has them. */
void sim_wires_start(struct sim_wires *wires, u64 now)
{
	sim_power(wires->sim, now, !wires->switched);
	wires_deliver(wires, now, &wires->gpio);
}

void sim_wires_flush(struct sim_wires *wires, u64 now)
{
	unsigned int i;

	for (i = 0; i < wires->queued; i++)
		wires_deliver(wires, now, &wires->queue[i]);
	wires->queued = 0;
}

/* Give the pins in @mask a direction and a level. */
void sim_wires_write(struct sim_wires *wires, u64 now, u32 mask, u32 outputs, u32 level)
{
	wires->gpio.outputs = (wires->gpio.outputs & ~mask) | (outputs & mask);
	wires->gpio.level = (wires->gpio.level & ~mask) | (level & mask);

	wires->queue[wires->queued++] = wires->gpio;
	if (!wires->posted || wires->queued == SIM_POSTED_WRITES)
		sim_wires_flush(wires, now);
}

u32 sim_wires_read(struct sim_wires *wires, u64 now, u32 mask)
{
	struct sim *sim = wires->sim;
	u32 level;

	sim_wires_flush(wires, now);
	if (sim->powered && sim->type->tick)
		sim->type->tick(sim, now);
	if (mask & SIM_DB && sim->powered && sim->type->sampled)
		sim->type->sampled(sim, now);

	level = (sim_wires_levels(wires) & ~sim->open) | (wires->charge & sim->open);

	return (wires_short(sim, level) ^ wires->inverted) & mask;
}
