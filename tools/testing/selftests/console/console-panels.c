// SPDX-License-Identifier: GPL-2.0-only
/* fbcon on each panel of a large board in turn. */

#include "console.h"
#include "sweep.h"

int main(void)
{
	static struct panel panels[MAX_PANELS];
	int count;

	sweep_begin("ic202-wirings lcd6402b-variants");
	terminals_reset();
	count = find_panels(panels);
	for (int i = 0; i < count; i++)
		panels[i] = fresh_panel(panels[i].name);
	fbcon_start(0);

	for (int i = 0; i < count; i++) {
		test("%s: fbcon shows text, and scrolls", panels[i].name);
		require(!run("con2fbmap 1 %d", panel_fb(&panels[i])), "move the console");
		check_scrolling(&panels[i], 2);
		check_equal(violations(&panels[i]), 0);
	}

	return tests_done();
}
