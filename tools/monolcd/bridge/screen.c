// SPDX-License-Identifier: GPL-2.0-only
/* The bridge's panel: its text, its backlight and its contrast. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "../lib/util.h"
#include "bridge.h"

#define MAX_CONTRAST	63
#define RESET_TERMINAL	"\033c"

void screen_gone(const struct screen *screen)
{
	errx(EXIT_DEVICE, "the panel %s has gone: its driver was unbound", screen->panel->label);
}

static void send_text(const struct screen *screen, int node, const char *text)
{
	if (write_all(node, text, strlen(text)))
		return;

	/* The second is what a tty gives once it has been hung up. */
	if (errno == ENODEV || errno == EIO)
		screen_gone(screen);
	err(EXIT_DEVICE, "%s", screen->panel->label);
}

/* Only 0 becomes 0. The picture is worth more than a setting, so a failure is not the end. */
static void send_level(int file, const char *name, int level, int max)
{
	int scaled = ((long long)level * max + ORBITAL_MAX_LEVEL - 1) / ORBITAL_MAX_LEVEL;

	if (file >= 0 && dprintf(file, "%d", scaled) < 0)
		warn("cannot set the %s", name);
}

static void send_light(const struct screen *screen, int level)
{
	if (level)
		send_level(screen->dimmer, "brightness", level, screen->max_brightness);
	send_level(screen->light, "backlight", level, 1);
}

/* LCDd repeats its settings with every frame, which must not undo what a user has set since. */
void screen_update(struct screen *screen, const struct orbital *display)
{
	struct painter *painter = &screen->painter;

	orbital_paint(painter, display);
	if (painter->reset)
		send_text(screen, screen->tty, RESET_TERMINAL);
	send_text(screen, screen->lcd, painter->glyphs);
	if (painter->reset || *painter->glyphs || strcmp(painter->page, screen->last_page))
		send_text(screen, screen->tty, painter->page);
	memcpy(screen->last_page, painter->page, strlen(painter->page) + 1);

	if (display->light != screen->last_light)
		send_light(screen, display->light);
	if (display->contrast != screen->last_contrast)
		send_level(screen->contrast, "contrast", display->contrast, MAX_CONTRAST);
	screen->last_light = display->light;
	screen->last_contrast = display->contrast;
}

void screen_forget(struct screen *screen)
{
	screen->last_light = ORBITAL_NONE;
	screen->last_contrast = ORBITAL_NONE;
	screen->painter.defined = (1 << ORBITAL_GLYPHS) - 1;
	memset(screen->painter.shapes, 0, sizeof(screen->painter.shapes));
	*screen->last_page = 0;
}

static int open_setting(const struct panel *panel, const char *name)
{
	if (!panel_get(panel, name))
		return -1;

	return open_device(format("%s/%s", panel->dir, name), O_WRONLY);
}

void screen_open(struct screen *screen, const struct panel *panel)
{
	const char *rom = panel_get(panel, "of_node/character-rom") ?: "a00";
	const char *light = panel->backlight;
	const char *levels = light ? read_value(format("%s/max_brightness", light)) : NULL;

	screen->panel = panel;
	screen->lcd = open_device(panel_need(panel, panel->lcd, "text mode"), O_WRONLY);
	if (flock(screen->lcd, LOCK_EX | LOCK_NB))
		errx(EXIT_DEVICE, "%s has a bridge already", panel->label);
	screen->tty = open_device(panel->tty, O_WRONLY);
	panel_set(panel, "tty_utf8", "1");

	screen->contrast = open_setting(panel, "contrast");
	screen->light = open_setting(panel, "light");

	screen->dimmer = -1;
	screen->max_brightness = atoi(levels ?: "1");
	if (screen->max_brightness > 1)
		screen->dimmer = open_device(format("%s/brightness", light), O_WRONLY);

	screen->painter.graphic = panel_get(panel, "width");
	screen->painter.has_block = !strcmp(rom, "a00");
	screen->last_page = allocate(sizeof(screen->painter.page));
	screen_forget(screen);
}
