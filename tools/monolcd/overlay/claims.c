// SPDX-License-Identifier: GPL-2.0-only
/* Finding what a merged tree takes, by the kernel's bindings for GPIO, pinctrl and interrupts. */

#include <string.h>

#include "../lib/util.h"
#include "claims.h"
#include "controllers.h"

#define PADS		"pinctrl-single,pins"
#define LAST_PAD_MODE	7
#define INTERRUPT_CELLS	2
/* More than any real group has. */
#define MAX_GROUP_SIZE	(192 * CELL)
#define MAX_PARTS	32

#define UNUSED_GROUP	"the overlay names the pin, but no device of its own seems to use it"
#define FIRMWARE_PINS	"the firmware chooses that controller's pins"

/* A set of pins has a bit for each of board.pins. */
typedef uint64_t pin_set;

/* The node that is being looked at, and what holds for all its claims. */
struct survey {
	struct claim **list;
	const struct node *merged, *node;
	const char *bus, *doubt;
};

void claim_add(struct claim **list, struct claim claim)
{
	claim.next = *list;
	*list = memcpy(allocate(sizeof(claim)), &claim, sizeof(claim));
}

static pin_set set_of(const struct pin *pin)
{
	return pin ? 1ULL << (pin - board.pins) : 0;
}

static pin_set line_set(const char *bank, int64_t line)
{
	return line < 0 || line > INT8_MAX ? 0 : set_of(board_line(controller_name(bank), line));
}

static pin_set named_pins(const char *names)
{
	char *list = format("%s", names ?: "");
	pin_set pins = 0;

	for (char *name; (name = strsep(&list, " "));)
		pins |= set_of(board_pin(name));

	return pins;
}

static size_t size_of(const struct node *node, const char *name)
{
	const struct property *property = property_find(node, name);

	if (!property)
		return 0;

	return property->size < MAX_GROUP_SIZE ? property->size : MAX_GROUP_SIZE;
}

/* An overlay does not say how many cells a pad has. With three, each third is a mode. */
static size_t bytes_per_pad(const struct node *group)
{
	size_t size = size_of(group, PADS);

	for (size_t at = 2 * CELL; at < size; at += 3 * CELL)
		if (cell_get(group, PADS, at) > LAST_PAD_MODE)
			return 2 * CELL;

	return size % (3 * CELL) ? 2 * CELL : 3 * CELL;
}

static pin_set pads_of(const struct node *group)
{
	size_t size = size_of(group, PADS), step = bytes_per_pad(group);
	pin_set pins = 0;

	for (size_t at = 0; at < size; at += step) {
		int64_t pad = cell_get(group, PADS, at);

		for (const struct pin *pin = board.pins; pin->name; pin++)
			if (pin->pad == pad)
				pins |= set_of(pin);
	}

	return pins;
}

/* A Raspberry Pi's group has numbers in "brcm,pins", or names such as gpio4 in "pins". */
static pin_set own_pins(const struct node *group)
{
	const char *names = property_string(group, "pins");
	pin_set pins = 0;

	if (board.beaglebone)
		return pads_of(group);

	for (size_t at = 0; at < size_of(group, "brcm,pins"); at += CELL)
		pins |= line_set("gpio", cell_get(group, "brcm,pins", at));
	for (size_t at = 0; at < size_of(group, "pins"); at += strlen(names + at) + 1)
		if (skip_prefix(names + at, "gpio"))
			pins |= set_of(board_pin(names + at));

	return pins;
}

static pin_set group_pins(const struct node *group)
{
	pin_set pins = own_pins(group);
	int parts = 0;

	for (const struct node *part = group->children; part && parts < MAX_PARTS;
	     part = part->next, parts++)
		pins |= own_pins(part);

	return pins;
}

static const struct property *pins_property(const struct node *group)
{
	return property_find(group, "brcm,pins") ?: property_find(group, "pins") ?:
	       property_find(group, PADS);
}

/* @cause is the property that takes it. Whatever sets the node's status has a say as well. */
static void add(const struct survey *survey, const struct property *cause, struct claim claim)
{
	const struct property *status = property_find(survey->node, "status");

	claim.owner = cause->origin->name;
	claim.doubt = claim.doubt ?: survey->doubt ?: cause->origin->doubt;
	if (!claim.doubt && status)
		claim.doubt = status->origin->doubt;
	claim_add(survey->list, claim);
}

static void add_pins(const struct survey *survey, const struct property *cause, pin_set pins,
		     struct claim claim)
{
	for (claim.pin = board.pins; claim.pin->name; claim.pin++)
		if (pins & set_of(claim.pin))
			add(survey, cause, claim);
}

