// SPDX-License-Identifier: GPL-2.0-only
/* The backpack's driver on each kind of adapter and wiring, on the board "backpacks". */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "fixture.h"
#include "text.h"
#include "users.h"

#define BOARD		"backpacks"
#define OTHER_ADDRESS	0x48

/* The panel under test. */
static struct panel panel;

/* A slow oscillator is the hardest on the driver's delays. */
static struct panel fresh_backpack(const char *label)
{
	panel = fresh_panel(label);
	model_control(&panel, "clock_hz 190000");
	lcd_print(&panel, "\033[Lc\033[Lb");

	return panel;
}

/* Write a screen in which every cell differs from the last such, and check the glass. */
static void check_screen(void)
{
	int columns = atoi(panel_get(&panel, "columns")), rows = atoi(panel_get(&panel, "rows"));
	static bool capitals;
	char text[200] = "";

	capitals = !capitals;
	for (int i = 0; i < (columns + 1) * rows - 1; i++)
		text[i] = i % (columns + 1) == columns ? '\n' : (capitals ? 'A' : 'a') + roll(26);
	check_equal(lcd_print(&panel, "\033[H%s", text), 0);

	for (char *end = text; (end = strchr(end, '\n'));)
		*end = '|';
	check_text(glass_text(&panel), text);
}

BOARD_FIXTURE(boot, BOARD)

TEST_F(boot, all_but_the_absent_one_probe)
{
	check_equal(count_panels(), 12);
	check_equal(count_in_log("no answer from 0x3f"), 1);
	check(!run("monolcd doctor | grep -q 'nothing at the I2C address answers'"));
}

TEST_F(boot, one_has_the_name_of_the_overlays_old_device)
{
	check(!run("monolcd -p monolcd-pcf8574 list | grep -q ': hd44780-backpack, '"));
}

PREPARED_FIXTURE(text, BOARD, fresh_backpack)
PANEL_VARIANT(text, pcf8574, "pcf8574");
PANEL_VARIANT(text, fast, "fast");
PANEL_VARIANT(text, slow, "slow");
PANEL_VARIANT(text, short, "short");
PANEL_VARIANT(text, blocks, "blocks");
PANEL_VARIANT(text, pairs, "pairs");
PANEL_VARIANT(text, singles, "singles");
PANEL_VARIANT(text, pins, "pins");
PANEL_VARIANT(text, unrated, "unrated");
PANEL_VARIANT(text, retained, "retained");
PANEL_VARIANT(text, rewired, "rewired");
PANEL_VARIANT(text, large, "large");

TEST_F(text, it_is_exact_also_after_a_refresh)
{
	check_screen();
	panel_set(&panel, "refresh", "1");
	check_screen();
	check_equal(model_stat(&panel, "reads"), 0);
}

PREPARED_FIXTURE(light, BOARD, fresh_backpack)
PANEL_VARIANT(light, pcf8574, "pcf8574");
PANEL_VARIANT(light, rewired, "rewired");

TEST_F(light, it_follows_the_escape_sysfs_and_the_backlight_device)
{
	check_equal(model_stat(&panel, "backlight"), 1);
	lcd_print(&panel, "\033[L-");
	check_screen();
	check_equal(model_stat(&panel, "backlight"), 0);
	check(panel_set(&panel, "light", "1"));
	check_equal(model_stat(&panel, "backlight"), 1);
	check(!run("echo 0 >$(echo %s/backlight/*/brightness)", panel.device));
	check_equal(model_stat(&panel, "backlight"), 0);
	check(!run("monolcd -p %s set backlight on", panel.name));
	check_equal(model_stat(&panel, "backlight"), 1);
}

static void check_wire_time(int screen_us, int character_us)
{
	long long before;

	check_screen();
	before = model_stat(&panel, "busy_ns");
	check_screen();
	check_range((model_stat(&panel, "busy_ns") - before) / 1000, 1, screen_us);

	before = model_stat(&panel, "busy_ns");
	lcd_print(&panel, "\033[Lx7y2;*");
	check_range((model_stat(&panel, "busy_ns") - before) / 1000, 1, character_us);
}

BOARD_FIXTURE(wire_time, BOARD)

TEST_F(wire_time, a_screen_takes_35_ms_at_100_khz)
{
	fresh_backpack("pcf8574");
	check_wire_time(35000, 1200);
}

