// SPDX-License-Identifier: GPL-2.0-only
/* Supply, suspend, a controller that hangs, and unbinding, on the board "power". */

#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "screen.h"
#include "sweep.h"

static sigjmp_buf after_fault;

static void on_bus_error(int signal)
{
	siglongjmp(after_fault, 1);
}

/* The console comes back with a panel, and would draw its cursor over the tests' pictures. */
static void rebind(const struct panel *panel)
{
	check(panel_bind(panel, true));
	console_off();
}

static void test_supply(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);

	test("%s: blanking cuts the supply and takes every line low", panel->name);
	screen_noise(&screen);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	settle(panel);
	check_equal(model_stat(panel, "powered"), 0);
	check_equal(model_stat(panel, "pins"), 0);
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

static void test_suspend(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_WRITE);

	test("%s: the picture returns after a suspend", panel->name);
	screen_noise(&screen);
	settle(panel);
	model_control(panel, "noise");
	suspend_system();
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check_equal(model_stat(panel, "backlight"), 1);
	screen_close(&screen);
}

static void test_hang(const struct panel *panel)
{
	int complaints = count_in_log(path("%s: update failed", panel->name));
	struct screen screen = screen_open(panel, BY_WRITE);

	test("%s: a controller that stays busy gives one log line, then recovers", panel->name);
	model_control(panel, "stuck on");
	check(screen_noise(&screen));
	sleep_ms(10000);
	check(screen_noise(&screen));
	check_range(panel_counter(panel, "errors"), 2, 20);
	model_control(panel, "stuck off");
	sleep_ms(2000);
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check_equal(panel_counter(panel, "recoveries"), 1);
	check_equal(count_in_log(path("%s: update failed", panel->name)), complaints + 1);

	test("%s: a controller that stays busy can be unbound", panel->name);
	model_control(panel, "stuck on");
	screen_noise(&screen);
	sleep_ms(100);
	check(panel_bind(panel, false));
	screen_close(&screen);
	model_control(panel, "stuck off");
	rebind(panel);
}

static void test_unbind(const struct panel *panel, enum method method)
{
	struct screen screen = screen_open(panel, method);
	long long writes;

	test("%s: unbind while in use by %s", panel->name, method_names[method]);
	check(screen_noise(&screen));
	check(panel_bind(panel, false));
	check_equal(count_dots(panel), 0);
	check_equal(model_stat(panel, "backlight"), 0);

	/* The kernel may answer a store to a mapping of a dead device with SIGBUS. */
	writes = model_stat(panel, "writes");
	signal(SIGBUS, on_bus_error);
	if (!sigsetjmp(after_fault, 1))
		check(!screen_noise(&screen) || method == BY_MMAP);
	check_equal(settle(panel), writes);
	screen_close(&screen);

	rebind(panel);
	console_off();
	screen = screen_open(panel, method);
	check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

int main(void)
{
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels);

	console_off();
	periods_off();
	for (int i = 0; i < count; i++) {
		const struct panel *panel = &panels[i];
		bool supplied = panel_property(panel, "power-supply", 0);

		if (supplied) {
			test_supply(panel);
			test_hang(panel);
		}
		test_suspend(panel);
		for (int method = 0; method < METHODS; method++)
			test_unbind(panel, method);

		test("%s: the sheet was kept to, with reads only on a read line", panel->name);
		check_equal(violations(panel), 0);
		check_equal(model_stat(panel, "reads") > 0, supplied);
	}

	return tests_done();
}
