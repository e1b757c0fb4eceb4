// SPDX-License-Identifier: GPL-2.0-only
/* Probes that must wait or that run out of memory, on the board "supplied" with fw_devlink=off. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "fixture.h"
#include "users.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
/*
 * An allocation is made to fail if it is at most this many calls below a module. Deeper
 * down, Linux 6.18 has faults of its own: drm_dev_init() crashes, and alloc_workqueue() leaks.
 */
#define DEPTH		"6"

/* Leave the board with no panel bound, and return the device to bind for this one. */
static struct panel unbound_root(const char *label)
{
	static struct panel panels[MAX_PANELS];
	struct panel root;

	need_boot_word("fw_devlink=off");
	root = fresh_panel(label);
	for (int i = find_panels(panels); i--;)
		unbind_panel(panels[i].name);

	return panel_root(&root);
}

PREPARED_FIXTURE(late_supply, "supplied", unbound_root)
PANEL_VARIANT(late_supply, t6963c, "t6963c");
PANEL_VARIANT(late_supply, ks0108, "ks0108");
PANEL_VARIANT(late_supply, lcd_1602, "lcd-1602");
PANEL_VARIANT(late_supply, 402a, "402a");
PANEL_VARIANT(late_supply, lcd6402b, "lcd6402b");
PANEL_VARIANT(late_supply, ic202, "ic202");

PREPARED_FIXTURE(late_light, "supplied", unbound_root)
PANEL_VARIANT(late_light, t6963c, "t6963c");
PANEL_VARIANT(late_light, ks0108, "ks0108");
PANEL_VARIANT(late_light, 402a, "402a");

/* The supplier is the board's device ID_@kind, where ID is that of the panel's node. */
static void check_deferred(const struct panel *root, const char *kind, const char *driver)
{
	const char *id = !strcmp(root->name, "lcd-1602") ? "lcd1602" :
			 !strcmp(root->name, "402a") ? "lcd402a" : root->name;
	struct panel supplier = { };
	struct panel panel;

	snprintf(supplier.device, sizeof(supplier.device), "%s_%s", id, kind);
	snprintf(supplier.driver, sizeof(supplier.driver), "/sys/bus/platform/drivers/%s", driver);

	check(panel_bind(&supplier, false));
	check(panel_set(root, "subsystem/drivers_probe", basename(root->device)));
	sleep_ms(2000);
	check_equal(count_panels(), 0);
	check(panel_bind(&supplier, true));
	sleep_ms(2000);
	console_off();
	panel = find_panel(root->name);
	check_alive(&panel);
	check(panel_bind(root, false));
}

TEST_F(late_supply, the_probe_waits_and_then_goes_on_by_itself)
{
	check_deferred(&self->panel, "vdd", "reg-fixed-voltage");
}

TEST_F(late_light, the_probe_waits_and_then_goes_on_by_itself)
{
	check_deferred(&self->panel, "light", "gpio-backlight");
}

static void aim_at_modules(void)
{
	unsigned long long first = ~0ULL, end = 0, size, address;
	FILE *modules = fopen("/proc/modules", "r");

	while (fscanf(modules, "%*s %llu %*s %*s %*s %llx%*[^\n]", &size, &address) == 2) {
		first = address < first ? address : first;
		end = address + size > end ? address + size : end;
	}
	fclose(modules);

	require(end && write_text(FAILSLAB "require-start", path("%#llx", first)) &&
		write_text(FAILSLAB "require-end", path("%#llx", end)) &&
		write_text(FAILSLAB "stacktrace-depth", DEPTH) &&
		write_text(FAILSLAB "ignore-gfp-wait", "0") && write_text(FAILSLAB "verbose", "0"),
		"set up fault injection");
}

/* Bind with the @nth allocation failing. Return false if there were fewer. */
static bool bind_failing(const struct panel *root, int nth)
{
	int fd = open("/proc/thread-self/fail-nth", O_RDWR);
	char left[16] = "";

	require(dprintf(fd, "%d", nth) > 0, "arm fault injection");
	panel_bind(root, true);
	require(pread(fd, left, sizeof(left) - 1, 0) > 0 && dprintf(fd, "0") > 0, "disarm it");
	close(fd);

	return !atoi(left);
}

static struct panel root_for_failing(const char *label)
{
	struct panel root;

	if (!is_debug_kernel()) {
		skip("this kernel has no fault injection");
		leave_test();
	}
	root = unbound_root(label);
	allow_violations(&root);
	aim_at_modules();

	return root;
}

PREPARED_FIXTURE(no_memory, "supplied", root_for_failing)
PANEL_VARIANT(no_memory, t6963c, "t6963c");
PANEL_VARIANT(no_memory, ks0108, "ks0108");
PANEL_VARIANT(no_memory, lcd_1602, "lcd-1602");
PANEL_VARIANT(no_memory, 402a, "402a");
PANEL_VARIANT(no_memory, lcd6402b, "lcd6402b");
PANEL_VARIANT(no_memory, ic202, "ic202");
PANEL_VARIANT(no_memory, backpack, "backpack");

TEST_F(no_memory, allocations_fail_in_turn_and_leave_nothing_behind)
{
	const struct panel *root = &self->panel;
	int stride = MIN(1 + 399 / effort(100), 8), tried = 0, refused = 0;
	struct panel panel;
	bool struck = true;

	for (int nth = 1; struck; nth += stride, tried++) {
		struck = bind_failing(root, nth);
		refused += !count_panels();
		if (panel_has(root, "driver"))
			check(panel_bind(root, false));
		check(!panel_has(root, "{graphics/*,drm/*,misc/*,tty/*,label}"));
	}
	note("%d probes at a stride of %d, of which %d failed", tried, stride, refused);
	check_range(refused, 1, tried - 1);

	check(panel_bind(root, true));
	console_off();
	panel = find_panel(root->name);
	check_alive(&panel);
	check(panel_bind(root, false));
}

TEST_HARNESS_MAIN
