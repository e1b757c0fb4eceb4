// SPDX-License-Identifier: GPL-2.0-only
/*
 * Consoles on panels, beside monitors and a desktop, on the board "neighbourly". The cases that
 * are run with "--company udev" need our rules; the others must hold without.
 * usage: test-monitor CASE...
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "company.h"
#include "screen.h"
#include "sweep.h"
#include "terminal.h"
#include "text.h"

#define QUIET		CLEAR "\033[?25l"
#define PATIENCE_MS	20000
/* The kernel's font on the monitors "large" and "wide", and their cells in it. */
#define USUAL_FONT	"8x16x256"
#define LARGE_SIZE	"50x25"
#define WIDE_SIZE	"64x25"

static struct panel lcd20x4, lcd40x2, t6963c, ks0108;

static void command(const struct panel *panel, const char *words)
{
	check(!run("monolcd -p %s console %s", panel->name, words));
	sleep_ms(100);
	udev_settle();
}

static void plug(const char *monitor, bool plugged)
{
	check(monitor_plug(monitor, plugged));
	udev_settle();
}

static void bind(const struct panel *panel, bool bound)
{
	check(panel_bind(panel, bound));
	udev_settle();
}

/* A T6963C's codes are ASCII less 20H, so there small letters read as capitals. */
static bool shows(const struct panel *panel, const char *text)
{
	for (int ms = 0; ms < PATIENCE_MS && !strstr(glass_text(panel), text); ms += 50)
		sleep_ms(50);

	return strstr(glass_text(panel), text);
}

static void check_shows_on(int vt, const char *monitor)
{
	static int count;

	vt_switch(vt);
	vt_print(vt, path(QUIET "tty%d, %d", vt, ++count));
	check(vt_shows_on(vt, monitor));
}

static void check_usual(int vt, const char *monitor, const char *size)
{
	check_equal(vt_display(vt), monitor_fb(monitor));
	check_text(vt_font(vt), USUAL_FONT);
	check_text(vt_size(vt), size);
}

/* Begin with no graphic panel, and with this monitor or none. Then bind the panels. */
static void begin_with(const char *monitor)
{
	static const char *const all[] = { "large", "wide", "small", "tiny" };

	vt_switch(1);
	panel_bind(&t6963c, false);
	panel_bind(&ks0108, false);
	for (size_t i = 0; i < ARRAY_SIZE(all); i++)
		if (monitor_fb(all[i]) >= 0)
			plug(all[i], false);
	if (monitor)
		plug(monitor, true);
	bind(&ks0108, true);
	bind(&t6963c, true);
	run("deallocvt");
	periods_off();
}

static void case_small(void)
{
	test("a 20x4 and a 40x2 have terminals of their sizes beside a display of 128x64 dots");
	begin_with("small");
	command(&lcd20x4, "on");
	check_text(vt_size(1), "20x4");
	check_shows_on(1, "small");
	vt_print(1, QUIET "\033[4;1Hthe very last column");
	check(shows(&lcd20x4, "|||the very last column"));
	command(&lcd40x2, "on 2");
	check_text(vt_size(2), "40x2");
	check_text(vt_font(3), "8x8x256");
	check_shows_on(3, "small");
	command(&lcd20x4, "off");
	command(&lcd40x2, "off");
	for (int vt = 1; vt <= 3; vt++) {
		check_text(vt_font(vt), "8x8x256");
		check_text(vt_size(vt), "16x8");
	}

	test("where no font is small enough, the terminal has what fits, and the tool says so");
	begin_with("tiny");
	check(!run("monolcd -p 402a console on 2>/tmp/said"));
	check(strstr(read_text("/tmp/said"), "tty1 is smaller than 402a"));
	check_text(vt_size(1), "32x2");
	command(&lcd40x2, "off");
	check_text(vt_size(1), "12x4");
}

static void case_panned(void)
{
	struct fb_var_screeninfo mode;

	test("a 20x4 has a terminal while fbcon's panel is panned to its second page");
	begin_with(NULL);
	check(!fb_ioctl(panel_fb(&ks0108), FBIOGET_VSCREENINFO, &mode));
	mode.yres_virtual = 2 * mode.yres;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPUT_VSCREENINFO, &mode));
	mode.yoffset = mode.yres;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPAN_DISPLAY, &mode));
	command(&lcd20x4, "on");
	check_text(vt_size(1), "20x4");
	vt_print(1, QUIET "alive");
	check(shows(&lcd20x4, "alive|"));

	test("blanks stay blanks and reverse stays reverse when that panel has one bit a pixel");
	mode.bits_per_pixel = 1;
	check(!fb_ioctl(panel_fb(&ks0108), FBIOPUT_VSCREENINFO, &mode));
	vt_print(1, QUIET "mono");
	check(shows(&lcd20x4, "mono|||"));
	command(&t6963c, "on --text");
	vt_print(1, QUIET "\033[7m \033[m");
	check_equal(settled_dots(&t6963c), 8 * 8);
	command(&t6963c, "off");
}

