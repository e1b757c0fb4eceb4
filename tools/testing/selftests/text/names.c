// SPDX-License-Identifier: GPL-2.0-only
/*
 * A KS0108 takes no other display's name. With console=ttyLCD0, on the board "neighbours";
 * with the argument "later", on the board "newcomers"; or with "backpack",
 * on the board "latecomers".
 */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sweep.h"
#include "text.h"

static void check_number(const char *name, int number)
{
	struct panel panel = find_panel(name);

	check(panel_has(&panel, number ? path("misc/lcd%d", number) : "misc/lcd"));
	check_text(tty_node(&panel), path("/dev/ttyLCD%d", number));
}

static bool gets_the_log(const struct panel *panel)
{
	static int count;
	const char *message = path("note %d.", ++count);

	write_text("/dev/kmsg", path("<2>\f%s\n", message));
	sleep_ms(500);
	run("tr -d '\\n' <%s/text >/tmp/screen", panel->device);

	return strstr(read_text("/tmp/screen"), message);
}

static void test_neighbours(void)
{
	struct panel ks0108 = find_panel("ks0108"), line = find_panel("left");
	struct panel first = find_panel("402a"), second = find_panel("lcd-1602");
	struct panel twin = find_panel("twin");

	test("from boot, the KS0108s come after the four panels that are enabled");
	check(panel_has(&ks0108, "misc/lcd[45]") && panel_has(&ks0108, "tty/ttyLCD[45]"));
	check(panel_has(&twin, "misc/lcd[45]") && panel_has(&twin, "tty/ttyLCD[45]"));
	check_text(panel_get(&ks0108, "owner"), "graphics");

	test("the others have the first names, however long after it they probe");
	line = panel_root(&line);
	check(panel_bind(&ks0108, false) && panel_bind(&twin, false) && panel_bind(&line, false));
	check(panel_bind(&first, false) && panel_bind(&second, false));
	check(panel_bind(&ks0108, true) && panel_bind(&twin, true));
	check(access("/dev/lcd", F_OK) && access("/dev/ttyLCD0", F_OK));
	check(panel_bind(&first, true) && panel_bind(&second, true) && panel_bind(&line, true));
	sleep_ms(3000);
	check_number("402a", 0);
	check_number("lcd-1602", 1);
	check_number("ks0108", 4);

	test("two KS0108s keep their order when they move up");
	check_number("twin", 5);

	test("console=ttyLCD0 is the first character LCD");
	check(gets_the_log(&first));
	check(!gets_the_log(&ks0108));
}

/* An LCD6402B that is not in the device tree. */
static void test_by_hand(const struct panel *ks0108)
{
	const char *bus = strdup(path("/sys/bus/i2c/devices/%s",
				      find_name("/sys/bus/i2c/devices/i2c-*")));
	int lcd = open("/dev/lcd", O_WRONLY), tty = open("/dev/ttyLCD0", O_WRONLY | O_NOCTTY);
	struct panel newcomer;

	test("it moves up for a panel that a user adds, which gets the console");
	require(!run("modprobe lcd6402b") &&
		write_text(path("%s/new_device", bus), "lcd6402b 0x50"), "add a panel");
	sleep_ms(1000);
	newcomer = find_panel(path("%s-0050", strrchr(bus, '-') + 1));
	check_number(newcomer.name, 0);
	check_number("early", 1);
	check(gets_the_log(&newcomer));
	check(!gets_the_log(ks0108));

	test("its open /dev/lcd stays with it, and its open tty is hung up");
	check(write(lcd, "\fmine", 5) == 5 && !fsync(lcd));
	check_equal(write(tty, "lost", 4), -1);
	check_equal(tty_print(ks0108, " still"), 0);
	check(!strncmp(panel_get(ks0108, "text"), "mine still ", 11));
	close(lcd);
	close(tty);

	test("it keeps its number when that panel goes, until it is bound again");
	check(write_text(path("%s/delete_device", bus), "0x50"));
	check_number("early", 1);
	check(panel_bind(ks0108, false) && panel_bind(ks0108, true));
	check_number("early", 0);
}

static void test_overlays(void)
{
	test("it leaves /dev/lcd to the kernel's own driver, when an overlay enables that");
	if (!is_debug_kernel())
		return skip("this kernel has no overlays");
	check(!run("modprobe hd44780") && change_tree("set /charlcd status"));
	check(!access("/sys/devices/platform/charlcd/driver", F_OK));
	check_number("early", 1);
	check(change_tree("undo"));

	test("it moves up for an overlay's five panels, and stays before its KS0108");
	check(!run("modprobe -a t6963c hd44780-serial hd44780-parallel ks0108-ic202"));
	check(change_tree("plug plugged.dtbo"));
	sleep_ms(5000);
	check_number("early", 5);
	check_number("ks0108", 6);
	check(change_tree("unplug"));
}

static void test_newcomers(void)
{
	struct panel ks0108 = find_panel("early");

	test("alone, a KS0108 is /dev/lcd and /dev/ttyLCD0, and can be the console");
	check_number("early", 0);
	check(gets_the_log(&ks0108));
	check(settled_dots(&ks0108) > 0);

	test_by_hand(&ks0108);
	test_overlays();
}

static void test_backpack(void)
{
	struct panel ks0108 = find_panel("ks0108"), backpack = find_panel("pcf8574");

	test("a backpack that probes after a KS0108 is /dev/lcd, and nothing has to move");
	backpack = panel_root(&backpack);
	check(panel_bind(&ks0108, false) && panel_bind(&backpack, false));
	check(panel_bind(&ks0108, true));
	check_number("ks0108", 1);
	check(panel_bind(&backpack, true));
	check_number("pcf8574", 0);
	check_number("ks0108", 1);
}

int main(int argc, char **argv)
{
	if (argc > 1 && !strcmp(argv[1], "backpack"))
		test_backpack();
	else if (argc > 1)
		test_newcomers();
	else
		test_neighbours();

	return tests_done();
}
