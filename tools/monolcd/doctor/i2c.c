// SPDX-License-Identifier: GPL-2.0-only
/* The limits of I2C controllers that the kernel does not tell a driver of. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../overlay/board.h"
#include "i2c.h"

/* Most controllers run at 100 kHz if their node gives no clock-frequency. */
#define DESIGNWARE_DEFAULT_HZ	400000

/* In sysfs a device is below its adapter, and a multiplexer's adapter is below its parent's. */
static const char *controller_of(const char *device)
{
	char *path = realpath(device, NULL), *slash;
	const char *adapters = rooted("/sys/bus/i2c/devices"), *controller = NULL;

	while (path && (slash = strrchr(path, '/'))) {
		*slash = 0;
		if (access(format("%s/%s/new_device", adapters, basename(path)), F_OK))
			break;
		controller = format("%s", path);
	}

	return controller;
}

static bool is_compatible(const char *controller, const char *wanted)
{
	const char *name = read_value(format("%s/of_node/compatible", controller));

	for (; name && *name; name += strlen(name) + 1)
		if (!strcmp(name, wanted))
			return true;

	return false;
}

/* The panel may work all the same, so this is no problem, and leaves the exit status alone. */
static void print_warning(const char *device, const char *name, const char *what)
{
	printf("warning: %s: %s\n"
	       "    fix: if pictures are garbled, add i2c_gpio to your parameters and reboot:\n"
	       "         sudo monolcd enable %s i2c_gpio\n", basename(device), what, name);
}

void i2c_check_controller(const char *device, const struct panel_kind *kind)
{
	const char *controller = controller_of(device);

	if (!controller)
		return;

	/* The Raspberry Pi 4 has the earlier models' block, but does not declare its quirk. */
	if (kind->stretches_clock && is_compatible(controller, "brcm,bcm2835-i2c"))
		print_warning(device, kind->name, "the adapter does not support clock stretching");

	if (kind->i2c_max_hz && kind->i2c_max_hz < DESIGNWARE_DEFAULT_HZ &&
	    is_compatible(controller, "snps,designware-i2c") &&
	    access(format("%s/of_node/clock-frequency", controller), F_OK))
		print_warning(device, kind->name,
			      format("the bus runs above %ld kHz, at %d Hz by default",
				     kind->i2c_max_hz / 1000, DESIGNWARE_DEFAULT_HZ));
}
