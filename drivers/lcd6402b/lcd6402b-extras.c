// SPDX-License-Identifier: GPL-2.0-only
/* The LCD6402B's small functions: standby, backlight, and INT as an output. */

#include <linux/backlight.h>
#include <linux/devm-helpers.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include <monolcd/compat.h>
#include <monolcd/light.h>

#include "lcd6402b.h"

#define LCD6402B_IDLE_MS	500

static void lcd6402b_standby(struct work_struct *work)
{
	struct lcd6402b *lcd = container_of(work, struct lcd6402b, standby_work.work);

	/* Standby is of no use while the keys are polled, and a failure does no harm. */
	if ((lcd->keypad.irq || !READ_ONCE(lcd->keypad.scanning)) && !lcd6402b_take_turn(&lcd->hw))
		lcd6402b_end_turn(&lcd->hw, lcd6402b_rest(&lcd->hw));
}

/* The caller is done with the panel, which goes to standby if nobody else comes. */
void lcd6402b_rest_soon(struct lcd6402b *lcd)
{
	mod_delayed_work(system_long_wq, &lcd->standby_work, msecs_to_jiffies(LCD6402B_IDLE_MS));
}

int devm_lcd6402b_add_standby(struct lcd6402b *lcd)
{
	return devm_delayed_work_autocancel(&lcd->hw.client->dev, &lcd->standby_work,
					    lcd6402b_standby);
}

static int lcd6402b_update_light(struct backlight_device *light)
{
	u8 command = backlight_get_brightness(light) ? LCD6402B_LIGHT_ON : LCD6402B_LIGHT_OFF;
	struct lcd6402b *lcd = bl_get_data(light);
	int ret;

	ret = lcd6402b_take_turn(&lcd->hw);
	if (ret)
		return ret;

	ret = lcd6402b_command(&lcd->hw, command);
	lcd6402b_rest_soon(lcd);

	return lcd6402b_end_turn(&lcd->hw, ret);
}

static const struct backlight_ops lcd6402b_light_ops = {
	.update_status = lcd6402b_update_light,
	.controls_device = monolcd_light_follows_none,
};

int devm_lcd6402b_add_backlight(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;
	const char *name = devm_kasprintf(dev, GFP_KERNEL, "lcd6402b-%s", dev_name(dev));

	return devm_monolcd_light_register(dev, &lcd->panel, name, &lcd6402b_light_ops, lcd);
}

/* INT is open drain, and GPP pulls it low. */
static int lcd6402b_gpio_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	struct lcd6402b *lcd = gpiochip_get_data(chip);
	struct lcd6402b_hw *hw = &lcd->hw;
	int ret = lcd6402b_take_turn(hw);

	if (ret)
		return ret;

	WRITE_ONCE(hw->option, value ? 0 : LCD6402B_OPTION_GPP);
	ret = lcd6402b_write(hw, LCD6402B_OPTION, hw->option);
	lcd6402b_rest_soon(lcd);

	return lcd6402b_end_turn(hw, ret);
}

static monolcd_gpio_set_t lcd6402b_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	return (monolcd_gpio_set_t)lcd6402b_gpio_output(chip, pin, value);
}

static int lcd6402b_gpio_get(struct gpio_chip *chip, unsigned int offset)
{
	struct lcd6402b *lcd = gpiochip_get_data(chip);

	return !(READ_ONCE(lcd->hw.option) & LCD6402B_OPTION_GPP);
}

static int lcd6402b_gpio_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

int devm_lcd6402b_add_gpio(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;

	/* The pin has another job. */
	if (lcd->hw.option)
		return 0;

	lcd->gpio = (struct gpio_chip){
		.label = dev_name(dev),
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = 1,
		.can_sleep = true,
		.get = lcd6402b_gpio_get,
		.set = lcd6402b_gpio_set,
		.direction_output = lcd6402b_gpio_output,
		.get_direction = lcd6402b_gpio_direction,
	};

	return devm_gpiochip_add_data(dev, &lcd->gpio, lcd);
}
