/* SPDX-License-Identifier: GPL-2.0-only */
/* What shares a real board with a panel: monitors, a desktop, udev and busy processes. */
#ifndef COMPANY_H
#define COMPANY_H

#include <sys/types.h>

#include "rig.h"

#define DESKTOP_VT	7
#define GROUP_VIDEO	44

/* The monitors need "vm --company". They are "large", "wide", "small" and "tiny". */
bool monitors_exist(void);
bool monitor_plug(const char *name, bool plugged);
/* The N of its /dev/fbN, or -1 while it is not plugged in. */
int monitor_fb(const char *name);
/* What it shows: a dot for each pixel that is not black. */
struct picture monitor_read(const char *name);

/*
 * Do as a display server does: take DESKTOP_VT for graphics, switch to it, agree to every later
 * switch, and paint the monitors whenever the terminal comes to the front.
 */
void desktop_start(void);
/* Whether this process has started one. */
bool desktop_is_running(void);
void desktop_stop(void);
/* Whether that monitor shows the desktop's picture. */
bool desktop_shows(const char *monitor);

/* Debian's udev is installed by "vm --with udev", and also started by "--company udev". */
bool udev_is_installed(void);
bool udev_is_running(void);
/* Run it with our rules, unless it is running. It goes on until the guest stops. */
void udev_start(void);
/* Wait until it has handled every event. This returns at once if it is not running. */
void udev_settle(void);

/* Start processes that spin at the usual priority, and end all of them. */
void busy_start(int count);
void busy_stop(void);
/* One round of their loop. */
void busy_spin(void);

/* Run a shell command in the background, and kill it. */
pid_t process_start(const char *command);
void process_stop(pid_t child);

#endif
