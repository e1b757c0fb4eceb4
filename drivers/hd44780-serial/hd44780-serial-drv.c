// SPDX-License-Identifier: GPL-2.0-only
/* Embedded Adventures LCD-1602: an HD44780 behind a shift register. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "../hd44780/hd44780-panel.h"

#define LCD1602_COLUMNS	16
#define LCD1602_ROWS	2

static const struct monolcd_bus_pins lcd1602_pins[] = {
	{ "enable", HD44780_E, MONOLCD_BUS_ONE },
	{ "clock", HD44780_CLK, MONOLCD_BUS_ONE },
	{ "data", HD44780_DI, MONOLCD_BUS_ONE },
	{ }
};

static int lcd1602_probe(struct platform_device *pdev)
{
	struct hd44780 *lcd = devm_kzalloc(&pdev->dev, sizeof(*lcd), GFP_KERNEL);
	int ret;

	if (!lcd)
		return -ENOMEM;

	lcd->hw.ops = &hd44780_serial_ops;
	lcd->hw.chips = 1;
	lcd->plan.eight_bit = true;

	ret = devm_monolcd_bus_get(&pdev->dev, &lcd->hw.bus, lcd1602_pins);
	if (ret)
		return ret;

	return devm_hd44780_register(&pdev->dev, lcd, LCD1602_COLUMNS, LCD1602_ROWS);
}

static const struct of_device_id lcd1602_of_match[] = {
	{ .compatible = "embedded-adventures,lcd-1602" },
	{ }
};
MODULE_DEVICE_TABLE(of, lcd1602_of_match);

static struct platform_driver lcd1602_driver = {
	.driver = {
		.name = "hd44780-serial",
		.of_match_table = lcd1602_of_match,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = lcd1602_probe,
	.shutdown = monolcd_platform_shutdown,
};
module_platform_driver(lcd1602_driver);

MODULE_DESCRIPTION("Embedded Adventures LCD-1602 three-wire character LCD");
MODULE_LICENSE("GPL");
