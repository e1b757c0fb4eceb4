// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every property of every binding missing, zero and out of range, on the board "sweep".
 * A probe that is refused must name the property. The linter checks that none is left out.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>

#include "rig.h"
#include "sweep.h"

#define SYSLOG_CLEAR	5
/* "fail" and "okay", as cells. */
#define OFF		"0x6661696c 0"
#define ON		"0x6f6b6179 0"

static const char *const names[] = {
	"t6963c", "ks0108", "lcd-1602", "402a", "lcd6402b", "ic202", "addressed", "backpack",
};

enum {
	T = 1, K = 2, S = 4, P = 8, L = 16, I = 32, CHILD = 64, B = 128,
	BUS = T | K | S | P, GRAPHIC = T | K | L | I, ALL = BUS | L | I | B,
};

/* For missing, zero and out of range in turn: "+" if the probe works, and "-" if it is refused. */
static const struct row {
	int panels;
	const char *name, *results;
	/* A file in sysfs, and what it reads without the property. */
	const char *file, *fallback;
} rows[] = {
	{ ALL, "label", "+--" },
	{ ALL, "backlight", "+--" },
	{ ALL, "backlight-gpios", "+--" },
	{ ALL, "negative-glass", "+++", "glass", "positive" },
	{ ALL, "plain", "+++", "plain", "0" },
	{ ALL, "retain-state-shutdown", "+++" },
	{ BUS | L | B, "refresh-interval-ms", "++-", "refresh_interval_ms", "60000" },
	{ I, "refresh-interval-ms", "++-", "refresh_interval_ms", "0" },
	{ BUS | B, "check-interval-ms", "+--" },
	{ L | I, "check-interval-ms", "++-", "check_interval_ms", "2000" },
	{ GRAPHIC, "rotation", "++-", "width", "128" },
	{ GRAPHIC, "invert", "+++", "invert", "0" },
	{ GRAPHIC, "dither", "+++", "dither", "0" },
	{ GRAPHIC, "width-mm", "++-" },
	{ GRAPHIC, "height-mm", "++-" },
	{ BUS, "power-supply", "+--" },
	{ BUS, "settle-time-ns", "++-" },
	{ BUS, "data-gpios", "---" },
	{ T | K, "width", "---" },
	{ T | K, "height", "---" },
	{ T | K | P, "rs-gpios", "---" },
	{ K | S | P, "enable-gpios", "---" },
	{ GRAPHIC, "reset-gpios", "+--" },
	{ K | P, "rw-gpios", "+--" },
	{ T, "enable-gpios", "+--" },
	{ T, "wr-gpios", "---" },
	{ T, "rd-gpios", "+--" },
	{ T, "fs-gpios", "+--" },
	{ T, "toshiba,font-width", "---" },
	{ T, "toshiba,ram-size", "+--" },
	{ T, "toshiba,dual-scan", "+++" },
	{ T, "toshiba,write-delay-ns", "+--" },
	{ K, "cs-gpios", "---" },
	{ K, "samsung,chip-selects", "+--" },
	{ K, "samsung,write-delay-ns", "+--" },
	{ S, "clock-gpios", "---" },
	{ S, "display-width-chars", "+--", "columns", "16" },
	{ S, "display-height-chars", "+--", "rows", "2" },
	{ P | B, "display-width-chars", "---" },
	{ P | B, "display-height-chars", "---" },
	{ P, "write-only", "+++" },
	{ P | B, "winstar,ws0010", "+++" },
	{ S | P, "character-rom", "+--" },
	{ S | P, "split-row", "+--" },
	{ S | P, "font-5x11", "+--" },
	{ S | P, "clock-frequency", "+--" },
	{ B, "data-pins", "---" },
	{ B, "enable-pins", "---" },
	{ B, "rs-pin", "-+-" },
	{ B, "rw-pin", "+--" },
	{ B, "backlight-pin", "+--" },
	{ B, "backlight-active-low", "+++" },
	{ L, "interrupts-extended", "+--" },
	{ L, "busy-gpios", "+--" },
	{ L, "gpio-controller", "+--" },
	{ L, "vin-supply", "+--" },
	{ L, "wakeup-source", "+++" },
	{ L, "linux,keymap", "++-" },
	{ L, "linux,no-autorepeat", "+++" },
	{ L, "read-only", "+++" },
	{ L, "summit-electronics,contrast", "++-", "contrast", "32" },
	{ L, "text-font", "++-", "font", "1 6x8" },
	{ L, "reg", "---" },
	{ L | I, "#gpio-cells", "+++" },
	{ I, "text-font", "+--", "font", "2 6x8" },
	{ I, "gpio-controller", "+++" },
	{ I, "linux,keycodes", "++-" },
	{ I, "autorepeat", "+++" },
	{ I, "vdd-supply", "+--" },
	{ I, "current-speed", "---" },
	{ I, "electronic-assembly,wiring", "---" },
	{ I, "electronic-assembly,buffer-size", "+--" },
	{ I, "electronic-assembly,burst-size", "+--" },
	{ I, "electronic-assembly,access-time-ns", "+--" },
	{ I, "#address-cells", "+++" },
	{ I, "#size-cells", "+++" },
	{ CHILD, "reg", "-+-" },
};

