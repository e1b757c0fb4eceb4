// SPDX-License-Identifier: GPL-2.0-only
/* The scenes of the graphics benchmark. */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "bench.h"

static void say(const char *text)
{
	write_text("/dev/tty1", text);
}

static int columns(const struct screen *screen)
{
	return screen->picture.width / 8;
}

static void scroll(struct screen *screen, int n)
{
	say(path("\n%s", prose_line(columns(screen))));
}

static void scroll_to_blank(struct screen *screen, int n)
{
	say(path("%s\n", prose_line(columns(screen))));
}

static void typing(struct screen *screen, int n)
{
	static int typed;

	if (typed++ % (columns(screen) * 7) == 0)
		say("\033[H");
	say(path("%c", prose_character()));
}

static void page(struct screen *screen, int n)
{
	const char *text = "\033[H";

	for (int row = 0; row < screen->picture.height / 8; row++)
		text = path("%s%s%-*s", text, row ? "\n" : "", columns(screen),
			    prose_line(columns(screen)));
	say(text);
}

static void menu(struct screen *screen, int n)
{
	static const char *const items[] = {
		"Status", "Network", "Alarms", "Calibrate probe", "Date and time", "Backlight",
		"Service log", "About",
	};
	const char *text = "\033[H";

	for (int i = 0; i < 8; i++)
		text = path("%s%s\033[%dm%-*s\033[m", text, i ? "\n" : "", i == (n & 7) ? 7 : 0,
			    columns(screen), items[i]);
	say(text);
}

static void show_clock(struct screen *screen, int n)
{
	int seconds = 45240 + n;

	say(path("\033[4;5H%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60));
}

/* A steady cursor, switched by hand, so that each blink is a frame of its own. */
static void blink(struct screen *screen, int n)
{
	say(n & 1 ? "\033[?25h" : "\033[?25l");
}

/* Hills under a low sun, with film grain, dithered by error diffusion. */
void draw_photograph(struct screen *screen, int n)
{
	struct picture *p = &screen->picture;
	float below[242] = { };

	for (int y = 0; y < p->height; y++) {
		float carried = 0;

		for (int x = 0; x < p->width; x++) {
			float u = (float)x / p->width + n * 0.37f, v = (float)y / p->height;
			float ridge = 0.55f + 0.15f * sinf(7 * u) + 0.05f * sinf(23 * u);
			float grey = v > ridge ? 0.5f - 0.4f * v : 0.6f +
				     0.4f * sinf(3 * u) * (1 - v);

			grey += carried + below[x] + roll(100) / 1000.f - 0.05f;
			DOT(p, x, y) = grey > 0.5f;
			carried = (grey - DOT(p, x, y)) / 2;
			below[x] = carried;
		}
	}
}

static void clear(struct screen *screen, int n)
{
	if (n & 1)
		picture_fill(&screen->picture, picture_box(&screen->picture), 0);
	else
		draw_photograph(screen, n);
}

static void graph(struct screen *screen, int n)
{
	struct picture *p = &screen->picture;
	int last = 0;

	picture_fill(p, picture_box(p), 0);
	picture_fill(p, (struct box){ 0, 0, 1, p->height }, 1);
	picture_fill(p, (struct box){ 0, p->height - 1, p->width, 1 }, 1);
	for (int x = 1; x < p->width; x++) {
		int y = p->height * (0.48 + 0.28 * sin((x + n) / 13.) + 0.1 * sin((x + n) / 4.7));
		int from = x == 1 ? y : last;

		picture_fill(p, (struct box){ x, MIN(from, y), 1, abs(y - from) + 1 }, 1);
		last = y;
	}
}

static void noise(struct screen *screen, int n)
{
	picture_noise(&screen->picture, picture_box(&screen->picture));
}

/* Lines of made-up letters, five dots wide, from the row of dots @top of a long text on. */
static void scribble(struct picture *p, struct box area, int top)
{
	for (int y = 0; y < area.height; y++) {
		for (int x = 0; x < area.width; x++) {
			unsigned int hash = ((y + top) * 997 + x) * 2654435761U;
			bool in_letter = (y + top) % 8 < 7 && x % 5 < 4;

			hash = (hash ^ hash >> 15) * 2654435761U;
			DOT(p, area.x + x, area.y + y) = in_letter && hash >> 31;
		}
	}
}

/* A fixed heading of two lines, over text that scrolls a dot at a time. */
static void heading(struct screen *screen, int n)
{
	struct picture *p = &screen->picture;

	scribble(p, picture_box(p), 100 + n);
	scribble(p, (struct box){ 0, 0, p->width, 16 }, 0);
}

/* A picture that comes and goes over still text, whose cells of 8x8 repeat. */
static void popup(struct screen *screen, int n)
{
	struct picture *p = &screen->picture;

	for (int y = 0; y < p->height; y += 8)
		for (int x = 0; x < p->width; x += 8)
			scribble(p, (struct box){ x, y, 8, 8 }, 8 * ((x * 7 + y * 3) / 8 % 26));
	if (n & 1)
		picture_noise(p, (struct box){ 12, 10, p->width - 24, p->height - 20 });
}

const struct scene scenes[] = {
	{ "log scroll", true, 24, scroll },
	{ "scroll, last row blank", true, 24, scroll_to_blank },
	{ "page change", true, 6, page },
	{ "typing", true, 60, typing },
	{ "menu", true, 8, menu },
	{ "clock", true, 24, show_clock },
	{ "cursor blink", true, 6, blink },
	{ "clear", false, 4, clear, true },
	{ "moving graph", false, 8, graph },
	{ "heading over a scroll", false, 8, heading },
	{ "popup", false, 4, popup },
	{ "photograph", false, 3, draw_photograph },
	{ "noise", false, 3, noise },
	{ }
};
