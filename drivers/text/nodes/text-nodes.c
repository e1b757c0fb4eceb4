// SPDX-License-Identifier: GPL-2.0-only
/*
 * The numbers of /dev/lcdN and /dev/ttyLCDN. A panel takes the lowest that are free, unless
 * it gives way: then it comes after all others, and moves up when one of them probes later.
 * To spare it most of those moves, it leaves room beforehand for each character display that the
 * device tree announces.
 */

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/of.h>

#include "../text-internal.h"

/* Guards the two below, and is held while nodes come and go. */
static DEFINE_MUTEX(monolcd_nodes_lock);
/* The fronts that give way and have nodes. */
static LIST_HEAD(monolcd_giving_way);
/* The number of other panels that the device tree does not announce as character displays. */
static unsigned int monolcd_unannounced;

/* The kernel's own drivers for /dev/lcd need this property too, and cannot ask for room. */
#define MONOLCD_CHARACTER_DISPLAY	"display-width-chars"

static unsigned int monolcd_count_announced(void)
{
	struct device_node *node;
	unsigned int count = 0;

	for_each_node_with_property(node, MONOLCD_CHARACTER_DISPLAY)
		count += of_device_is_available(node);

	return count;
}

static unsigned int monolcd_first_number(const struct monolcd_text *text)
{
	return text->gives_way ? monolcd_count_announced() + monolcd_unannounced : 0;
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

static bool monolcd_is_in_the_way(const struct monolcd_text *text)
{
	return min(text->lcd.index, text->tty.index) < (int)monolcd_first_number(text);
}

/*
 * If one has to move, all do, so that they keep their order. A file that is open on the old
 * /dev/lcdN stays with its panel; one on the tty is hung up.
 */
static void monolcd_nodes_make_room(void)
{
	struct monolcd_text *text;
	bool crowded = false;

	list_for_each_entry(text, &monolcd_giving_way, giving_way)
		crowded |= monolcd_is_in_the_way(text);
	if (!crowded)
		return;

	list_for_each_entry(text, &monolcd_giving_way, giving_way)
		monolcd_nodes_remove(text);
	list_for_each_entry(text, &monolcd_giving_way, giving_way)
		if (!monolcd_nodes_add(text))
			dev_info(text->panel->dev, "made room for a new panel; now /dev/%s\n",
				 text->lcd.name);
}

static bool monolcd_is_unannounced(const struct monolcd_text *text)
{
	return !text->gives_way &&
	       !of_find_property(dev_of_node(text->panel->dev), MONOLCD_CHARACTER_DISPLAY, NULL);
}

static void monolcd_nodes_release(void *data)
{
	struct monolcd_text *text = data;

	mutex_lock(&monolcd_nodes_lock);
	monolcd_nodes_remove(text);
	list_del(&text->giving_way);
	monolcd_unannounced -= text->unannounced;
	mutex_unlock(&monolcd_nodes_lock);
}

int devm_monolcd_nodes_add(struct monolcd_text *text)
{
	int ret;

	INIT_LIST_HEAD(&text->giving_way);

	mutex_lock(&monolcd_nodes_lock);
	text->unannounced = monolcd_is_unannounced(text);
	monolcd_unannounced += text->unannounced;
	monolcd_nodes_make_room();
	ret = monolcd_nodes_add(text);
	if (!ret && text->gives_way)
		list_add_tail(&text->giving_way, &monolcd_giving_way);
	mutex_unlock(&monolcd_nodes_lock);

	if (ret) {
		monolcd_nodes_release(text);
		return ret;
	}

	return devm_add_action_or_reset(text->panel->dev, monolcd_nodes_release, text);
}

/* An overlay may announce a display for the kernel's own driver. */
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
