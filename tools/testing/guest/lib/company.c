// SPDX-License-Identifier: GPL-2.0-only
/* What shares a real board with a panel. */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "company.h"

#define MONITOR_DRIVER	"simple-framebuffer"
#define MONITOR_DEVICE	"/sys/bus/platform/devices/*.monitor-%s"
#define UDEV_DAEMON	"/lib/systemd/systemd-udevd"
#define UDEV_CONTROL	"/run/udev/control"
#define MAX_BUSY	16

static pid_t desktop, busy[MAX_BUSY];
static int busy_count;

bool monitors_exist(void)
{
	return find_name(path(MONITOR_DEVICE, "*"));
}

bool monitor_plug(const char *name, bool plugged)
{
	const char *device = find_name(path(MONITOR_DEVICE, name));

	require(device, "find the monitor '%s'; it needs vm --company", name);
	write_text(path("/sys/bus/platform/devices/%s/driver_override", device), MONITOR_DRIVER);

	return write_text(path("/sys/bus/platform/drivers/%s/%sbind", MONITOR_DRIVER,
			       plugged ? "" : "un"), device);
}

int monitor_fb(const char *name)
{
	const char *fb = find_name(path(MONITOR_DEVICE "/graphics/fb*", name));

	return fb ? atoi(fb + strlen("fb")) : -1;
}

/* Open a monitor's framebuffer, and allocate room for its pixels. Return NULL if it has gone. */
static uint16_t *open_monitor(int fb, int *fd, struct fb_var_screeninfo *mode)
{
	*fd = open(path("/dev/fb%d", fb), O_RDWR | O_CLOEXEC);
	if (ioctl(*fd, FBIOGET_VSCREENINFO, mode))
		return NULL;
	require(mode->bits_per_pixel == 16, "use a monitor of %u bits", mode->bits_per_pixel);

	return calloc(mode->xres * mode->yres, sizeof(uint16_t));
}

struct picture monitor_read(const char *name)
{
	struct fb_var_screeninfo mode;
	struct picture picture;
	int fd;
	uint16_t *pixels = open_monitor(monitor_fb(name), &fd, &mode);

	require(pixels && read(fd, pixels, mode.xres * mode.yres * sizeof(*pixels)) > 0,
		"read the monitor '%s'", name);
	picture = picture_new(mode.xres, mode.yres);
	for (size_t i = 0; i < mode.xres * mode.yres; i++)
		picture.dots[i] = pixels[i] != 0;
	free(pixels);
	close(fd);

	return picture;
}

static bool desktop_dot(int x, int y)
{
	return (x ^ y) & 16;
}

static void paint_monitor(int fb)
{
	struct fb_var_screeninfo mode;
	int fd;
	uint16_t *pixels = open_monitor(fb, &fd, &mode);

	if (pixels) {
		for (size_t y = 0; y < mode.yres; y++)
			for (size_t x = 0; x < mode.xres; x++)
				pixels[y * mode.xres + x] = desktop_dot(x, y) ? 0x04df : 0;
		if (write(fd, pixels, mode.xres * mode.yres * sizeof(*pixels)) < 0)
			note("the desktop cannot paint fb%d", fb);
	}
	free(pixels);
	close(fd);
}

