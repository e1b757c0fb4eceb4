// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's LCDd, lcdproc and lcd4linux through "monolcd bridge", on the board "all".
 * It runs in a folder that has their settings, and leaves pictures of the glass there.
 */

#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "child.h"
#include "dots.h"
#include "fixture.h"
#include "keys.h"
#include "text.h"

#define LCDD_PORT	13666
/* The LCD6402B's switches. */
#define SWITCH_DOWN	14
#define SWITCH_ENTER	15
#define SWITCH_ESC	16

static char port[128];
static pid_t bridge;

static void start_bridge(void)
{
	unlink("/tmp/said");
	bridge = child_start(path("monolcd -p %s bridge >/tmp/said 2>/tmp/warned", panel.name));
	for (int tries = 0; run("[ -s /tmp/said ]"); tries++) {
		require(tries < 100, "start the bridge");
		sleep_ms(100);
	}
}

static void choose_panel(const char *label)
{
	need_boot_word("fbcon=map:9");
	periods_off();
	watch(fresh_panel(label));
	snprintf(port, sizeof(port), "/run/monolcd/%s", label);
}

static void prepare_guest(void)
{
	need(!access("/usr/sbin/LCDd", X_OK) && !access("/usr/sbin/lcd4linux", X_OK) &&
	     !access("fixed.conf", R_OK), "the programs and settings that check-bridge brings");

	require(!run("ip link set lo up && mkdir -p /var/lock /var/run && touch /etc/mtab"),
		"set the guest up");
	require(!run("grep -qs ^nobody: /etc/passwd || %s",
		     "echo nobody:x:65534:65534::/:/bin/false >>/etc/passwd"), "add LCDd's user");
	/* It would add its own screens to those that are asked for. */
	unlink("/etc/lcdproc.conf");
	require(!sethostname("pi", 2), "choose a name that fits in a title");
}

static void begin_bridging(const char *label)
{
	prepare_guest();
	choose_panel(label);
	start_bridge();
}

/* After every test, the bridge ends cleanly, and has had nothing to warn of. */
static void end_bridging(void)
{
	check_equal(child_stop(bridge), 0);
	check(run("[ -L %s ]", port));
	check_text(read_text("/tmp/warned"), "");
}

FIXTURE(bridged) { };
FIXTURE_VARIANT(bridged) { const char *label; };
PANEL_VARIANT(bridged, lcd402a, "402a");
PANEL_VARIANT(bridged, lcd1602, "lcd-1602");
PANEL_VARIANT(bridged, ks0108, "ks0108");
PANEL_VARIANT(bridged, t6963c, "t6963c");
PANEL_VARIANT(bridged, lcd6402b, "lcd6402b");
PANEL_VARIANT(bridged, ic202, "ic202");

FIXTURE_SETUP(bridged)
{
	fixture_begin(_metadata, "all");
	begin_bridging(variant->label);
}

FIXTURE_TEARDOWN(bridged)
{
	end_bridging();
	fixture_end(_metadata);
}

FIXTURE(keypad) { };

FIXTURE_SETUP(keypad)
{
	fixture_begin(_metadata, "all");
	begin_bridging("lcd6402b");
}

FIXTURE_TEARDOWN(keypad)
{
	end_bridging();
	fixture_end(_metadata);
}

FIXTURE(example) { };

FIXTURE_SETUP(example)
{
	fixture_begin(_metadata, "all");
	begin_bridging("402a");
}

FIXTURE_TEARDOWN(example)
{
	end_bridging();
	fixture_end(_metadata);
}

static pid_t start_lcdd(void)
{
	require(!run("sed 's|^Device=.*|Device=%s|; s/^Size=.*/Size=%dx%d/' %s", port, columns,
		     rows, "LCDd.conf >/etc/LCDd.conf"), "write LCDd's settings");

	return child_start("LCDd -f -r 0 -c /etc/LCDd.conf >/dev/null 2>&1");
}

static int connect_to_lcdd(void)
{
	struct sockaddr_in address = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	for (int tries = 0; connect(fd, (struct sockaddr *)&address, sizeof(address)); tries++) {
		require(tries < 100, "connect to LCDd");
		sleep_ms(100);
	}
	dprintf(fd, "hello\n");

	return fd;
}

