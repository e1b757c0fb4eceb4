// SPDX-License-Identifier: GPL-2.0-only
/*
 * What the README and the manual tell a user to type, under systemd, on the board "t6963c".
 * It runs in a folder that has the examples.
 */

#include <stb/stb_image_write.h>
#include <string.h>

#include "drawing.h"

#define UNIT	"monolcd-console@t6963c"

static void test_readme(const struct panel *panel)
{
	static const uint8_t white[] = { 255, 255 };

	test("the README's commands");
	check(!run("monolcd test"));
	check_range(settled_dots(panel), 900, 1000);
	stbi_write_jpg("photo.jpg", 2, 1, 1, white, 100);
	check(!run("monolcd show photo.jpg"));
	check_equal(settled_dots(panel), 128 * 64);
	check(!run("monolcd doctor >/dev/null"));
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

int main(void)
{
	struct panel panel = find_panel("t6963c");

	require(!run("udevadm settle"), "wait for udev");
	console_off();
	periods_off();
	test_readme(&panel);
	test_examples(&panel);
	test_unit(&panel);

	return tests_done();
}
