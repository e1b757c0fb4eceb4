// SPDX-License-Identifier: GPL-2.0-only
/*
 * An overlay's __overrides__, applied as the Raspberry Pi's firmware does, and read back.
 * The notation is that of "Device Trees, overlays, and parameters" in Raspberry Pi's documentation.
 * A comment's name() is the function dtoverlay_name() in dtmerge/dtoverlay.c of raspberrypi/utils.
 */

#include <libfdt.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "overrides.h"

#define MAX_OFFSET	1024
#define MAX_STEPS_SIZE	4096
/* After a property's name: integers of 8 to 64 bits, a boolean, an inverted one, and bytes. */
#define INTEGER_TYPES	".;:#"
#define OTHER_TYPES	"?!["

/* A parameter is a list of steps. Each is a phandle and a string, and its rule may add cells. */
struct cursor {
	const struct property *steps;
	size_t at;
};

const struct property *overrides_list(const struct node *tree)
{
	const struct node *overrides = node_child(tree, "__overrides__");

	return overrides ? overrides->properties : NULL;
}

bool override_exists(const struct node *tree, const char *name)
{
	return property_find(node_child(tree, "__overrides__"), name);
}

static struct cursor first_step(const struct node *tree, const char *name)
{
	return (struct cursor){ property_find(node_child(tree, "__overrides__"), name) };
}

/* The text at the cursor, which is "" beyond the end. */
static const char *peek(const struct cursor *cursor)
{
	return cursor->at < cursor->steps->size ? cursor->steps->value + cursor->at : "";
}

/* The text up to one of @ends. The cursor stops on that character. */
static const char *take_text(struct cursor *cursor, const char *ends)
{
	const char *text = peek(cursor);
	size_t length = strcspn(text, ends);

	cursor->at += length;

	return format("%.*s", (int)length, text);
}

static void take_cell(struct cursor *cursor, struct step *step)
{
	const struct reference *reference = cursor->steps->references;

	while (reference && reference->offset != cursor->at)
		reference = reference->next;

	step->reference = reference;
	step->value = NULL;
	if (cursor->at + CELL <= cursor->steps->size)
		step->value = format("%u", fdt32_ld((const fdt32_t *)peek(cursor)));
	cursor->at += CELL;
}

static bool is_one_of(char character, const char *list)
{
	return character && strchr(list, character);
}

/* After a "=" that ends the string, the value is the next cell or string: extract_override(). */
static void take_literal(struct cursor *cursor, struct step *step)
{
	step->value = take_text(cursor, "");
	cursor->at++;
	if (*step->value || step->type == '[')
		return;

	if (is_one_of(step->type, INTEGER_TYPES OTHER_TYPES)) {
		take_cell(cursor, step);
	} else {
		step->value = take_text(cursor, "");
		cursor->at++;
	}
}

/* In a lookup, a value is a cell, or text that may be in quotes: extract_immediate(). */
static void take_entry_value(struct cursor *cursor, struct step *entry)
{
	if (!*peek(cursor)) {
		cursor->at++;
		take_cell(cursor, entry);
		return;
	}

	if (*peek(cursor) == '\'') {
		cursor->at++;
		entry->value = take_text(cursor, "'");
		cursor->at++;
	} else {
		entry->value = take_text(cursor, ",}");
	}
	cursor->at += *peek(cursor) == ',';
}

/* {KEY=VALUE,...}. A bare key stands for itself, and an empty one for any other: lookup_key(). */
static void take_lookup(struct cursor *cursor, struct step *step)
{
	const char *wanted = step->value;
	bool matched = false;

	step->value = NULL;
	while (*peek(cursor) && *peek(cursor) != '}') {
		const char *key = take_text(cursor, "=,}");
		struct step entry = { .value = wanted };
		char separator = *peek(cursor);

		cursor->at += is_one_of(separator, "=,");
		if (separator == '=')
			take_entry_value(cursor, &entry);
		if (matched || (*key ? strcmp(key, wanted) : !!step->value))
			continue;

		matched = *key;
		step->value = entry.value;
		step->reference = entry.reference;
	}
	cursor->at += sizeof("}");
}

