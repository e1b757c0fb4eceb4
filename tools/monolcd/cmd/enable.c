// SPDX-License-Identifier: GPL-2.0-only
/* monolcd enable */

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../boot/bootfile.h"
#include "../boot/change.h"
#include "../boot/conflicts.h"
#include "../boot/loader.h"
#include "../boot/takeover.h"
#include "../lib/kind.h"
#include "../lib/util.h"
#include "../overlay/board.h"
#include "../overlay/near-miss.h"
#include "../overlay/overrides.h"
#include "../overlay/parameters.h"
#include "../overlay/rules.h"
#include "../overlay/setup.h"
#include "../overlay/wiring.h"
#include "command.h"

#define FIRST_UNIT	2
#define LAST_UNIT	9

static struct {
	const char *root;
} options;

static const struct command_option option_list[] = {
	{ "root", "take all paths below DIR", .argument = "DIR", .value = &options.root },
	{ }
};

/* The overlay for a kind of panel on this board, before any setting. */
static struct setup *open_kind(const char *kind, bool with_settings)
{
	const char *overlay = format(PREFIX "%s", kind), *variant = format("%s-pi5", overlay);
	struct setup *setup;

	if (!is_installed_kind(kind))
		errx(EXIT_USAGE, "no panel '%s'; there are: %s%s", kind, installed_kinds(),
		     kinds_like(kind));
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

static struct setup *requested_setup(const struct request *request, bool for_help)
{
	struct setup *setup = open_kind(request->words[0], request->count > 1 || for_help);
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

	return setup;
}

static void print_kinds(void)
{
	printf("\nPanels:");
	for_each_kind(kind)
		printf(" %s", kind->name);
	puts("\nChoose by what is printed on the module, or what it was sold as:");
	for_each_kind(kind)
		printf("  %-10s%s (%s)\n", kind->name, kind->printed, kind->connection);
}

static void print_caution(const struct setup *setup)
{
	const struct panel_kind *kind = kind_by_name(setup->kind);

	if (kind && kind->caution)
		puts(kind->caution);
}

static void print_help(const struct request *request)
{
	const struct setup *setup;

	if (!request->count) {
		command_print_help(&enable_command);
		print_kinds();
		return;
	}

	board_identify(options.root);
	setup = requested_setup(request, true);
	rules_check(setup);
	printf("usage: monolcd enable %s [NAME=VALUE...]\n\n", setup->kind);
	print_caution(setup);
	printf("A bare name is a switch, and ... is unset. A pin is %s.\n",
	       board.beaglebone ? "a place on the header" : "a GPIO number");
	parameters_print(setup);
	putchar('\n');
	wiring_print(setup);
}

static bool has_same_name(const struct setup *setup, const struct setup *other)
{
	return !strcmp(other->kind, setup->kind) && !strcmp(setup_label(other), setup_label(setup));
}

/* The panel of the same kind and label. Of several, written by hand, the address decides. */
static struct setup *find_replaced(const struct setup *setup, struct setup *enabled)
{
	struct setup *found = NULL;
	int count = 0;

	for (struct setup *other = enabled; other; other = other->next) {
		if (other->ignored || !has_same_name(setup, other))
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
		if (other != replaced && !other->ignored && setup_panel(other) &&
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

/* Lines for this panel that the boot loader ignores would only mislead beside the new one. */
static void remove_ignored(const struct setup *setup, struct setup *enabled)
{
	for (struct setup *other = enabled; other; other = other->next) {
		if (!other->ignored || !has_same_name(setup, other))
			continue;
		change_report(format("Removed %s, which was not in force: %s.",
				     line_place(other->line), other->ignored));
		boot_loader()->remove(other);
	}
}

static void discard_replaced(const struct setup *setup, const struct setup *enabled,
			     const struct setup *replaced)
{
	for (const struct setup *other = enabled; other; other = other->next)
		if ((other == replaced || (other->ignored && has_same_name(setup, other))) &&
		    boot_loader()->discard && strcmp(other->overlay, setup->overlay))
			boot_loader()->discard(other);
}

static int run_enable(const struct request *request)
{
	struct setup *setup, *enabled, *old;
	bool changed;

	board_identify(options.root);
	if (!request->count)
		errx(EXIT_USAGE, "name a panel: %s", installed_kinds());

	setup = requested_setup(request, false);
	enabled = boot_open();
	takeover_plan(setup, enabled);
	rules_check(setup);
	old = find_replaced(setup, enabled);
	conflicts_check(setup, enabled, old);
	choose_unit(setup, enabled, old);

	remove_ignored(setup, enabled);
	changed = boot_loader()->add(setup, old);
	changed |= bootfiles_save();
	change_commit();
	discard_replaced(setup, enabled, old);

	if (old && old->doubt && old->line->text)
		warnx("warning: the panel's line, %s, may not be in force: %s",
		      line_place(old->line), old->doubt);
	printf("%s: %s\n", changed ? "Enabled" : "Already enabled", setup_describe(setup));
	if (old && strcmp(setup_describe(old), setup_describe(setup)))
		printf("That replaces: %s\nFor a second panel, give it its own label=NAME.\n",
		       setup_describe(old));
	print_caution(setup);
	if (setup->users_own)
		printf("This loads your own %s.\n", own_overlay(setup->overlay));
	boot_loader()->advise(setup);
	if (changed)
		puts("Reboot, and run 'monolcd test'. If nothing shows, 'sudo monolcd doctor'.");

	return 0;
}

const struct command enable_command = {
	.name = "enable",
	.operands = "PANEL [NAME=VALUE...]",
	.max = INT_MAX,
	.summary = "load a panel at boot; see 'enable --help'",
	.description =
		"Load a panel from the next boot on, by editing config.txt or uEnv.txt. This\n"
		"needs sudo. A panel of the same kind and label is replaced, so give all its\n"
		"parameters each time. 'monolcd enable PANEL --help' has the parameters and\n"
		"the wiring. A Raspberry Pi's own hd44780-lcd or hd44780-i2c-lcd for the same\n"
		"panel is commented out, and its pins, address and size are taken over.",
	.example = "sudo monolcd enable pcf8574 addr=0x3f display_width=20 display_height=4",
	.options = option_list,
	.panel = PANEL_REFUSED,
	.run = run_enable,
	.help = print_help,
};