TEST_F(wire_time, a_screen_takes_15_ms_at_400_khz)
{
	fresh_backpack("fast");
	check_wire_time(15000, 500);
}

/* In a child: write screens without end. */
static pid_t start_flood(void)
{
	int fd = open(lcd_node(&panel), O_WRONLY);
	pid_t child = fork();

	require(fd >= 0 && child >= 0, "start a writer");
	if (!child)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (int i = 0; !child; i++) {
		dprintf(fd, "\033[H%s", i % 2 ? "ABCDEFGHIJKLMNOPQRST\nABCDEFGHIJKLMNOPQRST" :
						"abcdefghijklmnopqrst\nabcdefghijklmnopqrst");
		fsync(fd);
	}
	close(fd);

	return child;
}

/* The longest that another device's transfers take, one every few ms. Nothing answers them. */
static long long longest_transfer_us(int bus)
{
	struct i2c_smbus_ioctl_data quick = { I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK };
	long long longest = 0;

	for (int i = 0; i < 60; i++) {
		int pause_us = 1000 + roll(9000);
		/* A bus on GPIO lines keeps the CPU too, so a late start is part of the wait. */
		long long start = now_us() + pause_us;

		usleep(pause_us);
		ioctl(bus, I2C_SMBUS, &quick);
		longest = MAX(longest, now_us() - start);
	}

	return longest;
}

PREPARED_FIXTURE(neighbour, BOARD, fresh_backpack)
PANEL_VARIANT(neighbour, slow, "slow");
PANEL_VARIANT(neighbour, pins, "pins");
PANEL_VARIANT(neighbour, pcf8574, "pcf8574");

TEST_F(neighbour, another_device_waits_at_most_5_ms_for_the_bus)
{
	const struct sched_param urgent = { 1 }, usual = { 0 };
	long long alone, shared;
	pid_t writer;
	int bus;

	if (is_debug_kernel())
		return skip("this kernel adds too much time of its own");

	periods_off();
	require(!run("modprobe i2c-dev"), "load i2c-dev");
	bus = open(path("/dev/%s", find_name(path("%s/../../i2c-dev/i2c-*", panel.device))),
		   O_RDWR);
	require(bus >= 0 && !ioctl(bus, I2C_SLAVE, OTHER_ADDRESS), "open the bus");
	require(!sched_setscheduler(0, SCHED_FIFO | SCHED_RESET_ON_FORK, &urgent),
		"wait for the bus, and not for the CPU");
	alone = longest_transfer_us(bus);
	writer = start_flood();
	shared = longest_transfer_us(bus);
	sched_setscheduler(0, SCHED_OTHER, &usual);
	note("%s: %lld us", panel.name, shared - alone);
	kill(writer, SIGKILL);
	waitpid(writer, NULL, 0);
	close(bus);
	check_range(shared - alone, 500, 5000);
}

PREPARED_FIXTURE(usual, BOARD, fresh_backpack)
PANEL_VARIANT(usual, pcf8574, "pcf8574");

TEST_F(usual, switching_the_light_within_an_update_harms_no_character)
{
	pid_t writer = start_flood();

	for (int i = 0; i < 40; i++) {
		usleep(roll(5000));
		panel_set(&panel, "light", i % 2 ? "1" : "0");
		check_equal(model_stat(&panel, "backlight"), i % 2);
	}
	kill(writer, SIGKILL);
	waitpid(writer, NULL, 0);
	lcd_print(&panel, "\f");
	check_screen();
}

TEST_F(usual, text_and_light_return_after_a_suspend_and_go_with_a_busy_driver)
{
	struct panel root = panel_root(&panel);

	lcd_print(&panel, "\fawake");
	model_control(&panel, "noise");
	suspend_system();
	settle(&panel);
	check_text(glass_text(&panel), "awake|||");
	check_equal(model_stat(&panel, "backlight"), 1);

	users_start(&panel);
	sleep_ms(100);
	check(panel_bind(&root, false));
	sleep_ms(30);
	users_stop();
	check_equal(count_dots(&panel) + model_stat(&panel, "backlight"), 0);
	check(panel_bind(&root, true));
	panel = find_panel(root.name);
	check_screen();
}

TEST_HARNESS_MAIN
