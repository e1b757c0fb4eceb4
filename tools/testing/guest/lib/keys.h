/* SPDX-License-Identifier: GPL-2.0-only */
/* Key events, and something to keep a panel busy meanwhile. */
#ifndef KEYS_H
#define KEYS_H

#include <linux/input.h>
#include <sys/types.h>

#include "rig.h"

struct key_event {
	int code, value, scan;
	long long us;
};

/* @device is the folder in sysfs of the input device's parent. */
const char *keys_node(const char *device);
int keys_open(const char *device);
/* The next press, release or repeat; its code is 0 if there is none in time. */
struct key_event keys_next(int fd, int wait_ms);

/* Show noise without end from another process, until redraw_stop(). */
pid_t redraw_start(const struct panel *panel);
void redraw_stop(pid_t child);

#endif
