// SPDX-License-Identifier: GPL-2.0-only
/* The walk's steps on terminals, monitors and the desktop. */

#include <linux/fb.h>
#include <string.h>

#include "walk.h"

static bool has_desktop;

/* The tool does not wait for its last switch, nor does the desktop for its picture. */
static void let_switch_end(void)
{
	sleep_ms(20);
}

/* fbcon leaves a display dead after a switch from a desktop there to another display. */
void switch_to(int vt)
{
	int desktops = vt_display(DESKTOP_VT);

	if (has_desktop && vt_in_front() == DESKTOP_VT && vt_display(vt) != desktops) {
		int between = 1;

		while (between == DESKTOP_VT || vt_display(between) != desktops)
			between++;
		vt_switch(between);
	}
	vt_switch(vt);
	let_switch_end();
}

static bool step_chvt(const struct step *step)
{
	switch_to(step->vt);

	return true;
}

static bool step_desktop(const struct step *step)
{
	if (has_desktop) {
		switch_to(DESKTOP_VT);
		desktop_stop();
	} else {
		/* It would inherit the cards. */
		stop_all_drm();
		/* An inherited font cannot be replaced once the terminal is in graphics mode. */
		vt_print(DESKTOP_VT, "");
		await_udev();
		desktop_start();
	}
	has_desktop = !has_desktop;

	return true;
}

static bool step_print(const struct step *step)
{
	int count = 1 + step->number % MAX_LETTERS;

	vt_print(step->vt, path(CLEAR "\033[?25l%s\r", letters(count)));
	terminal_printed(step->vt, count);

	return true;
}

static bool step_scroll(const struct step *step)
{
	vt_print(step->vt, "\033[?25h\033[44mone é\n\033[7mtwo\033[m\n\n\n\n\n\n\n\n\nthree");
	terminal_printed(step->vt, 0);

	return true;
}

static bool step_screen_saver(const struct step *step)
{
	char request = step->number % 2 ? TIOCL_BLANKSCREEN : TIOCL_UNBLANKSCREEN;

	vt_ioctl(0, TIOCLINUX, &request);

	return true;
}

static bool step_resize(const struct step *step)
{
	struct winsize size = { 2 + step->number % 7, MAX_LETTERS + 2 + step->number % 31 };

	vt_ioctl(step->vt, TIOCSWINSZ, &size);
	terminal_changed(step->vt);

	return true;
}

static bool step_font(const struct step *step)
{
	vt_load_font(step->vt, 6 + step->number % 3, 10 + step->number % 5);
	terminal_changed(step->vt);

	return true;
}

static bool step_free(const struct step *step)
{
	if (!vt_exists(step->vt) || vt_ioctl(0, VT_DISALLOCATE, (void *)(long)step->vt))
		return false;

	terminal_printed(step->vt, 0);
	terminal_changed(step->vt);

	return true;
}

static bool step_plug(const struct step *step)
{
	if (monitor_fb(step->monitor) >= 0)
		return false;

	require(monitor_plug(step->monitor, true), "plug in a monitor");
	monitor_came(true);

	return true;
}

static bool step_unplug(const struct step *step)
{
	if (monitor_fb(step->monitor) < 0)
		return false;

	require(monitor_plug(step->monitor, false), "unplug a monitor");
	monitor_came(false);

	return true;
}

/* As when the real display driver takes over from the firmware's framebuffer. */
static bool step_replace(const struct step *step)
{
	const char *old = monitor_of(vt_display(MAX_NR_CONSOLES));

	if (!old)
		return false;

	step_unplug(&(struct step){ .monitor = old });
	step_plug(step);

	return true;
}

static bool step_monitor_mode(const struct step *step)
{
	int fb = monitor_fb(step->monitor);
	struct fb_var_screeninfo mode;

	if (fb < 0 || fb_ioctl(fb, FBIOGET_VSCREENINFO, &mode))
		return false;

	fb_ioctl(fb, FBIOPUT_VSCREENINFO, &mode);
	/* fbcon gives the terminal in front the display's size again. */
	if (vt_display(vt_in_front()) == fb)
		terminal_changed(vt_in_front());

	return true;
}

static bool step_monitor_blank(const struct step *step)
{
	int fb = monitor_fb(step->monitor);

	if (fb >= 0)
		fb_ioctl(fb, FBIOBLANK,
			 (void *)(long)(step->number % 2 ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));

	return fb >= 0;
}

/* A panel that loses its terminal to another is told something too. */
static void forget_consoles(struct walker *walker)
{
	for (int i = 0; i < walker_count; i++)
		if (&walkers[i] == walker || mirrored_vt(&walkers[i]))
			walkers[i].told = TOLD_UNKNOWN;
}

static bool console_on(const struct step *step, bool in_text)
{
	if (!step->walker->bound || step->vt == DESKTOP_VT)
		return false;

	forget_consoles(step->walker);
	terminal_printed(step->vt, 0);
	run_tool(step->walker, path("console on %s %d", in_text ? "--text" : "", step->vt));
	let_switch_end();
	if (step->walker->graphic && !in_text)
		terminal_given(step->vt, step->walker);

	return true;
}

static bool step_console_on(const struct step *step)
{
	return console_on(step, false);
}

static bool step_text_on(const struct step *step)
{
	return console_on(step, true);
}

static bool console_off_with(const struct step *step, const char *operand)
{
	if (!step->walker->bound)
		return false;

	forget_consoles(step->walker);
	run_tool(step->walker, path("console off %s", operand));
	let_switch_end();
	terminals_taken_back(step->walker);

	return true;
}

static bool step_console_off(const struct step *step)
{
	return console_off_with(step, "");
}

static bool step_terminal_off(const struct step *step)
{
	return console_off_with(step, path("%d", step->vt));
}

/* The file alone changes no font, so it is used only where the tool has not changed one either. */
static bool step_vt_file(const struct step *step)
{
	struct walker *walker = step->walker;
	int old = mirrored_vt(walker);

	if (!walker->bound || step->vt == DESKTOP_VT || (old && !strstr(vt_font(old), "x256")))
		return false;

	walker->told = TOLD_UNKNOWN;
	terminal_printed(step->vt, 0);
	panel_set(&walker->panel, "vt", path("%d", old ? 0 : step->vt));

	return true;
}

const struct action console_actions[] = {
	{ "chvt", "t", 70, step_chvt },
	{ "desktop", "", 8, step_desktop },
	{ "print", "tn", 60, step_print },
	{ "scroll", "t", 20, step_scroll },
	{ "screen-saver", "n", 20, step_screen_saver },
	{ "resize", "tn", 20, step_resize },
	{ "font", "tn", 15, step_font },
	{ "free", "t", 30, step_free },
	{ "plug", "m", 5, step_plug, true },
	{ "unplug", "m", 10, step_unplug, true },
	{ "replace", "m", 4, step_replace, true },
	{ "monitor-mode", "m", 40, step_monitor_mode },
	{ "monitor-blank", "mn", 30, step_monitor_blank },
	{ "console-on", "pt", 7, step_console_on, true },
	{ "text-on", "pt", 5, step_text_on, true },
	{ "console-off", "p", 9, step_console_off, true },
	{ "terminal-off", "pt", 2, step_terminal_off, true },
	{ "vt-file", "pt", 10, step_vt_file, true },
	{ }
};
