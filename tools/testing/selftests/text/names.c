// SPDX-License-Identifier: GPL-2.0-only
/* A KS0108 takes no other display's name. Each fixture is named after its board. */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "consoles.h"
#include "fixture.h"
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
	const char *message = path("note %d.%d.", getpid(), ++count);

	write_text("/dev/kmsg", path("<2>\f%s\n", message));
	sleep_ms(500);
	run("tr -d '\\n' <%s/text >/tmp/screen", panel->device);

	return strstr(read_text("/tmp/screen"), message);
}

static void need_console_on_first_tty(void)
{
	need_boot_word("console=ttyLCD0");
	need_boot_word("fbcon=map:9");
}

struct neighbours {
	struct panel ks0108, twin, first, second, line;
};

/* The order of binding is the subject, so the fixture leaves the panels as they are. */
FIXTURE(neighbours) { struct neighbours board; };

FIXTURE_SETUP(neighbours)
{
	struct panel left;

	fixture_begin(_metadata, "neighbours");
	need_console_on_first_tty();
	self->board.ks0108 = find_panel("ks0108");
	self->board.twin = find_panel("twin");
	self->board.first = find_panel("402a");
	self->board.second = find_panel("lcd-1602");
	left = find_panel("left");
	self->board.line = panel_root(&left);
}

FIXTURE_TEARDOWN(neighbours)
{
	fixture_end(_metadata);
}

TEST_F(neighbours, from_boot_the_ks0108s_come_after_the_four_enabled_panels)
{
	const struct panel *ks0108 = &self->board.ks0108, *twin = &self->board.twin;

	check(panel_has(ks0108, "misc/lcd[45]") && panel_has(ks0108, "tty/ttyLCD[45]"));
	check(panel_has(twin, "misc/lcd[45]") && panel_has(twin, "tty/ttyLCD[45]"));
	check_text(panel_get(ks0108, "owner"), "graphics");
}

static void bind_the_ks0108s_first(const struct neighbours *board)
{
	int count = count_panels();

	check(panel_bind(&board->ks0108, false) && panel_bind(&board->twin, false));
	check(panel_bind(&board->line, false));
	check(panel_bind(&board->first, false) && panel_bind(&board->second, false));
	check(panel_bind(&board->ks0108, true) && panel_bind(&board->twin, true));
	check(access("/dev/lcd", F_OK) && access("/dev/ttyLCD0", F_OK));
	check(panel_bind(&board->first, true) && panel_bind(&board->second, true));
	check(panel_bind(&board->line, true));
	check(eventually(count_panels() == count && !access("/dev/ttyLCD2", F_OK) &&
			 !access("/dev/ttyLCD3", F_OK)));
}

/* The two KS0108s keep their order. */
TEST_F(neighbours, the_others_have_the_first_names_however_late_they_probe)
{
	bind_the_ks0108s_first(&self->board);
	check_number("402a", 0);
	check_number("lcd-1602", 1);
	check_number("ks0108", 4);
	check_number("twin", 5);
}

TEST_F(neighbours, the_kernels_console_is_the_first_character_lcd)
{
	bind_the_ks0108s_first(&self->board);
	check(gets_the_log(&self->board.first));
	check(!gets_the_log(&self->board.ks0108));
}

/* The KS0108 is alone at the start of each test, and again at its end. */
FIXTURE(newcomers) {
	struct panel ks0108;
	char bus[64];	/* the folder of an I2C bus with an LCD6402B that the device tree lacks */
};

FIXTURE_SETUP(newcomers)
{
	fixture_begin(_metadata, "newcomers");
	need_console_on_first_tty();
	self->ks0108 = find_panel("early");
	snprintf(self->bus, sizeof(self->bus), "/sys/bus/i2c/devices/%s",
		 find_name("/sys/bus/i2c/devices/i2c-*"));
}

