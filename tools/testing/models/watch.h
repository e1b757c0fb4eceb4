/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Dots that are wrong in passing. A watch begins before an update. A dot that has then left
 * its state and come back was wrong meanwhile, as the update did not mean to change it.
 */
#ifndef SIM_WATCH_H
#define SIM_WATCH_H

#include "sim.h"

/**
 * struct sim_watched_dot - one dot since the watch began
 * @left_us: when it last left its first state, from the start of the watch
 * @longest_us: its longest time away, of those that have ended
 * @first: its state at the start
 * @now: its present state
 */
struct sim_watched_dot {
	u32 left_us;
	u32 longest_us;
	bool first;
	bool now;
};

/**
 * struct sim_watch - the memory of a watch
 * @began_at: when it began, plus any time that is not to count
 * @dots: row by row
 */
struct sim_watch {
	u64 began_at;
	struct sim_watched_dot dots[];
};

/**
 * struct sim_flicker - what a watch has seen
 * @dots: how many dots were wrong in passing
 * @longest_us: the longest that one of them was
 */
struct sim_flicker {
	u32 dots;
	u32 longest_us;
};

static inline size_t sim_watch_size(const struct sim *sim)
{
	return sizeof(struct sim_watch) + sim->width * sim->height * sizeof(struct sim_watched_dot);
}

/* Begin anew. Dots are watched only if @sim->watch has been given memory. */
void sim_watch_begin(struct sim *sim, u64 now);
struct sim_flicker sim_watch_report(const struct sim *sim);
/* For the models: this is what a dot shows now. */
void sim_watch_dot(struct sim *sim, u64 now, unsigned int x, unsigned int y, bool driven);

#endif
