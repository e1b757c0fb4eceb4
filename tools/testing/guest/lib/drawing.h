/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks for the panels that draw by themselves. */
#ifndef DRAWING_H
#define DRAWING_H

#include "text.h"

/* Instructions in hex, and what they draw on a clear glass: how many dots, within what. */
struct drawing {
	const char *name;
	const char *hex;
	int dots;		/* or ANY_DOTS, where the sheet does not say */
	struct box bounds;	/* exact, or with ANY_DOTS only a limit */
};

#define ANY_DOTS	-1

const char *draw_node(const struct panel *panel);
/* Write in pieces of @piece bytes, and wait for the glass. Return 0 or an errno. */
int draw_pieces(const struct panel *panel, const char *hex, size_t piece);
int draw(const struct panel *panel, const char *hex);
bool check_drawn(const struct panel *panel, int dots, struct box bounds);
/* Give an LCD6402B object 8 as the model stores one: a filled rectangle, at 0100H. */
void store_object(const struct panel *panel);
/* Each drawing must be right after @clear, both whole and a byte at a time. */
void check_drawings(const struct panel *panel, const char *clear, const struct drawing *drawings,
		    size_t count);
/* Each instruction must be refused with its message, and nothing may be sent. */
void check_refusals(const struct panel *panel, const char *valid, const char *const cases[][2],
		    size_t count);
/* Text, attributes and glyphs in the present font, and the return to graphics. */
void check_native_text(const struct panel *panel, int columns, int rows);

#endif
