// SPDX-License-Identifier: GPL-2.0-only
/* Probes that must wait or that run out of memory, on the board "supplied" with fw_devlink=off. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "sweep.h"
#include "users.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
/*
 * An allocation is made to fail if it is at most this many calls below a module. Deeper
 * down, Linux 6.18 has faults of its own: drm_dev_init() crashes, and alloc_workqueue() leaks.
 */
#define DEPTH		"6"

static void test_deferred(const struct panel *root, const char *id, const char *kind,
			  const char *driver)
{
	struct panel supplier = { };
	struct panel panel;

	snprintf(supplier.device, sizeof(supplier.device), "%s_%s", id, kind);
	snprintf(supplier.driver, sizeof(supplier.driver), "/sys/bus/platform/drivers/%s", driver);

	test("%s: the probe waits for %s, and then goes on by itself", root->name, driver);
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

static void test_no_memory(const struct panel *root)
{
	int stride = MIN(1 + 399 / effort(100), 8), tried = 0, refused = 0;
	struct panel panel;
	bool struck = true;

	test("%s: a failure at one allocation in %d, in turn", root->name, stride);
	if (!is_debug_kernel())
		return skip("this kernel has no fault injection");

	for (int nth = 1; struck; nth += stride, tried++) {
		struck = bind_failing(root, nth);
		refused += !count_panels();
		if (panel_has(root, "driver"))
			check(panel_bind(root, false));
		check(!panel_has(root, "{graphics/*,drm/*,misc/*,tty/*,label}"));
	}
	note("%d probes, of which %d failed", tried, refused);
	check_range(refused, 1, tried - 1);

	check(panel_bind(root, true));
	console_off();
	panel = find_panel(root->name);
	check_alive(&panel);
	check(panel_bind(root, false));
}

int main(void)
{
	static const char *const names[][2] = {
		{ "t6963c", "t6963c" }, { "ks0108", "ks0108" }, { "lcd-1602", "lcd1602" },
		{ "402a", "lcd402a" }, { "lcd6402b", "lcd6402b" }, { "ic202", "ic202" },
		{ "backpack" },
	};
	struct panel roots[ARRAY_SIZE(names)];

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		roots[i] = find_panel(names[i][0]);
		roots[i] = panel_root(&roots[i]);
		require(panel_bind(&roots[i], false), "unbind %s", roots[i].name);
	}
	if (is_debug_kernel())
		aim_at_modules();
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (names[i][1])
			test_deferred(&roots[i], names[i][1], "vdd", "reg-fixed-voltage");
		if (panel_property(&roots[i], "backlight", 0))
			test_deferred(&roots[i], names[i][1], "light", "gpio-backlight");
		test_no_memory(&roots[i]);
	}

	return tests_done();
}
