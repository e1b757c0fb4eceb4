// SPDX-License-Identifier: GPL-2.0-only
/*
 * The numbers of /dev/lcdN and /dev/ttyLCDN. A panel takes the lowest that are free, unless
 * it gives way: then it leaves the lowest to the panels that the device tree announces,
 * whenever those probe, and moves up if an overlay or a user adds one later.
 */

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/of.h>

#include "text-internal.h"

/* Guards the two below, and is held while nodes come and go. */
static DEFINE_MUTEX(monolcd_nodes_lock);
/* The fronts that give way and have nodes. */
static LIST_HEAD(monolcd_giving_way);
/* The number of panels that are not in the device tree, as those made by I2C's new_device. */
static unsigned int monolcd_unannounced;

static unsigned int monolcd_first_number(const struct monolcd_text *text)
{
	return text->reserved ? text->reserved() + monolcd_unannounced : 0;
}

static int monolcd_nodes_add(struct monolcd_text *text)
{
	unsigned int first = monolcd_first_number(text);
	int ret;

	ret = monolcd_lcd_add(text, first);
	if (ret)
		return ret;

	ret = monolcd_tty_add(text, first);
	if (ret) {
		monolcd_lcd_remove(text);
		return ret;
	}

	text->has_nodes = true;

	return 0;
}

static void monolcd_nodes_remove(struct monolcd_text *text)
{
	if (!text->has_nodes)
		return;

	monolcd_tty_remove(text);
	monolcd_lcd_remove(text);
	text->has_nodes = false;
}

/* A file that is open on the old /dev/lcdN stays with its panel; one on the tty is hung up. */
static void monolcd_nodes_make_room(void)
{
	struct monolcd_text *text;

	list_for_each_entry(text, &monolcd_giving_way, giving_way) {
		if (min(text->lcd.index, text->tty.index) >= (int)monolcd_first_number(text))
			continue;

		monolcd_nodes_remove(text);
		if (!monolcd_nodes_add(text))
			dev_info(text->panel->dev, "made room for a new panel; now /dev/%s\n",
				 text->lcd.name);
	}
}

static bool monolcd_is_unannounced(const struct monolcd_text *text)
{
	return !text->reserved && !dev_of_node(text->panel->dev);
}

static void monolcd_nodes_release(void *data)
{
	struct monolcd_text *text = data;

	mutex_lock(&monolcd_nodes_lock);
	monolcd_nodes_remove(text);
	list_del(&text->giving_way);
	if (monolcd_is_unannounced(text))
		monolcd_unannounced--;
	mutex_unlock(&monolcd_nodes_lock);
}

int devm_monolcd_nodes_add(struct monolcd_text *text)
{
	int ret;

	INIT_LIST_HEAD(&text->giving_way);

	mutex_lock(&monolcd_nodes_lock);
	if (monolcd_is_unannounced(text))
		monolcd_unannounced++;
	monolcd_nodes_make_room();
	ret = monolcd_nodes_add(text);
	if (!ret && text->reserved)
		list_add_tail(&text->giving_way, &monolcd_giving_way);
	mutex_unlock(&monolcd_nodes_lock);

	if (ret) {
		monolcd_nodes_release(text);
		return ret;
	}

	return devm_add_action_or_reset(text->panel->dev, monolcd_nodes_release, text);
}

/* The kernel's own driver for /dev/lcd does not ask for room, so watch the device tree. */
static int monolcd_tree_changed(struct notifier_block *block, unsigned long action, void *data)
{
	mutex_lock(&monolcd_nodes_lock);
	monolcd_nodes_make_room();
	mutex_unlock(&monolcd_nodes_lock);

	return NOTIFY_DONE;
}

static struct notifier_block monolcd_tree_notifier = {
	.notifier_call = monolcd_tree_changed,
	/* Before the buses' notifiers, which make the new devices. */
	.priority = 1,
};

int __init monolcd_nodes_init(void)
{
	return IS_ENABLED(CONFIG_OF_DYNAMIC) ?
	       of_reconfig_notifier_register(&monolcd_tree_notifier) : 0;
}

void monolcd_nodes_exit(void)
{
	if (IS_ENABLED(CONFIG_OF_DYNAMIC))
		of_reconfig_notifier_unregister(&monolcd_tree_notifier);
}
