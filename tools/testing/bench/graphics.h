/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the graphics benchmark share. */
#ifndef BENCH_GRAPHICS_H
#define BENCH_GRAPHICS_H

#include "screen.h"

/* A scene draws frame @n, on fbcon or on the screen. Frames below 0 are the warm-up. */
struct scene {
	const char *name;
	bool on_console;
	int frames;
	void (*draw)(struct screen *screen, int n);
	/* Only every second frame counts; the others set the stage. */
	bool alternates;
};

extern const struct scene scenes[];
/* The text of the scenes: this file's, or the built-in one if it is NULL. */
void scenes_read_prose(const char *file);

enum baseline { FULL_FRAME, DAMAGE_BOX, BYTE_DIFF, BASELINES };

/* A controller's bytes, and what it costs to send runs of them. */
struct link {
	const char *unit;
	bool upright;		/* a byte is eight dots downwards */
	int lane;		/* a run ends after this many bytes; 0 at the end of a row */
	int run, byte;		/* the cost of starting a run, and of each byte */
	int short_run;		/* or a run may cost this, and twice as much a byte */
	int first_run;		/* what the first run in a lane costs on top */
	bool boxes;		/* one command can carry several rows */
};

long long baseline_cost(const struct link *link, enum baseline kind, const struct picture *old,
			const struct picture *new);

#endif
