/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual terminals, and a keyboard for them. A text stays valid as those of path() do. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include <linux/kd.h>
#include <linux/tiocl.h>
#include <linux/vt.h>
#include <sys/ioctl.h>

#include "rig.h"

#define CLEAR		"\033[m\033[H\033[2J"
#define HIDE_CURSOR	"\033[?25l"
#define SHOW_CURSOR	"\033[?25h"
#define QUIET		CLEAR "\033[?25l"

/* This creates the terminal if need be. Return 0 or an errno. */
int vt_ioctl(int vt, unsigned long request, void *argument);
bool vt_exists(int vt);
bool vt_print(int vt, const char *text);
/* The glyph numbers of its first row, without the blanks at the end. */
const char *vt_first_row(int vt);
/* Such as "80x25". */
const char *vt_size(int vt);
/* Such as "8x16x256", with the number of glyphs last; or "none". */
const char *vt_font(int vt);
/* Load a font of 256 glyphs, all of which but the space have some dots. Return 0 or an errno. */
int vt_load_font(int vt, int width, int height);
bool fbcon_is_running(void);
/* The N of the /dev/fbN on which fbcon shows it, or -1 if fbcon is not running. */
int vt_display(int vt);
int vt_in_front(void);
/* Return once it is in front. */
void vt_switch(int vt);
/* Whether a monitor shows the terminal's first row, dot for dot. */
bool vt_shows_on(int vt, const char *monitor);
/* Return 0 or an errno. */
int fb_ioctl(int fb, unsigned long request, void *argument);
/* The N of a panel's /dev/fbN, or -1. */
int panel_fb(const struct panel *panel);

int keyboard_new(void);
/* Type what a US keyboard has without Shift. */
void keyboard_type(int keyboard, const char *text);

#endif
