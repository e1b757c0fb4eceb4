// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeping each terminal on its display, in its font. fbcon knows no difference between a panel
 * and a monitor: it gives all terminals to whichever is there when it needs a display, and gives
 * a new terminal the font of the one in front.
 */

#include <sys/ioctl.h>

#include "../lib/util.h"
#include "console.h"

/* The smallest cell in which a letter can still be guessed. */
#define MIN_CELL_WIDTH	3
#define MIN_CELL_HEIGHT	4

/* The terminals on which systemd offers a login, and the one that desktops use. */
#define LOGIN_TERMINALS	7

static const struct font kernel_font;

int given_display(int vt)
{
	const struct loan *loan = loan_find(vt, LOAN_GRAPHIC);

	return loan && loan->identity == display_identity(loan->fb) ? loan->fb : -1;
}

/* Put the panels that have a terminal in their text in @panels, by the terminal's number. */
static void find_text_panels(const struct panel **panels)
{
	static struct panel *all;
	static size_t count;

	if (!all)
		count = panels_find(&all);
	for (size_t i = 0; i < count; i++)
		panels[panel_number(&all[i], "vt")] = &all[i];
}

const struct panel *text_panel_of(int vt)
{
	const struct panel *panels[1 + MAX_NR_CONSOLES] = { };

	find_text_panels(panels);

	return panels[vt];
}

struct loan *borrow_font(int vt, enum loan_kind kind)
{
	struct loan *loan = loan_find(vt, kind);

	if (loan && (kind == LOAN_GRAPHIC || font_is_ours(vt)))
		return loan;

	/* A font that was chosen for a panel would not suit the monitor that may come. */
	loan = allocate(sizeof(*loan));
	if (display_is_monitor(fbcon_display_of(vt)) ||
	    !(font_is_kernels_small(vt) || (kind == LOAN_GRAPHIC && font_is_ours(vt))))
		font_get(vt, &loan->font);

	return loan;
}

static void put_font(int vt, const struct font *font)
{
	/* The display may be another by now, and too small for that font. */
	if (!font_set(vt, font) && !font_set(vt, &kernel_font))
		warn("tty%d keeps the small font", vt);
}

/* Terminals that have inherited our font get @font, which they would have inherited instead. */
static void mend_heirs(const struct font *font, bool on_panels_too)
{
	for_each_terminal(vt) {
		if (!terminal_exists(vt) || loan_find(vt, LOAN_GRAPHIC) || loan_find(vt, LOAN_TEXT))
			continue;
		if (font_is_ours(vt) && (on_panels_too || display_is_monitor(fbcon_display_of(vt))))
			put_font(vt, font);
	}
}

void return_font(int vt, enum loan_kind kind, bool any_font)
{
	const struct loan *loan = loan_find(vt, kind);

	if (!loan && !any_font)
		return;

	if (loan)
		mend_heirs(&loan->font, kind == LOAN_TEXT);
	if (terminal_exists(vt) && (any_font || font_is_ours(vt)))
		put_font(vt, loan ? &loan->font : &kernel_font);
	loan_forget(vt, kind);
}

int default_monitor(void)
{
	return fbcon_has_option("map:") || fbcon_has_option("vc:") ? -1 : display_find_monitor();
}

static void move_to_monitor(int vt, int monitor)
{
	if (given_display(vt) >= 0 || display_is_monitor(fbcon_display_of(vt)))
		return;

	fbcon_move(vt, monitor);
	return_font(vt, LOAN_TEXT, false);
	if (terminal_exists(vt) && font_is_kernels_small(vt))
		put_font(vt, &kernel_font);
}

/*
 * A user may have moved single terminals to a panel, and those stay. Nobody moves the very last
 * terminal, so if that is on a panel, fbcon has put them there.
 */
static void give_monitor_its_terminals(void)
{
	int monitor = default_monitor(), front = terminal_in_front();
	int left = fbcon_display_of(front);

	if (monitor < 0 || display_is_monitor(fbcon_display_of(MAX_NR_CONSOLES)))
		return;

	/* Each move redraws the terminal in front, which takes less time on the panel. */
	for_each_terminal(vt)
		if (vt != front)
			move_to_monitor(vt, monitor);
	move_to_monitor(front, monitor);

	/* What fbcon has left on the panel would pass for a prompt that works. */
	if (fbcon_display_of(front) != left && !terminal_is_graphic(front))
		display_erase(left);
}

static void tidy_loans(int vt, bool in_text)
{
	int fb = given_display(vt);
	bool orphaned = fb < 0 && loan_find(vt, LOAN_GRAPHIC);

	/* When its panel went, fbcon gave it to any display, which may be another panel. */
	if (orphaned && fbcon_is_running() && default_monitor() >= 0)
		move_to_monitor(vt, default_monitor());
	if (!in_text || orphaned)
		return_font(vt, LOAN_TEXT, false);
	if (orphaned)
		return_font(vt, LOAN_GRAPHIC, false);

	/* A monitor that comes may have taken it. */
	if (fb >= 0 && fbcon_is_running())
		fbcon_move(vt, fb);
}

static int cell_size(int dots, int cells, int least, int most)
{
	int size = dots / cells;

	return size < least ? least : size > most ? most : size;
}

static bool has_panels_size(int vt, const struct panel *panel)
{
	struct winsize size;

	return terminal_ioctl(vt, TIOCGWINSZ, &size) &&
	       size.ws_col >= panel_number(panel, "columns") &&
	       size.ws_row >= panel_number(panel, "rows");
}

/* fbcon allows a terminal no more cells than fit its display. In a smaller font, more do. */
static void make_room(int vt, const struct panel *panel)
{
	const char *vt_file = format("%s/vt", panel->dir), *number = format("%d", vt);
	int columns = panel_number(panel, "columns"), rows = panel_number(panel, "rows");
	const struct font *font;
	int width, height;

	if (has_panels_size(vt, panel) || terminal_is_graphic(vt) || !columns || !rows ||
	    !display_size(fbcon_display_of(vt), &width, &height))
		return;

	/* This has the driver ask for its size now, and not after its usual delay. */
	write_value(vt_file, number);
	if (has_panels_size(vt, panel))
		return;

	font = font_for_cell(cell_size(width, columns, MIN_CELL_WIDTH, FONT_WIDTH),
			     cell_size(height, rows, MIN_CELL_HEIGHT, FONT_HEIGHT));
	if (font) {
		loan_write(vt, LOAN_TEXT, borrow_font(vt, LOAN_TEXT));
		font_set(vt, font);
		write_value(vt_file, number);
	}
	if (!has_panels_size(vt, panel))
		warnx("tty%d is smaller than %s, as its other display has no room for more",
		      vt, panel->label);
}

void create_login_terminals(void)
{
	for (int vt = 1; vt <= LOGIN_TERMINALS; vt++)
		if (!terminal_exists(vt) && display_is_monitor(fbcon_display_of(vt)))
			terminal_create(vt);
}

void tidy_terminals(void)
{
	const struct panel *panels[1 + MAX_NR_CONSOLES] = { };
	const struct loan *any = NULL;

	find_text_panels(panels);
	if (fbcon_is_running())
		give_monitor_its_terminals();

	for_each_terminal(vt) {
		tidy_loans(vt, panels[vt]);
		if (panels[vt])
			make_room(vt, panels[vt]);
	}

	for_each_terminal(vt)
		any = any ?: loan_find(vt, LOAN_GRAPHIC) ?: loan_find(vt, LOAN_TEXT);
	if (any) {
		create_login_terminals();
		mend_heirs(&any->font, false);
	}
}
