// SPDX-License-Identifier: GPL-2.0-only
/* The help and the allowed values of each parameter. The overlays say which a panel has. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "near-miss.h"
#include "overrides.h"
#include "parameters.h"
#include "wiring.h"

#define MAX_LABEL	32
#define MAX_PATH	80
#define DAY_MS		86400000
#define WORD_CHARACTERS	"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"

/* Those that several kinds share. A kind's own row of the same name comes first. */
static const struct parameter shared[] = {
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
	{ "width", "in dots", RANGE(8, 640) },
	{ "height", "in dots", RANGE(8, 256) },
	{ "delay_ns", "the wait after a write", RANGE(1, 1000000) },
	{ "settle_ns", "extra time for slow wiring", RANGE(0, 100000) },
	{ "display_width", "in characters", RANGE(1, 40) },
	{ "display_height", "in rows", RANGE(1, 4) },
	{ "rom", "see 'monolcd test rom'", ONE_OF("a00 a02 st7066-0b cyrillic ascii") },
	{ "split_row", "one row is wired as two, as on most 16x1" },
	{ "font_5x11", "one row of tall characters" },
	{ "osc_hz", "the slowest that its oscillator runs", RANGE(50000, 1000000) },
	{ "ws0010", "it is an OLED with that controller" },
	{ "addr", "the I2C address", ADDRESS, .min = 0x08, .max = 0x77 },
	{ "i2c_gpio", "I2C on GPIO lines, with clock stretching", BUS },
	{ "i2c-path", "the I2C bus of this alias or path", PATH },
	{ }
};

static const struct parameter *find_row(const struct parameter *list, const char *name)
{
	for (; list && list->name; list++)
		if (!strcmp(list->name, name))
			return list;

	return NULL;
}

static const struct parameter *known_parameter(const struct setup *setup, const char *name)
{
	const struct panel_kind *own = kind_by_name(setup->kind);
	const struct parameter *row = own ? find_row(own->parameters, name) : NULL;

	row = row ?: find_row(shared, name);
	/* A user's own overlay may be for other hardware than its name says. */
	if (setup->users_own)
		for_each_kind(kind)
			row = row ?: find_row(kind->parameters, name);

	return row;
}

struct parameter parameter_of(const struct setup *setup, const char *name)
{
	const struct parameter *row = known_parameter(setup, name);

	if (row)
		return *row;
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

bool parameter_has_range(const struct parameter *p)
{
	return p->type == NUMBER || p->type == ADDRESS || p->type == CHOICE;
}

const char *parameter_allowed(const struct parameter *p)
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
static const char *canonical(const struct setup *setup, const struct parameter *p,
			     const char *value)
{
	char *list = format("%s", p->choices ?: ""), *choice;
	long number;

	switch (p->type) {
	case NUMBER:
		return parse_number(value, p->min, p->max, &number) ? format("%ld", number) : NULL;
	case ADDRESS:
		number = address_meant(kind_by_name(setup->kind), p, value);
		return number < 0 ? NULL : format("0x%02lx", number);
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
		errx(EXIT_USAGE, "%s has no parameter '%s'; see 'monolcd enable %s --help'%s",
		     setup->kind, p.name, setup->kind, kinds_with_parameter(setup->kind, p.name));
	if (!is_on_board(&p))
		errx(EXIT_USAGE, "the %s has no %s on its header", board.model, p.name);

	if (p.type == SWITCH || p.type == BUS) {
		if (truth(setting->value) >= 0)
			return truth(setting->value) ? p.name : NULL;
	} else if (setting->value) {
		value = canonical(setup, &p, setting->value);
	}
	if (!value)
		errx(EXIT_USAGE, "%s is wrong; allowed for %s: %s", setting_text(setting), p.name,
		     parameter_allowed(&p));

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
		if (parameter_has_range(&p))
			printf(" (%s)", parameter_allowed(&p));
		putchar('\n');
	}
}
