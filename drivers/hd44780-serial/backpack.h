/* SPDX-License-Identifier: GPL-2.0-only */
/* The expander of a backpack, on its I2C bus. */
#ifndef BACKPACK_H
#define BACKPACK_H

#include <linux/i2c.h>
#include <linux/mutex.h>

#include "backpack-hw.h"

/**
 * struct backpack - an expander
 * @client: its address on the bus
 * @stream: the strobes for the controllers; only the panel's worker uses this
 * @max_len: the most bytes that the adapter takes in one transfer
 * @keeps_cpu: a transfer has been seen not to sleep; only the worker uses this
 * @light: mask of the backlight's pin, or 0
 * @dark: the level of that pin while the light is off, as a mask
 * @sent: bytes so far, for debugfs
 * @lock: held for a transfer; guards the rest
 * @level: the last byte of @stream that was sent
 * @lit: the backlight is on
 * @halted: the system is going down, so the bus is not to be used
 */
struct backpack {
	struct i2c_client *client;
	struct backpack_stream stream;
	unsigned int max_len;
	bool keeps_cpu;
	u8 light;
	u8 dark;
	unsigned long sent;

	struct mutex lock; /* guards the rest */
	u8 level;
	bool lit;
	bool halted;
};

int backpack_open(struct backpack *backpack);
int backpack_set_light(struct backpack *backpack, bool lit);
void backpack_halt(struct backpack *backpack);

#endif
