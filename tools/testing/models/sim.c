// SPDX-License-Identifier: GPL-2.0-only
/* What all models share: options, power, counters and garbage. */

#include "watch.h"

/* @sim is zeroed and has the type's size. It has no power yet. */
void sim_init(struct sim *sim, const struct sim_type *type)
{
	const struct sim_field *option;

	sim->type = type;
	sim->random = 1;
	for (option = type->options; option->name; option++)
		*sim_field(sim, option) = option->initial;
	if (type->configure)
		type->configure(sim);
}

bool sim_set_option(struct sim *sim, const char *name, u32 value)
{
	const struct sim_field *option;

	for (option = sim->type->options; option->name; option++) {
		if (!strcmp(name, option->name) && value >= option->min && value <= option->max) {
			*sim_field(sim, option) = value;
			if (sim->type->configure)
				sim->type->configure(sim);
			return true;
		}
	}

	return false;
}

void sim_power(struct sim *sim, u64 now, bool on)
{
	if (on && !sim->powered)
		sim->type->power_on(sim, now);
	sim->powered = on;
}

bool sim_control(struct sim *sim, u64 now, const char *command, u32 arg)
{
	if (!strcmp(command, "power"))
		sim_power(sim, now, arg);
	else if (!strcmp(command, "stuck"))
		sim->stuck = arg;
	else if (!strcmp(command, "stuck_line"))
		sim->line_stuck = arg;
	else if (!strcmp(command, "open"))
		sim->open = arg;
	else if (!strcmp(command, "tied_high"))
		sim->tied_high = arg;
	else if (!strcmp(command, "tied_low"))
		sim->tied_low = arg;
	else if (!strcmp(command, "least_pulse"))
		sim->least_pulse = arg;
	else if (!strcmp(command, "busy_loses"))
		sim->busy_loses = arg;
	else if (!strcmp(command, "corrupt"))
		sim->corrupt = arg;
	else if (!strcmp(command, "watch"))
		sim_watch_begin(sim, now);
	else if (!strcmp(command, "seed"))
		sim->random = arg ?: 1;
	else if (!sim->type->control || !sim->type->control(sim, now, command, arg))
		return sim_set_option(sim, command, arg);

	return true;
}

void sim_render(struct sim *sim, u64 now, u8 *bits)
{
	memset(bits, 0, sim_stride(sim) * sim->height);
	if (sim->powered)
		sim->type->render(sim, now, bits);
}

void sim_check(struct sim *sim, bool holds, const char *violation)
{
	if (holds)
		return;

	sim->violations++;
	sim->violation = violation;
}

/* Count a stretch as busy time. Stretches come in order, and overlaps count once. */
void sim_account(struct sim *sim, u64 from, u64 to)
{
	sim->active_at = sim->active_at ?: from;
	from = max(from, sim->busy_mark);
	if (to > from) {
		sim->busy_ns += to - from;
		sim->busy_mark = to;
	}
}

u32 sim_random(struct sim *sim)
{
	sim->random ^= sim->random << 13;
	sim->random ^= sim->random >> 17;
	sim->random ^= sim->random << 5;

	return sim->random;
}

void sim_garbage(struct sim *sim, u8 *ram, size_t size)
{
	while (size--)
		*ram++ = sim_random(sim) >> 8;
}

void sim_flip(struct sim *sim, u8 *ram, size_t size)
{
	u32 bit = sim_random(sim) % (8 * size);

	ram[bit / 8] ^= BIT(bit % 8);
}
