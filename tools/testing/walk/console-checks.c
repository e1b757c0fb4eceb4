// SPDX-License-Identifier: GPL-2.0-only
/* Whether the monitor still works, and the terminals that no panel was given are as they were. */

#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "walk.h"

static struct terminal {
	int letters;		/* in its first row, or 0 if that is not known */
	struct walker *given;	/* the panel on whose framebuffer the walk has put it */
	ino_t monitor;		/* on which it had this font and size, or 0 if they are not known */
	char font[32], size[32];
	bool was_lent;		/* a panel has had it since */
} terminals[1 + WALK_TERMINALS];

/* fbcon stops when its monitor goes, even if there is another. */
static bool may_be_stopped;

const char *monitor_of(int fb)
{
	for (int i = 0; fb >= 0 && i < WALK_MONITORS; i++)
		if (monitor_fb(monitors[i]) == fb)
			return monitors[i];

	return NULL;
}

static bool has_monitor(void)
{
	return find_name("/sys/bus/platform/devices/*.monitor-*/graphics/fb*");
}

/* A monitor that is plugged in again is another one. */
static ino_t identity(int fb)
{
	struct stat folder;

	return stat(path("/sys/class/graphics/fb%d", fb), &folder) ? 0 : folder.st_ino;
}

static struct walker *mirror_of(int vt)
{
	for (int i = 0; i < walker_count; i++)
		if (mirrored_vt(&walkers[i]) == vt)
			return &walkers[i];

	return NULL;
}

void terminal_printed(int vt, int count)
{
	struct walker *mirror = mirror_of(vt);

	terminals[vt].letters = count;
	if (mirror)
		mirror->told = TOLD_UNKNOWN;
}

void terminal_changed(int vt)
{
	terminals[vt].monitor = 0;
}

void terminal_given(int vt, struct walker *walker)
{
	terminals[vt].given = walker;
}

void terminals_taken_back(const struct walker *walker)
{
	for (int vt = 1; vt <= WALK_TERMINALS; vt++)
		if (terminals[vt].given == walker &&
		    (!walker->bound || vt_display(vt) != panel_fb(&walker->panel)))
			terminals[vt].given = NULL;
}

/* udevadm would take longer than most steps. */
void await_udev(void)
{
	do
		sleep_ms(20);
	while (!access("/run/udev/queue", F_OK));
}

/* The size of a terminal that fills its display. */
static const char *full_size(int vt, int fb)
{
	struct fb_var_screeninfo mode;
	int width, height;

	if (sscanf(vt_font(vt), "%dx%d", &width, &height) != 2 ||
	    fb_ioctl(fb, FBIOGET_VSCREENINFO, &mode))
		return "none";

	return path("%dx%d", mode.xres / width, mode.yres / height);
}

/* The kernel's fonts and the walk's all have 256 glyphs, of at least 6x8 dots. */
static bool is_usual_font(const char *font)
{
	int width, height, count;

	return sscanf(font, "%dx%dx%d", &width, &height, &count) == 3 &&
	       width >= 6 && height >= 8 && count == 256;
}

static void check_font_and_size(int vt, int fb)
{
	struct terminal *terminal = &terminals[vt];
	const char *font = vt_font(vt), *size = vt_size(vt);

	/* The kernel does not tell the font of a desktop's terminal. */
	if (vt == DESKTOP_VT && !strcmp(font, "none"))
		return;

	if (terminal->monitor == identity(fb)) {
		expect(!strcmp(font, terminal->font), "tty%d had the font %s, and has %s", vt,
		       terminal->font, font);
		/* With a change of font, fbcon forgets a size that stty has set. */
		expect(!strcmp(size, terminal->size) ||
		       (terminal->was_lent && !strcmp(size, full_size(vt, fb))),
		       "tty%d had the size %s, and has %s", vt, terminal->size, size);
	} else {
		expect(is_usual_font(font), "tty%d has the font %s", vt, font);
		expect(!terminal->monitor || !strcmp(size, full_size(vt, fb)),
		       "tty%d has the size %s on its new monitor", vt, size);
	}

	terminal->monitor = identity(fb);
	terminal->was_lent = false;
	snprintf(terminal->font, sizeof(terminal->font), "%s", font);
	snprintf(terminal->size, sizeof(terminal->size), "%s", size);
}

/* Return false if it should be on a monitor, and is not. */
static bool check_terminal(int vt, bool monitor_is_there)
{
	struct terminal *terminal = &terminals[vt];
	int fb = vt_display(vt);

	if (terminal->given) {
		terminal->was_lent = true;
		if (!expect(fb == panel_fb(&terminal->given->panel), "%s has lost tty%d",
			    terminal->given->panel.name, vt))
			terminal->given = NULL;
		return true;
	}

	if (monitor_is_there && !monitor_of(fb))
		return false;
	if (!vt_exists(vt))
		return true;

	if (terminal->letters && !expect(!strcmp(vt_first_row(vt), letters(terminal->letters)),
					 "tty%d has lost its text", vt))
		terminal->letters = 0;
	if (mirror_of(vt))
		terminal->was_lent = true;
	else if (monitor_is_there)
		check_font_and_size(vt, fb);

	return true;
}

void monitor_came(bool came)
{
	may_be_stopped = !came;
}

void check_terminals(void)
{
	bool monitor_is_there;
	int strays = 0;

	await_udev();
	may_be_stopped &= vt_display(1) < 0;
	monitor_is_there = has_monitor() && !may_be_stopped;
	for (int vt = 1; vt <= WALK_TERMINALS; vt++)
		strays += !check_terminal(vt, monitor_is_there);
	expect(!strays, "%d terminals are not on a monitor", strays);
}

/* Switch to a terminal that is on a monitor, print something new, and look. */
void check_monitor(void)
{
	static int round;
	int count = 1 + ++round % MAX_LETTERS;

	for (int i = 0; i < WALK_TERMINALS - 1; i++) {
		int vt = 1 + (round + i) % (WALK_TERMINALS - 1), fb = vt_display(vt);
		const char *monitor = monitor_of(fb);

		if (!monitor || mirror_of(vt))
			continue;

		switch_to(vt);
		await_udev();
		fb_ioctl(fb, FBIOBLANK, (void *)FB_BLANK_UNBLANK);
		vt_print(vt, path(CLEAR "\033[?25l%s\r", letters(count)));
		terminal_printed(vt, count);
		expect(vt_shows_on(vt, monitor), "the monitor '%s' does not show tty%d",
		       monitor, vt);
		return;
	}
}
