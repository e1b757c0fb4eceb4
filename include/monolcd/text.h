/* SPDX-License-Identifier: GPL-2.0-only */
/* The text front: /dev/lcdN, /dev/ttyLCDN and a kernel console. It does not need DRM. */
#ifndef MONOLCD_TEXT_H
#define MONOLCD_TEXT_H

#include <monolcd/panel.h>
#include <monolcd/text-view.h>

/**
 * typedef monolcd_print_fn - make the glass show a view; called by the worker
 * @panel: the panel
 * @want: the view
 * @shown: what the glass shows now, which differs; NULL if that is not known
 *
 * Return: 0, or an error that starts the recovery.
 */
typedef int (*monolcd_print_fn)(struct monolcd_panel *panel, const struct monolcd_view *want,
				const struct monolcd_view *shown);

/**
 * struct monolcd_fonts - the fonts of a graphic module
 * @width: width of the glass, in dots
 * @height: height of the glass, in dots
 * @initial: number of the font to start with
 * @fit: return whether the module has this font; fill in a size that is 0
 * @allowed: the fonts that @fit accepts, in words, for error messages
 */
struct monolcd_fonts {
	unsigned int width;
	unsigned int height;
	unsigned int initial;
	bool (*fit)(struct monolcd_font *font);
	const char *allowed;
};

/* The smallest cell, which sets how much memory a screen may need. */
#define MONOLCD_MIN_CELL_WIDTH	3
#define MONOLCD_MIN_CELL_HEIGHT	5

static inline unsigned int monolcd_max_cells(const struct monolcd_fonts *fonts)
{
	return fonts->width / MONOLCD_MIN_CELL_WIDTH * (fonts->height / MONOLCD_MIN_CELL_HEIGHT);
}

const struct monolcd_view *monolcd_text_shown(struct monolcd_panel *panel);
int devm_monolcd_text_register_fonts(struct monolcd_panel *panel,
				     const struct monolcd_fonts *fonts, monolcd_print_fn print);
int devm_monolcd_text_register(struct monolcd_panel *panel, const struct monolcd_layout *layout,
			       monolcd_print_fn print);

#endif
