// SPDX-License-Identifier: GPL-2.0-only
/* The life of a panel: set-up, suspend, shutdown and removal. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <monolcd/bus.h>
#include <monolcd/property.h>

#include "core.h"

static struct dentry *monolcd_debugfs;

/**
 * monolcd_panel_shutdown() - blank the panel or finish its picture, and leave its bus for good
 * @dev: the panel's device
 */
void monolcd_panel_shutdown(struct device *dev)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	if (panel->retain)
		monolcd_fronts_hand_over(panel);
	monolcd_worker_move_on(panel, panel->retain ? MONOLCD_PARTING : MONOLCD_LEAVING);
}
EXPORT_SYMBOL_GPL(monolcd_panel_shutdown);

/**
 * monolcd_platform_shutdown() - monolcd_panel_shutdown() as a platform driver's callback
 * @pdev: the panel's device
 */
void monolcd_platform_shutdown(struct platform_device *pdev)
{
	monolcd_panel_shutdown(&pdev->dev);
}
EXPORT_SYMBOL_GPL(monolcd_platform_shutdown);

/**
 * monolcd_panel_suspend() - put the panel to sleep, for a driver with more to do
 * @dev: the panel's device
 *
 * Return: 0.
 */
int monolcd_panel_suspend(struct device *dev)
{
	monolcd_worker_move_on(dev_get_drvdata(dev), MONOLCD_SUSPENDED);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_panel_suspend);

/**
 * monolcd_panel_resume() - have the panel woken and redrawn, without waiting for that
 * @dev: the panel's device
 *
 * Return: 0.
 */
int monolcd_panel_resume(struct device *dev)
{
	monolcd_worker_move_on(dev_get_drvdata(dev), MONOLCD_RUNNING);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_panel_resume);

const struct dev_pm_ops monolcd_panel_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(monolcd_panel_suspend, monolcd_panel_resume)
};
EXPORT_SYMBOL_GPL(monolcd_panel_pm_ops);

static void monolcd_panel_release(void *data)
{
	struct monolcd_panel *panel = data;

	debugfs_lookup_and_remove(dev_name(panel->dev), monolcd_debugfs);
	monolcd_upkeep_stop(panel);
	monolcd_worker_move_on(panel, MONOLCD_LEAVING);
	monolcd_light_exit(panel);
	monolcd_worker_destroy(panel);
}

static void monolcd_panel_add_debugfs(struct monolcd_panel *panel)
{
	struct dentry *dir = debugfs_create_dir(dev_name(panel->dev), monolcd_debugfs);
	struct monolcd_stats *stats = &panel->stats;

	debugfs_create_ulong("frames", 0444, dir, &stats->frames);
	debugfs_create_ulong("frames_skipped", 0444, dir, &stats->frames_skipped);
	debugfs_create_ulong("errors", 0444, dir, &stats->errors);
	debugfs_create_ulong("recoveries", 0444, dir, &stats->recoveries);
	debugfs_create_ulong("checks", 0444, dir, &stats->checks);
	debugfs_create_ulong("repairs", 0444, dir, &stats->repairs);
	debugfs_create_u64("convert_ns", 0444, dir, &stats->convert_ns);
	debugfs_create_u64("plan_ns", 0444, dir, &stats->plan_ns);
	debugfs_create_ulong("bus_cycles", 0444, dir, panel->cycles ?: &panel->bus->cycles);
	panel->debugfs = dir;
	monolcd_diag_add_file(panel);
}

/* Read a period from a property. What the driver has put in the period is the default. */
static int monolcd_read_period(struct device *dev, const char *name, struct monolcd_period *period)
{
	int ret = monolcd_property_range(dev, name, &period->ms, period->ms, 0,
					 MONOLCD_MAX_PERIOD_MS);

	if (!ret && period->ms && period->ms < MONOLCD_MIN_PERIOD_MS)
		return dev_err_probe(dev, -EINVAL, "%s is %u; allowed: 0, or %u to %u\n", name,
				     period->ms, MONOLCD_MIN_PERIOD_MS, MONOLCD_MAX_PERIOD_MS);

	return ret;
}

