// SPDX-License-Identifier: GPL-2.0-only
/*
 * The file "tree" changes the live device tree, on a kernel that has overlays:
 *
 *	plug FIRMWARE			apply an overlay
 *	unplug				remove it
 *	set NODE PROPERTY [CELL...]	with no cell, delete the property
 *	undo				take back every "set", the last first
 */

#include <linux/debugfs.h>
#include <linux/firmware.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/uaccess.h>

#include "lcdsim.h"

#define TREE_EDITS	4
#define TREE_CELLS	32

static DEFINE_MUTEX(tree_lock);
static struct of_changeset edits[TREE_EDITS];
static unsigned int edit_count;
static int overlay_id;

static int tree_plug(const char *name)
{
	const struct firmware *file;
	int ret;

	ret = overlay_id ? -EBUSY : request_firmware_direct(&file, name, NULL);
	if (ret)
		return ret;

	ret = of_overlay_fdt_apply(file->data, file->size, &overlay_id, NULL);
	release_firmware(file);
	if (ret)
		of_overlay_remove(&overlay_id);

	return ret;
}

static int tree_edit(struct of_changeset *edit, struct device_node *node, char *words)
{
	const char *name = strsep(&words, " ");
	struct property *old = of_find_property(node, name, NULL);
	int ret = old ? of_changeset_remove_property(edit, node, old) : 0;
	u32 cells[TREE_CELLS];
	unsigned int count;

	for (count = 0; words && !ret && count < TREE_CELLS; count++)
		ret = kstrtou32(strsep(&words, " "), 0, &cells[count]);
	if (words && !ret)
		return -E2BIG;
	if (count && !ret)
		ret = of_changeset_add_prop_u32_array(edit, node, name, cells, count);

	return ret ?: of_changeset_apply(edit);
}

static int tree_set(char *words)
{
	struct device_node *node = of_find_node_by_path(strsep(&words, " "));
	struct of_changeset *edit = &edits[edit_count];
	int ret = -EINVAL;

	/* A device that then fails to appear is an error too, but the change has been made. */
	if (node && words && edit_count < TREE_EDITS) {
		of_changeset_init(edit);
		edit_count++;
		ret = tree_edit(edit, node, words);
	}
	of_node_put(node);

	return ret;
}

static int tree_undo(void)
{
	int ret = 0;

	while (edit_count && !ret) {
		ret = of_changeset_revert(&edits[--edit_count]);
		of_changeset_destroy(&edits[edit_count]);
	}

	return ret;
}

static ssize_t tree_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char line[512] = { }, *words, *verb;
	int ret = -EINVAL;

	if (count >= sizeof(line) || copy_from_user(line, buf, count))
		return -EINVAL;
	words = strim(line);
	verb = strsep(&words, " ");

	mutex_lock(&tree_lock);
	if (words && !strcmp(verb, "plug"))
		ret = tree_plug(words);
	else if (!strcmp(verb, "unplug"))
		ret = of_overlay_remove(&overlay_id);
	else if (words && !strcmp(verb, "set"))
		ret = tree_set(words);
	else if (!strcmp(verb, "undo"))
		ret = tree_undo();
	mutex_unlock(&tree_lock);

	return ret ?: count;
}

static const struct file_operations tree_fops = {
	.owner = THIS_MODULE,
	.write = tree_write,
};

void lcdsim_add_tree(struct dentry *root)
{
	debugfs_create_file("tree", 0200, root, NULL, &tree_fops);
}
