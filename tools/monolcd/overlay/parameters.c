// SPDX-License-Identifier: GPL-2.0-only
/* The help and the allowed values of each parameter. The overlays say which a panel has. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "overrides.h"
#include "parameters.h"
#include "wiring.h"

#define MAX_LABEL	32
#define MAX_PATH	80
#define DAY_MS		86400000
#define WORD_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

enum type { SWITCH, NUMBER, ADDRESS, CHOICE, LABEL, PATH, BUS, PIN };

#define RANGE(low, high)	NUMBER, .min = low, .max = high
#define ONE_OF(list)		CHOICE, .choices = list

/* The first row that fits counts, so one for a single kind of panel comes before one for all. */
static const struct parameter {
	const char *name, *help;
	enum type type;
	long min, max;
	const char *choices, *kind;
} parameters[] = {
	{ "label", "the name in /dev/monolcd; a new one adds a panel", LABEL },
	{ "unit", "tells devices of one kind apart; set for you", RANGE(2, 9) },
	{ "negative", "the glass has light dots on a dark ground" },
	{ "retain", "keep the picture at shutdown" },
	{ "plain", "only the common commands, if the picture is wrong" },
	{ "refresh_ms", "redraw this often; 0 is never", RANGE(0, DAY_MS) },
	{ "check_ms", "read the dots back this often; 0 is never", RANGE(0, DAY_MS) },
	{ "rotate", "how the glass is mounted", ONE_OF("0 90 180 270") },
	{ "invert", "swap black and white" },
	{ "dither", "show greys as patterns of dots" },
	{ "width", "in dots", RANGE(8, 256), .kind = "ks0108" },
	{ "width", "in dots", RANGE(8, 640) },
	{ "height", "in dots", RANGE(8, 256) },
	{ "delay_ns", "the wait after a write", RANGE(1, 1000000) },
	{ "settle_ns", "extra time for slow wiring", RANGE(0, 100000) },
	{ "font_width", "6 with FS high, 8 with FS low", ONE_OF("6 8") },
	{ "ram", "bytes of display RAM", ONE_OF("8192 32768") },
	{ "dual_scan", "the lower half has its own RAM" },
	{ "cs_low", "the selects are active low" },
	{ "code1", "decoded selects: the first chip's code", RANGE(0, 15) },
	{ "code2", "the second chip's", RANGE(0, 15) },
	{ "code3", "the third chip's", RANGE(0, 15) },
	{ "code4", "the fourth chip's", RANGE(0, 15) },
	{ "display_width", "in characters", RANGE(1, 40) },
	{ "display_height", "in rows", RANGE(1, 4) },
	{ "rom", "see 'monolcd test rom'", ONE_OF("a00 a02 st7066-0b cyrillic ascii") },
	{ "split_row", "one row is wired as two, as on most 16x1" },
	{ "font_5x11", "one row of tall characters" },
	{ "osc_hz", "the slowest that its oscillator runs", RANGE(50000, 1000000) },
	{ "ws0010", "it is an OLED with that controller" },
	{ "bl_low", "the backlight is on while its pin is low" },
	{ "addr", "the I2C address", ADDRESS, .min = 0x08, .max = 0x77 },
	{ "i2c_gpio", "I2C on GPIO lines, with clock stretching", BUS },
	{ "i2c-path", "the I2C bus of this alias or path", PATH },
	{ "contrast", "set at boot", RANGE(0, 63) },
	{ "font", "for text", RANGE(1, 3), .kind = "ic202" },
	{ "font", "for text", RANGE(0, 2) },
	{ "read_only", "protect the EEPROM" },
	{ "wakeup", "a key wakes the system" },
	{ "rate", "in baud",
	  ONE_OF("300 600 1200 2400 4800 9600 14400 19200 28800 38400 57600 115200") },
	{ "rx", "its TxD is wired, through a level shifter" },
	{ "cts", "its TxD and RTS are wired, likewise" },
	{ "buffer", "the bytes that it can hold", RANGE(12, 256) },
	{ "burst", "the bytes that it takes after RTS", RANGE(1, 64) },
	{ "access_ns", "its time for one access to the glass", RANGE(1000, 1000000) },
};

static struct parameter parameter_of(const struct setup *setup, const char *name)
{
	for (const struct parameter *p = parameters; p < parameters + ARRAY_SIZE(parameters); p++)
		if (!strcmp(p->name, name) && (!p->kind || !strcmp(p->kind, setup->kind)))
			return *p;