/* A group of the board's tree: as an overlay has changed it, as it usually is, or as it now is. */
static void add_board_group(const struct survey *survey, const struct property *cause,
			    const char *symbol)
{
	const struct controller *controller = controller_find(survey->bus ?: "");
	const struct node *group = node_child(survey->merged, symbol);
	const struct property *changed = pins_property(group);
	const char *role = controller ? skip_prefix(symbol, controller->name) : NULL;
	struct claim claim = { .bus = survey->bus };

	if (role && !strcmp(role, "_pins") && (!changed || !changed->size)) {
		claim.doubt = changed ? FIRMWARE_PINS : NULL;
		add_pins(survey, cause, named_pins(controller->pins), claim);
	} else if (changed) {
		add_pins(survey, changed, group_pins(group), claim);
	} else if (role && !strcmp(role, "_cs_pins")) {
		if (!property_find(survey->node, "cs-gpios"))
			add_pins(survey, cause, named_pins(controller->selects), claim);
	} else {
		group = running_group(symbol);
		if (group)
			add_pins(survey, cause, group_pins(group), claim);
		else
			add(survey, cause, (struct claim){ CLAIM_UNKNOWN, .group = symbol });
	}
}

/* A node of the board that is switched on, and keeps the groups that the board gives it. */
static void add_usual_groups(const struct survey *survey)
{
	const struct property *status = property_find(survey->node, "status");
	const char *name = survey->node->name;
	const struct node *group;

	if (controller_find(name)) {
		add_board_group(survey, status, format("%s_pins", name));
		add_board_group(survey, status, format("%s_cs_pins", name));
		return;
	}

	for (int i = 0; (group = running_group_of(name, i)); i++)
		add_pins(survey, status, group_pins(group), (struct claim){ .bus = name });
}

static void add_groups(const struct survey *survey)
{
	const struct property *groups = property_find(survey->node, "pinctrl-0");

	for (const struct reference *to = groups ? groups->references : NULL; to; to = to->next) {
		if (to->symbol)
			add_board_group(survey, groups, to->symbol);
		else if (to->node && to->node->merged)
			add_pins(survey, groups, group_pins(to->node->merged),
				 (struct claim){ .bus = survey->bus });
	}
	if (!groups && survey->node->parent == survey->merged && node_status(survey->node) > 0)
		add_usual_groups(survey);
}

/* The lines of a property that leaves their controller out, as interrupts and hogs do. */
static void add_bare_lines(const struct survey *survey, const char *name, const char *bank)
{
	pin_set pins = 0;

	for (size_t at = 0; at < size_of(survey->node, name); at += INTERRUPT_CELLS * CELL)
		pins |= line_set(bank, cell_get(survey->node, name, at));
	add_pins(survey, property_find(survey->node, name), pins, (struct claim){ });
}

/* Whatever a property is called, the cell after a GPIO controller is one of its lines. */
static void add_lines(const struct survey *survey)
{
	const struct node *node = survey->node;
	const struct reference *parent = reference_find(node, "interrupt-parent", 0);

	for (const struct property *list = node->properties; list; list = list->next) {
		pin_set pins = 0;

		for (const struct reference *to = list->references; to; to = to->next)
			if (to->symbol && strcmp(list->name, "gpio-ranges"))
				pins |= line_set(to->symbol,
						 cell_get(node, list->name, to->offset + CELL));
		add_pins(survey, list, pins, (struct claim){ });
	}

	if (parent && parent->symbol)
		add_bare_lines(survey, "interrupts", parent->symbol);
	if (property_find(node, "gpio-hog"))
		add_bare_lines(survey, "gpios", node->parent->name);
}

/* The name of a bus, as a panel's parameter would give it: a symbol, or a path below the root. */
static const char *bus_name(const struct node *merged, const struct node *bus)
{
	if (bus->parent == merged)
		return bus->name;
	if (bus->parent && bus->parent->parent == merged && !strcmp(bus->parent->name, "/"))
		return format("/%s", bus->name);

	return NULL;
}

static void add_device(const struct survey *survey)
{
	const struct property *compatible = property_find(survey->node, "compatible");
	const char *bus = bus_name(survey->merged, survey->node->parent);

	if (compatible && bus)
		add(survey, compatible, (struct claim){
			CLAIM_DEVICE, .bus = bus, .address = cell_get(survey->node, "reg", 0)
		});
}

/* A BeagleBone's helpers hold pins only until something else wants them. */
static bool is_helper(const struct node *node)
{
	const char *compatible = property_string(node, "compatible") ?: "";

	return !strcmp(compatible, "bone-pinmux-helper") || !strcmp(compatible, "gpio-of-helper");
}

static void survey_node(struct survey survey, const struct node *node)
{
	if (!node_status(node))
		return;

	survey.node = node;
	survey.bus = node->parent == survey.merged ? node->name : NULL;
	if (is_helper(node))
		survey.doubt = "it gives the pin to a helper, which may let go of it";

	if (pins_property(node))
		add_pins(&survey, pins_property(node), own_pins(node),
			 (struct claim){ CLAIM_MENTION, .doubt = UNUSED_GROUP });
	add_groups(&survey);
	add_lines(&survey);
	add_device(&survey);

	for (const struct node *child = node->children; child; child = child->next)
		survey_node(survey, child);
}

void claims_survey(struct claim **list, const struct node *merged)
{
	for (const struct node *node = merged->children; node; node = node->next)
		survey_node((struct survey){ list, merged }, node);
}
