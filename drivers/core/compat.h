/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. The drivers are written for
 * the newest interface, and this file supplies it where it is missing.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/hrtimer.h>

#include <drm/drm_fbdev_shmem.h>

#define DRM_FBDEV_SHMEM_DRIVER_OPS	.date = "0"

static inline void drm_client_setup(struct drm_device *drm, const void *format)
{
	drm_fbdev_shmem_setup(drm, 32);
}

static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

/* Define @name for &gpio_chip.set, as a call of a function that returns an error. */
#define MONOLCD_DEFINE_GPIO_SET(name, function)					\
	static void name(struct gpio_chip *chip, unsigned int offset, int value)	\
	{									\
		function(chip, offset, value);					\
	}

#endif
