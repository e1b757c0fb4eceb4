// SPDX-License-Identifier: GPL-2.0-only
/* A panel's overlay with its settings, and what that says about the panel. */

#include <glob.h>
#include <string.h>

#include "../lib/util.h"
#include "overrides.h"
#include "setup.h"

struct setting *settings_add(struct setting **list, const char *word)
{
	struct setting *setting = allocate(sizeof(*setting));
	char *value = format("%s", word);

	setting->name = strsep(&value, "=");
	setting->value = value;
	while (*list)
		list = &(*list)->next;
	*list = setting;

	return setting;
}

const char *setting_text(const struct setting *setting)
{
	return setting->value ? format("%s=%s", setting->name, setting->value) : setting->name;
}

const char *setting_find(const struct setting *list, const char *name)
{
	const char *value = NULL;

	for (; list; list = list->next)
		if (!strcmp(list->name, name))
			value = list->value ?: "on";

	return value;
}

const char *stock_overlay(const char *overlay)
{
	return rooted(format("/usr/share/monolcd/overlays/%s/%s.dtbo", board.folder, overlay));
}

const char *own_overlay(const char *overlay)
{
	return rooted(format(OWN_OVERLAYS "/%s.dtbo", overlay));
}

const char *overlay_kind(const char *overlay)
{
	const char *kind = skip_prefix(overlay, PREFIX);

	return kind ? format("%.*s", (int)strcspn(kind, "-"), kind) : NULL;
}

struct setup *setup_read(const char *overlay, const char *file)
{
	struct setup *setup = allocate(sizeof(*setup));

	setup->kind = overlay_kind(overlay);
	setup->overlay = overlay;
	setup->tree = dtbo_read(file);
	setup->users_own = strcmp(file, stock_overlay(overlay));

	return setup->kind && setup->tree ? setup : NULL;
}

struct setup *setup_installed(const char *overlay)
{
	struct setup *setup = setup_read(overlay, own_overlay(overlay));

	return setup ?: setup_read(overlay, stock_overlay(overlay));
}

void setup_apply(struct setup *setup, const char *word)
{
	const struct setting *setting = settings_add(&setup->settings, word);

	override_apply(setup->tree, setting->name, setting->value);
}

struct node *setup_panel(const struct setup *setup)
{
	for (struct node *node = setup->tree; node; node = node_after(node))
		if (property_find(node, "label") && property_find(node, "compatible"))
			return node;

	return NULL;
}

const char *setup_label(const struct setup *setup)
{
	return property_string(setup_panel(setup), "label") ?: setup->kind;
}

/* The device that a fragment adds to a bus, or NULL. */
static struct node *bus_device(const struct node *fragment)
{
	const struct node *content = node_child(fragment, "__overlay__");

	if (!content || !strcmp(fragment_target(fragment), "/") ||
	    !property_find(content->children, "compatible"))
		return NULL;

	return content->children;
}

struct node *setup_bus_fragment(const struct setup *setup)
{
	struct node *fragment = setup->tree->children;

	while (fragment && !bus_device(fragment))
		fragment = fragment->next;

	return fragment;
}

const char *setup_bus(const struct setup *setup)
{
	const struct node *fragment = setup_bus_fragment(setup);

	return fragment ? fragment_target(fragment) : NULL;
}

int setup_address(const struct setup *setup)
{
	return cell_get(bus_device(setup_bus_fragment(setup)), "reg", 0);
}

bool is_set(const struct setup *setup, const char *name)
{
	const char *value = setting_find(setup->settings, name);

	return value && truth(value);
}

const char *setup_describe(const struct setup *setup)
{
	const char *text = setup->kind;

	for (const struct setting *setting = setup->settings; setting; setting = setting->next)
		text = format("%s %s", text, setting_text(setting));

	return text;
}

const char *installed_kinds(void)
{
	const char *list = "";
	glob_t found;

	if (glob(stock_overlay(PREFIX "*"), 0, NULL, &found))
		errx(EXIT_DEVICE, "there is no %s; install monolcd first", stock_overlay("*"));

	for (size_t i = 0; i < found.gl_pathc; i++) {
		const char *name = basename(found.gl_pathv[i]) + strlen(PREFIX);

		if (!strchr(name, '-'))
			list = format("%s %.*s", list, (int)strcspn(name, "."), name);
	}

	return list + 1;
}

bool is_installed_kind(const char *kind)
{
	return !strchr(kind, ' ') &&
	       strstr(format(" %s ", installed_kinds()), format(" %s ", kind));
}
