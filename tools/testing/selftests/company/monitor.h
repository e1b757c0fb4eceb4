/* SPDX-License-Identifier: GPL-2.0-only */
/* What the tests of consoles beside monitors share. They run on the board "neighbourly". */
#ifndef MONITOR_H
#define MONITOR_H

#include "consoles.h"

/* The kernel's font on the monitors "large" and "wide", and their cells in it. */
#define USUAL_FONT	"8x16x256"
#define LARGE_SIZE	"50x25"
#define WIDE_SIZE	"64x25"

#define LCD_20X4	"pcf8574"
#define LCD_40X2	"402a"

/* Time for a switch of terminals or a change of size that should not happen to do so. */
#define GRACE_MS	100

static struct panel t6963c, ks0108;

/* Begin with no graphic panel, and with this monitor or none. Then bind those panels. */
static inline void begin_with(const char *monitor)
{
	displays_reset(monitor);
	ks0108 = fresh_panel("ks0108");
	udev_settle();
	t6963c = fresh_panel("t6963c");
	udev_settle();
	periods_off();
}

static inline void command(const struct panel *panel, const char *words)
{
	check(!run("monolcd -p %s console %s", panel->name, words));
	sleep_ms(GRACE_MS);
	udev_settle();
}

/* The tool only asks for a switch. The kernel makes it later, once any desktop has agreed. */
static inline void check_comes_to_front(int vt)
{
	check(eventually(vt_in_front() == vt));
}

static inline void console_on(const struct panel *panel, const char *words, int vt)
{
	command(panel, words);
	check_comes_to_front(vt);
}

static inline void plug(const char *monitor, bool plugged)
{
	check(monitor_plug(monitor, plugged));
	udev_settle();
}

static inline void bind(const struct panel *panel, bool bound)
{
	check(panel_bind(panel, bound));
	udev_settle();
}

static inline void check_shows_on(int vt, const char *monitor)
{
	static int count;

	vt_switch(vt);
	vt_print(vt, path(QUIET "tty%d, %d", vt, ++count));
	check(vt_shows_on(vt, monitor));
}

static inline void check_usual(int vt, const char *monitor, const char *size)
{
	check_equal(vt_display(vt), monitor_fb(monitor));
	check_text(vt_font(vt), USUAL_FONT);
	check_text(vt_size(vt), size);
}

#endif
