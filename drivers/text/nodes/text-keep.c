// SPDX-License-Identifier: GPL-2.0-only
/*
 * The debugfs file "keep_text". A program that borrows the screen cannot read its cursor,
 * attributes or shift, so the front keeps a copy for it.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../text-internal.h"

/**
 * struct monolcd_keeper - the state of the file
 * @text: the front
 * @file: the file
 * @kept: the copy of the screen, or NULL; under the front's lock
 */
struct monolcd_keeper {
	struct monolcd_text *text;
	struct dentry *file;
	struct monolcd_screen *kept;
};

static int monolcd_keep(struct monolcd_keeper *keeper)
{
	struct monolcd_text *text = keeper->text;
	struct monolcd_screen *copy;
	int ret = -ENOMEM;

	/* The size of the screen is known only under the lock. */
	spin_lock_irq(&text->lock);
	copy = kmemdup(text->screen, monolcd_screen_bytes(&text->screen->layout),
		       GFP_NOWAIT | __GFP_NOWARN);
	if (copy) {
		swap(copy, keeper->kept);
		ret = 0;
	}
	spin_unlock_irq(&text->lock);
	kfree(copy);

	return ret;
}

static int monolcd_put_back(struct monolcd_keeper *keeper)
{
	struct monolcd_text *text = keeper->text;
	struct monolcd_screen *copy = NULL;
	int ret = -ENODATA;

	spin_lock_irq(&text->lock);
	swap(copy, keeper->kept);
	if (copy && !memcmp(&copy->layout, &text->screen->layout, sizeof(copy->layout))) {
		memcpy(text->screen, copy, monolcd_screen_bytes(&copy->layout));
		monolcd_panel_kick(text->front.panel);
		ret = 0;
	}
	spin_unlock_irq(&text->lock);
	kfree(copy);

	return ret;
}

static int monolcd_keep_set(void *keeper, u64 value)
{
	if (value > 1)
		return -EINVAL;

	return value ? monolcd_keep(keeper) : monolcd_put_back(keeper);
}
DEFINE_DEBUGFS_ATTRIBUTE(monolcd_keep_fops, NULL, monolcd_keep_set, "%llu\n");

static void monolcd_keeper_remove(void *data)
{
	struct monolcd_keeper *keeper = data;

	debugfs_remove(keeper->file);
	kfree(keeper->kept);
}

int devm_monolcd_keeper_add(struct monolcd_text *text)
{
	struct monolcd_panel *panel = text->panel;
	struct monolcd_keeper *keeper;

	keeper = devm_kzalloc(panel->dev, sizeof(*keeper), GFP_KERNEL);
	if (!keeper)
		return -ENOMEM;

	keeper->text = text;
	keeper->file = debugfs_create_file_unsafe("keep_text", 0200, panel->debugfs, keeper,
						  &monolcd_keep_fops);

	return devm_add_action_or_reset(panel->dev, monolcd_keeper_remove, keeper);
}
