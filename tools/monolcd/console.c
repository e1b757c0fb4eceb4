// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "monolcd.h"

static void bind_fbcon(bool bind)
{
	glob_t found;

	glob("/sys/class/vtconsole/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (strstr(read_value(format("%s/name", found.gl_pathv[i])) ?: "", "frame buffer"))
			write_value(format("%s/bind", found.gl_pathv[i]), bind ? "1" : "0");
}

/* Map a terminal with FBIOPUT_CON2FBMAP, or ask with FBIOGET_CON2FBMAP. */
static int map_terminal(const struct panel *panel, unsigned long request, int vt, int fb)
{
	struct fb_con2fbmap map = { .console = vt, .framebuffer = fb };

	if (ioctl(open_device(panel->fb, O_RDWR), request, &map))
		err(EXIT_DEVICE, "mapping tty%d", vt);

	return map.framebuffer;
}

static int fb_number(const char *path)
{
	return atoi(basename(path) + strlen("fb"));
}

static void console_on(const struct panel *panel, int vt, const char *tty)
{
	int fd = open_device(tty, O_RDWR);

	bind_fbcon(true);
	map_terminal(panel, FBIOPUT_CON2FBMAP, vt, fb_number(panel->fb));
	panel_set(panel, "owner", "graphics");
	if (ioctl(fd, VT_ACTIVATE, vt))
		err(EXIT_DEVICE, "switching to %s", tty);
	font_load(panel, tty);
}

/* Give the terminal to a display that is no panel. If there is none, stop fbcon. */
static void console_off(const struct panel *panel, int vt, const char *tty)
{
	glob_t found;

	if (map_terminal(panel, FBIOGET_CON2FBMAP, vt, 0) != fb_number(panel->fb))
		return;

	glob("/sys/class/graphics/fb[0-9]*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		if (!access(format("%s/device/glass", found.gl_pathv[i]), F_OK))
			continue;
		map_terminal(panel, FBIOPUT_CON2FBMAP, vt, fb_number(found.gl_pathv[i]));
		font_unload(tty);
		return;
	}
	font_unload(tty);
	bind_fbcon(false);
}

int command_console(const struct request *request)
{
	bool on = parse_switch(request->words[0]);
	long vt = 1;

	panel_need(request->panel, request->panel->fb, "framebuffer; write to its /dev/ttyLCDN");
	if (request->count > 1 && !parse_number(request->words[1], 1, MAX_NR_CONSOLES, &vt))
		errx(EXIT_USAGE, "a virtual terminal is 1 to %d", MAX_NR_CONSOLES);
	if (geteuid())
		errx(EXIT_DEVICE, "moving the console needs sudo");

	if (on) {
		console_on(request->panel, vt, format("/dev/tty%ld", vt));
	} else {
		console_off(request->panel, vt, format("/dev/tty%ld", vt));
		command_clear(request);
	}

	return 0;
}
