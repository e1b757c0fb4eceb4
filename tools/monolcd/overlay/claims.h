/* SPDX-License-Identifier: GPL-2.0-only */
/* The pins, addresses and ports that overlays take. */
#ifndef OVERLAY_CLAIMS_H
#define OVERLAY_CLAIMS_H

#include "board.h"
#include "merge.h"

enum claim_type {
	CLAIM_PIN,	/* @pin; if it is for a @bus, other devices on that bus may have it too */
	CLAIM_MENTION,	/* @pin is in a group, which counts only if no device is seen to use it */
	CLAIM_PRESET,	/* the boot loader gives @pin a state, which a driver may change */
	CLAIM_DEVICE,	/* @address on @bus, or with -1 the whole port */
	CLAIM_UNKNOWN,	/* the pins of the board's @group, which could not be read */
};

struct claim {
	enum claim_type type;
	const struct pin *pin;
	const char *bus, *group;
	int64_t address;
	const char *owner;
	const char *doubt;	/* NULL if it is surely taken, and else why it may not be */
	struct claim *next;
};

/* Put a copy of @claim at the head of @list. */
void claim_add(struct claim **list, struct claim claim);
/* Add all that the nodes of a merged tree take, as far as they are switched on. */
void claims_survey(struct claim **list, const struct node *merged);

#endif
