// SPDX-License-Identifier: GPL-2.0-only
/* A platform device for a panel, below the device by which it is reached. */

#include <linux/export.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <monolcd/panel.h>

/* An open file keeps the device. That must not keep a node whose overlay is going. */
static void monolcd_remove_child(void *data)
{
	struct platform_device *pdev = data;

	platform_device_del(pdev);
	of_node_put(pdev->dev.of_node);
	device_set_node(&pdev->dev, NULL);
	platform_device_put(pdev);
}

/**
 * devm_monolcd_add_child() - add a platform device, until the driver of @dev is unbound
 * @dev: its parent
 * @node: its properties; this may be the parent's own node
 * @name: its name
 * @id: its number, or one of the PLATFORM_DEVID_ values
 * @context: its platform data is this pointer
 *
 * Return: 0 or an error.
 */
int devm_monolcd_add_child(struct device *dev, struct fwnode_handle *node, const char *name,
			   int id, void *context)
{
	struct platform_device *pdev;

	pdev = platform_device_register_full(&(struct platform_device_info){
		.parent = dev,
		.fwnode = node,
		.of_node_reused = node == dev_fwnode(dev),
		.name = name,
		.id = id,
		.data = &context,
		.size_data = sizeof(context),
	});
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);

	return devm_add_action_or_reset(dev, monolcd_remove_child, pdev);
}
EXPORT_SYMBOL_GPL(devm_monolcd_add_child);
