/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of "monolcd console" share. A terminal is given by its number, from 1. */
#ifndef CONSOLE_H
#define CONSOLE_H

#include <linux/kd.h>
#include <linux/vt.h>
#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "../lib/panel.h"

#define for_each_terminal(vt)	for (int vt = 1; vt <= MAX_NR_CONSOLES; vt++)

/* terminal.c */
/* As when this was first asked, or the tool has created it since. */
bool terminal_exists(int vt);
void terminal_create(int vt);
/* This creates the terminal if need be. Return false, with errno, if the kernel refuses. */
bool terminal_ioctl(int vt, unsigned long request, void *argument);
bool terminal_is_graphic(int vt);
int terminal_in_front(void);
void terminal_switch(int vt);
/* Return false if a program that has the screen does not let go in time. */
bool terminal_await(int vt);

/* fbcon.c. A monitor is any framebuffer that is no panel's. No framebuffer is -1. */
bool fbcon_is_running(void);
/* Start it on this framebuffer, where it takes every terminal. */
void fbcon_start(int vt, int fb);
void fbcon_stop(void);
/* Whether the kernel's command line gives it an option, such as "map:". */
bool fbcon_has_option(const char *option);
int fbcon_display_of(int vt);
void fbcon_move(int vt, int fb);
bool display_is_monitor(int fb);
/* The monitor that has the terminals which nobody has moved, or else any. */
int display_find_monitor(void);
void display_erase(int fb);
bool display_size(int fb, int *width, int *height);
/* A number that no other framebuffer has had since boot, or 0 if this one has gone. */
ino_t display_identity(int fb);
int display_of_panel(const struct panel *panel);

/* font.c */
#define FONT_GLYPHS	512
/* The kernel takes and gives this many rows of each glyph, whatever its height. */
#define FONT_ROWS	32
#define FONT_MAX_WIDTH	32
#define FONT_MAX_PAIRS	4096
/* The cell of the project's own font. */
#define FONT_WIDTH	5
#define FONT_HEIGHT	8

/* A terminal's font. With a @count of 0, it stands for the kernel's choice. */
struct font {
	unsigned int width, height, count, pair_count;
	struct unipair pairs[FONT_MAX_PAIRS];
	uint8_t glyphs[FONT_GLYPHS * FONT_ROWS * FONT_MAX_WIDTH / 8];
};

/* The project's font that suits fbcon on a panel; or NULL, after a message. */
const struct font *font_for_panel(const struct panel *panel);
/* Likewise that font, pressed into a cell of at most its own size. */
const struct font *font_for_cell(unsigned int width, unsigned int height);
void font_get(int vt, struct font *font);
bool font_set(int vt, const struct font *font);
/* Whether a terminal has one of the two kinds above. */
bool font_is_ours(int vt);
/* Whether it has the font that the kernel chose because it began on a small display. */
bool font_is_kernels_small(int vt);

/* loan.c. A terminal can be on a panel's framebuffer, and in another's text too. */
enum loan_kind { LOAN_GRAPHIC, LOAN_TEXT };

/* A terminal that the tool has changed, and what it needs to undo that. */
struct loan {
	int fb;			/* of LOAN_GRAPHIC: the panel's framebuffer, */
	ino_t identity;		/* and display_identity() of that */
	struct font font;	/* the font that the terminal had */
};

bool loans_were_made(void);
/* Wait until no other run of the tool is at work on the terminals, and read the loans. */
void loans_open(void);
/* Return NULL if there is none. */
struct loan *loan_find(int vt, enum loan_kind kind);
void loan_write(int vt, enum loan_kind kind, struct loan *loan);
void loan_forget(int vt, enum loan_kind kind);
/* The terminal of a desktop that had to give up the keyboard, or 0. */
int loan_desktop(void);
void loan_set_desktop(int vt);

/* tidy.c */
/* The panel that has a terminal in its text, or NULL. */
const struct panel *text_panel_of(int vt);
/* The framebuffer of the panel that "console on" has given a terminal to, or -1. */
int given_display(int vt);
/* Begin a loan, or return the one that there is. */
struct loan *borrow_font(int vt, enum loan_kind kind);
/* End a loan. Without @any_font, a font that someone else has loaded since is left. */
void return_font(int vt, enum loan_kind kind, bool any_font);
/* The monitor that is to have the terminals, unless the user has said where they go. */
int default_monitor(void);
/* A new terminal gets the font of the one in front, so a monitor's usual ones are made early. */
void create_login_terminals(void);
/* Bring every terminal to the display and the font that it should have. */
void tidy_terminals(void);

/* switch.c. These need loans_open(). */
void graphic_console_on(const struct panel *panel, int vt, bool spare_desktop);
void text_console_on(const struct panel *panel, int vt, bool spare_desktop);
/* With a @vt of 0, this finds the panel's terminal by itself. */
void console_off(const struct panel *panel, int vt, bool only_text);

#endif
