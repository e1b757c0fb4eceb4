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
#include <sys/wait.h>
#include <unistd.h>

#include "sweep.h"
#include "text.h"
#include "users.h"

#define OTHER_ADDRESS	0x48

static struct panel panel;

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

static void test_text(void)
{
	test("%s: the exact text, also with a slow oscillator and after a refresh", panel.name);
	model_control(&panel, "clock_hz 190000");
	lcd_print(&panel, "\033[Lc\033[Lb");
	check_screen();
	panel_set(&panel, "refresh", "1");
	check_screen();
	check_equal(violations(&panel), 0);
	check_equal(model_stat(&panel, "reads"), 0);
}

static void test_light(void)
{
	test("%s: the light follows the escape, sysfs and the backlight device", panel.name);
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
	check_equal(violations(&panel), 0);
}

static void test_wire_time(int screen_us, int character_us)
{
	long long before;

	test("%s: a screen takes at most %d us on the wire, and a character %d", panel.name,
	     screen_us, character_us);
	check_screen();
	before = model_stat(&panel, "busy_ns");
	check_screen();
	check_range((model_stat(&panel, "busy_ns") - before) / 1000, 1, screen_us);

	before = model_stat(&panel, "busy_ns");
	lcd_print(&panel, "\033[Lx7y2;*");
	check_range((model_stat(&panel, "busy_ns") - before) / 1000, 1, character_us);
}

/* In a child: write screens without end. */
static pid_t start_flood(void)
{
	int fd = open(lcd_node(&panel), O_WRONLY);
	pid_t child = fork();

	require(fd >= 0 && child >= 0, "start a writer");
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

static void test_neighbour(void)
{
	const char *adapter = find_name(path("%s/../../i2c-dev/i2c-*", panel.device));
	int bus = open(path("/dev/%s", adapter), O_RDWR);
	const struct sched_param urgent = { 1 }, usual = { 0 };
	long long alone, shared;
	pid_t writer;

	test("%s: another device waits at most 5 ms for the bus", panel.name);
	if (is_debug_kernel())
		return skip("this kernel adds too much time of its own");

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

static void test_light_under_load(void)
{
	pid_t writer = start_flood();

	test("%s: switching the light in the midst of an update harms no character", panel.name);
	for (int i = 0; i < 40; i++) {
		usleep(roll(5000));
		panel_set(&panel, "light", i % 2 ? "1" : "0");
		check_equal(model_stat(&panel, "backlight"), i % 2);
	}
	kill(writer, SIGKILL);
	waitpid(writer, NULL, 0);
	lcd_print(&panel, "\f");
	check_screen();
	check_equal(violations(&panel), 0);
}

static void test_life(void)
{
	struct panel root = panel_root(&panel);

	test("%s: the text and the light return after a suspend, and go with a busy driver",
	     panel.name);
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
	check_equal(violations(&panel), 0);
}

int main(void)
{
	static struct panel panels[MAX_PANELS];
	int count = find_panels(panels);

	require(!run("modprobe i2c-dev"), "load i2c-dev");
	periods_off();
	test("all but the absent one probe, and one has the name of the overlay's old device");
	check_equal(count, 12);
	check_equal(count_in_log("no answer from 0x3f"), 1);
	check(!run("monolcd doctor | grep -q 'nothing at the I2C address answers'"));
	check(!run("monolcd -p monolcd-pcf8574 list | grep -q ': hd44780-backpack, '"));

	for (int i = 0; i < count; i++) {
		panel = panels[i];
		test_text();
		if (!strcmp(panel.name, "pcf8574") || !strcmp(panel.name, "rewired"))
			test_light();
	}

	panel = find_panel("slow");
	test_neighbour();
	panel = find_panel("pins");
	test_neighbour();
	panel = find_panel("fast");
	test_wire_time(15000, 500);
	panel = find_panel("pcf8574");
	test_wire_time(35000, 1200);
	test_neighbour();
	test_light_under_load();
	test_life();

	return tests_done();
}