static void case_desktop(void)
{
	test("from a desktop to a 20x4's terminal to another: that shows on the monitor");
	begin_with("large");
	vt_print(2, "");
	command(&lcd20x4, "on");
	desktop_start();
	vt_switch(1);
	check_shows_on(2, "large");
	command(&lcd20x4, "off");

	test("likewise where the tool switches from the desktop to a KS0108's framebuffer");
	vt_switch(DESKTOP_VT);
	command(&ks0108, "on");
	check_equal(vt_in_front(), 1);
	check_shows_on(2, "large");

	test("after Ctrl+Alt+F1 to that, the way by the desktop revives the monitor");
	vt_switch(DESKTOP_VT);
	vt_switch(1);
	vt_switch(DESKTOP_VT);
	check_shows_on(2, "large");
	command(&ks0108, "off");
	check_equal(vt_in_front(), 2);

	test("with --spare-desktop the desktop keeps the keyboard, and the panel has its terminal");
	vt_switch(DESKTOP_VT);
	command(&lcd20x4, "on --spare-desktop");
	check_equal(vt_in_front(), DESKTOP_VT);
	vt_print(1, QUIET "behind");
	check(shows(&lcd20x4, "behind|"));
	check(desktop_shows("large"));
	command(&lcd20x4, "off");
	desktop_stop();
}

static void case_replaced(void)
{
	test("a text console on tty2 leaves tty1 its font when the monitor is replaced");
	begin_with("large");
	bind(&t6963c, false);
	bind(&ks0108, false);
	vt_switch(2);
	command(&lcd20x4, "on 2");
	plug("large", false);
	sleep_ms(100);
	plug("wide", true);
	sleep_ms(100);
	check_usual(1, "wide", WIDE_SIZE);
	check_text(vt_size(2), "20x4");
	command(&lcd20x4, "off");
	check_usual(1, "wide", WIDE_SIZE);
	check_usual(2, "wide", WIDE_SIZE);
}

static void case_freed(void)
{
	struct fb_var_screeninfo mode;

	test("the monitor's mode can be set after a terminal that a panel had has been freed");
	begin_with("large");
	vt_switch(2);
	command(&lcd20x4, "on 2");
	command(&lcd40x2, "on 3");
	command(&lcd20x4, "off");
	check(!run("deallocvt 2"));
	check(!fb_ioctl(monitor_fb("large"), FBIOGET_VSCREENINFO, &mode));
	check(!fb_ioctl(monitor_fb("large"), FBIOPUT_VSCREENINFO, &mode));
	check_shows_on(1, "large");
	check_text(vt_size(3), "40x2");
	command(&lcd40x2, "off");
}

