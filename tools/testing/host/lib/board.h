/* SPDX-License-Identifier: GPL-2.0-only */
/* A model on the host, with GPIO lines that take no time. */
#ifndef HOST_BOARD_H
#define HOST_BOARD_H

#include <monolcd/bus.h>

#include "ktap.h"
#include "picture.h"
#include "wires.h"

struct gpio_desc {
	struct sim_wires *wires;
	u32 pin;
	bool active_low;
};

struct board {
	struct sim *sim;
	struct sim_wires wires;
	struct gpio_desc gpio[SIM_PINS];
};

/* Power a model up. @options is a list of NAME=NUMBER. */
__printf(3, 4) void board_init(struct board *board, const struct sim_type *type,
			       const char *options, ...);
void board_free(struct board *board);
/* A pin's number, by its name in a trace; -1 if there is none. */
int board_pin(const struct board *board, const char *name);
/* Wire a line of a driver's bus to a pin. CLK, and names that end in "_N", are active low. */
void board_wire(struct board *board, struct monolcd_bus *bus, int line, const char *name);
void board_wire_data(struct board *board, struct monolcd_bus *bus, int first_pin);

/* Drive pins by hand. @levels is a list of NAME=NUMBER, DB=NUMBER or DB=Z, and +NS. */
__printf(2, 3) void board_drive(struct board *board, const char *levels, ...);
u8 board_sample(struct board *board);

struct picture board_glass(struct board *board);
int board_wrong_dots(struct board *board, const struct picture *want);
const char *board_text(struct board *board);
bool board_dot(struct board *board, int x, int y);
/* Begin to watch the dots, and return the longest that one has been wrong in passing since. */
void board_watch(struct board *board);
unsigned int board_flicker_us(struct board *board);
/* Return their number, and note the latest. */
long long board_violations(const struct board *board);
/* Check that the latest violation is this one, and forget it. */
void board_expect(struct board *board, const char *violation);

#endif
