// SPDX-License-Identifier: GPL-2.0-only
/* Giving a terminal to a panel, and taking it back. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/framebuffer.h"
#include "../lib/util.h"
#include "console.h"

/*
 * fbcon learns that a desktop has let go of a display only from a switch to a text terminal on
 * that same display. After any other switch it never draws there again.
 */
static void leave_desktop(int desktop, int wanted)
{
	int fb = fbcon_display_of(desktop);

	loan_set_desktop(desktop);
	if (fbcon_display_of(wanted) == fb)
		return;

	for_each_terminal(vt) {
		if (!terminal_exists(vt) || terminal_is_graphic(vt) || fbcon_display_of(vt) != fb)
			continue;
		terminal_switch(vt);
		if (!terminal_await(vt))
			warnx("the program on tty%d does not give up the keyboard", desktop);
		return;
	}
}

static void take_keyboard(int vt, bool spare_desktop)
{
	int front = terminal_in_front();

	if (front != vt && terminal_is_graphic(front)) {
		if (spare_desktop)
			return;
		leave_desktop(front, vt);
	}
	terminal_switch(vt);
}

/* If a desktop had to give the keyboard to this terminal, it gets it back. */
static void return_keyboard(int vt)
{
	int desktop = loan_desktop();

	if (!desktop || terminal_in_front() != vt)
		return;

	loan_set_desktop(0);
	if (terminal_is_graphic(desktop))
		terminal_switch(desktop);
}

static void text_console_off(const struct panel *panel)
{
	int vt = panel_number(panel, "vt");

	panel_set(panel, "vt", "0");
	return_font(vt, LOAN_TEXT, false);
	if (panel->fb)
		panel_set(panel, "owner", "graphics");
}

/* Take a terminal out of the text of whichever other panel has it. */
static void free_terminal(const struct panel *wanted_by, int vt)
{
	const struct panel *other = text_panel_of(vt);

	if (other && strcmp(other->dir, wanted_by->dir))
		text_console_off(other);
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

void text_console_on(const struct panel *panel, int vt, bool spare_desktop)
{
	panel_need(panel, panel_get(panel, "vt"), "text console");
	terminal_create(vt);
	create_login_terminals();
	free_terminal(panel, vt);
	keep_unicode(vt);
	panel_set(panel, "vt", format("%d", vt));
	panel_set(panel, "owner", "text");
	tidy_terminals();
	take_keyboard(vt, spare_desktop);
}

void graphic_console_on(const struct panel *panel, int vt, bool spare_desktop)
{
	int fb = display_of_panel(panel), monitor = default_monitor();
	const struct font *font;
	struct loan *loan;

	free_terminal(panel, vt);
	if (panel_number(panel, "vt"))
		text_console_off(panel);
	if (!fbcon_is_running())
		fbcon_start(vt, monitor >= 0 ? monitor : fb);
	tidy_terminals();
	terminal_create(vt);
	create_login_terminals();

	loan = borrow_font(vt, LOAN_GRAPHIC);
	loan->fb = fb;
	loan->identity = display_identity(fb);
	loan_write(vt, LOAN_GRAPHIC, loan);
	fbcon_move(vt, fb);
	panel_set(panel, "owner", "graphics");
	take_keyboard(vt, spare_desktop);

	font = font_for_panel(panel);
	if (!font)
		exit(EXIT_DEVICE);
	if (!font_set(vt, font))
		err(EXIT_DEVICE, "the console is on, but /dev/tty%d does not take its font", vt);
}

/* The first terminal that was given to this framebuffer, or with @others to any other; or 0. */
static int find_given(int fb, bool others)
{
	for_each_terminal(vt) {
		int given = given_display(vt);

		if (given >= 0 && (others ? given != fb : given == fb))
			return vt;
	}

	return 0;
}

/* Another panel has a console too, so fbcon has to go on. What is left on this one goes there. */
static void leave_to_panel(int fb, int other_vt)
{
	for_each_terminal(vt)
		if (fbcon_display_of(vt) == fb && given_display(vt) < 0)
			fbcon_move(vt, given_display(other_vt));
}

/* Give the terminal to a monitor. If there is none, and no other console either, stop fbcon. */
static void graphic_console_off(const struct panel *panel, int vt)
{
	int fb = display_of_panel(panel), monitor = display_find_monitor();
	int other_vt = find_given(fb, true);

	if (!fbcon_is_running() || fbcon_display_of(vt) != fb) {
		if (given_display(vt) == fb)
			return_font(vt, LOAN_GRAPHIC, false);
		return;
	}

	if (monitor >= 0)
		fbcon_move(vt, monitor);
	return_font(vt, LOAN_TEXT, false);
	return_font(vt, LOAN_GRAPHIC, true);
	if (monitor >= 0)
		return;

	if (other_vt) {
		if (terminal_in_front() == vt)
			terminal_switch(other_vt);
		leave_to_panel(fb, other_vt);
		return;
	}

	fbcon_stop();
	for_each_terminal(each)
		loan_forget(each, LOAN_GRAPHIC);
}

void console_off(const struct panel *panel, int vt, bool only_text)
{
	int in_text = panel_number(panel, "vt");

	vt = vt ?: in_text ?: find_given(display_of_panel(panel), false) ?: 1;
	if (vt == in_text)
		text_console_off(panel);
	else if (!only_text)
		graphic_console_off(panel, vt);
	else
		return;

	tidy_terminals();
	if (vt != in_text)
		glass_clear(panel);
	if (given_display(vt) < 0)
		return_keyboard(vt);
}
