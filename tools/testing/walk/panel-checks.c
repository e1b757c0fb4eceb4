// SPDX-License-Identifier: GPL-2.0-only
/* Whether each panel shows what the walk has last told it. */

#include <stdlib.h>
#include <string.h>

#include "walk.h"

#define PATIENCE_MS	20000
#define LOOK_MS		100

struct walker walkers[MAX_PANELS];
int walker_count;

/* The files that the tool's commands read. */
static void make_files(void)
{
	require(!run("cd /tmp && echo 'P1 2 1 1 0' >dot.pbm && echo 'line 0 0 20 9' >line.draw && "
		     "mkdir -p board/boot/firmware/overlays && : >board/boot/firmware/config.txt"),
		"make the files for the commands");
}

void walkers_find(void)
{
	static const char *const names[] = {
#define RIG_PANEL(board, ...)	board,
#include "../panels.h"
#undef RIG_PANEL
	};

	make_files();
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct walker *walker = &walkers[walker_count];

		if (!find_name(path("/sys/kernel/debug/lcdsim/%s", names[i])))
			continue;

		walker_count++;
		walker->panel = find_panel(names[i]);
		walker->bound = true;
		walker->light = -1;
		walker->graphic = panel_has(&walker->panel, "graphics");
		if (panel_has(&walker->panel, "font"))
			walker->font = strdup(panel_get(&walker->panel, "font"));
		tell_letters(walker, 1);
		walker->letter_dots = count_dots(&walker->panel);
		require(walker->letter_dots >= 8 && walker->letter_dots <= 40,
			"print on %s", names[i]);
	}
}

int mirrored_vt(const struct walker *walker)
{
	return walker->bound ? atoi(panel_get(&walker->panel, "vt")) : 0;
}

/* fbcon draws over a picture if it has the terminal in front there, if only in passing. */
void forget_pictures(bool all)
{
	for (struct walker *walker = walkers; walker < walkers + walker_count; walker++)
		if (walker->told == TOLD_PICTURE &&
		    (all || vt_display(vt_in_front()) == panel_fb(&walker->panel)))
			walker->told = TOLD_UNKNOWN;
}

static int wrong_picture_dots(const struct walker *walker)
{
	struct picture view = read_view(&walker->panel);
	int wrong = 0;

	for (int y = 0; y < view.height; y++)
		for (int x = 0; x < view.width; x++)
			wrong += DOT(&view, x, y) != picture_has_dot(walker->number, x, y);
	picture_free(&view);

	return wrong;
}

/* Return what is wrong, or NULL. */
static const char *find_fault(const struct walker *walker)
{
	const struct panel *panel = &walker->panel;
	int dots;

	if (!walker->bound)
		return count_dots(panel) ? "is unbound, but not blank" : NULL;

	if (walker->told == TOLD_PICTURE) {
		dots = wrong_picture_dots(walker);
		if (dots)
			return path("has %d wrong dots in picture %d", dots, walker->number);
	} else {
		dots = count_dots(panel);
		if (dots != walker->number * walker->letter_dots ||
		    strspn(panel_get(panel, "text"), letters(1)) != walker->number)
			return path("has %d dots, not %d letters; owner %s, text '%.20s'",
				    dots, walker->number, panel_get(panel, "owner"),
				    panel_get(panel, "text"));
	}

	if (walker->light >= 0 && model_stat(panel, "backlight") != walker->light)
		return path("has not got its light %s", walker->light ? "on" : "off");

	return NULL;
}

/* A panel whose content the walk has lost track of is told something new. */
static void tell_again(struct walker *walker, int count)
{
	int vt = mirrored_vt(walker);

	tell_letters(walker, count);
	if (vt) {
		vt_print(vt, path(CLEAR "\033[?25l%s\r", letters(count)));
		terminal_printed(vt, count);
	}
}

void check_panels(void)
{
	static int round;

	vt_ioctl(0, TIOCLINUX, &(char){ TIOCL_UNBLANKSCREEN });
	round++;
	for (struct walker *walker = walkers; walker < walkers + walker_count; walker++)
		if (walker->bound && walker->told == TOLD_UNKNOWN)
			tell_again(walker, 1 + round % MAX_LETTERS);

	for (struct walker *walker = walkers; walker < walkers + walker_count; walker++) {
		const char *fault = find_fault(walker);

		for (int ms = 0; fault && ms < PATIENCE_MS; ms += LOOK_MS) {
			sleep_ms(LOOK_MS);
			fault = find_fault(walker);
		}
		expect(!fault, "%s %s", walker->panel.name, fault);
		expect(!violations(&walker->panel), "%s: the sheet was not kept to",
		       walker->panel.name);
	}
}
