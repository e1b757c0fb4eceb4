/* SPDX-License-Identifier: GPL-2.0-only */
/* Who has which pin of the header. */
#ifndef BOOT_CLAIMS_H
#define BOOT_CLAIMS_H

#include "../overlay/board.h"

struct claim {
	const struct pin *pin;
	const char *owner, *bus;
	struct claim *next;
};

/* The latest comes first. */
const struct claim *claims_list(void);
/* A pin that is claimed for a @bus is still free for other devices on that bus. */
void claim_pin(const struct pin *pin, const char *owner, const char *bus);
/* @pins are names, with blanks between them. */
void claim_list(const char *pins, const char *owner);
void claim_bus(const struct bus *bus, const char *owner);

#endif
