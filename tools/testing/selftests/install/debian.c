// SPDX-License-Identifier: GPL-2.0-only
/* Debian's own programs on a panel, and our rules under its udev, on the board "all". */

#include <fcntl.h>
#include <signal.h>
#include <stb/stb_image_write.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "consoles.h"
#include "drawing.h"
#include "fixture.h"
#include "keys.h"
#include "screen.h"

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

static const char *card_node(const struct panel *panel)
{
	return path("/dev/dri/%s", find_name(path("%s/drm/card*", panel->device)));
}

/* udev is a service of the machine, and goes on running for the next test. */
static struct panel fresh_under_udev(const char *label)
{
	struct panel panel;

	need(udev_is_installed(), "vm --with udev");
	terminals_reset();
	periods_off();
	panel = fresh_panel(label);
	udev_start();
	udev_settle();

	return panel;
}

PREPARED_FIXTURE(udev, "all", fresh_under_udev)
PANEL_VARIANT(udev, lcd6402b, "lcd6402b");

TEST_F(udev, nodes_have_names_by_label_for_the_group_video)
{
	struct panel text = find_panel("402a"), fontless = find_panel("ks0108");
	const struct panel *panel = &self->panel;

	check_link(panel, "fb", fb_node(panel));
	check_link(panel, "card", card_node(panel));
	check_link(panel, "draw", draw_node(panel));
	check_link(&text, "lcd", lcd_node(&text));
	check_link(&text, "tty", tty_node(&text));
	check_link(&fontless, "lcd", lcd_node(&fontless));
	check_link(&fontless, "tty", tty_node(&fontless));
	check(!run("[ -c /dev/monolcd/%s/keys ]", panel->name));
	check(!run("[ $(stat -c %%G%%a %s/contrast) = video664 ]", panel->device));
}

TEST_F(udev, the_display_is_on_no_desktops_seat_and_the_keys_are)
{
	check(!run("udevadm info %s | grep -q ID_SEAT=seat-monolcd", card_node(&self->panel)));
	check(run("udevadm info /dev/monolcd/%s/keys | grep -q ID_SEAT", self->panel.name));
}

/* An event that is written to the node reaches the console as a key. */
TEST_F(udev, the_group_video_reads_keys_and_cannot_type_them)
{
	const char *keys = keys_node(self->panel.device);
	int fd = open_as(GROUP_VIDEO, keys, O_RDONLY);

	model_control(&self->panel, "tap 1");
	check_equal(keys_next(fd, 2000).value, 1);
	close(fd);
	check(!may_open(GROUP_VIDEO, keys, O_WRONLY));
	check(!may_open(GROUP_USERS, keys, O_RDONLY));
}

TEST_F(udev, the_group_video_has_the_text_and_settings_but_not_the_eeprom_or_the_driver)
{
	const struct panel *panel = &self->panel;
	const char *text = path("%s/text", panel->device);
	const char *eeprom = path("%s/%s/nvmem", panel->device,
				  find_name(path("%s/lcd6402b-*", panel->device)));

	check(may_open(GROUP_VIDEO, text, O_RDONLY));
	check(!may_open(GROUP_USERS, text, O_RDONLY));

	check(may_open(GROUP_VIDEO, path("%s/contrast", panel->device), O_WRONLY));
	check(!access(eeprom, F_OK) && !may_open(GROUP_VIDEO, eeprom, O_WRONLY));
	check(!may_open(GROUP_VIDEO, path("%s/unbind", panel->driver), O_WRONLY));
}

TEST_F(udev, a_name_stays_when_another_display_takes_the_number)
{
	const struct panel ks0108 = find_panel("ks0108"), *panel = &self->panel, *other = &ks0108;
	const char *ours = strdup(fb_node(panel)), *theirs = strdup(fb_node(other));
	bool first = strcmp(ours, theirs) < 0;

	check(panel_bind(panel, false) && panel_bind(other, false));
	check(panel_bind(first ? other : panel, true) && panel_bind(first ? panel : other, true));
	udev_settle();
	check_text(fb_node(panel), theirs);
	check_link(panel, "fb", theirs);
	check_link(other, "fb", ours);
}

/* fbcon runs on another panel. */
static struct panel fresh_for_programs(const char *label)
{
	struct panel panel, other;

	need(!access("/usr/bin/fbi", X_OK) && !access("/usr/bin/psfxtable", X_OK),
	     "vm --with 'kbd fbi fonts-dejavu-core'");
	panel = fresh_under_udev(label);
	other = find_panel("t6963c");
	fbcon_start(panel_fb(&other));

	return panel;
}

PREPARED_FIXTURE(programs, "all", fresh_for_programs)
PANEL_VARIANT(programs, ks0108, "ks0108");

TEST_F(programs, fbset_reads_and_sets_the_mode)
{
	const struct panel *panel = &self->panel;

	check(!run("/usr/bin/fbset -fb %s | grep -q 'geometry 128 64 128 64 32'", fb_node(panel)));
	check(!run("/usr/bin/fbset -fb %s -g 128 64 128 64 32", fb_node(panel)));
}

static void put_console_on(const struct panel *panel)
{
	check(!run("con2fbmap 1 %s", fb_node(panel) + 7));
	check(!run("setfont -C /dev/tty1 /usr/share/consolefonts/monolcd-5x8.psf"));
}

TEST_F(programs, con2fbmap_and_setfont_make_a_console)
{
	put_console_on(&self->panel);
	check(!run("stty -F /dev/tty1 size | grep -qx '8 25'"));
	vt_print(1, CLEAR "hello");
	check(settled_dots(&self->panel) > 30);
}

TEST_F(programs, fbi_shows_a_picture)
{
	const struct panel *panel = &self->panel;
	struct picture want = picture_new(128, 64);
	uint8_t grey[64 * 128];
	pid_t fbi;

	put_console_on(panel);
	picture_noise(&want, picture_box(&want));
	for (size_t i = 0; i < sizeof(grey); i++)
		grey[i] = want.dots[i] * 255;
	stbi_write_png("/tmp/p.png", 128, 64, 1, grey, 128);
	fbi = process_start(path("exec fbi -d %s -noverbose /tmp/p.png </dev/tty1 >/tmp/said 2>&1",
				 fb_node(panel)));
	await_view(panel, &want, 500, PATIENCE_MS);
	if (!check_equal(wrong_dots(panel, &want), 0))
		note("%s", read_text("/tmp/said"));

	/* On this signal it gives the terminal back. */
	kill(fbi, SIGTERM);
	waitpid(fbi, NULL, 0);
	picture_free(&want);
}

TEST_HARNESS_MAIN
