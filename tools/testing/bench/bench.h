/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmarks share. */
#ifndef BENCH_H
#define BENCH_H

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
void draw_photograph(struct screen *screen, int n);

/* Use this file's text, or the built-in one if it is NULL. */
void prose_read(const char *file);
void prose_rewind(void);
char prose_character(void);
/* As many whole words as fit in a line. */
const char *prose_line(int columns);

/* The time of every task but this one: conversion, planning, the bus, and the model too. */
long long others_cpu_ns(void);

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
	bool timed;		/* the unit is a microsecond, and not a write */
	int tail;		/* what the last byte of a frame costs on top */
};

extern const struct link t6963c_link, ks0108_link, lcd6402b_link, ic202_9600_link, ic202_19200_link;

/* What has gone over a panel's link so far, in its unit. */
long long link_cost(const struct link *link, const struct panel *panel);

long long baseline_cost(const struct link *link, enum baseline kind, const struct picture *old,
			const struct picture *new);
long long cheapest_baseline(const long long costs[BASELINES]);

#endif
