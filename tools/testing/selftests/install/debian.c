// SPDX-License-Identifier: GPL-2.0-only
/* Debian's own programs on a panel, and our rules under its udev, on the board "all". */

#include <fcntl.h>
#include <stb/stb_image_write.h>
#include <string.h>
#include <unistd.h>

#include "company.h"
#include "drawing.h"
#include "keys.h"
#include "screen.h"
#include "sweep.h"

#define GROUP_USERS	100
#define USER		1000

/* Open @file as a user whose only group is @group. */
static int open_as(gid_t group, const char *file, int flags)
{
	int fd;

	require(!setegid(group) && !seteuid(USER), "become a user");
	fd = open(file, flags);
	require(!seteuid(0) && !setegid(0), "become root");

	return fd;
}

static bool may_open(gid_t group, const char *file, int flags)
{
	int fd = open_as(group, file, flags);

	if (fd < 0)
		return false;
	close(fd);

	return true;
}

static void check_link(const struct panel *panel, const char *name, const char *node)
{
	check(!run("[ $(realpath /dev/monolcd/%s/%s) = %s ]", panel->name, name, node));
	check(!run("[ $(stat -c %%G%%a %s) = video660 ]", node));
}

static void test_udev(const struct panel *panel)
{
	struct panel text = find_panel("402a"), fontless = find_panel("ks0108");
	const char *card = find_name(path("%s/drm/card*", panel->device));

	udev_start();

	test("udev: nodes have names by label, for the group video");
	check_link(panel, "fb", fb_node(panel));
	check_link(panel, "card", path("/dev/dri/%s", card));
	check_link(panel, "draw", draw_node(panel));
	check_link(&text, "lcd", lcd_node(&text));
	check_link(&text, "tty", tty_node(&text));
	check_link(&fontless, "lcd", lcd_node(&fontless));
	check_link(&fontless, "tty", tty_node(&fontless));
	check(!run("[ -c /dev/monolcd/%s/keys ]", panel->name));
	check(!run("[ $(stat -c %%G%%a %s/contrast) = video664 ]", panel->device));

	test("udev: the display is on no desktop's seat, and the keys are");
	check(!run("udevadm info /dev/dri/%s | grep -q ID_SEAT=seat-monolcd", card));
	check(run("udevadm info /dev/monolcd/%s/keys | grep -q ID_SEAT", panel->name));
}

static void test_access(const struct panel *panel)
{
	const char *keys = keys_node(panel->device), *text = path("%s/text", panel->device);
	const char *eeprom = path("%s/%s/nvmem", panel->device,
				  find_name(path("%s/lcd6402b-*", panel->device)));
	int fd = open_as(GROUP_VIDEO, keys, O_RDONLY);

	/* An event that is written to the node reaches the console as a key. */
	test("udev: the group video reads keys, and cannot type them");
	model_control(panel, "tap 1");
	check_equal(keys_next(fd, 2000).value, 1);
	close(fd);
	check(!may_open(GROUP_VIDEO, keys, O_WRONLY));
	check(!may_open(GROUP_USERS, keys, O_RDONLY));

	test("udev: the group video reads the screen's text, and other users do not");
	check(may_open(GROUP_VIDEO, text, O_RDONLY));
	check(!may_open(GROUP_USERS, text, O_RDONLY));

	test("udev: the group video cannot write the EEPROM, or unbind the driver");
	check(may_open(GROUP_VIDEO, path("%s/contrast", panel->device), O_WRONLY));
	check(!access(eeprom, F_OK) && !may_open(GROUP_VIDEO, eeprom, O_WRONLY));
	check(!may_open(GROUP_VIDEO, path("%s/unbind", panel->driver), O_WRONLY));
}

static void test_order(const struct panel *panel, const struct panel *other)
{
	const char *ours = strdup(fb_node(panel)), *theirs = strdup(fb_node(other));
	bool first = strcmp(ours, theirs) < 0;

	test("udev: the name stays when another display takes the number");
	check(panel_bind(panel, false) && panel_bind(other, false));
	check(panel_bind(first ? other : panel, true) && panel_bind(first ? panel : other, true));
	run("udevadm settle");
	check_text(fb_node(panel), theirs);
	check_link(panel, "fb", theirs);
	check_link(other, "fb", ours);
}

static void test_programs(const struct panel *panel)
{
	struct picture want = picture_new(128, 64);
	uint8_t grey[64 * 128];

	test("fbset");
	check(!run("/usr/bin/fbset -fb %s | grep -q 'geometry 128 64 128 64 32'", fb_node(panel)));
	check(!run("/usr/bin/fbset -fb %s -g 128 64 128 64 32", fb_node(panel)));

	test("con2fbmap and setfont");
	check(!run("con2fbmap 1 %s", fb_node(panel) + 7));
	check(!run("setfont -C /dev/tty1 /usr/share/consolefonts/monolcd-5x8.psf"));
	check(!run("stty -F /dev/tty1 size | grep -qx '8 25'"));
	write_text("/dev/tty1", "\033[2J\033[Hhello");
	check(settled_dots(panel) > 30);

	test("fbi");
	picture_noise(&want, picture_box(&want));
	for (size_t i = 0; i < sizeof(grey); i++)
		grey[i] = want.dots[i] * 255;
	stbi_write_png("/tmp/p.png", 128, 64, 1, grey, 128);
	run("fbi -d %s -noverbose /tmp/p.png </dev/tty1 >/tmp/said 2>&1 &", fb_node(panel));
	sleep_ms(3000);
	if (!check_equal(wrong_dots(panel, &want), 0))
		note("%s", read_text("/tmp/said"));
}

int main(void)
{
	struct panel lcd6402b = find_panel("lcd6402b"), ks0108 = find_panel("ks0108");

	periods_off();
	test_udev(&lcd6402b);
	test_access(&lcd6402b);
	test_order(&lcd6402b, &ks0108);
	test_programs(&ks0108);

	return tests_done();
}
