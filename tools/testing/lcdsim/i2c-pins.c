// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller whose lines are SDA and SCL of a panel, for the kernel's i2c-gpio. */

#include <linux/property.h>

#include <monolcd/compat.h>

#include "../models/i2c-target.h"
#include "lcdsim.h"

struct lcdsim_i2c_pins {
	struct lcdsim *lcd;
	struct gpio_chip chip;
	struct sim_i2c_target target;
};

static struct lcdsim *lcd_of(struct sim_i2c_target *target)
{
	return container_of(target, struct lcdsim_i2c_pins, target)->lcd;
}

static bool target_start(struct sim_i2c_target *target, u64 now, u8 address, bool read)
{
	return lcdsim_i2c_start(lcd_of(target), now, address, read);
}

static bool target_write(struct sim_i2c_target *target, u64 now, u8 byte)
{
	struct lcdsim *lcd = lcd_of(target);
	bool acked = lcdsim_i2c_write(lcd, now, byte);

	lcdsim_update(lcd);

	return acked;
}

static u8 target_read(struct sim_i2c_target *target, u64 now)
{
	struct lcdsim *lcd = lcd_of(target);
	u8 byte = lcd->target->read(lcd, now);

	lcdsim_update(lcd);

	return byte;
}

static u64 target_holds_until(struct sim_i2c_target *target)
{
	return lcdsim_i2c_holds_until(lcd_of(target));
}

static void target_changed(struct sim_i2c_target *target, u64 now, enum sim_i2c_line line,
			   bool level)
{
	lcdsim_trace_wire(lcd_of(target), line, now, level);
}

static const struct sim_i2c_target_ops target_ops = {
	.start = target_start,
	.write = target_write,
	.read = target_read,
	.holds_until = target_holds_until,
	.changed = target_changed,
};

static void pins_drive(struct gpio_chip *chip, unsigned int line, bool output, bool level)
{
	struct lcdsim_i2c_pins *pins = gpiochip_get_data(chip);
	unsigned long flags;

	lcdsim_trace_reserve(pins->lcd);
	raw_spin_lock_irqsave(&pins->lcd->lock, flags);
	sim_i2c_target_drive(&pins->target, ktime_get_ns(), line, output, level);
	raw_spin_unlock_irqrestore(&pins->lcd->lock, flags);
}

static int pins_get(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_i2c_pins *pins = gpiochip_get_data(chip);
	unsigned long flags;
	bool level;

	raw_spin_lock_irqsave(&pins->lcd->lock, flags);
	level = sim_i2c_target_sample(&pins->target, ktime_get_ns(), line);
	raw_spin_unlock_irqrestore(&pins->lcd->lock, flags);

	return level;
}

static int pins_direction(struct gpio_chip *chip, unsigned int line)
{
	struct lcdsim_i2c_pins *pins = gpiochip_get_data(chip);

	return pins->target.host.outputs & BIT(line) ? GPIO_LINE_DIRECTION_OUT :
						       GPIO_LINE_DIRECTION_IN;
}

static monolcd_gpio_set_t pins_set(struct gpio_chip *chip, unsigned int line, int value)
{
	pins_drive(chip, line, pins_direction(chip, line) == GPIO_LINE_DIRECTION_OUT, value);

	return (monolcd_gpio_set_t)0;
}

static int pins_input(struct gpio_chip *chip, unsigned int line)
{
	pins_drive(chip, line, false, false);

	return 0;
}

static int pins_output(struct gpio_chip *chip, unsigned int line, int value)
{
	pins_drive(chip, line, true, value);

	return 0;
}

/* @node describes the controller. */
int lcdsim_add_i2c_pins(struct lcdsim *lcd, struct fwnode_handle *node)
{
	struct lcdsim_i2c_pins *pins = devm_kzalloc(lcd->dev, sizeof(*pins), GFP_KERNEL);

	if (!pins)
		return -ENOMEM;

	pins->lcd = lcd;
	pins->target.sim = lcd->sim;
	pins->target.ops = &target_ops;
	pins->chip = (struct gpio_chip){
		.parent = lcd->dev,
		.fwnode = node,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_I2C_LINES,
		.get = pins_get,
		.set = pins_set,
		.direction_input = pins_input,
		.direction_output = pins_output,
		.get_direction = pins_direction,
	};

	return devm_gpiochip_add_data(lcd->dev, &pins->chip, pins);
}