static int monolcd_panel_read_properties(struct monolcd_panel *panel)
{
	struct device *dev = panel->dev;
	int ret;

	panel->label = dev_name(dev);
	if (device_property_present(dev, "label") &&
	    (device_property_read_string(dev, "label", &panel->label) || !*panel->label))
		return dev_err_probe(dev, -EINVAL, "label is not text; allowed: a string\n");

	panel->readable = panel->check.ms;
	if (!panel->readable)
		panel->refresh.ms = max(panel->refresh.ms, MONOLCD_REFRESH_MS);
	panel->negative = device_property_read_bool(dev, "negative-glass");
	panel->retain = device_property_read_bool(dev, "retain-state-shutdown");
	panel->wants_plain = device_property_read_bool(dev, "plain");
	panel->plain = panel->wants_plain;

	if (!panel->readable && device_property_present(dev, "check-interval-ms"))
		return dev_err_probe(dev, -EINVAL,
				     "check-interval-ms is set; allowed: with a read line\n");

	ret = monolcd_read_period(dev, "refresh-interval-ms", &panel->refresh);
	if (ret)
		return ret;

	return monolcd_read_period(dev, "check-interval-ms", &panel->check);
}

static int monolcd_panel_get_suppliers(struct monolcd_panel *panel)
{
	struct device *dev = panel->dev;

	/* A controller's own backlight gives way to one that the device tree names. */
	if (device_property_present(dev, "backlight")) {
		panel->light.device = devm_of_find_backlight(dev);
		if (!panel->light.device)
			panel->light.device = ERR_PTR(-ENODEV);
		if (IS_ERR(panel->light.device))
			return dev_err_probe(dev, PTR_ERR(panel->light.device),
					     "cannot get backlight\n");
	}

	panel->light.gpio = devm_monolcd_optional_gpio(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(panel->light.gpio))
		return PTR_ERR(panel->light.gpio);

	if (!panel->bus || !device_property_present(dev, "power-supply"))
		return 0;

	panel->supply = devm_regulator_get_optional(dev, "power");
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get power-supply\n");

	return 0;
}

/**
 * devm_monolcd_panel_init() - set up a panel, which sleeps until it has a front
 * @dev: the device being probed
 * @panel: zeroed, except for its bus or cycles, default periods and own backlight
 * @ops: the controller
 *
 * Whatever @ops uses must have been claimed before, so that it is released after.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_monolcd_panel_init(struct device *dev, struct monolcd_panel *panel,
			    const struct monolcd_panel_ops *ops)
{
	int ret;

	panel->dev = dev;
	panel->ops = ops;
	mutex_init(&panel->lock);
	INIT_LIST_HEAD(&panel->fronts);
	dev_set_drvdata(dev, panel);

	ret = monolcd_panel_read_properties(panel);
	if (ret)
		return ret;

	ret = monolcd_panel_get_suppliers(panel);
	if (ret)
		return ret;

	ret = monolcd_worker_create(panel);
	if (ret)
		return ret;

	monolcd_park_if_unpowered(panel);
	monolcd_light_init(panel);
	monolcd_upkeep_start(panel);
	monolcd_panel_add_debugfs(panel);

	ret = devm_add_action_or_reset(dev, monolcd_panel_release, panel);
	if (ret)
		return ret;

	/*
	 * Not through dev_groups, which come after the probe: the fronts announce their nodes
	 * during it, and udev names those after the files here.
	 */
	return devm_device_add_group(dev, &monolcd_panel_group);
}
EXPORT_SYMBOL_GPL(devm_monolcd_panel_init);

static int __init monolcd_init(void)
{
	int ret;

	ret = monolcd_budget_init();
	if (ret)
		return ret;

	monolcd_debugfs = debugfs_create_dir("monolcd", NULL);

	return 0;
}
module_init(monolcd_init);

static void __exit monolcd_exit(void)
{
	debugfs_remove(monolcd_debugfs);
	monolcd_budget_exit();
}
module_exit(monolcd_exit);

MODULE_DESCRIPTION("Shared core of the monolcd panel drivers");
MODULE_LICENSE("GPL");