FIXTURE_TEARDOWN(newcomers)
{
	if (find_name(path("%s/*-0050", self->bus)))
		write_text(path("%s/delete_device", self->bus), "0x50");
	fresh_panel("early");
	fixture_end(_metadata);
}

TEST_F(newcomers, alone_a_ks0108_has_the_first_names_and_can_be_the_console)
{
	check_number("early", 0);
	check(gets_the_log(&self->ks0108));
	check(settled_dots(&self->ks0108) > 0);
}

static struct panel add_by_hand(const char *bus)
{
	require(!run("modprobe lcd6402b") &&
		write_text(path("%s/new_device", bus), "lcd6402b 0x50"), "add a panel");
	require(eventually(find_name(path("%s/*-0050/tty/ttyLCD*", bus))), "wait for that panel");

	return find_panel(path("%s-0050", strrchr(bus, '-') + 1));
}

TEST_F(newcomers, it_moves_up_for_a_panel_that_a_user_adds_which_gets_the_console)
{
	struct panel newcomer = add_by_hand(self->bus);

	check_number(newcomer.name, 0);
	check_number("early", 1);
	check(gets_the_log(&newcomer));
	check(!gets_the_log(&self->ks0108));
}

TEST_F(newcomers, its_open_lcd_node_stays_with_it_and_its_open_tty_is_hung_up)
{
	int lcd = open("/dev/lcd", O_WRONLY), tty = open("/dev/ttyLCD0", O_WRONLY | O_NOCTTY);
	const struct panel *ks0108 = &self->ks0108;

	check(lcd >= 0 && tty >= 0);
	add_by_hand(self->bus);
	check(write(lcd, "\fmine", 5) == 5 && !fsync(lcd));
	check_equal(write(tty, "lost", 4), -1);
	check_equal(tty_print(ks0108, " still"), 0);
	check(!strncmp(panel_get(ks0108, "text"), "mine still ", 11));
	close(lcd);
	close(tty);
}

TEST_F(newcomers, it_keeps_its_number_when_that_panel_goes_until_it_is_bound_again)
{
	add_by_hand(self->bus);
	check(write_text(path("%s/delete_device", self->bus), "0x50"));
	check_number("early", 1);
	check(panel_bind(&self->ks0108, false) && panel_bind(&self->ks0108, true));
	check_number("early", 0);
}

/* The suite runs on every kernel, so this is a plain skip, which need() would not be there. */
static bool skip_without_overlays(void)
{
	if (!is_debug_kernel())
		skip("this kernel has no overlays");

	return !is_debug_kernel();
}

TEST_F(newcomers, it_leaves_the_first_name_to_the_kernels_driver_that_an_overlay_enables)
{
	if (skip_without_overlays())
		return;

	check(!run("modprobe hd44780") && change_tree("set /charlcd status"));
	check(!access("/sys/devices/platform/charlcd/driver", F_OK));
	check_number("early", 1);
	check(change_tree("undo"));
}

TEST_F(newcomers, it_moves_up_for_an_overlays_five_panels_and_stays_before_its_ks0108)
{
	if (skip_without_overlays())
		return;

	check(!run("modprobe -a t6963c lcd6402b hd44780-serial hd44780-parallel ks0108-ic202"));
	check(change_tree("plug plugged.dtbo"));
	sleep_ms(5000);
	check_number("early", 5);
	check_number("ks0108", 6);
	check(change_tree("unplug"));
}

BOARD_FIXTURE(latecomers, "latecomers")

TEST_F(latecomers, a_backpack_that_probes_after_a_ks0108_has_the_first_name_kept_for_it)
{
	struct panel ks0108 = find_panel("ks0108"), backpack = find_panel("pcf8574");

	backpack = panel_root(&backpack);
	check(panel_bind(&ks0108, false) && panel_bind(&backpack, false));
	check(panel_bind(&ks0108, true));
	check_number("ks0108", 1);
	check(panel_bind(&backpack, true));
	check_number("pcf8574", 0);
	check_number("ks0108", 1);
}

TEST_HARNESS_MAIN
