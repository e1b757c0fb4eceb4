// SPDX-License-Identifier: GPL-2.0-only
/* Supply, suspend, a controller that hangs, and unbinding, on the board "power". */

#include <linux/fb.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "fixture.h"
#include "screen.h"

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

/* On this board, the panels with a switched supply are those with a read line. */
static void check_reads(const struct panel *panel)
{
	check_equal(model_stat(panel, "reads") > 0, !!panel_property(panel, "power-supply", 0));
}

FIXTURE(supplied) {
	struct panel panel;
};

FIXTURE_VARIANT(supplied) {
	const char *label;
};

PANEL_VARIANT(supplied, t_supplied, "t_supplied");
PANEL_VARIANT(supplied, k_supplied, "k_supplied");

FIXTURE_SETUP(supplied)
{
	fixture_begin(_metadata, "power");
	self->panel = fresh_panel(variant->label);
	console_off();
}

FIXTURE_TEARDOWN(supplied)
{
	check_reads(&self->panel);
	fixture_end(_metadata);
}

FIXTURE(every) {
	struct panel panel;
};

FIXTURE_VARIANT(every) {
	const char *label;
};

PANEL_VARIANT(every, t_supplied, "t_supplied");
PANEL_VARIANT(every, k_supplied, "k_supplied");
PANEL_VARIANT(every, t_plain, "t_plain");
PANEL_VARIANT(every, k_retained, "k_retained");

FIXTURE_SETUP(every)
{
	fixture_begin(_metadata, "power");
	self->panel = fresh_panel(variant->label);
	console_off();
}

FIXTURE_TEARDOWN(every)
{
	check_reads(&self->panel);
	fixture_end(_metadata);
}

TEST_F(supplied, blanking_cuts_the_supply_and_takes_every_line_low)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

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

TEST_F(every, the_picture_returns_after_a_suspend)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
	model_control(panel, "noise");
	suspend_system();
	check_equal(wrong_dots(panel, &screen.picture), 0);
	check_equal(model_stat(panel, "backlight"), 1);
	screen_close(&screen);
}

TEST_F(supplied, a_controller_that_stays_busy_logs_one_line_and_recovers)
{
	const struct panel *panel = &self->panel;
	int complaints = count_in_log(path("%s: update failed", panel->name));
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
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
	screen_close(&screen);
}

TEST_F(supplied, a_controller_that_stays_busy_can_be_unbound)
{
	const struct panel *panel = &self->panel;
	struct screen screen = screen_open(panel, BY_WRITE);

	screen_noise(&screen);
	settle(panel);
	model_control(panel, "stuck on");
	screen_noise(&screen);
	sleep_ms(100);
	check(panel_bind(panel, false));
	screen_close(&screen);
	model_control(panel, "stuck off");
	rebind(panel);
}

static void check_unbind(const struct panel *panel, enum method method)
{
	struct screen screen = screen_open(panel, method);
	long long writes;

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
	screen = screen_open(panel, method);
	check(screen_noise(&screen));
	check_equal(wrong_dots(panel, &screen.picture), 0);
	screen_close(&screen);
}

TEST_F(every, it_can_be_unbound_while_in_use_by_write_mmap_and_drm)
{
	for (int method = 0; method < METHODS; method++)
		check_unbind(&self->panel, method);
}

TEST_HARNESS_MAIN
