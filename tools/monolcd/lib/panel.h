/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel that has a driver, as sysfs shows it. */
#ifndef LIB_PANEL_H
#define LIB_PANEL_H

#include <stddef.h>

/* A node that the panel lacks is NULL. */
struct panel {
	const char *dir, *label, *driver;
	const char *fb, *lcd, *tty, *draw, *eeprom, *backlight;
};

size_t panels_find(struct panel **panels);
const struct panel *panel_choose(const char *name);
const char *panel_get(const struct panel *panel, const char *attribute);
int panel_number(const struct panel *panel, const char *attribute);
void panel_set(const struct panel *panel, const char *attribute, const char *value);
/* Return @part, or if that is NULL say that the panel has no @what. */
const char *panel_need(const struct panel *panel, const char *part, const char *what);

#endif
