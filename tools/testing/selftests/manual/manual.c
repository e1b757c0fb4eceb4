// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the README and the manual tell a user to type, under systemd, on the board "labels".
 * It runs in a folder that has the examples.
 */

#include <stb/stb_image_write.h>
#include <string.h>

#include "company.h"
#include "drawing.h"
#include "sweep.h"
#include "terminal.h"

#define UNIT	"monolcd-console@t6963c"

/* The README's reader has one panel, so the others go. */
static void test_readme(const struct panel *panel, const struct panel *second,
			const struct panel *third)
{
	static const uint8_t white[] = { 255, 255 };

	test("the README's commands");
	check(!run("monolcd doctor >/dev/null"));
	check(panel_bind(second, false));
	check(panel_bind(third, false));
	check(!run("monolcd test"));
	check_range(settled_dots(panel), 900, 1000);
	stbi_write_jpg("photo.jpg", 2, 1, 1, white, 100);
	check(!run("monolcd show photo.jpg"));
	check_equal(settled_dots(panel), 128 * 64);
}

static void test_examples(const struct panel *panel)
{
	test("the example in C");
	check(!run("./bar /dev/monolcd/t6963c/fb 25"));
	settle(panel);
	check_drawn(panel, 32 * 8, (struct box){ 0, 0, 32, 8 });

	test("the example in Python");
	check(!run("./greeting.py /dev/monolcd/t6963c/fb ''"));
	check_equal(settled_dots(panel), 2 * (128 + 64) - 4);
	check(!run("./greeting.py /dev/monolcd/t6963c/fb Hello"));
	check_range(settled_dots(panel), 420, 520);

	test("the example in shell");
	run("timeout 3 ./status.sh /dev/monolcd/t6963c/lcd");
	settle(panel);
	/* The T6963C's codes are ASCII less 20H. */
	check(strstr(glass_text(panel), "|LOAD"));
}

static void test_unit(const struct panel *panel)
{
	test("the unit brings the console, and takes it away");
	check(!run("ln -s ../local/bin/monolcd /usr/bin && systemctl -q enable --now " UNIT));
	check(!run("stty -F /dev/tty1 size | grep -qx '8 25'"));
	check(!run("[ -L /etc/systemd/system/multi-user.target.wants/" UNIT ".service ]"));
	write_text("/dev/tty1", "\033[?25l\033[2J\033[Hhello");
	check_range(settled_dots(panel), 30, 100);
	check(!run("systemctl stop " UNIT));
	check_equal(settled_dots(panel), 0);
}

/* The panel starts unbound, so the unit has to wait for it, as it does at boot. */
static void test_instance(const struct panel *panel, const char *instance)
{
	const char *unit = strdup(path("'monolcd-console@%s'", instance));

	test("the unit %s waits for the panel %s, and stops when it goes", unit, panel->name);
	check(!run("systemctl start --no-block %s", unit));
	sleep_ms(500);
	check(run("systemctl -q is-active %s", unit));
	check(panel_bind(panel, true));
	check(!run("timeout 20 systemctl start %s", unit));
	write_text("/dev/tty1", "\033[?25l\033[2J\033[Hhello");
	check_range(settled_dots(panel), 30, 100);

	check(!run("systemctl stop %s", unit));
	check_equal(settled_dots(panel), 0);

	check(!run("timeout 20 systemctl start %s", unit));
	check(panel_bind(panel, false));
	run("udevadm settle");
	sleep_ms(500);
	check(run("systemctl -q is-active %s", unit));
}

static void test_text_unit(const struct panel *panel, const char *unit, const char *size)
{
	test("the unit %s puts a terminal in the panel's text", unit);
	check(!run("timeout 20 systemctl start '%s'", unit));
	check_text(panel_get(panel, "vt"), "1");
	check(!run("stty -F /dev/tty1 size | grep -qx '%s'", size));
	check(!run("systemctl stop '%s'", unit));
	check_text(panel_get(panel, "vt"), "0");
}

/* This program is a part of the boot, so to the units the boot has not ended. */
static void test_company(const struct panel *panel)
{
	test("a monitor that comes after the unit gets its login, through systemd's own udev");
	check(!run("timeout 20 systemctl start " UNIT));
	check(monitor_plug("large", true));
	udev_settle();
	check_equal(vt_display(1), panel_fb(panel));
	check_equal(vt_display(2), monitor_fb("large"));
	check_text(vt_font(2), "8x16x256");
	check(!run("systemctl stop " UNIT));

	test("during the boot, the units leave a desktop the keyboard");
	desktop_start();
	check(!run("timeout 20 systemctl start " UNIT));
	check_equal(vt_display(1), panel_fb(panel));
	check(!run("timeout 20 systemctl start monolcd-text-console@t6963c"));
	check_text(panel_get(panel, "vt"), "1");
	check_equal(vt_in_front(), DESKTOP_VT);
	check(desktop_shows("large"));
	desktop_stop();
}

static void test_bridge_unit(const struct panel *panel)
{
	const char *unit = "monolcd-bridge@rear-panel", *port = "/run/monolcd/rear-panel";

	test("the unit %s makes a port for the group video, until the panel goes", unit);
	require(!run("grep -qs ^video: /etc/group || echo video:x:44: >>/etc/group") &&
		!run("chgrp video %s", lcd_node(panel)), "give the panel to the group video");
	check(!run("timeout 20 systemctl start %s", unit));
	check(!run("stat -Lc '%%G %%a' %s | grep -qx 'video 660'", port));
	check(write_text(port, "\fbridged"));
	sleep_ms(500);
	check(!strncmp(glass_text(panel), "bridged|", strlen("bridged|")));

	check(panel_bind(panel, false));
	run("udevadm settle");
	sleep_ms(500);
	check(run("systemctl -q is-active %s", unit));
	check(run("[ -L %s ]", port));
}

static void test_curses(const struct panel *panel)
{
	test("%s: curses keeps its screen right with the manual's TERM", panel->name);
	check(!run("TERM=vt220 ./curses-check.py %s/text >%s", panel->device, tty_node(panel)));
}

int main(void)
{
	struct panel panel = find_panel("t6963c"), front = find_panel("front-panel");
	struct panel rear = find_panel("rear-panel");

	require(!run("udevadm settle"), "wait for udev");
	console_off();
	periods_off();
	test_readme(&panel, &front, &rear);
	test_examples(&panel);
	test_unit(&panel);
	test_instance(&front, "front-panel");
	test_instance(&front, "front\\x2dpanel");

	require(panel_bind(&rear, true), "bind the character LCD");
	test_text_unit(&rear, "monolcd-console@rear-panel", "4 20");
	test_text_unit(&rear, "monolcd-console@rear\\x2dpanel", "4 20");
	test_text_unit(&rear, "monolcd-text-console@rear-panel", "4 20");
	test_text_unit(&panel, "monolcd-text-console@t6963c", "8 16");
	test_curses(&rear);
	test_curses(&panel);
	test_bridge_unit(&rear);
	test_company(&panel);

	return tests_done();
}
