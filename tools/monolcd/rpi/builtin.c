// SPDX-License-Identifier: GPL-2.0-only
/* What config.txt switches on without an overlay. The titles are those of its documentation. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../boot/neighbours.h"
#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "builtin.h"

/* "DT parameters", with the spellings of "Board-specific labels and parameters". */
static const struct {
	const char *names, *controller;
	bool is_speed;
} parameters[] = {
	{ "spi", "spi0" },
	{ "i2s", "i2s" },
	{ "uart0", "uart0" },
	{ "i2c_arm i2c i2c1", "i2c1" },
	{ "i2c_vc i2c0", "i2c0" },
	{ "i2c_arm_baudrate i2c_baudrate i2c1_baudrate", "i2c1", true },
	{ "i2c_vc_baudrate i2c0_baudrate", "i2c0", true },
};

static bool is_among(const char *word, const char *words)
{
	return !strchr(word, ' ') && strstr(format(" %s ", words), format(" %s ", word));
}

bool builtin_parameter(const struct statement *statement, const char *word)
{
	struct setting *list = NULL;
	const struct setting *setting = settings_add(&list, word);
	const char *value = setting->value ?: "on";
	bool on = truth(value) && strcmp(value, "n");

	for (size_t i = 0; i < ARRAY_SIZE(parameters); i++) {
		struct neighbour *neighbour;
		struct node *node;

		if (!is_among(setting->name, parameters[i].names))
			continue;

		neighbour = neighbour_add(format("dtparam=%s", word), statement->line,
					  statement->doubt);
		node = neighbour_fragment(neighbour, parameters[i].controller);
		if (parameters[i].is_speed)
			cell_set(node, "clock-frequency", 0, strtoul(value, NULL, 0));
		else
			property_set_string(node, "status", on ? "okay" : "disabled");

		return true;
	}

	return false;
}

static bool counts(const struct statement *statement, const char *key)
{
	return !strcmp(statement->key, key) && !statement->refusal && !statement->retired_for;
}

static struct claim claim_of(const struct statement *statement)
{
	return (struct claim){
		.owner = format("%s=%s in %s", statement->key, statement->value,
				line_place(statement->line)),
		.doubt = statement->doubt,
	};
}

/* "enable_uart" gives GPIO 14 and 15 to a serial port. */
static void claim_uart(void)
{
	const struct statement *on = NULL;
	const struct bus *bus = board_bus("uart0");

	for (const struct statement *each = config.statements; each; each = each->next)
		if (counts(each, "enable_uart") && (truth(each->value) || !each->doubt))
			on = truth(each->value) ? each : NULL;

	for (int i = 0; on && i < 2; i++) {
		struct claim claim = claim_of(on);

		claim.pin = board_pin(bus->pins[i]);
		claim.bus = bus->name;
		neighbours_claim(claim);
	}
}

/* "gpio": the pins are numbers and ranges, with commas between them. */
static bool presets(const struct statement *statement, const struct pin *pin)
{
	char *list = format("%.*s", (int)strcspn(statement->value, "="), statement->value);
	int first, last;

	for (char *item; (item = strsep(&list, ","));) {
		int count = sscanf(item, "%4d -%4d", &first, &last);

		if (count > 0 && pin->line >= first && pin->line <= (count > 1 ? last : first))
			return true;
	}

	return false;
}

/* 1 if it makes its pins outputs or gives them a function, 0 for inputs, and -1 for neither. */
static int mode_of(const struct statement *statement)
{
	char *list = format("%s", statement->value);
	int mode = -1;

	strsep(&list, "=");
	for (const char *word; (word = strsep(&list, ", \t"));) {
		if (!strcmp(word, "op") || *word == 'a')
			mode = 1;
		else if (!strcmp(word, "ip"))
			mode = 0;
	}

	return mode;
}

/* Later lines override earlier ones, but one that only sets a pull or a level keeps the mode. */
static void claim_preset(const struct pin *pin)
{
	const struct statement *last = NULL;
	struct claim claim;

	for (const struct statement *each = config.statements; each; each = each->next)
		if (counts(each, "gpio") && presets(each, pin) && (!last || mode_of(each) >= 0))
			last = each;
	if (!last)
		return;

	claim = claim_of(last);
	claim.type = CLAIM_PRESET;
	claim.pin = pin;
	if (mode_of(last) < 1)
		claim.doubt = claim.doubt ?: "that line suggests that something is wired to it";
	neighbours_claim(claim);
}

void builtin_read_settings(void)
{
	const char *hat = read_value(rooted("/proc/device-tree/hat/product"));

	claim_uart();
	for (const struct pin *pin = board.pins; pin->name; pin++)
		claim_preset(pin);

	for (const struct statement *each = config.statements; each; each = each->next)
		if (each->doubt && counts(each, each->key) &&
		    is_among(each->key, "os_prefix overlay_prefix device_tree cmdline"))
			unchecked_add(format("%s=%s in %s, was taken not to apply: %s", each->key,
					     each->value, line_place(each->line), each->doubt));

	/* "HATs and Device Tree": its overlay comes from its EEPROM, and is in no file. */
	if (hat)
		unchecked_add(format("cannot check the pins of the HAT '%s', which loads its own "
				     "overlay", hat));
}