static void paint_monitors(void)
{
	glob_t found;

	glob(path(MONITOR_DEVICE "/graphics/fb*", "*"), 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		paint_monitor(atoi(basename(found.gl_pathv[i]) + strlen("fb")));
	globfree(&found);
}

/* Close @ready once the desktop is up, and return when it has been told to end. */
static void run_desktop(int ready)
{
	/*
	 * If both signals are pending, the desktop got its terminal before it was asked to leave.
	 * The lower one is delivered first, so it never paints over the terminal that follows.
	 */
	struct vt_mode mode = { .mode = VT_PROCESS, .acqsig = SIGUSR1, .relsig = SIGUSR2 };
	int tty = open(path("/dev/tty%d", DESKTOP_VT), O_RDWR | O_NOCTTY), signal;
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, mode.relsig);
	sigaddset(&signals, mode.acqsig);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	require(!ioctl(tty, VT_ACTIVATE, DESKTOP_VT) && !ioctl(tty, VT_WAITACTIVE, DESKTOP_VT) &&
		!ioctl(tty, VT_SETMODE, &mode) && !ioctl(tty, KDSETMODE, KD_GRAPHICS) &&
		!ioctl(tty, KDSKBMODE, K_OFF), "start a desktop");
	paint_monitors();
	close(ready);

	while (!sigwait(&signals, &signal) && signal != SIGTERM) {
		if (signal == mode.acqsig)
			paint_monitors();
		else
			ioctl(tty, VT_RELDISP, 1);
	}
	ioctl(tty, KDSKBMODE, K_UNICODE);
	ioctl(tty, KDSETMODE, KD_TEXT);
	ioctl(tty, VT_SETMODE, &(struct vt_mode){ .mode = VT_AUTO });
}

void desktop_start(void)
{
	int ready[2];
	char byte;

	require(!desktop && !pipe2(ready, O_CLOEXEC), "start a desktop");
	desktop = fork();
	if (!desktop) {
		run_desktop(ready[1]);
		_exit(0);
	}
	close(ready[1]);
	require(desktop > 0 && !read(ready[0], &byte, 1), "wait for the desktop");
	close(ready[0]);
}

bool desktop_is_running(void)
{
	return desktop;
}

void desktop_stop(void)
{
	require(desktop > 0 && !kill(desktop, SIGTERM), "stop the desktop");
	waitpid(desktop, NULL, 0);
	desktop = 0;
}

bool desktop_shows(const char *monitor)
{
	struct picture picture = monitor_read(monitor);
	int wrong = 0;

	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			wrong += DOT(&picture, x, y) != desktop_dot(x, y);
	picture_free(&picture);

	return !wrong;
}

bool udev_is_installed(void)
{
	return !access(UDEV_DAEMON, X_OK);
}

bool udev_is_running(void)
{
	return !access(UDEV_CONTROL, F_OK);
}

void udev_start(void)
{
	if (udev_is_running())
		return;

	/*
	 * kselftest's runner waits for whoever has its descriptors 3 and 4. The rig has loaded the
	 * modules, so only the nodes with rules of ours are announced.
	 */
	require(!run("grep -qs ^video: /etc/group || echo video:x:%d: >>/etc/group", GROUP_VIDEO) &&
		!run(UDEV_DAEMON " --daemon >/dev/null 2>&1 3>&- 4>&-") &&
		!run("udevadm trigger -c add -s graphics -s drm -s misc -s input -s backlight") &&
		!run("udevadm trigger -c add -y 'ttyLCD*'"), "run udev");
	udev_settle();
}

void udev_settle(void)
{
	require(!udev_is_running() || !run("udevadm settle"), "wait for udev");
}

/*
 * Instructions that do nothing take virtual time, but hardly any real time. The compiler
 * underrates their length, so no short branch may cross them.
 */
__attribute__((__noinline__)) void busy_spin(void)
{
	asm volatile(".rept 256\n nop\n .endr");
}

void busy_start(int count)
{
	require(busy_count + count <= MAX_BUSY, "start that many busy processes");
	while (count--) {
		busy[busy_count] = fork();
		require(busy[busy_count] >= 0, "start a busy process");
		if (!busy[busy_count++])
			for (;;)
				busy_spin();
	}
}

void busy_stop(void)
{
	while (busy_count)
		process_stop(busy[--busy_count]);
}

pid_t process_start(const char *command)
{
	pid_t child = fork();

	require(child >= 0, "start a process");
	if (!child)
		_exit(execl("/bin/sh", "sh", "-c", command, NULL));

	return child;
}

void process_stop(pid_t child)
{
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
}
