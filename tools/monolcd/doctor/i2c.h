/* SPDX-License-Identifier: GPL-2.0-only */
/* The limits of I2C controllers that the kernel does not tell a driver of. */
#ifndef DOCTOR_I2C_H
#define DOCTOR_I2C_H

#include "../lib/kind.h"

/* Print a warning if the controller above @device, a folder in sysfs, may not suit its panel. */
void i2c_check_controller(const char *device, const struct panel_kind *kind);

#endif