/* Replace the client's screen by one with a widget of this kind. */
static void show_widget(int client, const char *kind, const char *values)
{
	dprintf(client, "screen_del s\nscreen_add s\n");
	dprintf(client, "screen_set s -heartbeat off -priority foreground\n");
	dprintf(client, "widget_add s w %s\nwidget_set s w %s\n", kind, values);
}

static void check_widgets(int client)
{
	show_widget(client, "hbar", "1 2 23");
	dprintf(client, "widget_add s t string\nwidget_set s t 1 1 Hello\n");
	look(500, "lcdd-across");
	check_hello();
	check_across();

	show_widget(client, "vbar", "11 2 11");
	look(500, "lcdd-upward");
	check_upward();

	show_widget(client, "num", "1 4");
	look(500, "lcdd-digit");
	check(shows_big_four());
}

/* LCDd sets the backlight, and does not undo a later request. */
static void check_backlight(int client)
{
	check_equal(model_stat(&panel, "backlight"), 1);
	dprintf(client, "backlight off\n");
	sleep_ms(500);
	check_equal(model_stat(&panel, "backlight"), 0);
	dprintf(client, "backlight on\n");
	sleep_ms(500);
	check_equal(model_stat(&panel, "backlight"), 1);

	lcd_print(&panel, "\033[L-");
	sleep_ms(500);
	check_equal(model_stat(&panel, "backlight"), 0);
}

TEST_F(bridged, lcdd_shows_text_bars_and_big_digits_and_sets_the_backlight)
{
	pid_t server = start_lcdd();
	int client = connect_to_lcdd();

	check_widgets(client);
	if (panel_has(&panel, "light"))
		check_backlight(client);
	close(client);
	child_stop(server);
}

static void tap(int key)
{
	model_control(&panel, "press %d", key);
	sleep_ms(100);
	model_control(&panel, "release");
	sleep_ms(500);
}

TEST_F(keypad, the_keys_work_the_menu_of_lcdproc_and_reach_nobody_else)
{
	pid_t server = start_lcdd();
	int keys = keys_open(panel.device);

	close(connect_to_lcdd());
	sleep_ms(500);
	check(!shows("LCDproc Menu"));
	tap(SWITCH_ESC);
	look(0, "menu");
	check(shows("LCDproc Menu"));
	tap(SWITCH_ENTER);
	check(shows(">Heartbeat"));
	tap(SWITCH_DOWN);
	look(0, "options");
	check(shows(">Backlight"));
	tap(SWITCH_ESC);
	tap(SWITCH_ESC);
	check(!shows("LCDproc Menu"));
	check_equal(keys_next(keys, 0).code, 0);
	close(keys);
	child_stop(server);
}

TEST_F(keypad, lcdd_sets_the_contrast)
{
	pid_t server;

	require(panel_set(&panel, "contrast", "20"), "set another contrast");
	server = start_lcdd();
	close(connect_to_lcdd());
	sleep_ms(500);
	check_text(panel_get(&panel, "contrast"), "31");
	child_stop(server);
}

static void set_time(void)
{
	require(!run("date -s '2026-01-01 14:44:00' >/dev/null"), "set the time");
}

TEST_F(bridged, lcdproc_shows_its_big_clock_and_the_load_as_a_bar)
{
	pid_t server = start_lcdd(), client, load;
	int blocks = 0;

	close(connect_to_lcdd());
	set_time();
	client = child_start("lcdproc -f -s 127.0.0.1 K");
	look(1500, "clock");
	check(shows_big_four());
	child_stop(client);

	client = child_start("lcdproc -f -s 127.0.0.1 C");
	sleep_ms(1000);
	load = child_start("sh -c 'while :; do :; done'");
	sleep_ms(400);
	child_stop(load);
	look(0, "cpu");
	check(shows(rows < 4 ? "CPU [" : "100%"));
	for (int column = 0; column < columns; column++)
		blocks += cell(column, rows < 4 ? 0 : 3) == BLOCK;
	check_range(blocks, 1, columns);
	child_stop(client);
	child_stop(server);
}

static pid_t start_lcd4linux(const char *file)
{
	require(!run("umask 077; sed \"s|/run/monolcd/ks0108|%s|; s/LK204-25/$(%s)/\" %s >%s", port,
		     "awk '{ print $NF }' /tmp/said", file, "/tmp/lcd4linux.conf"),
		"write lcd4linux's settings");

	return child_start("lcd4linux -F -q -f /tmp/lcd4linux.conf >/dev/null 2>&1");
}