	if (override_takes_pin(setup->tree, name))
		return (struct parameter){ name, signal_of(setup, name), PIN };
	if (skip_prefix(name, "pin_"))
		return (struct parameter){ name, signal_of(setup, name), RANGE(0, 7) };
	if (skip_prefix(name, "i2c") || skip_prefix(name, "uart"))
		return (struct parameter){ name, "use this bus", BUS };

	/* A user's own overlay can have any parameter. */
	return (struct parameter){ name, "(no help)", PATH };
}

static bool is_on_board(const struct parameter *p)
{
	return p->type != BUS || board_bus(p->name) || !strcmp(p->name, "i2c_gpio");
}

static const char *allowed(const struct parameter *p)
{
	switch (p->type) {
	case NUMBER:
		return format("%ld to %ld", p->min, p->max);
	case ADDRESS:
		return format("0x%02lx to 0x%02lx", p->min, p->max);
	case CHOICE:
		return p->choices;
	case LABEL:
		return format("up to %d letters, digits, - and _", MAX_LABEL);
	case PATH:
		return "a name or path";
	case PIN:
		return board.beaglebone ? "a pin, as P8_14" : "a GPIO number";
	default:
		return "on, off or no value";
	}
}

static bool consists_of(const char *text, const char *characters, size_t limit)
{
	return *text && !text[strspn(text, characters)] && strlen(text) <= limit;
}

/* The value as the firmware must get it, which would read 010 as 8. NULL if it is wrong. */
static const char *canonical(const struct parameter *p, const char *value)
{
	char *list = format("%s", p->choices ?: ""), *choice;
	long number;

	switch (p->type) {
	case NUMBER:
	case ADDRESS:
		if (!parse_number(value, p->min, p->max, &number))
			return NULL;
		return format(p->type == ADDRESS ? "0x%02lx" : "%ld", number);
	case CHOICE:
		while ((choice = strsep(&list, " ")) && strcasecmp(choice, value))
			;
		return choice;
	case LABEL:
		return consists_of(value, WORD_CHARACTERS, MAX_LABEL) ? value : NULL;
	case PIN:
		if (!board_pin(value))
			errx(EXIT_USAGE, "%s=%s: %s", p->name, value, board_refusal(value));
		return board_pin(value)->name;
	default:
		return consists_of(value, WORD_CHARACTERS "/@.", MAX_PATH) ? value : NULL;
	}
}

const char *parameter_check(const struct setup *setup, const struct setting *setting)
{
	struct parameter p = parameter_of(setup, setting->name);
	const char *value = NULL;

	if (!override_exists(setup->tree, p.name))
		errx(EXIT_USAGE, "%s has no parameter '%s'; see 'monolcd enable %s --help'",
		     setup->kind, p.name, setup->kind);
	if (!is_on_board(&p))
		errx(EXIT_USAGE, "the %s has no %s on its header", board.model, p.name);

	if (p.type == SWITCH || p.type == BUS) {
		if (truth(setting->value) >= 0)
			return truth(setting->value) ? p.name : NULL;
	} else if (setting->value) {
		value = canonical(&p, setting->value);
	}
	if (!value)
		errx(EXIT_USAGE, "%s is wrong; allowed for %s: %s", setting_text(setting), p.name,
		     allowed(&p));

	return format("%s=%s", p.name, value);
}

/* NAME=VALUE as it stands, with "..." for a value that is left to the driver. */
static const char *present(const struct setup *setup, const struct parameter *p)
{
	long number = override_number(setup->tree, p->name, -1);
	struct step step;

	if (p->type == SWITCH || p->type == BUS)
		return is_set(setup, p->name) ? format("%s=on", p->name) : p->name;
	if (!override_locate(setup->tree, p->name, &step))
		return format("%s=%s", p->name, setting_find(setup->settings, p->name) ?: "...");
	if (step.type != ':')
		return format("%s=%s", p->name, property_string(step.node, step.property));
	if (step_pin(&step))
		return format("%s=%s", p->name, step_pin(&step)->name);

	return format(p->type == ADDRESS ? "%s=0x%02lx" : "%s=%ld", p->name, number);
}

void parameters_print(const struct setup *setup)
{
	for (const struct property *o = overrides_list(setup->tree); o; o = o->next) {
		struct parameter p = parameter_of(setup, o->name);

		if (!is_on_board(&p))
			continue;
		printf("  %-20s %s", present(setup, &p), p.help);
		if (p.type == NUMBER || p.type == ADDRESS || p.type == CHOICE)
			printf(" (%s)", allowed(&p));
		putchar('\n');
	}
}
