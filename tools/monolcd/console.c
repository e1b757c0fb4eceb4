// SPDX-License-Identifier: GPL-2.0-only
/* monolcd console */

#include <errno.h>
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

/* The kernel gives the terminal back to the console driver that had it. */
static void text_console_off(const struct panel *panel)
{
	panel_set(panel, "vt", "0");
	if (panel->fb)
		panel_set(panel, "owner", "graphics");
}

/* Take a terminal out of the text of whichever other panel has it. */
static void free_terminal(const struct panel *wanted_by, int vt)
{
	struct panel *panels;

	for (size_t i = panels_find(&panels); i--;)
		if (panel_number(&panels[i], "vt") == vt && strcmp(panels[i].dir, wanted_by->dir))
			text_console_off(&panels[i]);
}

/* A terminal keeps only code page 437 until its screen has been read as Unicode. */
static void keep_unicode(int vt)
{
	const char *screen = format("/dev/vcsu%d", vt);
	uint32_t cell;

	/* ENODATA means that the terminal is not in UTF-8 mode. */
	if (read(open(screen, O_RDONLY | O_CLOEXEC), &cell, sizeof(cell)) < 0 && errno != ENODATA)
		warn("only code page 437 will show: reading %s", screen);
}

static void text_console_on(const struct panel *panel, int vt, const char *tty)
{
	int fd;

	panel_need(panel, panel_get(panel, "vt"), "text console");
	/* Opening the terminal creates it. */
	fd = open_device(tty, O_RDWR);
	free_terminal(panel, vt);
	panel_set(panel, "vt", format("%d", vt));
	panel_set(panel, "owner", "text");
	keep_unicode(vt);
	if (ioctl(fd, VT_ACTIVATE, vt))
		err(EXIT_DEVICE, "switching to %s", tty);
}

static void console_on(const struct panel *panel, int vt, const char *tty)
{
	int fd = open_device(tty, O_RDWR);

	free_terminal(panel, vt);
	if (panel_number(panel, "vt"))
		text_console_off(panel);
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
	const struct panel *panel = request->panel;
	bool text = request->text || !panel->fb;
	int in_text = panel_number(panel, "vt");
	/* "off" finds a terminal in the panel's text by itself. */
	long vt = !on && in_text ? in_text : 1;

	if (request->count > 1 && !parse_number(request->words[1], 1, MAX_NR_CONSOLES, &vt))
		errx(EXIT_USAGE, "a virtual terminal is 1 to %d", MAX_NR_CONSOLES);
	if (geteuid())
		errx(EXIT_DEVICE, "moving the console needs sudo");

	if (on && text) {
		text_console_on(panel, vt, format("/dev/tty%ld", vt));
	} else if (on) {
		console_on(panel, vt, format("/dev/tty%ld", vt));
	} else if (vt == in_text) {
		text_console_off(panel);
	} else if (!text) {
		console_off(panel, vt, format("/dev/tty%ld", vt));
		glass_clear(panel);
	}

	return 0;
}
