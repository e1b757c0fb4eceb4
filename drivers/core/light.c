// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's backlight. Where it is a backlight device, that device's brightness is the one
 * state, which requests change at once so that the last always wins. A sleeping panel is dark
 * whatever the state is.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include <monolcd/light.h>

#include "core.h"

#define MONOLCD_FLASH_MS	4000

static bool monolcd_light_is_powered(const struct backlight_device *device)
{
	return device->props.power == BACKLIGHT_POWER_ON;
}

static bool monolcd_light_wanted(const struct monolcd_light *light)
{
	if (!light->device)
		return light->on;

	return light->device->props.brightness &&
	       (light->disabled || monolcd_light_is_powered(light->device));
}

/* Bring the hardware into line. A device that its user has powered down is left so. */
static int monolcd_light_apply(struct monolcd_light *light)
{
	struct backlight_device *device = light->device;

	gpiod_set_value_cansleep(light->gpio, light->awake && light->on);
	if (!device)
		return 0;

	if (!light->disabled && !monolcd_light_is_powered(device))
		return backlight_update_status(device);

	light->disabled = !light->awake;

	return light->awake ? backlight_enable(device) : backlight_disable(device);
}

static int monolcd_light_switch_device(struct monolcd_light *light, bool on)
{
	struct backlight_device *device = light->device;
	int brightness = device->props.brightness;

	if (on == !!brightness)
		return 0;
	if (on)
		return backlight_device_set_brightness(device, light->level);

	light->level = brightness;

	return backlight_device_set_brightness(device, 0);
}

static int monolcd_light_switch(struct monolcd_panel *panel, bool on)
{
	struct monolcd_light *light = &panel->light;
	int ret;

	if (test_bit(MONOLCD_STOPPING, &panel->flags))
		return -ESHUTDOWN;

	light->on = on;
	gpiod_set_value_cansleep(light->gpio, light->awake && on);
	if (!light->device)
		return 0;

	ret = monolcd_light_switch_device(light, on);
	if (ret || !on || monolcd_light_is_powered(light->device))
		return ret;

	/* This request overrules an earlier one through the device's bl_power. */
	light->disabled = true;

	return monolcd_light_apply(light);
}

/**
 * monolcd_light_set() - switch the backlight, in the caller's context, which may sleep
 * @panel: the panel
 * @on: on, at the brightness that it had, or off
 *
 * Return: 0, or an error of the light's bus. The state has changed even then, and a panel
 * that recovers follows it.
 */
int monolcd_light_set(struct monolcd_panel *panel, bool on)
{
	struct monolcd_light *light = &panel->light;
	int ret;

	mutex_lock(&light->lock);
	light->flashing = false;
	ret = monolcd_light_switch(panel, on);
	mutex_unlock(&light->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_light_set);

/**
 * monolcd_light_flash() - switch the backlight on for four seconds, if it is off
 * @panel: the panel
 */
void monolcd_light_flash(struct monolcd_panel *panel)
{
	struct monolcd_light *light = &panel->light;

	mutex_lock(&light->lock);
	if (light->flashing || !monolcd_light_wanted(light)) {
		monolcd_light_switch(panel, true);
		light->flashing = true;
		mod_delayed_work(system_freezable_wq, &light->flash_work,
				 msecs_to_jiffies(MONOLCD_FLASH_MS));
	}
	mutex_unlock(&light->lock);
}
EXPORT_SYMBOL_GPL(monolcd_light_flash);

static void monolcd_light_end_flash(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel,
						   light.flash_work.work);
	struct monolcd_light *light = &panel->light;

	mutex_lock(&light->lock);
	/* Another brightness than the flash's own is a later request. */
	if (light->flashing && (!light->device || light->device->props.brightness == light->level))
		monolcd_light_switch(panel, false);
	light->flashing = false;
	mutex_unlock(&light->lock);
}

bool monolcd_light_get(struct monolcd_panel *panel)
{
	bool on;

	mutex_lock(&panel->light.lock);
	on = monolcd_light_wanted(&panel->light);
	mutex_unlock(&panel->light.lock);

	return on;
}

/* For the worker: the panel is now awake, or going to sleep. */
int monolcd_light_follow(struct monolcd_panel *panel, bool awake)
{
	struct monolcd_light *light = &panel->light;
	int ret;

	if (light->applied && light->awake == awake)
		return 0;

	mutex_lock(&light->lock);
	light->awake = awake;
	ret = monolcd_light_apply(light);
	light->applied = !ret;
	mutex_unlock(&light->lock);

	return ret;
}

/**
 * devm_monolcd_light_register() - give a panel a backlight device that is on or off
 * @dev: the panel's device
 * @panel: the panel, before devm_monolcd_panel_init()
 * @name: the backlight's name, or NULL after an allocation that has failed
 * @ops: how to switch it
 * @data: for bl_get_data()
 *
 * Return: 0 or an error.
 */
int devm_monolcd_light_register(struct device *dev, struct monolcd_panel *panel, const char *name,
				const struct backlight_ops *ops, void *data)
{
	static const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
	};

	if (!name)
		return -ENOMEM;

	panel->light.device = devm_backlight_device_register(dev, name, dev, data, ops,
							     &properties);

	return PTR_ERR_OR_ZERO(panel->light.device);
}
EXPORT_SYMBOL_GPL(devm_monolcd_light_register);

/* The light's device and line, if it has them, have been found. */
void monolcd_light_init(struct monolcd_light *light)
{
	mutex_init(&light->lock);
	INIT_DELAYED_WORK(&light->flash_work, monolcd_light_end_flash);
	light->on = true;
	light->disabled = true;
	if (light->device)
		light->level = light->device->props.max_brightness;
}
