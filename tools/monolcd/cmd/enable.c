// SPDX-License-Identifier: GPL-2.0-only
/* monolcd enable and monolcd disable. */

#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/file.h>
#include <unistd.h>

#include "../overlay/enable.h"

#define FIRST_UNIT	2
#define LAST_UNIT	9

static const char *known_kinds(void)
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

static bool is_kind(const char *kind)
{
	return !strchr(kind, ' ') && strstr(format(" %s ", known_kinds()), format(" %s ", kind));
}

/* The overlay for a kind of panel on this board, before any setting. */
static struct setup *open_kind(const char *kind, bool with_settings)
{
	const char *overlay = format(PREFIX "%s", kind), *variant = format("%s-pi5", overlay);
	struct setup *setup;

	if (!is_kind(kind))
		errx(EXIT_USAGE, "no panel '%s'; there are: %s", kind, known_kinds());
	if (board.pi5 && !access(stock_overlay(variant), F_OK))
		overlay = variant;

	/* A BeagleBone's settings are built into the stock overlay, never into the user's. */
	if (board.beaglebone && with_settings)
		setup = setup_read(overlay, stock_overlay(overlay));
	else
		setup = setup_installed(overlay);
	if (!setup)
		errx(EXIT_INPUT, "%s is damaged; install monolcd again", stock_overlay(overlay));

	return setup;
}

static struct setup *requested_setup(const struct request *request)
{
	struct setup *setup = open_kind(request->words[0], request->count > 1 || request->help);
	struct setting *given = NULL;

	for (int i = 1; i < request->count; i++) {
		const struct setting *setting = settings_add(&given, request->words[i]);
		const char *word = parameter_check(setup, setting);

		for (const struct setting *other = given; other != setting; other = other->next)
			if (!strcmp(other->name, setting->name))
				errx(EXIT_USAGE, "%s is given twice", setting->name);
		if (word)
			setup_apply(setup, word);
	}
	rules_check(setup);

	return setup;
}

static void print_help(const struct request *request)
{
	const struct setup *setup;

	if (!request->count) {
		printf("usage: monolcd enable PANEL [NAME=VALUE...]\n\nPanels: %s\n\n"
		       "'monolcd enable PANEL --help' has the parameters and the wiring.\n",
		       known_kinds());
		return;
	}

	setup = requested_setup(request);
	printf("usage: monolcd enable %s [NAME=VALUE...]\n\n", setup->kind);
	printf("A bare name is a switch, and ... is unset. A pin is %s.\n",
	       board.beaglebone ? "a place on the header" : "a GPIO number");
	parameters_print(setup);
	putchar('\n');
	wiring_print(setup);
}

/* Read the boot file, and keep other runs of this tool off it until this one ends. */
static struct setup *open_boot_file(void)
{
	const char *path = board.loader->locate(), *folder = dirname(format("%s", path));
	int fd = open(folder, O_RDONLY | O_CLOEXEC);

	if (access(folder, W_OK))
		err(EXIT_DEVICE, "cannot change %s%s", path, geteuid() ? " without sudo" : "");
	if (fd < 0 || flock(fd, LOCK_EX))
		err(EXIT_DEVICE, "%s", folder);

	return board.loader->read(path);
}

/* The panel of the same kind and label. Of several, written by hand, the address decides. */
static struct setup *find_replaced(const struct setup *setup, struct setup *enabled)
{
	struct setup *found = NULL;
	int count = 0;

	for (struct setup *other = enabled; other; other = other->next) {
		if (strcmp(other->kind, setup->kind) ||
		    strcmp(setup_label(other), setup_label(setup)))
			continue;
		if (setup_address(setup) >= 0 && setup_address(setup) == setup_address(other))
			return other;
		found = other;
		count++;
	}
	if (count > 1)
		errx(EXIT_USAGE, "%d panels have the label '%s'; give another, or disable them",
		     count, setup_label(setup));

	return found;
}

static bool name_is_taken(const struct setup *setup, const struct setup *enabled,
			  const struct setup *replaced)
{
	for (const struct setup *other = enabled; other; other = other->next)
		if (other != replaced && setup_panel(other) &&
		    !strcmp(setup_panel(other)->name, setup_panel(setup)->name))
			return true;

	return false;
}

/* Two nodes of one name would be merged into one panel. */
static void choose_unit(struct setup *setup, const struct setup *enabled,
			const struct setup *replaced)
{
	const char *given = setting_find(setup->settings, "unit");

	if (!override_exists(setup->tree, "unit") || !name_is_taken(setup, enabled, replaced))
		return;
	if (given)
		errx(EXIT_USAGE, "unit=%s is taken; leave it out", given);

	for (int unit = FIRST_UNIT; unit <= LAST_UNIT; unit++) {
		override_apply(setup->tree, "unit", format("%d", unit));
		if (!name_is_taken(setup, enabled, replaced)) {
			setup_apply(setup, format("unit=%d", unit));
			return;
		}
	}
	errx(EXIT_USAGE, "too many panels of the kind %s", setup->kind);
}

static const char *describe(const struct setup *setup)
{
	const char *text = setup->kind;

	for (const struct setting *setting = setup->settings; setting; setting = setting->next)
		text = format("%s %s", text, setting_text(setting));

	return text;
}

int command_enable(const struct request *request)
{
	struct setup *setup, *enabled, *old;
	bool changed;

	board_identify(request->root);
	if (request->help) {
		print_help(request);
		return 0;
	}
	if (!request->count)
		errx(EXIT_USAGE, "name a panel: %s", known_kinds());

	setup = requested_setup(request);
	enabled = open_boot_file();
	old = find_replaced(setup, enabled);
	conflicts_check(setup, enabled, old);
	choose_unit(setup, enabled, old);

	changed = board.loader->add(setup, old);
	changed |= bootfiles_save();
	if (old && board.loader->discard && strcmp(old->overlay, setup->overlay))
		board.loader->discard(old);

	printf("%s: %s\n", changed ? "Enabled" : "Already enabled", describe(setup));
	if (old && strcmp(describe(old), describe(setup)))
		printf("That replaces: %s\nFor a second panel, give it its own label=NAME.\n",
		       describe(old));
	if (setup->users_own)
		printf("This loads your own %s.\n", own_overlay(setup->overlay));
	board.loader->advise(setup);
	if (changed)
		puts("Reboot, and run 'monolcd test'. If nothing shows, 'sudo monolcd doctor'.");

	return 0;
}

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

int command_disable(const struct request *request)
{
	const char *name = request->count ? request->words[0] : NULL;
	struct setup *selected;

	board_identify(request->root);
	selected = select_panels(open_boot_file(), name);
	if (!selected && name && !is_kind(name))
		errx(EXIT_NO_PANEL, "no enabled panel has the label or kind '%s'", name);
	if (!selected) {
		printf("No %s is enabled.\n", name ?: "panel");
		return 0;
	}

	for (struct setup *setup = selected; setup; setup = setup->next)
		board.loader->remove(setup);
	bootfiles_save();
	for (const struct setup *setup = selected; setup; setup = setup->next) {
		if (board.loader->discard)
			board.loader->discard(setup);
		printf("Disabled: %s\n", describe(setup));
	}
	puts("That takes effect at the next boot.");

	return 0;
}
