/* SPDX-License-Identifier: GPL-2.0-only */
/* How a busy process fares while a panel is being redrawn. */
#ifndef BYSTANDER_H
#define BYSTANDER_H

struct bystander {
	int share_percent;	/* of the CPU */
	int stall_us;		/* the longest that it did not run */
};

/* Be that process for @ms, while another calls @redraw with a count and no pause. */
struct bystander bystander_watch(int ms, void (*redraw)(void *context, int n), void *context);

#endif
