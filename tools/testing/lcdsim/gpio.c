// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller whose lines are a model's pins. */

#include <monolcd/compat.h>

#include "../models/watch.h"
#include "lcdsim.h"

/* Longer than any wait of a driver's after one write. */
#define LCDSIM_LONG_CALL_NS	(100 * NSEC_PER_USEC)

/* To look at every dot takes the guest up to a millisecond, and a real panel no time at all. */
static void lcdsim_discount_watching(struct sim_watch *watch, u64 since)
{
	u64 took = ktime_get_ns() - since;

	if (took > LCDSIM_LONG_CALL_NS)
		watch->began_at += took - LCDSIM_LONG_CALL_NS;
}

static void lcdsim_gpio_write(struct gpio_chip *chip, u32 mask, u32 outputs, u32 level)
{
	struct lcdsim *lcd = gpiochip_get_data(chip);
	unsigned long flags;
	u64 now;

	lcdsim_trace_reserve(lcd);
	raw_spin_lock_irqsave(&lcd->lock, flags);
	now = ktime_get_ns();
	sim_wires_write(&lcd->wires, now, mask, outputs, level);
	if (lcd->sim->watch)
		lcdsim_discount_watching(lcd->sim->watch, now);
	if (lcd->sim->type->tick)
		lcdsim_update(lcd);
	raw_spin_unlock_irqrestore(&lcd->lock, flags);
}

static monolcd_gpio_set_t lcdsim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						   unsigned long *bits)
{
	struct lcdsim *lcd = gpiochip_get_data(chip);
	u32 idle = *mask & ~(*bits ^ lcd->wires.gpio.level);

	lcd->pin_writes += is_power_of_2(*mask) ? 1 : hweight32(*mask);
	if (idle)
		lcd->idle_pin_writes += hweight32(idle);
	lcdsim_gpio_write(chip, *mask, lcd->wires.gpio.outputs, *bits);

	return (monolcd_gpio_set_t)0;
}

static monolcd_gpio_set_t lcdsim_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	unsigned long mask = BIT(pin), bits = value ? mask : 0;

	return lcdsim_gpio_set_multiple(chip, &mask, &bits);
}

static int lcdsim_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	struct lcdsim *lcd = gpiochip_get_data(chip);
	unsigned long flags;
	u32 level;

	/* A driven line with no write on its way reads as it was set. */
	if (lcd->wires.gpio.outputs & BIT(pin) && !lcd->wires.queued && !lcd->sim->type->tick)
		return !!(lcd->wires.gpio.level & BIT(pin));

	raw_spin_lock_irqsave(&lcd->lock, flags);
	level = sim_wires_read(&lcd->wires, ktime_get_ns(), BIT(pin));
	raw_spin_unlock_irqrestore(&lcd->lock, flags);

	return !!level;
}

static int lcdsim_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	lcdsim_gpio_write(chip, BIT(pin), 0, 0);

	return 0;
}

static int lcdsim_gpio_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	lcdsim_gpio_write(chip, BIT(pin), BIT(pin), value ? BIT(pin) : 0);

	return 0;
}

static int lcdsim_gpio_direction(struct gpio_chip *chip, unsigned int pin)
{
	struct lcdsim *lcd = gpiochip_get_data(chip);

	return lcd->wires.gpio.outputs & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
						    GPIO_LINE_DIRECTION_IN;
}

int lcdsim_add_gpio(struct lcdsim *lcd)
{
	lcd->chip = (struct gpio_chip){
		.label = lcd->name,
		.parent = lcd->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_PINS,
		.get = lcdsim_gpio_get,
		.set = lcdsim_gpio_set,
		.direction_input = lcdsim_gpio_input,
		.direction_output = lcdsim_gpio_output,
		.get_direction = lcdsim_gpio_direction,
	};

	/* As on a BeagleBone. A Pi sets one line at a time. */
	if (device_property_read_bool(lcd->dev, "lcdsim,set-multiple"))
		lcd->chip.set_multiple = lcdsim_gpio_set_multiple;

	sim_wires_start(&lcd->wires, ktime_get_ns());

	return lcdsim_add_irq(lcd) ?: devm_gpiochip_add_data(lcd->dev, &lcd->chip, lcd);
}
