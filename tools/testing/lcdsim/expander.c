// SPDX-License-Identifier: GPL-2.0-only
/* A PCF8574 or PCF8575, whose pins are wired to a model's and which shares its supply. */

#include <linux/property.h>

#include "lcdsim.h"

#define EXPANDER_DEFAULT_ADDRESS	0x20

/* The model's pins that are wired to these pins of the expander. */
static u32 expander_map(const struct lcdsim_expander *expander, u32 bits)
{
	unsigned int i;
	u32 pins = 0;

	for (i = 0; i < expander->bits; i++)
		if (bits & BIT(i) && expander->pin[i] < SIM_PINS)
			pins |= BIT(expander->pin[i]);

	return pins;
}

static bool expander_start(struct lcdsim *lcd, u64 now, u8 address, bool read)
{
	lcd->expander.index = 0;
	lcd->expander.latch = 0;

	return address == lcd->expander.address && lcd->sim->powered;
}

static bool expander_write(struct lcdsim *lcd, u64 now, u8 byte)
{
	struct lcdsim_expander *expander = &lcd->expander;

	if (!lcd->sim->powered)
		return false;

	expander->latch |= byte << expander->index;
	expander->index = (expander->index + 8) % expander->bits;
	if (!expander->index) {
		sim_wires_write(&lcd->wires, now, expander_map(expander, ~0U), ~0U,
				expander_map(expander, expander->latch));
		expander->latch = 0;
	}

	return true;
}

static u8 expander_read(struct lcdsim *lcd, u64 now)
{
	struct lcdsim_expander *expander = &lcd->expander;
	u32 level = sim_wires_read(&lcd->wires, now, expander_map(expander, ~0U));
	unsigned int i;
	u8 byte = 0;

	for (i = 0; i < 8; i++)
		if (!(expander_map(expander, BIT(expander->index + i)) & ~level))
			byte |= BIT(i);
	expander->index = (expander->index + 8) % expander->bits;

	return byte;
}

/* With the lock held, and the supply off: every pin will come up high. */
void lcdsim_expander_lose_power(struct lcdsim *lcd)
{
	u32 pins = expander_map(&lcd->expander, ~0U);

	sim_wires_write(&lcd->wires, ktime_get_ns(), pins, ~0U, pins);
}

static const struct lcdsim_i2c_target expander_target = {
	.start = expander_start,
	.write = expander_write,
	.read = expander_read,
};

int lcdsim_add_expander(struct lcdsim *lcd)
{
	struct lcdsim_expander *expander = &lcd->expander;
	int bits = device_property_count_u32(lcd->dev, "lcdsim,expander-pins");

	if (bits != 8 && bits != LCDSIM_EXPANDER_BITS)
		return dev_err_probe(lcd->dev, -EINVAL, "an expander has 8 or 16 pins\n");

	expander->bits = bits;
	expander->address = EXPANDER_DEFAULT_ADDRESS;
	device_property_read_u32(lcd->dev, "lcdsim,expander-address", &expander->address);
	device_property_read_u32_array(lcd->dev, "lcdsim,expander-pins", expander->pin, bits);

	/* Every pin comes up high. */
	lcd->wires.weak_high = true;
	lcd->wires.gpio.outputs = expander_map(expander, ~0U);
	lcd->wires.gpio.level = lcd->wires.gpio.outputs;
	sim_wires_start(&lcd->wires, ktime_get_ns());

	return lcdsim_add_i2c(lcd, &expander_target);
}
