// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay that switches a controller on need not name its pins, as the board's tree does that.
 * The processor's few buses are listed here. Any other node is looked up in the running system.
 */

#include <glob.h>
#include <string.h>

#include "../lib/util.h"
#include "board.h"
#include "controllers.h"

#define RUNNING		"/proc/device-tree"
#define SYMBOLS		RUNNING "/__symbols__/"
#define MAX_PROPERTY	1024

/* I2C controllers and UARTs are the board's buses. The first match counts. */
static const struct {
	const char *platform;	/* or "" for every Raspberry Pi */
	struct controller controller;
} pi_controllers[] = {
	{ "", { "spi0", "9 10 11", "7 8" } },
	{ "", { "spi1", "19 20 21" } },
	{ "", { "i2s", "18 19 20 21" } },
	{ "bcm2711", { "spi3", "1 2 3" } },
	{ "bcm2711", { "spi4", "5 6 7" } },
	{ "bcm2711", { "spi5", "13 14 15" } },
	{ "bcm2711", { "spi6", "19 20 21" } },
	{ "bcm2712", { "spi2", "1 2 3" } },
	{ "bcm2712", { "spi3", "5 6 7" } },
	{ "bcm2712", { "spi4", "9 10 11" } },
	{ "bcm2712", { "spi5", "13 14 15" } },
};

static const struct controller bone_controllers[] = {
	{ "spi0", "P9_17 P9_18 P9_21 P9_22" },
	{ "spi1", "P9_30 P9_42" },
	{ "dcan1", "P9_24 P9_26" },
};

/* The Pi's first two are in "Board-specific labels and parameters" of its documentation. */
static const char *const synonyms[][2] = {
	{ "i2c_arm", "i2c1" }, { "i2c_vc", "i2c0" }, { "i2c", "i2c1" },
	{ "i2s_clk_producer", "i2s" }, { "i2s_clk_consumer", "i2s" }, { "rp1_gpio", "gpio" },
	{ "bone_i2c_1", "i2c1" }, { "bone_i2c_2", "i2c2" }, { "bone_can_1", "dcan1" },
	{ "bone_spi_0", "spi0" }, { "bone_spi_1", "spi1" },
	{ "bone_uart_1", "uart1" }, { "bone_uart_2", "uart2" }, { "bone_uart_4", "uart4" },
};

static const char *running_path(const char *symbol)
{
	size_t size;

	return read_bytes(rooted(format(SYMBOLS "%s", symbol)), MAX_PROPERTY, &size);
}

const char *controller_name(const char *target)
{
	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (!strcmp(target, synonyms[i][0]))
			return synonyms[i][1];

	/* Only a path with a unit address can be a controller's. */
	if (*target != '/' || !strchr(target, '@'))
		return target;
	for (const struct bus *bus = board.buses; bus->name; bus++)
		if (!strcmp(target, running_path(bus->name) ?: ""))
			return bus->name;

	return target;
}

const struct controller *controller_find(const char *name)
{
	const struct bus *bus = board_bus(name);
	struct controller *controller;

	if (bus) {
		controller = allocate(sizeof(*controller));
		controller->name = bus->name;
		controller->pins = format("%s %s", bus->pins[0], bus->pins[1]);

		return controller;
	}

	for (size_t i = 0; board.beaglebone && i < ARRAY_SIZE(bone_controllers); i++)
		if (!strcmp(name, bone_controllers[i].name))
			return &bone_controllers[i];
	for (size_t i = 0; !board.beaglebone && i < ARRAY_SIZE(pi_controllers); i++)
		if (skip_prefix(board.platform, pi_controllers[i].platform) &&
		    !strcmp(name, pi_controllers[i].controller.name))
			return &pi_controllers[i].controller;

	return NULL;
}

/* Copy a property of the running system's node at @path to @node, if it has one. */
static void read_property(struct node *node, const char *path, const char *name)
{
	size_t size;
	const char *value = read_bytes(rooted(format(RUNNING "%s/%s", path, name)), MAX_PROPERTY,
				       &size);

	if (value)
		property_set(node, name, value, size);
}

static void read_pins(struct node *group, const char *path)
{
	read_property(group, path, "brcm,pins");
	read_property(group, path, "pins");
	read_property(group, path, "pinctrl-single,pins");
}

struct node *running_group(const char *symbol)
{
	const char *path = running_path(symbol);
	struct node *group = allocate(sizeof(*group));
	glob_t parts;

	if (!path)
		return NULL;

	read_pins(group, path);
	if (!glob(rooted(format(RUNNING "%s/*/", path)), 0, NULL, &parts)) {
		for (size_t i = 0; i < parts.gl_pathc; i++) {
			const char *part = parts.gl_pathv[i] + strlen(rooted(RUNNING));

			read_pins(node_add(group, format("%s", part)), part);
		}
		globfree(&parts);
	}

	return group;
}

/* A node that others point to has a label, and so a symbol. */
static const char *running_symbol(int64_t phandle)
{
	static struct node *phandles;
	glob_t symbols;

	if (!phandles) {
		phandles = allocate(sizeof(*phandles));
		if (glob(rooted(SYMBOLS "*"), 0, NULL, &symbols))
			return NULL;
		for (size_t i = 0; i < symbols.gl_pathc; i++) {
			const char *symbol = basename(symbols.gl_pathv[i]);

			read_property(node_add(phandles, symbol), running_path(symbol) ?: "",
				      "phandle");
		}
	}

	for (const struct node *node = phandles->children; node; node = node->next)
		if (cell_get(node, "phandle", 0) == phandle)
			return node->name;

	return NULL;
}

struct node *running_group_of(const char *symbol, int index)
{
	const char *path = *symbol == '/' ? symbol : running_path(symbol), *group;
	struct node user = { };
	int64_t phandle;

	if (!path)
		return NULL;

	/* A state of another name is one that a driver chooses when it needs it. */
	read_property(&user, path, "pinctrl-names");
	if (strcmp(property_string(&user, "pinctrl-names") ?: "default", "default"))
		return NULL;

	read_property(&user, path, "pinctrl-0");
	phandle = cell_get(&user, "pinctrl-0", index * CELL);
	group = phandle > 0 ? running_symbol(phandle) : NULL;

	return group ? running_group(group) : NULL;
}
