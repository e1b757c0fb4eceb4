// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's framebuffer console, and the displays that it can use. */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "../lib/util.h"
#include "console.h"

#define MAX_CONSOLE_DRIVERS	16

/* The file that starts and stops fbcon, or NULL if that has never had a framebuffer. */
static const char *bind_file(void)
{
	for (int i = 0; i < MAX_CONSOLE_DRIVERS; i++) {
		const char *name = read_value(format("/sys/class/vtconsole/vtcon%d/name", i));

		if (name && strstr(name, "frame buffer"))
			return format("/sys/class/vtconsole/vtcon%d/bind", i);
	}

	return NULL;
}

bool fbcon_is_running(void)
{
	const char *file = bind_file();

	return file && atoi(read_value(file) ?: "0");
}

void fbcon_stop(void)
{
	if (fbcon_is_running())
		write_value(bind_file(), "0");
}

/*
 * Started by its file "bind", fbcon may not let go of a framebuffer that is removed later, and
 * then leaks or crashes. Moving a terminal starts it properly, unless the terminal is down for
 * that display already. A stop makes it forget that.
 */
void fbcon_start(int vt, int fb)
{
	if (fbcon_display_of(vt) == fb && bind_file()) {
		write_value(bind_file(), "1");
		fbcon_stop();
	}
	fbcon_move(vt, fb);
}

bool fbcon_has_option(const char *option)
{
	char *line = read_value("/proc/cmdline");

	for (const char *word; (word = strsep(&line, " "));)
		if (!strncmp(word, "fbcon=", strlen("fbcon=")) && strstr(word, option))
			return true;

	return false;
}

/* The open waits until a framebuffer that is coming or going has done so. */
static bool display_ioctl(int fb, unsigned long request, void *argument)
{
	int fd = open(format("/dev/fb%d", fb), O_RDONLY | O_CLOEXEC);

	return ioctl_and_close(fd, request, argument);
}

int fbcon_display_of(int vt)
{
	struct fb_con2fbmap map = { .console = vt };

	/* Any framebuffer can answer. */
	for (int fb = 0; fb < FB_MAX; fb++)
		if (display_identity(fb) && display_ioctl(fb, FBIOGET_CON2FBMAP, &map))
			return map.framebuffer;

	return -1;
}

void fbcon_move(int vt, int fb)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fb };

	if (!display_ioctl(fb, FBIOPUT_CON2FBMAP, &map))
		err(EXIT_DEVICE, "moving tty%d to /dev/fb%d", vt, fb);
}

bool display_is_monitor(int fb)
{
	return display_identity(fb) &&
	       access(format("/sys/class/graphics/fb%d/device/glass", fb), F_OK);
}

int display_find_monitor(void)
{
	int usual = fbcon_display_of(MAX_NR_CONSOLES);

	if (display_is_monitor(usual))
		return usual;

	for (int fb = 0; fb < FB_MAX; fb++)
		if (display_is_monitor(fb))
			return fb;

	return -1;
}

void display_erase(int fb)
{
	struct fb_fix_screeninfo fixed;
	int fd = open(format("/dev/fb%d", fb), O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		return;

	if (!ioctl(fd, FBIOGET_FSCREENINFO, &fixed))
		write_all(fd, allocate(fixed.smem_len), fixed.smem_len);
	close(fd);
}

bool display_size(int fb, int *width, int *height)
{
	struct fb_var_screeninfo mode;

	if (!display_ioctl(fb, FBIOGET_VSCREENINFO, &mode))
		return false;

	*width = mode.xres;
	*height = mode.yres;

	return true;
}

ino_t display_identity(int fb)
{
	struct stat folder;

	return stat(format("/sys/class/graphics/fb%d", fb), &folder) ? 0 : folder.st_ino;
}

int display_of_panel(const struct panel *panel)
{
	return panel->fb ? atoi(basename(panel->fb) + strlen("fb")) : -1;
}