static const char *node_of(const char *device)
{
	return realpath(path("%s/of_node", device), NULL) + strlen("/sys/firmware/devicetree/base");
}

static const char *out_of_range(const struct panel *root, const struct row *row)
{
	struct panel model = { };

	if (!strstr(row->name, "-gpios"))
		return " 0xffffffff";

	/* A line that its controller does not have. */
	snprintf(model.device, sizeof(model.device), "/sys/devices/platform/t6963c_sim");

	return path(" %u 99 0", panel_property(&model, "phandle", 0));
}

/* The I2C core reads the address when it makes the device, and says so if it cannot. */
static void try_address(const char *node, const char *cells)
{
	change_tree("set %s status " OFF, node);
	change_tree("set %s reg%s", node, cells);
	change_tree("set %s status " ON, node);
	check_equal(count_panels(), 0);
	check(count_in_log("invalid reg") || count_in_log("Invalid") ||
	      count_in_log("no answer from"));
}

/* The kernel cannot tell a line that does not exist from one that is yet to come. */
static bool is_awaited(const struct panel *root, const char *name)
{
	panel_set(root, "subsystem/drivers_probe", basename(root->device));
	sleep_ms(100);

	return strstr(read_text("/sys/kernel/debug/devices_deferred"), name);
}

static void try_value(const struct panel *root, const char *node, const struct row *row, int kind)
{
	const char *cells = kind == 2 ? out_of_range(root, row) : kind ? " 0" : "";
	bool works = row->results[kind] == '+', deferred = false;
	static struct panel found[MAX_PANELS];

	klogctl(SYSLOG_CLEAR, NULL, 0);
	if (row->panels == L && !strcmp(row->name, "reg")) {
		try_address(node, cells);
	} else {
		require(change_tree("set %s %s%s", node, row->name, cells), "change %s", row->name);
		panel_bind(root, true);
		deferred = !works && !count_in_log(row->name) && !count_in_log("interrupts is");
		if (!check_equal(count_panels(), works) ||
		    !check(!deferred || is_awaited(root, row->name)))
			note("with '%s'", cells);
		if (!kind && row->file && find_panels(found))
			check_text(panel_get(found, row->file), row->fallback);
	}

	require(change_tree("undo"), "undo the change");
	if (deferred && !panel_has(root, "driver"))
		check(panel_bind(root, true));
	if (panel_has(root, "driver"))
		check(panel_bind(root, false));
}

int main(void)
{
	struct panel roots[ARRAY_SIZE(names)];
	const char *nodes[ARRAY_SIZE(names)];

	sweep_begin("sweep");
	need(is_debug_kernel(), "the debug kernel");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel panel = find_panel(names[i]);

		nodes[i] = node_of(panel.device);
		roots[i] = panel_root(&panel);
		require(panel_bind(&roots[i], false), "unbind %s", names[i]);
	}

	/* With less than full effort, what panels share is tried on one of them. */
	for (const struct row *row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		for (int i = 0, left = effort(6); i < ARRAY_SIZE(names) && left; i++) {
			if (!(row->panels & 1 << i))
				continue;
			left--;
			test("%s: %s", names[i], row->name);
			for (int kind = 0; kind < 3; kind++)
				try_value(&roots[i], nodes[i], row, kind);
		}
	}

	test("every panel probes again with its own properties");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		check(panel_bind(&roots[i], true));

	return tests_done();
}
