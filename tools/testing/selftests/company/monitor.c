// SPDX-License-Identifier: GPL-2.0-only
/* Consoles on panels, beside monitors and a desktop. All of this must hold without udev. */

#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fixture.h"
#include "monitor.h"
#include "screen.h"
#include "text.h"

BOARD_FIXTURE(monitor, "neighbourly")

/* A 20x4 and a 40x2 have terminals of their own sizes beside a display of 128x64 dots. */
TEST_F(monitor, a_small_one_has_room_for_text_consoles)
{
	struct panel lcd20x4, lcd40x2;

	begin_with("small");
	lcd20x4 = fresh_panel(LCD_20X4);
	lcd40x2 = fresh_panel(LCD_40X2);
	console_on(&lcd20x4, "on", 1);
	check_text(vt_size(1), "20x4");
	check_shows_on(1, "small");
	vt_print(1, QUIET "\033[4;1Hthe very last column");
	check(glass_shows(&lcd20x4, "|||the very last column"));
	console_on(&lcd40x2, "on 2", 2);
	check_text(vt_size(2), "40x2");
	check_text(vt_font(3), "8x8x256");
	check_shows_on(3, "small");
	command(&lcd20x4, "off");
	command(&lcd40x2, "off");
	for (int vt = 1; vt <= 3; vt++) {
		check_text(vt_font(vt), "8x8x256");
		check_text(vt_size(vt), "16x8");
	}
}

/* Where no font is small enough, the terminal has what fits, and the tool says so. */
TEST_F(monitor, a_tiny_one_limits_a_text_console)
{
	struct panel lcd40x2;

	begin_with("tiny");
	lcd40x2 = fresh_panel(LCD_40X2);
	check(!run("monolcd -p 402a console on 2>/tmp/said"));
	check(strstr(read_text("/tmp/said"), "tty1 is smaller than 402a"));
	check_text(vt_size(1), "32x2");
	command(&lcd40x2, "off");
	check_text(vt_size(1), "12x4");
}

/* The panel that fbcon draws on is panned to its second page, and then gets one bit a pixel. */
TEST_F(monitor, text_consoles_do_not_mind_the_mode_of_fbcons_display)
{
	struct fb_var_screeninfo mode;
	struct panel lcd20x4;

	begin_with(NULL);
	lcd20x4 = fresh_panel(LCD_20X4);
	check(!fb_ioctl(panel_fb(&ks0108), FBIOGET_VSCREENINFO, &mode));
	mode.yres_virtual = 2 * mode.yres;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPUT_VSCREENINFO, &mode));
	mode.yoffset = mode.yres;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPAN_DISPLAY, &mode));
	console_on(&lcd20x4, "on", 1);
	check_text(vt_size(1), "20x4");
	vt_print(1, QUIET "alive");
	check(glass_shows(&lcd20x4, "alive|"));

	/* Blanks stay blanks, and reverse stays reverse. */
	mode.bits_per_pixel = 1;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPUT_VSCREENINFO, &mode));
	vt_print(1, QUIET "mono");
	check(glass_shows(&lcd20x4, "mono|||"));
	console_on(&t6963c, "on --text", 1);
	vt_print(1, QUIET "\033[7m \033[m");
	check_equal(settled_dots(&t6963c), 8 * 8);
	command(&t6963c, "off");
}

/* The driver asks for the panel's size again a moment after the terminal's display has changed. */
static void check_regains_size(int vt, const char *size)
{
	check(eventually(!strcmp(vt_size(vt), size)));
}

TEST_F(monitor, replacing_it_beside_a_text_console_leaves_tty1_its_font)
{
	struct panel lcd20x4;

	begin_with("large");
	lcd20x4 = fresh_panel(LCD_20X4);
	bind(&t6963c, false);
	bind(&ks0108, false);
	vt_switch(2);
	console_on(&lcd20x4, "on 2", 2);
	plug("large", false);
	check_regains_size(2, "20x4");
	plug("wide", true);
	check_regains_size(2, "20x4");
	check_usual(1, "wide", WIDE_SIZE);
	command(&lcd20x4, "off");
	check_usual(1, "wide", WIDE_SIZE);
	check_usual(2, "wide", WIDE_SIZE);
}

