// SPDX-License-Identifier: GPL-2.0-only
/* What the boot file has to do with a panel that does not show. It is read as "enable" reads it. */

#include <stdio.h>
#include <string.h>

#include "../boot/bootfile.h"
#include "../boot/loader.h"
#include "../boot/neighbours.h"
#include "../lib/kind.h"
#include "boot.h"
#include "report.h"

static void explain_panel(const struct setup *setup, bool has_panels)
{
	const char *line = format("the line for %s in %s,", setup_label(setup),
				  line_place(setup->line));
	const char *again = format("sudo monolcd enable %s" NEXT_LINE "sudo reboot",
				   setup_describe(setup));
	const char *obstacle = setup->ignored ?: boot_loader()->obstacle(setup);

	if (has_panels && setup->for_others)
		return;

	if (obstacle)
		diagnose(format("%s is not in force: %s", line, obstacle), again);
	else if (!has_panels && setup->doubt)
		diagnose(format("%s may not be in force: %s", line, setup->doubt),
			 "move it below an [all], and reboot");
	else if (!has_panels)
		diagnose(format("%s is right, but was not applied at this boot", line),
			 "sudo reboot");
}

static void explain_neighbour(const struct neighbour *neighbour)
{
	for_each_kind(kind)
		if (kind->replaces && !strcmp(neighbour->overlay, kind->replaces))
			diagnose(format("%s, gives a panel to the kernel's driver hd44780",
					neighbour->origin.name),
				 format("if you mean that panel, move it over:" NEXT_LINE
					"sudo monolcd enable %s" NEXT_LINE "sudo reboot",
					kind->name));
}

void boot_explain(bool has_panels)
{
	const struct setup *panels;

	/* A boot file that cannot be read ends the tool, with a message that should come last. */
	fflush(stdout);
	panels = boot_loader()->read(boot_loader()->locate());

	for (const struct setup *setup = panels; setup; setup = setup->next)
		explain_panel(setup, has_panels);
	for (const struct neighbour *other = neighbours_list(); other; other = other->next)
		if (!other->retired_for)
			explain_neighbour(other);
}
