// SPDX-License-Identifier: GPL-2.0-only
/* KS0070B and HD44780 character panels on 4 or 8 data lines. */

#include <linux/bitops.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <monolcd/property.h>

#include "hd44780-panel.h"

static const struct monolcd_bus_pins hd44780_parallel_pins[] = {
	{ "enable", HD44780_E, GENMASK(HD44780_MAX_CHIPS, 1) },
	{ "rw", HD44780_RW, MONOLCD_BUS_OPTIONAL },
	{ "rs", HD44780_RS, MONOLCD_BUS_ONE },
	{ "data", 0, BIT(4) | BIT(8) },
	{ }
};

static int hd44780_parallel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hd44780_hw *hw;
	struct hd44780 *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	hw = &lcd->hw;
	ret = devm_monolcd_bus_get(dev, &hw->bus, hd44780_parallel_pins);
	if (ret)
		return ret;

	hw->ops = &hd44780_parallel_ops;
	hw->bus.timing = &hd44780_parallel_timing;
	hw->chips = hw->bus.wired & BIT(HD44780_E + 1) ? 2 : 1;
	hw->polled = hw->bus.wired & BIT(HD44780_RW) &&
		     !device_property_read_bool(dev, "write-only");
	hw->ws0010 = device_property_read_bool(dev, "winstar,ws0010");
	lcd->plan.eight_bit = hweight32(hw->bus.wired & MONOLCD_BUS_DATA) == 8;

	return devm_hd44780_register(dev, lcd, MONOLCD_REQUIRED, MONOLCD_REQUIRED);
}

static const struct of_device_id hd44780_parallel_of_match[] = {
	{ .compatible = "samsung,ks0070b" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd44780_parallel_of_match);

static struct platform_driver hd44780_parallel_driver = {
	.driver = {
		.name = "hd44780-parallel",
		.of_match_table = hd44780_parallel_of_match,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = hd44780_parallel_probe,
	.shutdown = monolcd_platform_shutdown,
};
module_platform_driver(hd44780_parallel_driver);

MODULE_DESCRIPTION("KS0070B and HD44780 character LCD on GPIO lines");
MODULE_LICENSE("GPL");
