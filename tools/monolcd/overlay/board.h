/* SPDX-License-Identifier: GPL-2.0-only */
/* Which board this is, and the pins and buses of its header. */
#ifndef OVERLAY_BOARD_H
#define OVERLAY_BOARD_H

#include <stdbool.h>

/* A pin of the board's header. */
struct pin {
	const char *name;	/* as a parameter gives it: 17, P8_14 */
	const char *bank;	/* the symbol of its GPIO controller */
	int line;		/* its number in that controller */
	int pad;		/* BeagleBone: the offset of its pad's register */
	int position;		/* Raspberry Pi: its place on the header */
};

/* An I2C controller or a UART, and the names of its pins. */
struct bus {
	const char *name;
	const char *pins[3];	/* SDA and SCL, or TxD, RxD and, if it can be used, CTS */
	int mode;		/* BeagleBone: the mode of its pads */
	const char *needs;	/* Raspberry Pi: a line that config.txt lacks for it */
};

struct board {
	const char *model;
	const char *folder;	/* of its overlays: rpi or beaglebone */
	const char *sections;	/* the filters of config.txt that it passes, each in brackets */
	const char *platform;	/* Raspberry Pi: its name in overlay_map.dtb, such as bcm2711 */
	int type;		/* Raspberry Pi: the type in its revision code, or -1 if unknown */
	bool beaglebone, pi5, bluetooth;
	const struct pin *pins;	/* up to one without a name */
	struct bus *buses;	/* up to one without a name */
};

extern struct board board;
/* Fill "board" in from the device tree below @root, or refuse an unsupported one. */
void board_identify(const char *root);
/* The same, but return whether the board is supported. */
bool board_find(const char *root);
/* An absolute path, moved below that root. */
char *rooted(const char *path);
const struct pin *board_pin(const char *name);
const struct pin *board_line(const char *bank, int line);
/* Why board_pin() does not know @name. */
const char *board_refusal(const char *name);
const char *pin_title(const struct pin *pin);
struct bus *board_bus(const char *name);

#endif
