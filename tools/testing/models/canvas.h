/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The glass of a panel that draws by itself. The sheets do not say which dots make
 * up a slanted line or a circle, so these are the usual ones.
 */
#ifndef SIM_CANVAS_H
#define SIM_CANVAS_H

#include "sim.h"

#define CANVAS_WIDTH	128
#define CANVAS_HEIGHT	64

enum canvas_pen { PEN_NONE, PEN_BLACK, PEN_WHITE, PEN_FLIP };

/**
 * struct canvas - the dots
 * @dots: one a byte
 * @codes: the last character put with its top left corner at each dot
 * @glyph_width: the size of the last such character
 * @glyph_height: likewise
 * @zoom_x: and its zoom
 * @zoom_y: likewise
 * @touched: dots gone over since the model last took the count
 * @changed: a dot has changed since the model last looked
 */
struct canvas {
	u8 dots[CANVAS_HEIGHT][CANVAS_WIDTH];
	u8 codes[CANVAS_HEIGHT][CANVAS_WIDTH];
	int glyph_width, glyph_height, zoom_x, zoom_y;
	u32 touched;
	bool changed;
};

void canvas_dot(struct canvas *c, int x, int y, enum canvas_pen pen);
bool canvas_get(const struct canvas *c, int x, int y);
/* Corners are part of a figure, and may come in any order. No dot is drawn twice. */
void canvas_fill(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen);
void canvas_frame(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen);
void canvas_line(struct canvas *c, int x1, int y1, int x2, int y2, enum canvas_pen pen);
void canvas_circle(struct canvas *c, int x, int y, int radius, bool filled, enum canvas_pen pen);
void canvas_noise(struct canvas *c, struct sim *sim);
void canvas_flip(struct canvas *c, struct sim *sim);
void canvas_render(const struct canvas *c, u8 *bits);

/* Note a character of the stand-in font, for canvas_text(). */
void canvas_note(struct canvas *c, int x, int y, u8 code);
/* The noted characters that are still whole, on a grid of cells of this size. */
size_t canvas_text(const struct canvas *c, int width, int height, char *buf);

#endif
