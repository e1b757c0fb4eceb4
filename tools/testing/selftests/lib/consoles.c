// SPDX-License-Identifier: GPL-2.0-only
/* Terminals and displays that no earlier test has left its mark on, and a user at them. */

#include <fcntl.h>
#include <glob.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "consoles.h"
#include "text.h"

/* What "monolcd console" remembers of the terminals that it has changed. */
#define TOOL_RECORDS	"/run/monolcd-console"
#define FULL_RESET	"\033c"

static bool fb_exists(int fb)
{
	return !access(path("/sys/class/graphics/fb%d", fb), F_OK);
}

/* Write @text to every file that matches. */
static void write_all(const char *pattern, const char *text)
{
	glob_t found;

	glob(pattern, GLOB_BRACE, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		require(write_text(found.gl_pathv[i], text), "write to %s", found.gl_pathv[i]);
	globfree(&found);
}

static void forget_tools_records(void)
{
	glob_t found;

	glob(TOOL_RECORDS "/*", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++)
		unlink(found.gl_pathv[i]);
	globfree(&found);
	rmdir(TOOL_RECORDS);
}

/*
 * fbcon remembers the number of the display to which each terminal was last moved, even through a
 * stop, and gives the terminal to the next display that gets that number. At boot it is 0.
 */
static void move_terminals_to_fb0(void)
{
	int fd = open("/dev/fb0", O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return;

	for (int vt = MAX_NR_CONSOLES; vt; vt--)
		require(!ioctl(fd, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap){ vt, 0 }),
			"move tty%d to /dev/fb0", vt);
	close(fd);
}

/* A terminal stays in use for a moment after its last file has been closed. */
static bool free_terminals(void)
{
	vt_ioctl(1, VT_DISALLOCATE, NULL);

	return !find_name("/sys/class/vc/vcs{[2-9],[1-6][0-9]}");
}

void terminals_reset(void)
{
	udev_settle();
	forget_tools_records();
	write_all("/sys/bus/{platform,i2c}/devices/*/vt", "0");
	vt_ioctl(1, KDSETMODE, (void *)KD_TEXT);
	vt_print(1, FULL_RESET);
	vt_switch(1);
	if (fbcon_is_running())
		move_terminals_to_fb0();

	/* With fbcon go the fonts, their Unicode maps and the terminals' sizes. */
	console_off();
	require(eventually(free_terminals()), "free the other terminals");
}

void displays_reset(const char *monitor)
{
	static struct panel panels[MAX_PANELS];
	static const char *const monitors[] = { "large", "wide", "small", "tiny" };

	need(monitors_exist(), "the monitors of vm --company");
	terminals_reset();
	for (int i = count_panels() ? find_panels(panels) : 0; i--;)
		if (panel_fb(&panels[i]) >= 0)
			require(panel_bind(&panels[i], false), "unbind %s", panels[i].name);
	for (size_t i = 0; i < ARRAY_SIZE(monitors); i++)
		if (monitor_fb(monitors[i]) >= 0)
			require(monitor_plug(monitors[i], false), "unplug '%s'", monitors[i]);
	udev_settle();

	if (monitor) {
		require(monitor_plug(monitor, true), "plug in '%s'", monitor);
		udev_settle();
	}
}

static void move_tty1(int fb)
{
	require(!fb_ioctl(fb, FBIOPUT_CON2FBMAP, &(struct fb_con2fbmap){ 1, fb }),
		"move tty1 to /dev/fb%d", fb);
}

/*
 * Started by its file "bind", fbcon may later leak or crash. Moving a terminal starts it properly,
 * unless the terminal is down for that display already. A stop makes fbcon forget that.
 */
void fbcon_start(int fb)
{
	if (vt_display(1) == fb && vt_display(MAX_NR_CONSOLES) == fb)
		return;

	console_off();
	move_tty1(fb);
	for (int other = 0; other < FB_MAX && !fbcon_is_running(); other++) {
		if (other == fb || !fb_exists(other))
			continue;
		move_tty1(other);
		console_off();
		move_tty1(fb);
	}
	require(vt_display(1) == fb, "start fbcon on /dev/fb%d", fb);
}

bool glass_shows(const struct panel *panel, const char *text)
{
	return eventually(strstr(glass_text(panel), text));
}

pid_t getty_start(int vt)
{
	require(!run("grep -qs ^pat: /etc/passwd || { mkdir -p /etc && "
		     "echo \"pat:$(mkpasswd -m md5 secret):7:7::/:/bin/sh\" >>/etc/passwd && "
		     "echo pat:x:7: >>/etc/group; }"), "add a user");

	return process_start(path("exec getty 38400 tty%d", vt));
}

void type_to(pid_t reader, int keyboard, const char *text)
{
	check(eventually(strstr(read_text(path("/proc/%d/stat", reader)), ") S ")));
	keyboard_type(keyboard, text);
}
