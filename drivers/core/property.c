// SPDX-License-Identifier: GPL-2.0-only
/* Reading device properties, with errors that say how to mend them. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include <monolcd/property.h>

/* Return: 1 if @value was read, 0 if it is the fallback, or an error. */
static int monolcd_property_read(struct device *dev, const char *name, u32 *value,
				 u32 fallback, const char *allowed)
{
	if (!device_property_present(dev, name)) {
		*value = fallback;
		if (fallback != MONOLCD_REQUIRED)
			return 0;
		return dev_err_probe(dev, -EINVAL, "%s is missing; allowed: %s\n",
				     name, allowed);
	}

	if (device_property_count_u32(dev, name) != 1 ||
	    device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s is not one number; allowed: %s\n",
				     name, allowed);

	return 1;
}

static int monolcd_property_refuse(struct device *dev, const char *name, u32 value,
				   const char *allowed)
{
	return dev_err_probe(dev, -EINVAL, "%s is %u; allowed: %s\n", name, value, allowed);
}

/**
 * monolcd_property_range() - read a number that has bounds
 * @dev: the device being probed
 * @name: the property
 * @value: where to put it
 * @fallback: the value if it is absent, or %MONOLCD_REQUIRED
 * @min: the least that is allowed
 * @max: the most that is allowed
 *
 * Return: 0 or -EINVAL.
 */
int monolcd_property_range(struct device *dev, const char *name, u32 *value,
			   u32 fallback, u32 min, u32 max)
{
	char allowed[32];
	int ret;

	snprintf(allowed, sizeof(allowed), "%u to %u", min, max);
	ret = monolcd_property_read(dev, name, value, fallback, allowed);
	if (ret <= 0)
		return ret;

	if (*value < min || *value > max)
		return monolcd_property_refuse(dev, name, *value, allowed);

	return 0;
}
EXPORT_SYMBOL_GPL(monolcd_property_range);

/**
 * monolcd_property_one_of() - read a number that must be in a list
 * @dev: the device being probed
 * @name: the property
 * @value: where to put it
 * @fallback: the value if it is absent, or %MONOLCD_REQUIRED
 * @allowed: the list
 * @count: its length
 *
 * Return: 0 or -EINVAL.
 */
int monolcd_property_one_of(struct device *dev, const char *name, u32 *value,
			    u32 fallback, const u32 *allowed, size_t count)
{
	size_t i, len = 0;
	char list[96];
	int ret;

	for (i = 0; i < count; i++)
		len += scnprintf(list + len, sizeof(list) - len, "%s%u", i ? ", " : "",
				 allowed[i]);

	ret = monolcd_property_read(dev, name, value, fallback, list);
	if (ret <= 0)
		return ret;

	for (i = 0; i < count; i++)
		if (*value == allowed[i])
			return 0;

	return monolcd_property_refuse(dev, name, *value, list);
}
EXPORT_SYMBOL_GPL(monolcd_property_one_of);

static bool monolcd_property_names(struct device *dev, const char *name, const char *suffix)
{
	char property[32];

	snprintf(property, sizeof(property), "%s-%s", name, suffix);

	return device_property_present(dev, property);
}

/**
 * devm_monolcd_optional_gpio() - claim a line that may be left out
 * @dev: the device being probed
 * @name: its property, without "-gpios"
 * @flags: its direction and level
 *
 * The kernel's own helper takes a property that names nothing for an absent one.
 *
 * Return: the line, NULL, or an error that has been logged.
 */
struct gpio_desc *devm_monolcd_optional_gpio(struct device *dev, const char *name,
					     enum gpiod_flags flags)
{
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, name, flags);

	if (!desc && monolcd_property_names(dev, name, "gpios"))
		desc = ERR_PTR(-EINVAL);
	if (IS_ERR(desc))
		dev_err_probe(dev, PTR_ERR(desc), "cannot get %s-gpios\n", name);

	return desc;
}
EXPORT_SYMBOL_GPL(devm_monolcd_optional_gpio);

/**
 * devm_monolcd_optional_supply() - switch a supply on until unbind, if one is named
 * @dev: the device being probed
 * @name: its property, without "-supply"
 *
 * Return: 0, or an error that has been logged.
 */
int devm_monolcd_optional_supply(struct device *dev, const char *name)
{
	int ret = 0;

	if (monolcd_property_names(dev, name, "supply"))
		ret = devm_regulator_get_enable_optional(dev, name);

	return ret ? dev_err_probe(dev, ret, "cannot enable %s-supply\n", name) : 0;
}
EXPORT_SYMBOL_GPL(devm_monolcd_optional_supply);
