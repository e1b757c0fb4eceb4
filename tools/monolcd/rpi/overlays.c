// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dtoverlay and dtparam lines of config.txt. The titles in the comments are those of sections
 * in "Device Trees, overlays, and parameters" of Raspberry Pi's documentation.
 */

#include <string.h>

#include "../boot/neighbours.h"
#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "builtin.h"
#include "config.h"

/* The last dtoverlay line, and the panel or the neighbour that it loads, if any. */
struct scope {
	const struct line *line;
	struct setup *panel;
	struct neighbour *neighbour;
};

static char *overlay_of(const struct statement *statement)
{
	return format("%.*s", (int)strcspn(statement->value, ",:"), statement->value);
}

/* "The overlay map file": the overlay that stands for @name on this board, or NULL for none. */
static const char *mapped(const char *name)
{
	static const struct node *map;
	const struct node *entry;
	const char *other;

	map = map ?: dtbo_read(format("%soverlay_map.dtb", config_overlay_prefix()));
	entry = node_child(map, name);
	if (!entry)
		return name;

	other = property_string(entry, board.platform) ?: property_string(entry, "renamed");

	return other && !*other ? name : other;
}

/* "DT parameters": a name is the overlay's if that has it, and otherwise the board's. */
static bool read_setting(const struct statement *statement, const struct scope *scope,
			 const char *word)
{
	const char *name = format("%.*s", (int)strcspn(word, "="), word);
	struct neighbour *neighbour = scope->neighbour;

	if (scope->panel && override_exists(scope->panel->tree, name)) {
		setup_apply(scope->panel, word);
		return true;
	}

	if (neighbour && override_exists(neighbour->tree, name)) {
		const struct setting *setting = settings_add(&neighbour->settings, word);

		override_apply(neighbour->tree, name, setting->value);
		neighbour->origin.doubt = neighbour->origin.doubt ?: statement->doubt;
		return true;
	}

	return statement->retired_for || statement->refusal || builtin_parameter(statement, word);
}

static void read_dtparam(struct statement *statement, const struct scope *scope)
{
	char *list = format("%s", statement->value);

	statement->scope = scope->line;
	for (const char *word; (word = strsep(&list, ","));)
		read_setting(statement, scope, word);
}

static struct setup *read_panel(const struct statement *statement)
{
	struct setup *panel = setup_installed(overlay_of(statement));

	if (!panel || statement->retired_for)
		return NULL;

	panel->line = statement->line;
	panel->for_others = statement->refusal;
	panel->ignored = statement->refusal;
	if (line_follows_mark(statement->line))
		panel->ignored = panel->ignored ?: statement->doubt;
	else
		panel->doubt = statement->doubt;

	return panel;
}

/* An empty name only ends the scope of the overlay before. */
static struct neighbour *read_neighbour(const struct statement *statement)
{
	const char *name = overlay_of(statement), *file = mapped(name);
	struct neighbour *neighbour;

	if (!*name || !file || statement->refusal)
		return NULL;

	neighbour = neighbour_add(format("dtoverlay=%s", name), statement->line, statement->doubt);
	neighbour->overlay = name;
	neighbour->retired_for = statement->retired_for;
	neighbour_load(neighbour, format("%s%s.dtbo", config_overlay_prefix(), file));

	return neighbour;
}

static void read_dtoverlay(const struct statement *statement, struct scope *scope)
{
	char *list = format("%s", statement->value);

	*scope = (struct scope){ statement->line, read_panel(statement) };
	if (!scope->panel)
		scope->neighbour = read_neighbour(statement);

	strsep(&list, ",:");
	for (const char *word; (word = strsep(&list, ","));)
		if (!read_setting(statement, scope, word) && *word && scope->neighbour &&
		    scope->neighbour->tree)
			unchecked_add(format("%s, has no parameter '%s', so that was left out",
					     scope->neighbour->origin.name, word));
}

struct setup *config_load_overlays(void)
{
	/* The firmware sees only the first of these, so the other lines must not end its scope. */
	struct scope in_force = { }, filtered = { }, retired = { };
	struct setup *panels = NULL, **link = &panels;

	for (struct statement *each = config.statements; each; each = each->next) {
		struct scope *scope = each->refusal ? &filtered :
				      each->retired_for ? &retired : &in_force;

		if (!strcmp(each->key, "dtparam"))
			read_dtparam(each, scope);
		if (strcmp(each->key, "dtoverlay"))
			continue;

		read_dtoverlay(each, scope);
		if (scope->panel) {
			*link = scope->panel;
			link = &scope->panel->next;
		}
	}
	builtin_read_settings();

	return panels;
}

bool config_frees_uart0(const struct line *line)
{
	for (const struct statement *each = config.statements; each && each->line != line;
	     each = each->next) {
		const char *name = overlay_of(each);

		if (!strcmp(each->key, "dtoverlay") && !each->refusal && !each->doubt &&
		    (strstr(name, "disable-bt") || strstr(name, "miniuart-bt")))
			return true;
	}

	return !board.bluetooth;
}
