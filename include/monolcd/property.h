/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Device properties. A bad one gives -EINVAL and a log line that names it and
 * what is allowed.
 */
#ifndef MONOLCD_PROPERTY_H
#define MONOLCD_PROPERTY_H

#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/types.h>

struct device;

/* As a fallback: there is none, so the property must be present. */
#define MONOLCD_REQUIRED	U32_MAX

int monolcd_property_range(struct device *dev, const char *name, u32 *value,
			   u32 fallback, u32 min, u32 max);
int monolcd_property_one_of(struct device *dev, const char *name, u32 *value,
			    u32 fallback, const u32 *allowed, size_t count);
struct gpio_desc *devm_monolcd_optional_gpio(struct device *dev, const char *name,
					     enum gpiod_flags flags);
int devm_monolcd_optional_supply(struct device *dev, const char *name);

/* Read a property that must equal one of the trailing arguments. */
#define monolcd_property_choice(dev, name, value, fallback, ...) ({		\
	static const u32 __allowed[] = { __VA_ARGS__ };				\
	monolcd_property_one_of(dev, name, value, fallback, __allowed,		\
				ARRAY_SIZE(__allowed));				\
})

#endif
