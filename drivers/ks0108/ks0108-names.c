// SPDX-License-Identifier: GPL-2.0-only
/*
 * A KS0108 once had no text nodes, so scripts and command lines count the other panels
 * without it. It is numbered after them, which keeps their names as they were.
 */

#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/of.h>

#include "ks0108-names.h"

/* The panels that had text nodes first. A controller that is added later does not go here. */
static const struct of_device_id ks0108_earlier_panels[] = {
	{ .compatible = "embedded-adventures,lcd-1602" },
	{ .compatible = "samsung,ks0070b" },
	{ .compatible = "summit-electronics,lcd6402b" },
	{ .compatible = "toshiba,t6963c" },
	{ }
};

/* These describe a line, with a child for each panel on it, or none for a single panel. */
static const struct of_device_id ks0108_earlier_lines[] = {
	{ .compatible = "electronic-assembly,ic202" },
	{ }
};

/* The kernel's own drivers, which have one /dev/lcd between them and can take no other name. */
static const struct of_device_id ks0108_charlcds[] = {
	{ .compatible = "hit,hd44780" },
	{ .compatible = "modtronix,lcd2s" },
	{ }
};

static unsigned int ks0108_panels_on_line(const struct device_node *line)
{
	struct device_node *child;
	unsigned int count = 0;

	for_each_available_child_of_node(line, child)
		if (of_find_property(child, "reg", NULL))
			count++;

	return max(count, 1U);
}

unsigned int ks0108_reserved_numbers(void)
{
	unsigned int panels = 0, charlcd = 0;
	struct device_node *node;

	for_each_matching_node(node, ks0108_earlier_panels)
		if (of_device_is_available(node))
			panels++;

	for_each_matching_node(node, ks0108_earlier_lines)
		if (of_device_is_available(node))
			panels += ks0108_panels_on_line(node);

	for_each_matching_node(node, ks0108_charlcds)
		if (of_device_is_available(node))
			charlcd = 1;

	return panels + charlcd;
}
