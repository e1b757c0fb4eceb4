/* SPDX-License-Identifier: GPL-2.0-only */
/* The facts about a kind of panel. Each kind is a file in panels/, which registers itself. */
#ifndef LIB_KIND_H
#define LIB_KIND_H

#include <stdbool.h>

#include "circuit.h"
#include "util.h"

struct setup;

enum parameter_type { SWITCH, NUMBER, ADDRESS, CHOICE, LABEL, PATH, BUS, PIN };

/* A parameter of an overlay. The overlay says what it does, and this what it may be. */
struct parameter {
	const char *name, *help;
	enum parameter_type type;
	long min, max;
	const char *choices;	/* with blanks between them */
};

#define RANGE(low, high)	NUMBER, .min = low, .max = high
#define ONE_OF(list)		CHOICE, .choices = list

/* What the panel calls the pin of a parameter such as pin_en. */
struct pin_name {
	const char *parameter, *name;
};

/**
 * struct panel_kind - a kind of panel
 * @name: what "enable" takes; its overlay is monolcd-NAME
 * @rank: its place in lists, from the lowest; common panels come first
 * @printed: what is printed on the module, or what it is sold as
 * @connection: its bus, in a few words
 * @caution: NULL, or what "enable" says because the name is easily taken for another panel's
 * @page: its page in Documentation, without the ending
 * @compatible: of its node in the device tree
 * @module: the kernel module, as /sys/module has it
 * @driver: the driver of the device that has the glass
 * @checks: the name of its &struct checklist in selftest/
 * @replaces: NULL, or the Raspberry Pi's own overlay for such a panel, which "enable" takes over
 * @addresses: NULL, or the I2C addresses that its jumpers can give, as i2cdetect prints them
 * @on_uart: its node is the child of a UART's
 * @i2c_max_hz: the fastest I2C clock that its driver accepts, or 0 for any
 * @stretches_clock: it may hold SCL low
 * @parameters: NULL, or its own parameters, up to one without a name; overlay/parameters.c has
 *              those that several kinds share
 * @pin_names: NULL, or likewise the pins that overlay/wiring.c lacks or names otherwise
 * @check_settings: NULL, or refuses settings that do not go together; see overlay/rules.h
 * @circuit: its wiring
 * @next: the kind of the next rank
 */
struct panel_kind {
	const char *name;
	int rank;
	const char *printed, *connection, *caution, *page;
	const char *compatible, *module, *driver, *checks;
	const char *replaces, *addresses;
	bool on_uart;
	long i2c_max_hz;
	bool stretches_clock;
	const struct parameter *parameters;
	const struct pin_name *pin_names;
	void (*check_settings)(const struct setup *setup);
	struct circuit circuit;
	struct panel_kind *next;
};

void kind_register(struct panel_kind *kind);

#define REGISTER_KIND(kind) \
	static __constructor void register_##kind(void) \
	{ \
		kind_register(&(kind)); \
	}

const struct panel_kind *kinds_list(void);

#define for_each_kind(kind) \
	for (const struct panel_kind *(kind) = kinds_list(); (kind); (kind) = (kind)->next)

/* Each returns NULL if there is none. */
const struct panel_kind *kind_by_name(const char *name);
const struct panel_kind *kind_by_driver(const char *driver);

#endif
