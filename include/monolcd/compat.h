/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between the supported kernels. The drivers are written for
 * the newest interface, and this file supplies it where it is missing.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#ifdef __KERNEL__

#include <linux/backlight.h>
#include <linux/fb.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/serdev.h>
#include <linux/serial_core.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_client.h>

#define MONOLCD_BEFORE(major, minor)	(LINUX_VERSION_CODE < KERNEL_VERSION(major, minor, 0))

#if !MONOLCD_BEFORE(6, 4)
#include <linux/hex.h>
#endif

/* A member of &drm_driver that older kernels insist on. */
#if MONOLCD_BEFORE(6, 14)
#define MONOLCD_DRM_DATE		.date = "0",
#else
#define MONOLCD_DRM_DATE
#endif

#if MONOLCD_BEFORE(6, 19)
#define drm_client_buffer_create_dumb	drm_client_framebuffer_create
#define drm_client_buffer_delete	drm_client_framebuffer_delete
#endif

typedef int (*monolcd_old_restore_fn)(struct drm_client_dev *client);

/* &drm_client_funcs.restore has gained a flag, in stable kernels too. This picks what fits. */
#define MONOLCD_CLIENT_RESTORE(with_flag, without)			\
	_Generic(((struct drm_client_funcs *)0)->restore,		\
		 monolcd_old_restore_fn : (without), default : (with_flag))

#if MONOLCD_BEFORE(7, 2)
#define drm_atomic_commit		drm_atomic_state
#endif

#if MONOLCD_BEFORE(6, 13)
static inline void monolcd_hrtimer_setup(struct hrtimer *timer,
					 enum hrtimer_restart (*function)(struct hrtimer *),
					 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup			monolcd_hrtimer_setup
#endif

/* Before Linux 6.14, creating a worker also starts it. */
#ifndef kthread_run_worker
#define kthread_run_worker		kthread_create_worker
#endif

/* The member of &i2c_driver whose function takes only the client. */
#if MONOLCD_BEFORE(6, 3)
#define MONOLCD_I2C_PROBE		probe_new
#else
#define MONOLCD_I2C_PROBE		probe
#endif

/* The result and the count of &tty_operations.write. */
#if MONOLCD_BEFORE(6, 6)
#define monolcd_tty_ssize_t		int
#define monolcd_tty_size_t		int
#else
#define monolcd_tty_ssize_t		ssize_t
#define monolcd_tty_size_t		size_t
#endif

/* The result of &serdev_device_ops.receive_buf. */
#define monolcd_received_t \
	typeof(((struct serdev_device_ops *)0)->receive_buf(NULL, NULL, 0))

#if MONOLCD_BEFORE(6, 10)
static inline bool monolcd_uart_fifo_get(struct uart_port *port, u8 *byte)
{
	struct circ_buf *xmit = &port->state->xmit;

	if (uart_circ_empty(xmit))
		return false;

	*byte = xmit->buf[xmit->tail];
	xmit->tail = (xmit->tail + 1) % UART_XMIT_SIZE;
	port->icount.tx++;

	return true;
}

#define uart_fifo_get			monolcd_uart_fifo_get
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON		0
#endif

/* The member of &backlight_ops that says which displays it follows, and how one is given. */
#if MONOLCD_BEFORE(6, 10)
#define controls_device			check_fb
#define monolcd_follows_t		int
#define monolcd_display			fb_info
#else
#define monolcd_follows_t		bool
#define monolcd_display			device
#endif

/*
 * The backlight class darkens a device when the last display that it has counted as on is
 * blanked, whichever displays those are. Since Linux 6.16 a panel can have itself counted.
 * Before that it hears of each blanking after the class, and queues a work item to undo it.
 */
#ifdef FB_EVENT_BLANK
struct monolcd_backlight_claim {
	struct notifier_block notifier;
	struct work_struct *undo;
};

static inline int monolcd_backlight_notify(struct notifier_block *block, unsigned long event,
					   void *data)
{
	if (event == FB_EVENT_BLANK)
		queue_work(system_freezable_wq,
			   container_of(block, struct monolcd_backlight_claim, notifier)->undo);

	return NOTIFY_DONE;
}

static inline void monolcd_backlight_claim(struct monolcd_backlight_claim *claim,
					   struct backlight_device *light, struct device *display,
					   struct work_struct *undo)
{
	claim->undo = undo;
	claim->notifier.notifier_call = monolcd_backlight_notify;
	claim->notifier.priority = -1;
	fb_register_client(&claim->notifier);
}

static inline void monolcd_backlight_release(struct monolcd_backlight_claim *claim,
					     struct backlight_device *light, struct device *display)
{
	fb_unregister_client(&claim->notifier);
}
#else
struct monolcd_backlight_claim { };

static inline void monolcd_backlight_claim(struct monolcd_backlight_claim *claim,
					   struct backlight_device *light, struct device *display,
					   struct work_struct *undo)
{
	backlight_notify_blank(light, display, true, false);
}

static inline void monolcd_backlight_release(struct monolcd_backlight_claim *claim,
					     struct backlight_device *light, struct device *display)
{
	backlight_notify_blank(light, display, false, true);
}
#endif

/* The result of &gpio_chip.set and of &gpio_chip.set_multiple. */
#if MONOLCD_BEFORE(6, 17)
#define monolcd_gpio_set_t		void
#else
#define monolcd_gpio_set_t		int
#endif

/* The member of &serdev_device_driver for shutdown, what it is given, and that as a device. */
#if MONOLCD_BEFORE(7, 0)
#define MONOLCD_SERDEV_SHUTDOWN		driver.shutdown
#define monolcd_serdev			device
#define monolcd_serdev_dev(serdev)	(serdev)
#else
#define MONOLCD_SERDEV_SHUTDOWN		shutdown
#define monolcd_serdev			serdev_device
#define monolcd_serdev_dev(serdev)	(&(serdev)->dev)
#endif

#endif /* __KERNEL__ */

#endif
