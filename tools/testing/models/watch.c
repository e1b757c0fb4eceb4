// SPDX-License-Identifier: GPL-2.0-only
/* Dots that are wrong in passing. */

#include <linux/math64.h>

#include "watch.h"

void sim_watch_begin(struct sim *sim, u64 now)
{
	struct sim_watch *watch = sim->watch;
	unsigned int i;

	if (watch) {
		memset(watch, 0, sim_watch_size(sim));
		watch->began_at = now;
		sim->type->watch_all(sim, now);
		for (i = 0; i < sim->width * sim->height; i++)
			watch->dots[i].first = watch->dots[i].now;
	}
	sim->active_at = 0;
	sim->changed_at = 0;
}

void sim_watch_dot(struct sim *sim, u64 now, unsigned int x, unsigned int y, bool driven)
{
	struct sim_watched_dot *dot;
	u32 us;

	if (x >= sim->width || y >= sim->height)
		return;

	dot = &sim->watch->dots[y * sim->width + x];
	if (dot->now == driven)
		return;

	us = div_u64(now - sim->watch->began_at, SIM_US);
	dot->now = driven;
	sim->changed_at = now;
	if (driven != dot->first)
		dot->left_us = us;
	else
		dot->longest_us = max(dot->longest_us, max(us - dot->left_us, 1U));
}

struct sim_flicker sim_watch_report(const struct sim *sim)
{
	struct sim_flicker flicker = { };
	unsigned int i;

	for (i = 0; i < sim->width * sim->height; i++) {
		const struct sim_watched_dot *dot = &sim->watch->dots[i];

		if (dot->now != dot->first || !dot->longest_us)
			continue;
		flicker.dots++;
		flicker.longest_us = max(flicker.longest_us, dot->longest_us);
	}

	return flicker;
}
