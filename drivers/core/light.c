// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's backlight. A request changes the wanted state at once and does not sleep, so the
 * last one always wins. The output follows later, as it may have to wait for a bus.
 *
 * Where the light is a backlight device, the wanted state is that device's brightness and
 * power, because its users can write those too. A sleeping panel is dark whatever they are.
 */

#include <linux/backlight.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>
#include <linux/sysfs.h>

#include <monolcd/light.h>

#include "core.h"

#define MONOLCD_FLASH_MS	4000

/* Whether the device has power, or will have when the panel wakes. */
static bool monolcd_light_has_power(const struct monolcd_light *light)
{
	return light->device->props.power == BACKLIGHT_POWER_ON ||
	       (!light->awake && light->wakes_powered);
}

static bool monolcd_light_is_on(const struct monolcd_light *light)
{
	if (!light->device)
		return light->wanted != MONOLCD_DARK;

	return light->device->props.brightness && monolcd_light_has_power(light);
}

/* The backlight class darkens a device when any display in the system is blanked. */
static bool monolcd_light_is_overruled(const struct monolcd_light *light)
{
	return light->device && light->awake && monolcd_light_has_power(light) &&
	       backlight_is_blank(light->device);
}

static void monolcd_light_give_power(struct monolcd_light *light)
{
	if (light->awake)
		light->device->props.power = BACKLIGHT_POWER_ON;
	else
		light->wakes_powered = true;
}

/*
 * Not through backlight_device_set_brightness(), which waits for the light's bus and sends a
 * uevent, for which udev starts a process.
 */
static void monolcd_light_want_of_device(struct monolcd_light *light, bool on)
{
	struct backlight_properties *props = &light->device->props;

	light->level = props->brightness ?: light->level;
	light->stale |= on ? !monolcd_light_is_on(light) : props->brightness;
	props->brightness = on ? light->level : 0;
	if (on)
		monolcd_light_give_power(light);
}

/* With the lock held. */
static int monolcd_light_want(struct monolcd_panel *panel, enum monolcd_glow wanted)
{
	struct monolcd_light *light = &panel->light;

	if (monolcd_is_ending(panel))
		return -ESHUTDOWN;

	light->stale |= light->gpio && wanted != light->wanted;
	light->wanted = wanted;
	if (light->device)
		monolcd_light_want_of_device(light, wanted != MONOLCD_DARK);
	if (light->stale || monolcd_light_is_overruled(light))
		queue_work(system_freezable_wq, &light->work);

	return 0;
}

static int monolcd_light_drive_device(struct monolcd_light *light, bool powered)
{
	struct backlight_device *device = light->device;
	int ret;

	/* A device that its user has powered down is left so. */
	if (powered && !light->awake)
		ret = backlight_disable(device);
	else if (monolcd_light_is_overruled(light))
		ret = backlight_enable(device);
	else
		ret = backlight_update_status(device);
	sysfs_notify(&device->dev.kobj, NULL, "actual_brightness");

	return ret;
}

/* With the output's lock held: bring the hardware into line, unless it is already. */
static int monolcd_light_drive(struct monolcd_light *light)
{
	bool due, lit, powered;
	int ret;

	spin_lock_irq(&light->lock);
	due = light->stale || monolcd_light_is_overruled(light);
	lit = light->awake && light->wanted != MONOLCD_DARK;
	powered = light->device && monolcd_light_has_power(light);
	light->wakes_powered = powered && !light->awake;
	light->stale = false;
	spin_unlock_irq(&light->lock);
	if (!due)
		return 0;

	gpiod_set_value_cansleep(light->gpio, lit);
	if (!light->device)
		return 0;

	ret = monolcd_light_drive_device(light, powered);
	if (ret)
		monolcd_light_forget(light);

	return ret;
}

/* The hardware may have lost the light's state, so it is to be set again. */
void monolcd_light_forget(struct monolcd_light *light)
{
	spin_lock_irq(&light->lock);
	light->stale = true;
	spin_unlock_irq(&light->lock);
}

/* Return once the hardware follows every request so far, or with an error of its bus. */
int monolcd_light_flush(struct monolcd_panel *panel)
{
	struct monolcd_light *light = &panel->light;
	int ret = 0;

	mutex_lock(&light->output_lock);
	if (!monolcd_is_ending(panel))
		ret = monolcd_light_drive(light);
	mutex_unlock(&light->output_lock);

	return ret;
}

