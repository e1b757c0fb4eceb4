// SPDX-License-Identifier: GPL-2.0-only
/* Binds a model to each "lcdsim,..." node of the device tree. */

#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "lcdsim.h"

/* Longer than the shortest period of a refresh, and than a blink of the cursor. */
#define LCDSIM_LISTEN_MS	250

static struct dentry *lcdsim_root;

/* Put a new module in the old one's place. The host's pins stay as they are. */
static void lcdsim_renew(struct lcdsim *lcd)
{
	u64 now = ktime_get_ns();

	sim_wires_flush(&lcd->wires, now);
	memcpy(lcd->sim, lcd->unused, lcd->sim->type->size);
	lcd->nak = 0;
	lcd->lose = 0;
	lcd->pin_writes = 0;
	lcd->idle_pin_writes = 0;
	if (lcd->expander.bits)
		lcdsim_expander_lose_power(lcd);

	/* A switched supply then sees its pin rise, if that is high. */
	lcd->wires.pins.level = 0;
	sim_wires_start(&lcd->wires, now);
}

/* Run "COMMAND [NUMBER|on|off]" or "OPTION=NUMBER". The caller holds the lock. */
int lcdsim_apply(struct lcdsim *lcd, char *line)
{
	char *command = strsep(&line, " =");
	u32 arg = 0;

	if (line && !strcmp(line, "on"))
		arg = 1;
	else if (line && strcmp(line, "off") && kstrtou32(line, 0, &arg))
		return -EINVAL;

	if (lcd->unused && !strcmp(command, "renew"))
		lcdsim_renew(lcd);
	else if (lcd->target && !strcmp(command, "nak"))
		lcd->nak = arg;
	else if (lcd->target && !strcmp(command, "lose"))
		lcd->lose = arg;
	else if (!sim_control(lcd->sim, ktime_get_ns(), command, arg))
		return -EINVAL;

	if (lcd->expander.bits && !lcd->sim->powered)
		lcdsim_expander_lose_power(lcd);

	return 0;
}

static int lcdsim_read_options(struct lcdsim *lcd)
{
	const char *text = "";
	char *options, *option;

	device_property_read_string(lcd->dev, "lcdsim,options", &text);
	options = devm_kstrdup(lcd->dev, text, GFP_KERNEL);
	if (!options)
		return -ENOMEM;

	while ((option = strsep(&options, " ")))
		if (*option && lcdsim_apply(lcd, option))
			return dev_err_probe(lcd->dev, -EINVAL, "bad option %s\n", option);

	return 0;
}

static int lcdsim_wire(struct lcdsim *lcd)
{
	struct device *dev = lcd->dev;

	lcd->wires.sim = lcd->sim;
	lcd->wires.posted = device_property_read_bool(dev, "lcdsim,posted-writes");
	lcd->wires.switched = device_property_read_bool(dev, "lcdsim,switched-supply");
	device_property_read_u32(dev, "lcdsim,inverted-pins", &lcd->wires.inverted);

	if (device_property_present(dev, "lcdsim,expander-pins"))
		return lcdsim_add_trace(lcd) ?: lcdsim_add_expander(lcd);
	if (lcd->sim->type->i2c)
		return lcdsim_add_trace(lcd) ?: lcdsim_add_gpio(lcd) ?: lcdsim_add_i2c_model(lcd);
	if (lcd->sim->type->serial)
		return lcdsim_add_trace(lcd) ?: lcdsim_add_gpio(lcd) ?: lcdsim_add_serial(lcd);

	return lcdsim_add_trace(lcd) ?: lcdsim_add_gpio(lcd);
}

static int lcdsim_probe(struct platform_device *pdev)
{
	const struct sim_type *type = device_get_match_data(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct lcdsim *lcd;
	int ret;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;
	lcd->sim = devm_kzalloc(dev, type->size, GFP_KERNEL);
	if (!lcd->sim)
		return -ENOMEM;

	lcd->dev = dev;
	lcd->name = dev_name(dev);
	device_property_read_string(dev, "label", &lcd->name);
	raw_spin_lock_init(&lcd->lock);
	sim_init(lcd->sim, type);
	platform_set_drvdata(pdev, lcd);

	ret = lcdsim_load_font(dev);
	if (ret)
		return ret;

	ret = lcdsim_read_options(lcd);
	if (ret)
		return ret;

	lcd->unused = devm_kmemdup(dev, lcd->sim, type->size, GFP_KERNEL);
	if (!lcd->unused)
		return -ENOMEM;

	ret = lcdsim_wire(lcd);
	if (ret)
		return ret;

	ret = lcdsim_add_debugfs(lcd, lcdsim_root);
	if (ret)
		return ret;

	return lcdsim_add_panic(lcd);
}

/* The panel's driver has shut down before this. Tests read the line from the log. */
static void lcdsim_shutdown(struct platform_device *pdev)
{
	struct lcdsim *lcd = platform_get_drvdata(pdev);
	size_t size = sim_stride(lcd->sim) * lcd->sim->height;
	u64 cycles = lcd->sim->writes + lcd->sim->reads;
	u8 *bits = kmalloc(size, GFP_KERNEL);

	if (!bits)
		return;

	msleep(LCDSIM_LISTEN_MS);
	raw_spin_lock_irq(&lcd->lock);
	sim_render(lcd->sim, ktime_get_ns(), bits);
	lcdsim_testify(lcd, "power-off");
	raw_spin_unlock_irq(&lcd->lock);

	pr_info("lcdsim: %s at shutdown: %s, %s, %s, %llu violations\n", lcd->name,
		memchr_inv(bits, 0, size) ? "picture" : "blank",
		lcdsim_is_lit(lcd) ? "lit" : "dark",
		lcd->sim->writes + lcd->sim->reads == cycles ? "quiet" : "in use",
		lcd->sim->violations);
	kfree(bits);
}

static const struct of_device_id lcdsim_of_match[] = {
#define RIG_PANEL(board, model, type, ...)	{ .compatible = "lcdsim," model, .data = &(type) },
#include "../panels.h"
#undef RIG_PANEL
	{ }
};
MODULE_DEVICE_TABLE(of, lcdsim_of_match);

static DEFINE_SIMPLE_DEV_PM_OPS(lcdsim_pm_ops, lcdsim_uart_suspend, lcdsim_uart_resume);

static struct platform_driver lcdsim_driver = {
	.driver = {
		.name = "lcdsim",
		.of_match_table = lcdsim_of_match,
		.pm = pm_sleep_ptr(&lcdsim_pm_ops),
	},
	.probe = lcdsim_probe,
	.shutdown = lcdsim_shutdown,
};

static int __init lcdsim_init(void)
{
	int ret;

	if (IS_ENABLED(CONFIG_ARM64))
		lcdsim_cheapen_delays();

	ret = lcdsim_uart_register();
	if (ret)
		return ret;

	lcdsim_root = debugfs_create_dir("lcdsim", NULL);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		lcdsim_add_tree(lcdsim_root);
	ret = platform_driver_register(&lcdsim_driver);
	if (ret) {
		debugfs_remove(lcdsim_root);
		lcdsim_uart_unregister();
	}

	return ret;
}
module_init(lcdsim_init);

static void __exit lcdsim_exit(void)
{
	platform_driver_unregister(&lcdsim_driver);
	debugfs_remove(lcdsim_root);
	lcdsim_uart_unregister();
}
module_exit(lcdsim_exit);

MODULE_DESCRIPTION("Simulated LCD panels for testing monolcd");
MODULE_LICENSE("GPL");