static void case_pages(void)
{
	size_t size = 128 * 64 * 4;
	uint8_t *map;
	int fd, sum = 0;

	test("a framebuffer that was mapped and only read goes without a bad page");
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

static void case_returned(void)
{
	test("a KS0108's console, and then a new monitor: off gives that all the terminals");
	begin_with("large");
	vt_print(2, "");
	check(!vt_load_font(1, 7, 14));
	command(&ks0108, "on");
	check_usual(2, "large", LARGE_SIZE);
	plug("large", false);
	plug("wide", true);
	command(&ks0108, "off");
	check_usual(2, "wide", WIDE_SIZE);
	check_shows_on(2, "wide");
	check_text(vt_font(1), "7x14x256");
	check_shows_on(1, "wide");

	test("off finds a terminal other than the first, and leaves another panel its console");
	begin_with(NULL);
	command(&t6963c, "on 2");
	command(&ks0108, "on 3");
	command(&ks0108, "off");
	check_equal(vt_in_front(), 2);
	vt_print(2, QUIET "mine");
	check_range(settled_dots(&t6963c), 20, 80);
	check_equal(settled_dots(&ks0108), 0);
	command(&t6963c, "off");
	check_equal(vt_display(1), -1);
}

/* The rig's search for leaks, at the end, is the larger part of this test. */
static void case_leaks(void)
{
	test("consoles that go on and off between unbinds and reloads leave no module in use");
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

static void case_late(void)
{
	test("with no other display a panel has the console, and a monitor that comes gets it");
	begin_with(NULL);
	check_equal(vt_display(1), panel_fb(&ks0108));
	vt_print(1, QUIET "login:");
	check_range(settled_dots(&ks0108), 30, 200);
	plug("large", true);
	check_usual(1, "large", LARGE_SIZE);
	check_usual(2, "large", LARGE_SIZE);
	check_text(vt_first_row(1), "login:");
	check(vt_shows_on(1, "large"));
	check_equal(settled_dots(&ks0108), 0);

	test("a terminal that was moved by hand stays when another display comes");
	check(!run("con2fbmap 2 %d", panel_fb(&t6963c)));
	plug("small", true);
	check_equal(vt_display(2), panel_fb(&t6963c));

	test("a terminal that is opened meanwhile does not keep a panel's font");
	command(&ks0108, "on");
	vt_print(9, "");
	udev_settle();
	check_usual(9, "large", LARGE_SIZE);

	test("a terminal gets its font back when its panel is unbound");
	bind(&ks0108, false);
	check_usual(1, "large", LARGE_SIZE);

	test("so does the terminal of a character LCD that needed a narrower font");
	begin_with("small");
	command(&lcd40x2, "on");
	check_text(vt_font(1), "3x8x512");
	bind(&lcd40x2, false);
	check_text(vt_font(1), "8x8x256");
	check_text(vt_size(1), "16x8");
	bind(&lcd40x2, true);
}

/* The firmware's framebuffer goes (u) before the real one comes (p), the panel (b) before "on". */
static void check_order(const char *order, const char *words)
{
	begin_with("large");
	bind(&t6963c, false);
	bind(&ks0108, false);
	for (const char *event = order; *event; event++) {
		if (*event == 'u' || *event == 'p')
			plug(*event == 'u' ? "large" : "wide", *event == 'p');
		else if (*event == 'b')
			bind(&ks0108, true);
		else
			command(&ks0108, words);
	}

	vt_switch(1);
	vt_print(1, QUIET "here");
	check_range(settled_dots(&ks0108), 30, 80);
	check_text(vt_size(1), strstr(words, "text") ? "21x8" : "25x8");
	check_usual(2, "wide", WIDE_SIZE);
	check_shows_on(2, "wide");
	command(&ks0108, "off");
	check_usual(1, "wide", WIDE_SIZE);
}

static void case_orders(void)
{
	static const char *const orders[] = { "ubop", "boup", "buop", "ubpo", "bupo", "upbo" };
	int count = 1 + effort(ARRAY_SIZE(orders) - 1);

	for (size_t i = 0; i < count && i < ARRAY_SIZE(orders); i++) {
		test("the monitor has its login and the panel its console, in the order %s",
		     orders[i]);
		check_order(orders[i], "on");
		check_order(orders[i], "on --text");
	}
}

static void log_in(const struct panel *panel, int vt, int keyboard, const char *const *prompts)
{
	static const char *const answers[] = { "pat\n", "secret\n" };
	pid_t getty;

	command(panel, path("on --text %d", vt));
	check_equal(vt_in_front(), vt);
	getty = process_start(path("exec getty 38400 tty%d", vt));
	for (size_t i = 0; i < ARRAY_SIZE(answers); i++) {
		check(shows(panel, prompts[i]));
		/* Both programs drop what is typed too early. */
		sleep_ms(500);
		keyboard_type(keyboard, answers[i]);
	}
	sleep_ms(2000);
	keyboard_type(keyboard, "id -un\n");
	check(shows(panel, prompts[2]));
	process_stop(getty);
}

static void case_login(void)
{
	static const char *const plain[] = { "login:", "Password:", "|pat|" };
	static const char *const shifted[] = { "LOGIN", "ASSWORD", "|PAT" };
	int keyboard = keyboard_new();

	test("logins on a 20x4 and on a T6963C beside a desktop leave the monitor as it was");
	require(!run("mkdir -p /etc && echo \"pat:$(mkpasswd -m md5 secret):7:7::/:/bin/sh\" %s",
		     ">>/etc/passwd && echo pat:x:7: >>/etc/group"), "add a user");
	begin_with("large");
	check(!vt_load_font(2, 7, 14));
	vt_print(3, QUIET "a bystander");
	desktop_start();
	check(desktop_shows("large"));

	log_in(&lcd20x4, 1, keyboard, plain);
	log_in(&t6963c, 2, keyboard, shifted);
	command(&lcd20x4, "off");
	command(&t6963c, "off");

	check_equal(vt_in_front(), DESKTOP_VT);
	check(desktop_shows("large"));
	check_usual(1, "large", LARGE_SIZE);
	check_text(vt_font(2), "7x14x256");
	check_text(vt_size(2), "57x28");
	check_usual(3, "large", LARGE_SIZE);
	vt_switch(3);
	check_text(vt_first_row(3), "a bystander");
	check(vt_shows_on(3, "large"));
	check_equal(violations(&lcd20x4) + violations(&t6963c), 0);
	vt_switch(DESKTOP_VT);
	desktop_stop();
	close(keyboard);
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} cases[] = {
		{ "small", case_small }, { "panned", case_panned }, { "desktop", case_desktop },
		{ "replaced", case_replaced }, { "freed", case_freed }, { "pages", case_pages },
		{ "returned", case_returned }, { "late", case_late }, { "orders", case_orders },
		{ "login", case_login }, { "leaks", case_leaks },
	};

	lcd20x4 = find_panel("pcf8574");
	lcd40x2 = find_panel("402a");
	t6963c = find_panel("t6963c");
	ks0108 = find_panel("ks0108");

	while (*++argv) {
		size_t i = 0;

		while (i < ARRAY_SIZE(cases) && strcmp(cases[i].name, *argv))
			i++;
		require(i < ARRAY_SIZE(cases), "find the case '%s'", *argv);
		cases[i].run();
	}

	return tests_done();
}