/* Nobody waits for the result, so a failure is left to the worker, which tries again. */
static void monolcd_light_work(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel, light.work);

	if (monolcd_light_flush(panel))
		monolcd_panel_kick(panel);
}

/* For the worker: the panel is now awake, or going to sleep. */
int monolcd_light_follow(struct monolcd_light *light, bool awake)
{
	bool powered;
	int ret;

	mutex_lock(&light->output_lock);
	spin_lock_irq(&light->lock);
	if (light->awake != awake) {
		powered = light->device && monolcd_light_has_power(light);
		light->awake = awake;
		light->stale = true;
		if (powered)
			monolcd_light_give_power(light);
	}
	spin_unlock_irq(&light->lock);
	ret = monolcd_light_drive(light);
	mutex_unlock(&light->output_lock);

	return ret;
}

/**
 * monolcd_light_set() - switch the backlight, without waiting for that
 * @panel: the panel
 * @on: on, at the brightness that it had, or off
 *
 * It does not sleep. monolcd_front_sync() waits for the light too.
 *
 * Return: 0, or -ESHUTDOWN if the panel has been shut down.
 */
int monolcd_light_set(struct monolcd_panel *panel, bool on)
{
	unsigned long flags;
	int ret;

	spin_lock_irqsave(&panel->light.lock, flags);
	ret = monolcd_light_want(panel, on ? MONOLCD_LIT : MONOLCD_DARK);
	spin_unlock_irqrestore(&panel->light.lock, flags);

	return ret;
}
EXPORT_SYMBOL_GPL(monolcd_light_set);

/**
 * monolcd_light_flash() - switch the backlight on for four seconds, if it is off
 * @panel: the panel
 *
 * It does not sleep.
 */
void monolcd_light_flash(struct monolcd_panel *panel)
{
	struct monolcd_light *light = &panel->light;
	unsigned long flags;

	spin_lock_irqsave(&light->lock, flags);
	if (light->wanted == MONOLCD_FLASHING || !monolcd_light_is_on(light)) {
		monolcd_light_want(panel, MONOLCD_FLASHING);
		mod_delayed_work(system_freezable_wq, &light->flash_work,
				 msecs_to_jiffies(MONOLCD_FLASH_MS));
	}
	spin_unlock_irqrestore(&light->lock, flags);
}
EXPORT_SYMBOL_GPL(monolcd_light_flash);

static void monolcd_light_end_flash(struct work_struct *work)
{
	struct monolcd_panel *panel = container_of(work, struct monolcd_panel,
						   light.flash_work.work);
	struct monolcd_light *light = &panel->light;

	spin_lock_irq(&light->lock);
	if (light->wanted == MONOLCD_FLASHING) {
		/* Another brightness than the flash's own is a later request. */
		if (light->device && light->device->props.brightness != light->level)
			light->wanted = MONOLCD_LIT;
		else
			monolcd_light_want(panel, MONOLCD_DARK);
	}
	spin_unlock_irq(&light->lock);
}

bool monolcd_light_get(struct monolcd_panel *panel)
{
	bool on;

	spin_lock_irq(&panel->light.lock);
	on = monolcd_light_is_on(&panel->light);
	spin_unlock_irq(&panel->light.lock);

	return on;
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
void monolcd_light_init(struct monolcd_panel *panel)
{
	struct monolcd_light *light = &panel->light;

	INIT_WORK(&light->work, monolcd_light_work);
	INIT_DELAYED_WORK(&light->flash_work, monolcd_light_end_flash);
	mutex_init(&light->output_lock);
	spin_lock_init(&light->lock);
	light->wanted = MONOLCD_LIT;
	light->wakes_powered = true;
	light->stale = true;
	if (!light->device)
		return;

	light->level = light->device->props.max_brightness;
	monolcd_backlight_claim(&light->claim, light->device, panel->dev, &light->work);
}

void monolcd_light_exit(struct monolcd_panel *panel)
{
	struct monolcd_light *light = &panel->light;

	if (light->device)
		monolcd_backlight_release(&light->claim, light->device, panel->dev);
	cancel_delayed_work_sync(&light->flash_work);
	cancel_work_sync(&light->work);
}
