// SPDX-License-Identifier: GPL-2.0-only
/*
 * An HD44780 character panel on a PCF8574 "backpack". The panel is a platform device below
 * the I2C client, so that it has the same name in sysfs as it has behind gpio-pcf857x.
 */

#include <linux/backlight.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <monolcd/compat.h>
#include <monolcd/light.h>
#include <monolcd/property.h>

#include "../hd44780/hd44780-panel.h"
#include "backpack.h"

#define BACKPACK_DEVICE	"monolcd-pcf8574"

static int backpack_update_light(struct backlight_device *light)
{
	return backpack_set_light(bl_get_data(light), backlight_get_brightness(light));
}

static const struct backlight_ops backpack_light_ops = {
	.update_status = backpack_update_light,
	.controls_device = monolcd_light_follows_none,
};

static int devm_backpack_add_light(struct device *dev, struct monolcd_panel *panel,
				   struct backpack *backpack)
{
	const char *name;

	if (!backpack->light)
		return 0;

	name = devm_kasprintf(dev, GFP_KERNEL, "backpack-%s", dev_name(dev->parent));

	return devm_monolcd_light_register(dev, panel, name, &backpack_light_ops, backpack);
}

static int backpack_panel_probe(struct platform_device *pdev)
{
	struct backpack **data = dev_get_platdata(&pdev->dev);
	struct device *dev = &pdev->dev;
	struct backpack *backpack;
	struct hd44780 *lcd;
	int ret;

	/* A panel behind gpio-pcf857x can have the same name. */
	if (!data)
		return -ENODEV;
	backpack = *data;

	lcd = devm_kzalloc(dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->hw.ops = &backpack_bus_ops;
	lcd->hw.context = &backpack->stream;
	lcd->hw.chips = backpack->stream.enable[1] ? 2 : 1;
	lcd->hw.ws0010 = device_property_read_bool(dev, "winstar,ws0010");
	lcd->plan.dear_seeks = true;
	lcd->panel.cycles = &backpack->sent;

	ret = devm_backpack_add_light(dev, &lcd->panel, backpack);
	if (ret)
		return ret;

	return devm_hd44780_register(dev, lcd, MONOLCD_REQUIRED, MONOLCD_REQUIRED);
}

static const struct platform_device_id backpack_panel_ids[] = {
	{ BACKPACK_DEVICE },
	{ }
};

static struct platform_driver backpack_panel_driver = {
	.driver = {
		.name = "hd44780-backpack",
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.id_table = backpack_panel_ids,
	.probe = backpack_panel_probe,
	.shutdown = monolcd_platform_shutdown,
};

/* Read from @least to @most pins as masks. @users has the property that has taken each pin. */
static int backpack_read_pins(struct device *dev, const char *name, int least, int most, u8 *masks,
			      const char **users)
{
	u32 pins[BACKPACK_DATA_PINS];
	int count, i;

	if (!least && !device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < max(least, 1) || count > most ||
	    device_property_read_u32_array(dev, name, pins, count))
		return dev_err_probe(dev, -EINVAL, "%s has %d pins; allowed: %d to %d\n", name,
				     max(count, 0), least, most);

	for (i = 0; i < count; i++) {
		if (pins[i] >= BACKPACK_PINS)
			return dev_err_probe(dev, -EINVAL, "%s has pin %u; allowed: 0 to 7\n",
					     name, pins[i]);
		if (users[pins[i]])
			return dev_err_probe(dev, -EINVAL, "%s has pin %u, which %s has taken\n",
					     name, pins[i], users[pins[i]]);
		masks[i] = BIT(pins[i]);
		users[pins[i]] = name;
	}

	return 0;
}

static int backpack_read_wiring(struct device *dev, struct backpack *backpack)
{
	struct backpack_stream *stream = &backpack->stream;
	const char *users[BACKPACK_PINS] = { };
	int pin, ret;
	u8 rw;

	ret = backpack_read_pins(dev, "data-pins", BACKPACK_DATA_PINS, BACKPACK_DATA_PINS,
				 stream->data, users);
	if (ret)
		return ret;

	ret = backpack_read_pins(dev, "enable-pins", 1, HD44780_MAX_CHIPS, stream->enable, users);
	if (ret)
		return ret;

	ret = backpack_read_pins(dev, "rs-pin", 1, 1, &stream->rs, users);
	if (ret)
		return ret;

	ret = backpack_read_pins(dev, "rw-pin", 0, 1, &rw, users);
	if (ret)
		return ret;

	ret = backpack_read_pins(dev, "backlight-pin", 0, 1, &backpack->light, users);
	if (ret)
		return ret;

	/* A high pin is only pulled up, so it harms nothing that may be wired to it. */
	for (pin = 0; pin < BACKPACK_PINS; pin++)
		stream->idle |= users[pin] ? 0 : BIT(pin);
	if (device_property_read_bool(dev, "backlight-active-low"))
		backpack->dark = backpack->light;

	return 0;
}

/* The first panel has the plain name, and any further one gets a number. */
static int devm_backpack_add_panel(struct device *dev, struct backpack *backpack)
{
	static DEFINE_MUTEX(naming);
	struct device *namesake;
	int ret;

	mutex_lock(&naming);
	namesake = bus_find_device_by_name(&platform_bus_type, NULL, BACKPACK_DEVICE);
	ret = devm_monolcd_add_child(dev, dev_fwnode(dev), BACKPACK_DEVICE,
				     namesake ? PLATFORM_DEVID_AUTO : PLATFORM_DEVID_NONE,
				     backpack);
	mutex_unlock(&naming);
	put_device(namesake);

	return ret;
}

static int backpack_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct backpack *backpack;
	int ret;

	backpack = devm_kzalloc(dev, sizeof(*backpack), GFP_KERNEL);
	if (!backpack)
		return -ENOMEM;

	backpack->client = client;
	i2c_set_clientdata(client, backpack);

	ret = backpack_read_wiring(dev, backpack);
	if (ret)
		return ret;

	ret = backpack_open(backpack);
	if (ret)
		return ret;

	return devm_backpack_add_panel(dev, backpack);
}

/* The panel is a child, so it has been blanked before this. */
static void backpack_shutdown(struct i2c_client *client)
{
	backpack_halt(i2c_get_clientdata(client));
}

static const struct of_device_id backpack_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574" },
	{ }
};
MODULE_DEVICE_TABLE(of, backpack_of_match);

static struct i2c_driver backpack_driver = {
	.driver = {
		.name = "hd44780-backpack",
		.of_match_table = backpack_of_match,
	},
	.MONOLCD_I2C_PROBE = backpack_probe,
	.shutdown = backpack_shutdown,
};

static int __init backpack_init(void)
{
	int ret;

	ret = platform_driver_register(&backpack_panel_driver);
	if (ret)
		return ret;

	ret = i2c_add_driver(&backpack_driver);
	if (ret)
		platform_driver_unregister(&backpack_panel_driver);

	return ret;
}
module_init(backpack_init);

static void __exit backpack_exit(void)
{
	i2c_del_driver(&backpack_driver);
	platform_driver_unregister(&backpack_panel_driver);
}
module_exit(backpack_exit);

MODULE_DESCRIPTION("HD44780 character LCD on a PCF8574 backpack");
MODULE_LICENSE("GPL");
