// SPDX-License-Identifier: GPL-2.0-only
/* Settings that do not go together. The drivers would refuse them, but only after a reboot. */

#include <stdarg.h>
#include <string.h>

#include "../lib/kind.h"
#include "overrides.h"
#include "rules.h"

#define MIN_PERIOD_MS		100

void require(bool condition, const char *text, ...)
{
	va_list args;

	va_start(args, text);
	if (!condition)
		verrx(EXIT_USAGE, text, args);
	va_end(args);
}

long setup_number(const struct setup *setup, const char *name)
{
	return override_number(setup->tree, name, 0);
}

bool setup_has(const struct setup *setup, const char *name)
{
	struct step step;

	return override_locate(setup->tree, name, &step);
}

static void check_one_bus(const struct setup *setup)
{
	const char *chosen = NULL;

	for (const struct setting *setting = setup->settings; setting; setting = setting->next) {
		const char *bus = setting->name;

		if (!strcmp(bus, "pin_sda") || !strcmp(bus, "pin_scl"))
			bus = "i2c_gpio";
		if (!skip_prefix(bus, "i2c") && !skip_prefix(bus, "uart"))
			continue;
		require(!strcmp(chosen ?: bus, bus), "choose one bus: %s or %s", chosen, bus);
		chosen = bus;
	}
}

static void check_period(const struct setup *setup, const char *name)
{
	long ms = setup_number(setup, name);

	require(!ms || ms >= MIN_PERIOD_MS, "%s must be 0, or at least %d", name, MIN_PERIOD_MS);
}

void rules_check(const struct setup *setup)
{
	const struct panel_kind *kind = kind_by_name(setup->kind);

	/* A user's own overlay may be for other hardware than its name says. */
	if (setup->users_own)
		return;

	check_one_bus(setup);
	check_period(setup, "refresh_ms");
	check_period(setup, "check_ms");
	if (kind && kind->check_settings)
		kind->check_settings(setup);
}