/* Read a step as it would be for @value, and move on. */
static bool next_step(struct cursor *cursor, const char *value, struct step *step)
{
	const struct reference *target;
	char rule;

	if (!cursor->steps || cursor->steps->size > MAX_STEPS_SIZE ||
	    cursor->at + CELL >= cursor->steps->size)
		return false;

	take_cell(cursor, step);
	target = step->reference;
	*step = (struct step){ .node = target ? target->node : NULL, .value = value };
	step->property = take_text(cursor, target ? INTEGER_TYPES OTHER_TYPES "={" : "");
	step->type = *peek(cursor);
	if (step->type == ':')
		step->offset = strtoul(peek(cursor) + 1, NULL, 10);

	take_text(cursor, "={");
	step->rule = peek(cursor);
	rule = *step->rule;
	cursor->at++;
	if (rule == '=')
		take_literal(cursor, step);
	else if (rule == '{')
		take_lookup(cursor, step);

	return step->offset <= MAX_OFFSET && (!target || target->node);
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

/* A number as in C, or a word; -1 for what the firmware ignores: override_one_target(). */
static int64_t number_of(const char *value)
{
	char *end;
	uint32_t number = strtoull(value, &end, 0);

	if (!*end)
		return number;
	if (!strcmp(value, "y") || !strcmp(value, "down"))
		return 1;
	if (!strcmp(value, "n"))
		return 0;

	return strcmp(value, "up") ? truth(value) : 2;
}

/* @list has a "+N" or "-N" for a fragment to switch on or off; "=N" follows @on, and "!N" not. */
static void switch_fragments(struct node *tree, const char *list, bool on)
{
	for (char *end; *list; list = end) {
		long number = strtol(list + 1, &end, 10);
		struct node *fragment = node_child(tree, format("fragment@%ld", number));
		bool active = *list == '+' || (*list == '=' && on) || (*list == '!' && !on);

		fragment = fragment ?: node_child(tree, format("fragment-%ld", number));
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

	return bank && bank->symbol && skip_prefix(bank->symbol, "gpio") ? bank : NULL;
}

const struct pin *step_pin(const struct step *step)
{
	const struct reference *bank = step_bank(step);

	if (!bank)
		return NULL;

	return board_line(bank->symbol, cell_get(step->node, step->property, step->offset));
}

static void set_reference(const struct step *step)
{
	struct reference *reference = reference_set(step->node, step->property, step->offset);

	reference->symbol = step->reference->symbol;
	reference->node = step->reference->node;
}

/* On a BeagleBone, where no firmware has a say, a pin's name also chooses its controller. */
static void set_number(const struct step *step)
{
	struct reference *bank = board.beaglebone ? step_bank(step) : NULL;
	const struct pin *pin = bank ? board_pin(step->value) : NULL;
	int64_t number = pin ? pin->line : number_of(step->value);
	struct node *node = step->node;
	const char *unit = strchr(node->name, '@');
	bool is_reg = !strcmp(step->property, "reg");

	if (number < 0)
		return;

	if (pin)
		bank->symbol = pin->bank;
	if (is_reg && unit)
		node->name = format("%.*s@%x", (int)(unit - node->name), node->name,
				    (unsigned int)number);
	if (!is_reg || property_find(node, "reg"))
		cell_set(node, step->property, step->offset, number);
}

static void set_boolean(const struct step *step)
{
	int64_t number = number_of(step->value);

	if (number >= 0 && !!number == (step->type == '?'))
		property_set(step->node, step->property, "", 0);
	else if (number >= 0)
		property_remove(step->node, step->property);
}

/* "name" renames the node, and "status" takes a boolean: "Special properties". */
static void set_string(const struct step *step)
{
	const char *value = step->value;

	if (!strcmp(step->property, "status") && number_of(value) >= 0)
		value = number_of(value) ? "okay" : "disabled";

	if (!strcmp(step->property, "name"))
		step->node->name = value;
	else
		property_set_string(step->node, step->property, value);
}

/* Pins and addresses are cells, so bytes and the integers of other sizes are left as they are. */
static void apply_step(const struct step *step)
{
	if (step->type == ':' && step->reference)
		set_reference(step);
	else if (step->type == ':')
		set_number(step);
	else if (is_one_of(step->type, "?!"))
		set_boolean(step);
	else if (!is_one_of(step->type, INTEGER_TYPES OTHER_TYPES))
		set_string(step);
}

void override_apply(struct node *tree, const char *name, const char *value)
{
	struct cursor cursor = first_step(tree, name);
	struct step step;

	while (next_step(&cursor, value ?: "on", &step) && step.value) {
		if (step.node)
			apply_step(&step);
		else
			switch_fragments(tree, step.property, number_of(step.value));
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
	for (struct cursor cursor = first_step(tree, name); next_step(&cursor, "", step);)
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

	for (struct cursor cursor = first_step(tree, name); next_step(&cursor, "", &step);)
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
