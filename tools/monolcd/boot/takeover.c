// SPDX-License-Identifier: GPL-2.0-only
/* Moving a panel over from an overlay that gives it to the kernel's own driver, hd44780. */

#include <string.h>

#include "../lib/kind.h"
#include "../overlay/overrides.h"
#include "../overlay/parameters.h"
#include "bootfile.h"
#include "change.h"
#include "loader.h"
#include "neighbours.h"
#include "takeover.h"

/* The cell for each of our parameters, by the kernel's binding hit,hd44780. */
static const struct {
	const char *parameter, *property;
	int cell;
} cells[] = {
	{ "display_width", "display-width-chars", 0 },
	{ "display_height", "display-height-chars", 0 },
	{ "pin_d4", "data-gpios", 1 }, { "pin_d5", "data-gpios", 4 },
	{ "pin_d6", "data-gpios", 7 }, { "pin_d7", "data-gpios", 10 },
	{ "pin_en", "enable-gpios", 1 }, { "pin_rs", "rs-gpios", 1 },
	{ "pin_rw", "rw-gpios", 1 }, { "pin_bl", "backlight-gpios", 1 },
};

/* The other overlay's panel. */
struct rival {
	struct neighbour *neighbour;
	const struct node *panel;
	const struct node *expander;	/* NULL if the panel is on the board's own lines */
};

static bool read_rival(struct neighbour *neighbour, struct rival *rival)
{
	struct node *merged = merged_new(), *node = merged;
	const struct reference *enable;

	overlay_merge(merged, neighbour->tree, &neighbour->origin);
	while (node && strcmp(property_string(node, "compatible") ?: "", "hit,hd44780"))
		node = node_after(node);

	enable = reference_find(node, "enable-gpios", 0);
	*rival = (struct rival){ neighbour, node };
	if (enable && enable->node)
		rival->expander = enable->node->merged;

	return enable && (enable->symbol || rival->expander);
}

static bool names_bus(const struct setting *setting)
{
	return skip_prefix(setting->name, "i2c") || !strcmp(setting->name, "pin_sda") ||
	       !strcmp(setting->name, "pin_scl");
}

static bool gives_bus(const struct setup *setup)
{
	for (const struct setting *setting = setup->settings; setting; setting = setting->next)
		if (names_bus(setting))
			return true;

	return false;
}

/* Whether the user has said where the panel is, or that it is one more. */
static bool is_placed(const struct setup *setup, const struct rival *rival)
{
	if (setting_find(setup->settings, "label"))
		return true;
	if (rival->expander)
		return gives_bus(setup) || setting_find(setup->settings, "addr");

	for (const struct setting *setting = setup->settings; setting; setting = setting->next)
		if (skip_prefix(setting->name, "pin_") && strcmp(setting->name, "pin_bl"))
			return true;

	return false;
}

/* No two panels share an address, or the line E. */
static bool is_at_same_place(const struct setup *setup, const struct rival *rival)
{
	if (!rival->expander)
		return override_number(setup->tree, "pin_en", -1) ==
		       cell_get(rival->panel, "enable-gpios", CELL);

	return setup_address(setup) == cell_get(rival->expander, "reg", 0) &&
	       !strcmp(setup_bus(setup) ?: "", rival->expander->parent->name);
}

static bool is_enabled(const char *label, const struct setup *enabled)
{
	while (enabled && (enabled->ignored || strcmp(setup_label(enabled), label)))
		enabled = enabled->next;

	return enabled;
}

enum match { OTHER_PANEL, LIKELY_SAME, SAME_PANEL };

/* The same command must give the same panel again, so a rival that it has retired still counts. */
static enum match compare(const struct setup *setup, const struct setup *enabled,
			  const struct rival *rival)
{
	const char *label = setup_label(setup), *retired_for = rival->neighbour->retired_for;

	if (retired_for && strcmp(retired_for, label))
		return OTHER_PANEL;
	if (retired_for && !is_placed(setup, rival))
		return SAME_PANEL;
	if (is_at_same_place(setup, rival))
		return SAME_PANEL;

	return is_placed(setup, rival) || is_enabled(label, enabled) ? OTHER_PANEL : LIKELY_SAME;
}

static bool find_rival(const struct setup *setup, const struct setup *enabled, const char *overlay,
		       struct rival *found)
{
	enum match best = OTHER_PANEL;
	struct rival rival;

	for (struct neighbour *other = neighbours_list(); other; other = other->next) {
		if (strcmp(other->overlay, overlay) || !other->tree || !read_rival(other, &rival) ||
		    compare(setup, enabled, &rival) <= best)
			continue;
		best = compare(setup, enabled, &rival);
		*found = rival;
	}

	return best != OTHER_PANEL;
}

/* What the user gives now comes first, and what is our default needs no setting. */
static void inherit(struct setup *setup, const char *name, int64_t number)
{
	struct setting setting = { name };

	if (number < 0 || setting_find(setup->settings, name) ||
	    number == override_number(setup->tree, name, -1))
		return;

	setting.value = format(strcmp(name, "addr") ? "%u" : "0x%02x", (unsigned int)number);
	setup_apply(setup, parameter_check(setup, &setting));
}

static void inherit_bus(struct setup *setup, const struct rival *rival)
{
	const char *bus = rival->expander->parent->name;
	const char *path = setting_find(rival->neighbour->settings, "i2c-path");

	if (gives_bus(setup) || !strcmp(bus, setup_bus(setup) ?: ""))
		return;

	if (board_bus(bus))
		setup_apply(setup, bus);
	else if (path)
		setup_apply(setup, format("i2c-path=%s", path));
	else
		errx(EXIT_USAGE, "%s, has its panel on %s; name that bus with i2c-path=",
		     rival->neighbour->origin.name, bus);
}

static void inherit_all(struct setup *setup, const struct rival *rival)
{
	const char *backlight = setting_find(rival->neighbour->settings, "pin_bl");
	long pin;

	if (rival->expander) {
		inherit_bus(setup, rival);
		inherit(setup, "addr", cell_get(rival->expander, "reg", 0));
	}

	/* In hd44780-lcd, the fragment that pin_bl switches on overwrites the pin that it gives. */
	if (backlight && parse_number(backlight, 0, INT8_MAX, &pin))
		inherit(setup, "pin_bl", pin);

	for (size_t i = 0; i < ARRAY_SIZE(cells); i++)
		inherit(setup, cells[i].parameter,
			cell_get(rival->panel, cells[i].property, cells[i].cell * CELL));
}

void takeover_plan(struct setup *setup, const struct setup *enabled)
{
	const struct panel_kind *kind = kind_by_name(setup->kind);
	struct rival rival = { };

	if (!kind || !kind->replaces || !boot_loader()->retire ||
	    !find_rival(setup, enabled, kind->replaces, &rival))
		return;

	inherit_all(setup, &rival);
	if (rival.neighbour->retired_for)
		return;

	rival.neighbour->retired_for = setup_label(setup);
	boot_loader()->retire(rival.neighbour, setup_label(setup));
	change_report(format("Took over from %s, which is now a comment.\n"
			     "'monolcd disable %s' brings it back.", rival.neighbour->origin.name,
			     setup_label(setup)));
}
