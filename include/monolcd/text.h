/* SPDX-License-Identifier: GPL-2.0-only */
/* The text front: /dev/lcdN, /dev/ttyLCDN and a kernel console. It does not need DRM. */
#ifndef MONOLCD_TEXT_H
#define MONOLCD_TEXT_H

#include <monolcd/gfx.h>
#include <monolcd/panel.h>
#include <monolcd/text-view.h>

/**
 * typedef monolcd_print_fn - make the glass show a view; called by the worker
 * @panel: the panel
 * @want: the view
 * @shown: what the glass shows now, which differs; NULL unless @reason is %MONOLCD_CHANGE
 * @reason: what is known of the glass; a new font counts as %MONOLCD_REPLACE
 *
 * Return: 0, or an error that starts the recovery.
 */
typedef int (*monolcd_print_fn)(struct monolcd_panel *panel, const struct monolcd_view *want,
				const struct monolcd_view *shown, enum monolcd_reason reason);

/**
 * struct monolcd_fonts - the fonts of a graphic panel
 * @initial: number of the font to start with
 * @fit: return whether the panel has this font; fill in a size that is 0
 * @allowed: the fonts that @fit accepts, in words, for error messages
 */
struct monolcd_fonts {
	unsigned int initial;
	bool (*fit)(struct monolcd_font *font);
	const char *allowed;
};

/**
 * struct monolcd_glass - a graphic panel, as the text front sees it
 * @width: width of the glass as the controller sees it, in dots
 * @height: height of the glass as the controller sees it, in dots
 * @ops: shows frames; used for text if the panel is rotated or has no @print
 * @print: shows text in the controller's own font; NULL if it has none
 * @fonts: the controller's fonts, if it has a choice; @print finds the font in each view
 * @cell_width: else, the width of its cells in dots, or 0 for the usual 6; they are 8 high
 * @gives_way: the panel leaves the lowest numbers of /dev/lcdN and /dev/ttyLCDN to all others
 */
struct monolcd_glass {
	unsigned int width;
	unsigned int height;
	const struct monolcd_gfx_ops *ops;
	monolcd_print_fn print;
	const struct monolcd_fonts *fonts;
	unsigned int cell_width;
	bool gives_way;
};

/* The smallest cell, which sets how much memory a screen may need. */
#define MONOLCD_MIN_CELL_WIDTH	3
#define MONOLCD_MIN_CELL_HEIGHT	5

static inline unsigned int monolcd_max_cells(const struct monolcd_glass *glass)
{
	return glass->width / MONOLCD_MIN_CELL_WIDTH * (glass->height / MONOLCD_MIN_CELL_HEIGHT);
}

const struct monolcd_view *monolcd_text_shown(struct monolcd_panel *panel);
int devm_monolcd_text_register_graphic(struct monolcd_panel *panel,
				       const struct monolcd_glass *glass);
int devm_monolcd_text_register(struct monolcd_panel *panel, const struct monolcd_layout *layout,
			       monolcd_print_fn print);

#endif
