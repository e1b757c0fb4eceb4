/* SPDX-License-Identifier: GPL-2.0-only */
/* What the drivers on I2C share. */
#ifndef MONOLCD_I2C_H
#define MONOLCD_I2C_H

#include <linux/i2c.h>

/* Behind a multiplexer, it is the adapter at the top that makes the clock. */
static inline struct i2c_adapter *monolcd_i2c_controller(struct i2c_adapter *adapter)
{
	struct i2c_adapter *parent;

	while ((parent = i2c_parent_is_i2c_adapter(adapter)))
		adapter = parent;

	return adapter;
}

#endif
