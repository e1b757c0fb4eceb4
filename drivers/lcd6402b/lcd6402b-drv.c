// SPDX-License-Identifier: GPL-2.0-only
/* Summit Electronics LCD6402B: a graphic LCD, keypad and EEPROM on I2C. */

#include <linux/gpio/consumer.h>
#include <linux/i2c.h>
#include <linux/module.h>

#include <monolcd/compat.h>
#include <monolcd/property.h>

#include "lcd6402b.h"

static int lcd6402b_get_pins(struct lcd6402b *lcd)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	struct device *dev = &hw->client->dev;
	int ret;

	ret = devm_monolcd_optional_supply(dev, "vin");
	if (ret)
		return ret;

	hw->reset_gpio = devm_monolcd_optional_gpio(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(hw->reset_gpio))
		return PTR_ERR(hw->reset_gpio);

	hw->busy_gpio = devm_monolcd_optional_gpio(dev, "busy", GPIOD_IN);
	if (IS_ERR(hw->busy_gpio))
		return PTR_ERR(hw->busy_gpio);

	lcd->keypad.irq = max(hw->client->irq, 0);
	if (!lcd->keypad.irq && (device_property_present(dev, "interrupts") ||
				 device_property_present(dev, "interrupts-extended")))
		return dev_err_probe(dev, -EINVAL, "interrupts is wrong; allowed: one interrupt\n");
	if (!!lcd->keypad.irq + !!hw->busy_gpio +
	    device_property_present(dev, "gpio-controller") > 1)
		return dev_err_probe(dev, -EINVAL,
				     "INT has two uses; allowed: one of interrupts, busy-gpios and gpio-controller\n");
	hw->option = lcd->keypad.irq ? LCD6402B_OPTION_KP : hw->busy_gpio ? LCD6402B_OPTION_BSY : 0;

	return 0;
}

static int lcd6402b_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct lcd6402b *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->hw.client = client;
	sema_init(&lcd->hw.turn, 1);
	i2c_set_clientdata(client, &lcd->panel);

	ret = lcd6402b_check_adapter(&lcd->hw);
	if (ret)
		return ret;

	ret = lcd6402b_get_pins(lcd);
	if (ret)
		return ret;

	ret = lcd6402b_identify(&lcd->hw);
	if (ret)
		return dev_err_probe(dev, ret,
				     "%s address 0x%02x; check the supply, the wiring, A0 and A1\n",
				     ret == -ENODEV ? "not an LCD6402B at" : "no answer from",
				     client->addr);

	ret = devm_lcd6402b_add_standby(lcd);
	if (ret)
		return ret;

	ret = devm_lcd6402b_add_contrast(lcd);
	if (ret)
		return ret;

	ret = devm_lcd6402b_add_keypad(lcd);
	if (ret)
		return ret;

	ret = devm_lcd6402b_add_gpio(lcd);
	if (ret)
		return ret;

	ret = devm_lcd6402b_add_backlight(lcd);
	if (ret)
		return ret;

	ret = devm_lcd6402b_add_eeprom(lcd);
	if (ret)
		return ret;

	return devm_lcd6402b_add_display(lcd);
}

/* Keep everyone off the bus. */
static void lcd6402b_halt(struct lcd6402b *lcd)
{
	lcd6402b_contrast_flush(lcd);
	lcd6402b_keypad_run(lcd, false);
	WRITE_ONCE(lcd->hw.halted, true);
	down(&lcd->hw.turn);
	up(&lcd->hw.turn);
}

static void lcd6402b_shutdown(struct i2c_client *client)
{
	monolcd_panel_shutdown(&client->dev);
	lcd6402b_halt(to_lcd6402b(i2c_get_clientdata(client)));
}

static int lcd6402b_suspend(struct device *dev)
{
	monolcd_panel_suspend(dev);
	lcd6402b_halt(to_lcd6402b(dev_get_drvdata(dev)));

	return 0;
}

static int lcd6402b_resume(struct device *dev)
{
	struct lcd6402b *lcd = to_lcd6402b(dev_get_drvdata(dev));

	WRITE_ONCE(lcd->hw.halted, false);
	lcd6402b_keypad_run(lcd, true);

	return monolcd_panel_resume(dev);
}

static DEFINE_SIMPLE_DEV_PM_OPS(lcd6402b_pm_ops, lcd6402b_suspend, lcd6402b_resume);

/* By device tree only: EEPROMs live at the same addresses. */
static const struct of_device_id lcd6402b_of_match[] = {
	{ .compatible = "summit-electronics,lcd6402b" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd6402b_of_match);

static struct i2c_driver lcd6402b_driver = {
	.driver = {
		.name = "lcd6402b",
		.of_match_table = lcd6402b_of_match,
		.pm = pm_sleep_ptr(&lcd6402b_pm_ops),
	},
	.MONOLCD_I2C_PROBE = lcd6402b_probe,
	.shutdown = lcd6402b_shutdown,
};
module_i2c_driver(lcd6402b_driver);

MODULE_DESCRIPTION("Summit Electronics LCD6402B graphic LCD and keypad");
MODULE_LICENSE("GPL");
