/* SPDX-License-Identifier: GPL-2.0-only */
/* The running system's device tree, whose nodes are folders, and their devices. */
#ifndef DOCTOR_SYSFS_H
#define DOCTOR_SYSFS_H

#include <stdbool.h>

#define DEVICE_TREE	"/sys/firmware/devicetree/base"

bool is_enabled(const char *node);
/* The folder of a node's device, or NULL. */
const char *device_of(const char *node);

#endif
