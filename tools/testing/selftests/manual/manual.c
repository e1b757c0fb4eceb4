// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the README and the manual tell a user to type, under systemd, on the board "labels".
 * It runs in a folder that has the examples.
 */

#include <stb/stb_image_write.h>
#include <string.h>
#include <unistd.h>

#include "company.h"
#include "drawing.h"
#include "fixture.h"
#include "terminal.h"

#define UNIT	"monolcd-console@t6963c"

/* Bind a panel, and wait until udev has made its links. */
static struct panel add_panel(const char *label)
{
	struct panel panel = fresh_panel(label);

	console_off();
	require(!run("udevadm settle"), "wait for udev");

	return panel;
}

/* A test starts with the T6963C as its only panel. */
FIXTURE(manual) {
	struct panel panel;
	bool has_monitor;
};

FIXTURE_SETUP(manual)
{
	fixture_begin(_metadata, "labels");
	need(!access("/run/systemd/system", F_OK) && !access("curses-check.py", X_OK),
	     "systemd and the examples, which check-manual brings");
	require(!run("udevadm settle"), "wait for udev");
	require(!run("ln -sf ../local/bin/monolcd /usr/bin"), "put the tool where the units look");

	console_off();
	unbind_panel("front-panel");
	unbind_panel("rear-panel");
	self->panel = add_panel("t6963c");
}

FIXTURE_TEARDOWN(manual)
{
	run("systemctl stop 'monolcd-*'");
	console_off();
	if (self->has_monitor)
		monitor_plug("large", false);
	fixture_end(_metadata);
}

TEST_F(manual, the_commands_of_the_readme)
{
	const struct panel *panel = &self->panel;
	struct panel front = add_panel("front-panel"), rear = add_panel("rear-panel");
	static const uint8_t white[] = { 255, 255 };

	check(!run("monolcd doctor >/dev/null"));
	/* The README's reader has one panel, so the others go. */
	check(panel_bind(&front, false));
	check(panel_bind(&rear, false));
	check(!run("monolcd test"));
	check_range(settled_dots(panel), 900, 1000);
	stbi_write_jpg("photo.jpg", 2, 1, 1, white, 100);
	check(!run("monolcd show photo.jpg"));
	check_equal(settled_dots(panel), 128 * 64);
}

TEST_F(manual, the_example_in_c)
{
	const struct panel *panel = &self->panel;

	check(!run("./bar /dev/monolcd/t6963c/fb 25"));
	settle(panel);
	check_drawn(panel, 32 * 8, (struct box){ 0, 0, 32, 8 });
}

TEST_F(manual, the_example_in_python)
{
	const struct panel *panel = &self->panel;

	check(!run("./greeting.py /dev/monolcd/t6963c/fb ''"));
	check_equal(settled_dots(panel), 2 * (128 + 64) - 4);
	check(!run("./greeting.py /dev/monolcd/t6963c/fb Hello"));
	check_range(settled_dots(panel), 420, 520);
}

TEST_F(manual, the_example_in_shell)
{
	const struct panel *panel = &self->panel;

	run("timeout 3 ./status.sh /dev/monolcd/t6963c/lcd");
	settle(panel);
	/* The T6963C's codes are ASCII less 20H. */
	check(strstr(glass_text(panel), "|LOAD"));
}

TEST_F(manual, the_unit_brings_the_console_and_takes_it_away)
{
	const struct panel *panel = &self->panel;

	check(!run("systemctl -q enable --now " UNIT));
	check(!run("stty -F /dev/tty1 size | grep -qx '8 25'"));
	check(!run("[ -L /etc/systemd/system/multi-user.target.wants/" UNIT ".service ]"));
	write_text("/dev/tty1", "\033[?25l\033[2J\033[Hhello");
	check_range(settled_dots(panel), 30, 100);
	check(!run("systemctl stop " UNIT));
	check_equal(settled_dots(panel), 0);
	check(!run("systemctl -q disable " UNIT));
}

/* The panel starts unbound, so the unit has to wait for it, as it does at boot. */
static void check_instance(const char *instance)
{
	const struct panel front = fresh_panel("front-panel"), *panel = &front;
	const char *unit = strdup(path("'monolcd-console@%s'", instance));

	require(panel_bind(panel, false) && !run("udevadm settle"), "take the panel away");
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

TEST_F(manual, the_unit_waits_for_its_panel_and_stops_when_it_goes)
{
	check_instance("front-panel");
}

TEST_F(manual, the_unit_takes_a_label_as_systemd_escapes_it)
{
	check_instance("front\\x2dpanel");
}

static void check_text_unit(const struct panel *panel, const char *unit, const char *size)
{
	check(!run("timeout 20 systemctl start '%s'", unit));
	check_text(panel_get(panel, "vt"), "1");
	check(!run("stty -F /dev/tty1 size | grep -qx '%s'", size));
	check(!run("systemctl stop '%s'", unit));
	check_text(panel_get(panel, "vt"), "0");
}

TEST_F(manual, each_unit_puts_a_terminal_in_the_text_of_a_character_lcd)
{
	struct panel rear = add_panel("rear-panel");

	check_text_unit(&rear, "monolcd-console@rear-panel", "4 20");
	check_text_unit(&rear, "monolcd-console@rear\\x2dpanel", "4 20");
	check_text_unit(&rear, "monolcd-text-console@rear-panel", "4 20");
}

TEST_F(manual, the_text_unit_puts_a_terminal_in_the_text_of_a_graphic_panel)
{
	check_text_unit(&self->panel, "monolcd-text-console@t6963c", "8 16");
}

/* This program is a part of the boot, so to the units the boot has not ended. */
TEST_F(manual, a_later_monitor_gets_its_login_and_a_desktop_keeps_the_keyboard)
{
	const struct panel *panel = &self->panel;

	need(monitors_exist(), "the monitors of \"vm --company\"");

	/* The monitor comes after the unit, through systemd's own udev. */
	check(!run("timeout 20 systemctl start " UNIT));
	self->has_monitor = check(monitor_plug("large", true));
	udev_settle();
	check_equal(vt_display(1), panel_fb(panel));
	check_equal(vt_display(2), monitor_fb("large"));
	check_text(vt_font(2), "8x16x256");
	check(!run("systemctl stop " UNIT));

	/* During the boot, the units do not switch away from a desktop. */
	desktop_start();
	check(!run("timeout 20 systemctl start " UNIT));
	check_equal(vt_display(1), panel_fb(panel));
	check(!run("timeout 20 systemctl start monolcd-text-console@t6963c"));
	check_text(panel_get(panel, "vt"), "1");
	check_equal(vt_in_front(), DESKTOP_VT);
	check(desktop_shows("large"));
	desktop_stop();
}

TEST_F(manual, the_bridge_unit_makes_a_port_for_the_group_video_until_the_panel_goes)
{
	const struct panel rear = add_panel("rear-panel"), *panel = &rear;
	const char *unit = "monolcd-bridge@rear-panel", *port = "/run/monolcd/rear-panel";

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

/* curses keeps its screen right with the manual's TERM. */
static void check_curses(const struct panel *panel)
{
	check(!run("TERM=vt220 ./curses-check.py %s/text >%s", panel->device, tty_node(panel)));
}

TEST_F(manual, curses_on_a_character_lcd)
{
	struct panel rear = add_panel("rear-panel");

	check_curses(&rear);
}

TEST_F(manual, curses_on_a_graphic_panel)
{
	check_curses(&self->panel);
}

TEST_HARNESS_MAIN
