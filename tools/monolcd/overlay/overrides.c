// SPDX-License-Identifier: GPL-2.0-only
/* An overlay's __overrides__, applied as the Raspberry Pi's firmware does, and read back. */

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "overrides.h"

#define MAX_OFFSET	1024

const struct property *overrides_list(const struct node *tree)
{
	const struct node *overrides = node_child(tree, "__overrides__");

	return overrides ? overrides->properties : NULL;
}

bool override_exists(const struct node *tree, const char *name)
{
	return property_find(node_child(tree, "__overrides__"), name);
}

/* A step is a phandle and a string. Read the one at *@at, and move on. */
static bool next_step(const struct node *tree, const char *name, size_t *at, struct step *step)
{
	const struct node *overrides = node_child(tree, "__overrides__");
	const struct property *steps = property_find(overrides, name);
	const struct reference *target = reference_find(overrides, name, *at);
	const char *text;
	size_t length;

	if (!steps || *at + CELL >= steps->size)
		return false;

	text = steps->value + *at + CELL;
	*at += CELL + strlen(text) + 1;
	length = target ? strcspn(text, ":?={") : strlen(text);

	step->node = target ? target->node : NULL;
	step->property = format("%.*s", (int)length, text);
	step->type = text[length];
	step->offset = step->type == ':' ? strtoul(text + length + 1, NULL, 10) : 0;
	step->rule = text + strcspn(text, "={");

	return step->offset <= MAX_OFFSET;
}

int truth(const char *value)
{
	static const char *const words[] = { "0", "1", "off", "on", "no", "yes", "false", "true" };

	if (!value)
		return 1;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(value, words[i]))
			return i % 2;

	return -1;
}

static uint32_t number_of(const char *value)
{
	return truth(value) < 0 ? strtoul(value, NULL, 0) : (uint32_t)truth(value);
}

/* @table is {KEY=VALUE,...}, where the empty key matches anything. */
static const char *look_up(const char *table, const char *key)
{
	char *rest = format("%s", table + 1), *entry;
	const char *result = key;

	while ((entry = strsep(&rest, ",}"))) {
		const char *match = skip_prefix(entry, format("%s=", key));

		if (match)
			return match;
		if (*entry == '=')
			result = entry + 1;
	}

	return result;
}

/* @list has a "+N" for each fragment to switch on, and a "=N" for each that follows @on. */
static void switch_fragments(struct node *tree, const char *list, bool on)
{
	for (char *end; *list; list = end) {
		long number = strtol(list + 1, &end, 10);
		struct node *fragment = node_child(tree, format("fragment@%ld", number));
		bool active = *list == '+' || (*list == '=' && on) || (*list == '!' && !on);

		if (fragment && fragment->children)
			fragment->children->name = active ? "__overlay__" : "__dormant__";
	}
}

/* The reference to the GPIO controller, if the step's cell is a line of the board. */
static struct reference *step_bank(const struct step *step)
{
	struct reference *bank = NULL;

	if (step->type == ':' && !strcmp(step->property, "interrupts"))
		bank = reference_find(step->node, "interrupt-parent", 0);
	else if (step->type == ':' && step->offset >= CELL)
		bank = reference_find(step->node, step->property, step->offset - CELL);

	return bank && bank->symbol ? bank : NULL;
}

const struct pin *step_pin(const struct step *step)
{
	const struct reference *bank = step_bank(step);

	if (!bank)
		return NULL;

	return board_line(bank->symbol, cell_get(step->node, step->property, step->offset));
}

static void set_number(const struct step *step, const char *value)
{
	struct reference *bank = step_bank(step);
	const struct pin *pin = bank ? board_pin(value) : NULL;
	uint32_t number = pin ? (uint32_t)pin->line : number_of(value);
	struct node *node = step->node;
	const char *unit = strchr(node->name, '@');
	bool is_reg = !strcmp(step->property, "reg");

	if (pin)
		bank->symbol = pin->bank;
	if (is_reg && unit)
		node->name = format("%.*s@%x", (int)(unit - node->name), node->name, number);
	if (!is_reg || property_find(node, "reg"))
		cell_set(node, step->property, step->offset, number);
}

static void apply_step(const struct step *step, const char *value)
{
	if (*step->rule == '=')
		value = step->rule + 1;
	else if (*step->rule == '{')
		value = look_up(step->rule, value);

	if (step->type == ':')
		set_number(step, value);
	else if (step->type == '?' && number_of(value))
		property_set(step->node, step->property, "", 0);
	else if (step->type == '?')
		property_remove(step->node, step->property);
	else if (!strcmp(step->property, "name"))
		step->node->name = value;
	else
		property_set_string(step->node, step->property, value);
}

void override_apply(struct node *tree, const char *name, const char *value)
{
	struct step step;

	value = value ?: "on";
	for (size_t at = 0; next_step(tree, name, &at, &step);) {
		if (step.node)
			apply_step(&step, value);
		else
			switch_fragments(tree, step.property, number_of(value));
	}
}

bool node_is_active(const struct node *node)
{
	while (node && strcmp(node->name, "__dormant__"))
		node = node->parent;

	return !node;
}

bool override_locate(const struct node *tree, const char *name, struct step *step)
{
	for (size_t at = 0; next_step(tree, name, &at, step);)
		if (step->node && !*step->rule && node_is_active(step->node) &&
		    property_find(step->node, step->property))
			return true;

	return false;
}

long override_number(const struct node *tree, const char *name, long fallback)
{
	struct step step;
	int64_t number;

	if (!override_locate(tree, name, &step))
		return fallback;
	if (step.type == '?')
		return 1;

	number = cell_get(step.node, step.property, step.offset);

	return number < 0 || number > INT_MAX ? fallback : number;
}

bool override_takes_pin(const struct node *tree, const char *name)
{
	struct step step;

	for (size_t at = 0; next_step(tree, name, &at, &step);)
		if (step_bank(&step))
			return true;

	return false;
}

/* The path, alias or symbol of what a fragment changes; "" if that is in the overlay itself. */
const char *fragment_target(const struct node *fragment)
{
	const struct reference *target = reference_find(fragment, "target", 0);
	const char *path = property_string(fragment, "target-path");

	if (path)
		return path;

	return target && target->symbol ? target->symbol : "";
}
