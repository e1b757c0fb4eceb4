// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's GPIO calls, on a model's wires. */

#include "board.h"

/* The longest that posted writes take to arrive, once something waits for them. */
#define POSTING_NS	4000

u64 host_now = SIM_SECOND;

int gpiod_get_value_cansleep(const struct gpio_desc *desc)
{
	if (desc->wires->queued)
		host_now += roll(2) * POSTING_NS;

	return !!sim_wires_read(desc->wires, host_now, desc->pin) ^ desc->active_low;
}

int gpiod_is_active_low(const struct gpio_desc *desc)
{
	return desc->active_low;
}

int gpiod_direction_input(struct gpio_desc *desc)
{
	sim_wires_write(desc->wires, host_now, desc->pin, 0, 0);

	return 0;
}

int gpiod_direction_output_raw(struct gpio_desc *desc, int value)
{
	sim_wires_write(desc->wires, host_now, desc->pin, ~0U, value ? ~0U : 0);

	return 0;
}

int gpiod_direction_output(struct gpio_desc *desc, int value)
{
	return gpiod_direction_output_raw(desc, !!value ^ desc->active_low);
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **desc, void *info,
				   unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		sim_wires_write(desc[i]->wires, host_now, desc[i]->pin,
				desc[i]->wires->gpio.outputs,
				(*values >> i & 1) ^ desc[i]->active_low ? ~0U : 0);

	return 0;
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **desc, void *info,
				   unsigned long *values)
{
	*values = 0;
	for (unsigned int i = 0; i < count; i++)
		*values |= gpiod_get_value_cansleep(desc[i]) << i;

	return 0;
}
