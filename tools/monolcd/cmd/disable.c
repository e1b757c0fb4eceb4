// SPDX-License-Identifier: GPL-2.0-only
/* monolcd disable */

#include <stdio.h>
#include <string.h>

#include "../boot/bootfile.h"
#include "../boot/change.h"
#include "../boot/loader.h"
#include "../lib/util.h"
#include "../overlay/board.h"
#include "../overlay/setup.h"
#include "command.h"

static struct {
	const char *root;
} options;

static const struct command_option option_list[] = {
	{ "root", "take all paths below DIR", .argument = "DIR", .value = &options.root },
	{ }
};

/* The panels that @name stands for: those of that label, or else of that kind. NULL is all. */
static struct setup *select_panels(struct setup *enabled, const char *name)
{
	struct setup *selected = NULL, **link = &selected;
	bool by_label = false;

	if (!name)
		return enabled;

	for (const struct setup *setup = enabled; setup; setup = setup->next)
		by_label |= !strcmp(setup_label(setup), name);
	for (struct setup *setup = enabled; setup; setup = setup->next) {
		if (strcmp(by_label ? setup_label(setup) : setup->kind, name))
			continue;
		*link = setup;
		link = &setup->next;
	}
	*link = NULL;

	return selected;
}

static int run_disable(const struct request *request)
{
	const char *name = request->count ? request->words[0] : NULL;
	struct setup *selected;

	board_identify(options.root);
	selected = select_panels(boot_open(), name);
	if (!selected && name && !is_installed_kind(name))
		errx(EXIT_NO_PANEL, "no enabled panel has the label or kind '%s'", name);
	if (!selected) {
		printf("No %s is enabled.\n", name ?: "panel");
		return 0;
	}

	for (struct setup *setup = selected; setup; setup = setup->next) {
		boot_loader()->remove(setup);
		if (boot_loader()->restore)
			boot_loader()->restore(setup_label(setup));
	}
	bootfiles_save();
	change_commit();
	for (const struct setup *setup = selected; setup; setup = setup->next) {
		if (boot_loader()->discard)
			boot_loader()->discard(setup);
		printf("Disabled: %s\n", setup_describe(setup));
	}
	puts("That takes effect at the next boot.");

	return 0;
}

const struct command disable_command = {
	.name = "disable",
	.operands = "[PANEL]",
	.max = 1,
	.summary = "undo that, by default for all",
	.description =
		"Stop loading a panel, from the next boot on. This needs sudo. PANEL is a\n"
		"label, or else a name that 'enable' takes. Without it, every panel is\n"
		"disabled. A line that 'enable' has commented out for it comes back.",
	.example = "sudo monolcd disable pcf8574",
	.options = option_list,
	.panel = PANEL_REFUSED,
	.run = run_disable,
};