TEST_F(monitor, its_mode_can_be_set_after_a_panels_terminal_was_freed)
{
	struct fb_var_screeninfo mode;
	struct panel lcd20x4, lcd40x2;

	begin_with("large");
	lcd20x4 = fresh_panel(LCD_20X4);
	lcd40x2 = fresh_panel(LCD_40X2);
	vt_switch(2);
	console_on(&lcd20x4, "on 2", 2);
	console_on(&lcd40x2, "on 3", 3);
	command(&lcd20x4, "off");
	/* The kernel lets go of a terminal a moment after the tool has closed it. */
	check(eventually(!vt_exists(2) || !vt_ioctl(1, VT_DISALLOCATE, (void *)2)));
	check(!fb_ioctl(monitor_fb("large"), FBIOGET_VSCREENINFO, &mode));
	check(!fb_ioctl(monitor_fb("large"), FBIOPUT_VSCREENINFO, &mode));
	check_shows_on(1, "large");
	check_text(vt_size(3), "40x2");
	command(&lcd40x2, "off");
}

TEST_F(monitor, a_framebuffer_that_was_mapped_and_only_read_leaves_no_bad_page)
{
	size_t size = 128 * 64 * 4;
	int fd, sum = 0;
	uint8_t *map;

	begin_with("large");
	fd = open(fb_node(&ks0108), O_RDONLY);
	map = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
	require(map != MAP_FAILED, "map the framebuffer");
	for (size_t i = 0; i < size; i += 1024)
		sum += map[i];
	check_equal(sum, 0);
	munmap(map, size);
	close(fd);
	bind(&ks0108, false);
	check_equal(count_in_log("Bad page state"), 0);
}

TEST_F(monitor, off_gives_all_terminals_to_one_that_came_later)
{
	begin_with("large");
	vt_print(2, "");
	check(!vt_load_font(1, 7, 14));
	console_on(&ks0108, "on", 1);
	check_usual(2, "large", LARGE_SIZE);
	plug("large", false);
	plug("wide", true);
	command(&ks0108, "off");
	check_usual(2, "wide", WIDE_SIZE);
	check_shows_on(2, "wide");
	check_text(vt_font(1), "7x14x256");
	check_shows_on(1, "wide");
}

/* It also finds a terminal other than the first. */
TEST_F(monitor, without_one_off_leaves_another_panel_its_console)
{
	begin_with(NULL);
	console_on(&t6963c, "on 2", 2);
	console_on(&ks0108, "on 3", 3);
	command(&ks0108, "off");
	check_comes_to_front(2);
	vt_print(2, QUIET "mine");
	check_range(settled_dots(&t6963c), 20, 80);
	check_equal(settled_dots(&ks0108), 0);
	command(&t6963c, "off");
	check_equal(vt_display(1), -1);
}

/* Each test starts the desktop when its terminals are ready. */
FIXTURE(desktop) { };

FIXTURE_SETUP(desktop)
{
	fixture_begin(_metadata, "neighbourly");
	begin_with("large");
	vt_print(2, "");
}

FIXTURE_TEARDOWN(desktop)
{
	if (desktop_is_running()) {
		vt_switch(DESKTOP_VT);
		desktop_stop();
	}
	fixture_end(_metadata);
}

/* The desktop paints only when it comes to the front, so waiting hides no damage. */
static void check_desktop(void)
{
	check(eventually(desktop_shows("large")));
}

TEST_F(desktop, the_monitor_lives_after_a_switch_to_a_text_console)
{
	struct panel lcd20x4 = fresh_panel(LCD_20X4);

	console_on(&lcd20x4, "on", 1);
	desktop_start();
	vt_switch(1);
	check_shows_on(2, "large");
	command(&lcd20x4, "off");
}

