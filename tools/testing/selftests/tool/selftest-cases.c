// SPDX-License-Identifier: GPL-2.0-only
/* monolcd selftest, on the board of that name: its advice, a shared line, and unusual endings. */

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"
#include "quiet.h"
#include "selftest.h"
#include "text.h"

/* Each test takes the panels that it needs. */
FIXTURE(selftest) { };

FIXTURE_SETUP(selftest)
{
	fixture_begin(_metadata, "selftest");
	console_off();
	periods_off();
}

FIXTURE_TEARDOWN(selftest)
{
	fixture_end(_metadata);
}

/* The model's times are exact, so the advice has to be a little above them. */
TEST_F(selftest, the_advised_delays_are_safe_and_not_much_longer)
{
	struct panel t6963c = quiet_panel("t_read"), ks0108 = quiet_panel("k_read");
	struct panel hd44780 = quiet_panel("h_read8");

	/* This clock is too slow for the driver's delays. */
	allow_violations(&t6963c);
	model_control(&t6963c, "clock_hz 1000000");
	run_selftest(&t6963c, NOBODY);
	check_range(report_parameter("delay_ns"), 32000, 48000);
	check_equal(report_parameter("ram"), 32768);
	model_control(&t6963c, "clock_hz 4000000");

	model_control(&ks0108, "clock_hz 500000");
	check_failures(&ks0108, NOBODY, "");
	check_range(report_parameter("delay_ns"), 6000, 9000);
	model_control(&ks0108, "clock_hz 250000");

	check_failures(&hd44780, NOBODY, "");
	check_range(report_parameter("osc_hz"), 180000, 270000);
}

TEST_F(selftest, an_ic202_that_shares_its_line)
{
	struct panel second = quiet_panel("i_second"), first = find_panel("i_first");

	panel_periods_off(&first);
	furnish(&second);
	check_failures(&first, NOBODY, "");
	check_text(report_names("held"), "answer buffer nul upload hard-copy sharing");
	check_says(" current-speed=115200");
}

TEST_F(selftest, a_unit_whose_picture_does_not_outlast_the_traffic_of_the_other)
{
	struct panel second = quiet_panel("i_second"), first = find_panel("i_first");

	panel_periods_off(&first);
	furnish(&second);
	model_control(&second, "noise");
	check_failures(&first, NOBODY, "sharing");
	check_says("i_second was damaged");
}

TEST_F(selftest, ctrl_c_puts_everything_back)
{
	struct panel graphic = quiet_panel("ks0108"), characters = quiet_panel("402a");

	check_equal(check_put_back(&graphic, QUITTER), SIGINT);
	check_equal(check_put_back(&characters, QUITTER), SIGINT);
}

TEST_F(selftest, nonsense_is_asked_again_and_a_skip_or_the_end_of_input_is_not_checked)
{
	struct panel graphic = quiet_panel("ks0108");

	check_equal(check_put_back(&graphic, DODGER), 0);
	check_text(report_names("not checked"), "wires write-time reset reading");
	check_says("skipped");
}

TEST_F(selftest, a_driver_that_has_never_got_the_panel_going)
{
	struct panel broken = find_panel("k_broken");

	check(lcd_print(&broken, "x"));
	check_failures(&broken, NOBODY, "wires");
	check_says("  DB7 is stuck high\n");
}

TEST_F(selftest, an_lcd6402b_at_another_address_than_its_data_sheet_gives)
{
	check_failures(&(struct panel){ "l_moved" }, NOBODY, "address");
	check_says("it answers at 0x28");
}

TEST_F(selftest, a_panel_whose_probe_has_failed_and_one_that_does_not_exist)
{
	check_failures(&(struct panel){ "absent" }, NOBODY, "answer");
	check_says("nothing at the I2C address answers");
	check_equal(run_selftest(&(struct panel){ "nothing" }, NOBODY), W_EXITCODE(3, 0));
}

TEST_F(selftest, the_driver_can_be_unbound_during_a_diagnosis)
{
	struct panel panel = quiet_panel("t_large");

	check_equal(run("cat /sys/kernel/debug/monolcd/t_large/exam >" REPORT " & sleep 0.2; "
			"echo t_large >/sys/bus/platform/drivers/t6963c/unbind; wait $!"), 0);
	check_says("ram_size ");
	check(access("/sys/kernel/debug/monolcd/t_large", F_OK));
	check(panel_bind(&panel, true));
}

TEST_F(selftest, a_native_drawing_is_left_alone)
{
	struct panel drawing = quiet_panel("lcd6402b");

	run("echo 'disc 9 9 5' | monolcd -p lcd6402b draw");
	check_equal(run_selftest(&drawing, NOBODY), W_EXITCODE(1, 0));
	check_says("native drawing");
	check_text(panel_get(&drawing, "owner"), "draw");
}

TEST_HARNESS_MAIN
