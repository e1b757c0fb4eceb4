// SPDX-License-Identifier: GPL-2.0-only
/* Claiming the lines of a parallel bus. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/gpio/consumer.h>

#include <monolcd/bus.h>
#include <monolcd/property.h>

#define MONOLCD_MAX_SETTLE_NS	100000

static int monolcd_bus_refuse(struct device *dev, const struct monolcd_bus_pins *pins,
			      unsigned int count)
{
	unsigned long counts = pins->counts;

	return dev_err_probe(dev, -EINVAL, "%s-gpios has %u lines; allowed: %*pbl\n",
			     pins->name, count, MONOLCD_BUS_LINES, &counts);
}

static int monolcd_bus_claim(struct device *dev, struct monolcd_bus *bus,
			     const struct monolcd_bus_pins *pins)
{
	int i, count = max(gpiod_count(dev, pins->name), 0);
	struct gpio_desc *desc;

	if (count >= MONOLCD_BUS_LINES || !(pins->counts & BIT(count)))
		return monolcd_bus_refuse(dev, pins, count);

	/* A property that is present but broken counts as empty; this finds it. */
	if (!count)
		return PTR_ERR_OR_ZERO(devm_monolcd_optional_gpio(dev, pins->name, GPIOD_OUT_LOW));

	for (i = 0; i < count; i++) {
		desc = devm_gpiod_get_index(dev, pins->name, i, GPIOD_OUT_LOW);
		if (IS_ERR(desc))
			return dev_err_probe(dev, PTR_ERR(desc),
					     "cannot get line %d of %s-gpios\n", i, pins->name);

		bus->line[pins->first + i] = desc;
		bus->wired |= BIT(pins->first + i);
		/* A sleeping controller has done a write by the time that it returns. */
		if (!gpiod_cansleep(desc))
			bus->posted |= BIT(pins->first + i);
	}

	return 0;
}

/**
 * devm_monolcd_bus_get() - claim a bus's lines, each as an output at idle
 * @dev: the device being probed
 * @bus: the bus, zeroed
 * @pins: its properties, up to one without a name. Strobes go first, so that
 *	the panel ignores what the other lines then do.
 *
 * Return: 0, or an error that has been logged.
 */
int devm_monolcd_bus_get(struct device *dev, struct monolcd_bus *bus,
			 const struct monolcd_bus_pins *pins)
{
	int ret;

	ret = monolcd_property_range(dev, "settle-time-ns", &bus->settle_ns, 0,
				     0, MONOLCD_MAX_SETTLE_NS);

	for (; !ret && pins->name; pins++)
		ret = monolcd_bus_claim(dev, bus, pins);

	return ret;
}
EXPORT_SYMBOL_GPL(devm_monolcd_bus_get);