TEST_F(desktop, the_monitor_lives_after_a_switch_to_a_framebuffer_console)
{
	desktop_start();
	console_on(&ks0108, "on", 1);
	check_shows_on(2, "large");

	/* Ctrl+Alt+F1 from the desktop leaves it dead, but the way by the desktop revives it. */
	vt_switch(DESKTOP_VT);
	vt_switch(1);
	vt_switch(DESKTOP_VT);
	check_shows_on(2, "large");
	command(&ks0108, "off");
	check_equal(vt_in_front(), 2);
}

TEST_F(desktop, if_spared_it_keeps_the_keyboard_while_the_panel_has_its_terminal)
{
	struct panel lcd20x4 = fresh_panel(LCD_20X4);

	desktop_start();
	command(&lcd20x4, "on --spare-desktop");
	check_equal(vt_in_front(), DESKTOP_VT);
	vt_print(1, QUIET "behind");
	check(glass_shows(&lcd20x4, "behind|"));
	check(desktop_shows("large"));
	command(&lcd20x4, "off");
}

static void log_in(const struct panel *panel, int vt, int keyboard, const char *const *prompts)
{
	pid_t getty;

	console_on(panel, path("on --text %d", vt), vt);
	getty = getty_start(vt);
	check(glass_shows(panel, prompts[0]));
	type_to(getty, keyboard, "pat\n");
	check(glass_shows(panel, prompts[1]));
	type_to(getty, keyboard, "secret\n");
	check(eventually(strchr(panel_get(panel, "text"), '$')));
	type_to(getty, keyboard, "id -un\n");
	check(glass_shows(panel, prompts[2]));
	process_stop(getty);
}

TEST_F(desktop, logins_on_two_panels_leave_the_monitor_as_it_was)
{
	static const char *const plain[] = { "login:", "Password:", "|pat|" };
	/* A T6963C's codes are ASCII less 20H, so there small letters read as capitals. */
	static const char *const shifted[] = { "LOGIN", "ASSWORD", "|PAT" };
	struct panel lcd20x4 = fresh_panel(LCD_20X4);
	int keyboard = keyboard_new();

	check(!vt_load_font(2, 7, 14));
	vt_print(3, QUIET "a bystander");
	desktop_start();
	check(desktop_shows("large"));

	log_in(&lcd20x4, 1, keyboard, plain);
	log_in(&t6963c, 2, keyboard, shifted);
	command(&lcd20x4, "off");
	command(&t6963c, "off");

	check_comes_to_front(DESKTOP_VT);
	check_desktop();
	check_usual(1, "large", LARGE_SIZE);
	check_text(vt_font(2), "7x14x256");
	check_text(vt_size(2), "57x28");
	check_usual(3, "large", LARGE_SIZE);
	vt_switch(3);
	check_text(vt_first_row(3), "a bystander");
	check(vt_shows_on(3, "large"));
	close(keyboard);
}

BOARD_FIXTURE(reloads, "neighbourly")

/* With the debug kernel, the search of "vm --leaks" is the larger part of this test. */
TEST_F(reloads, consoles_that_come_and_go_leave_no_module_in_use)
{
	struct panel lcd20x4 = fresh_panel(LCD_20X4);

	for (int i = 0; i < 2; i++) {
		begin_with(NULL);
		bind(&ks0108, false);
		command(&t6963c, "on");
		command(&t6963c, "off");
		command(&t6963c, "on");
		bind(&ks0108, true);
		bind(&t6963c, false);
		command(&ks0108, "on");
		command(&lcd20x4, "on 2");
		command(&ks0108, "off");
		check(!run("rmmod t6963c ks0108_gpio monolcd_drm"));
		check(!run("modprobe -a ks0108_gpio t6963c"));
		command(&lcd20x4, "off");
	}
}

TEST_HARNESS_MAIN
