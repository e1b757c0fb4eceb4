/* SPDX-License-Identifier: GPL-2.0-only */
/* The limits of I2C controllers that the kernel does not tell a driver of. */
#ifndef DOCTOR_I2C_H
#define DOCTOR_I2C_H

#include <stdbool.h>

struct i2c_needs {
	long max_hz;
	bool stretching;
};

/* Print a warning if the controller above @device, a folder in sysfs, may not suit its panel. */
void i2c_check_controller(const char *device, const char *name, const struct i2c_needs *needs);

#endif