TEST_F(bridged, lcd4linux_takes_over_and_shows_text_bars_and_a_big_digit)
{
	pid_t program = start_lcdd();
	int client = connect_to_lcdd();

	/* LCDd leaves its glyphs and its contrast behind, and the light is off. */
	show_widget(client, "num", "1 4");
	sleep_ms(500);
	lcd_print(&panel, "\033[L-");
	close(client);
	child_stop(program);

	program = start_lcd4linux("fixed.conf");
	look(2000, "lcd4linux");
	check_hello();
	check_across();
	check_upward();
	check(cell(13, 0) == BLOCK && cell(14, 0) == LOWEST_THREE && cell(15, 0) == BLOCK);
	check(!cell(13, 1) && !cell(14, 1) && cell(15, 1) == BLOCK);
	if (panel_has(&panel, "light"))
		check_equal(model_stat(&panel, "backlight"), 1);
	if (panel_has(&panel, "contrast"))
		check_text(panel_get(&panel, "contrast"), "63");
	child_stop(program);
}

TEST_F(example, the_settings_for_lcd4linux_in_the_manual)
{
	pid_t program;

	set_time();
	program = start_lcd4linux("lcd4linux.conf");
	look(2000, "example");
	check(shows("Thu 14:44:"));
	check_equal(cell(0, 1), BLOCK);
	child_stop(program);
}

TEST_F(bridged, eight_glyphs_show_beside_the_block_and_are_given_back_for_letters)
{
	int fd = open(port, O_WRONLY | O_NOCTTY);
	uint64_t accented;

	dprintf(fd, "\f\xe9");
	look(300, NULL);
	accented = cell(0, 0);
	dprintf(fd, "\fe");
	look(300, NULL);
	check(cell(0, 0) != accented);

	dprintf(fd, "\f\xff");
	for (int glyph = 0; glyph < 8; glyph++)
		dprintf(fd, "\xfeN%c\x11\x11\x11\x11\x11\x11\x11%c%c", glyph, glyph, glyph);
	look(300, NULL);
	check_equal(cell(0, 0), BLOCK);
	for (int glyph = 0; glyph < 8; glyph++)
		check_equal(cell(1 + glyph, 0), 0x1111111111111100 + glyph);

	dprintf(fd, "\f\xe9");
	look(300, NULL);
	check_equal(cell(0, 0), accented);
	close(fd);
}

static const char command[] = "monolcd -p ic202 bridge";

/* The tests start the bridge themselves, since it has something to say in each. */
FIXTURE(mistakes) { };

FIXTURE_SETUP(mistakes)
{
	fixture_begin(_metadata, "all");
	choose_panel("ic202");
}

FIXTURE_TEARDOWN(mistakes)
{
	if (bridge)
		child_stop(bridge);
	fixture_end(_metadata);
}

TEST_F(mistakes, the_bridge_replaces_no_file_and_takes_only_an_event_device_for_keys)
{
	check(!run("echo mine >/tmp/file; %s /tmp/file 2>&1 | grep -q 'File exists'", command));
	check_text(read_text("/tmp/file"), "mine");
	check(!run("%s --keys /tmp/file 2>&1 | grep -q 'not an event device'", command));
}

TEST_F(mistakes, a_panel_has_one_bridge_which_may_follow_one_that_was_killed)
{
	start_bridge();
	check(!run("%s 2>&1 | grep -q 'has a bridge already'", command));
	kill(bridge, SIGKILL);
	child_await(bridge);
	start_bridge();
	check(write_text(port, "\fHello"));
	look(200, NULL);
	check_hello();
}

TEST_F(mistakes, half_a_command_does_not_harm_the_next_program_and_a_wrong_size_is_named)
{
	start_bridge();
	check(write_text(port, "\xfeN\x01"));
	sleep_ms(100);
	check(write_text(port, "\fHello\xfeG\x7f\x01!"));
	look(200, NULL);
	check_hello();
	check(strstr(read_text("/tmp/warned"), "check its Size"));
}

TEST_F(mistakes, the_bridge_tells_of_a_panel_that_is_unbound_and_removes_its_link)
{
	start_bridge();
	check(panel_bind(&panel, false));
	check_equal(WEXITSTATUS(child_await(bridge)), 1);
	bridge = 0;
	check(strstr(read_text("/tmp/warned"), "has gone"));
	check(run("[ -L %s ]", port));
	check(panel_bind(&panel, true));
}

TEST_HARNESS_MAIN
