// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's LCDd, lcdproc and lcd4linux through "monolcd bridge", on the panels that are named.
 * It runs in a folder that has their settings, and leaves pictures of the glass there.
 */

#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "keys.h"
#include "sweep.h"
#include "text.h"

#define LCDD_PORT	13666
#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8
/* The LCD6402B's switches. */
#define SWITCH_DOWN	14
#define SWITCH_ENTER	15
#define SWITCH_ESC	16

/* The dots of a cell, a byte a row, with the top row in the highest byte. */
#define BLOCK		0x1f1f1f1f1f1f1f1fULL
#define LEFT_THREE	0x1c1c1c1c1c1c1c1cULL
#define RIGHT_THREE	0x0707070707070707ULL
#define LOWEST_THREE	0x00000000001f1f1fULL
#define LEFT_TWO	0x1818181818181818ULL

static struct panel panel;
static struct picture glass, hello;
static int columns, rows, pitch_x, pitch_y;
static bool graphic;
static char port[128];

static pid_t start(const char *command)
{
	pid_t child = fork();

	require(child >= 0, "fork");
	if (!child) {
		execl("/bin/sh", "sh", "-c", path("exec %s", command), NULL);
		_exit(127);
	}

	return child;
}

static int await_exit(pid_t child)
{
	int status;

	require(waitpid(child, &status, 0) == child, "wait for a program");

	return status;
}

static int stop(pid_t child)
{
	kill(child, SIGTERM);

	return await_exit(child);
}

/* Give the programs @ms, and then read the glass. Keep its picture if it has a @name. */
static void look(int ms, const char *name)
{
	sleep_ms(ms);
	lcd_print(&panel, "%s", "");
	picture_free(&glass);
	glass = read_glass(&panel);
	if (name)
		run("cat %s/glass.pbm >%s-%s.pbm", panel.model, panel.name, name);
}

/* A graphic panel's cell is taken as six dots wide, of which the last is the gap. */
static uint64_t cell(int column, int row)
{
	uint64_t dots = 0;

	for (int y = 0; y < GLYPH_HEIGHT; y++) {
		dots <<= GLYPH_HEIGHT - GLYPH_WIDTH;
		for (int x = 0; x < GLYPH_WIDTH; x++) {
			int middle = (2 * x + 1) * pitch_x / (2 * (GLYPH_WIDTH + 1));

			dots <<= 1;
			dots |= DOT(&glass, column * pitch_x + middle, row * pitch_y + y);
		}
	}

	return dots;
}

/* The file has a NUL where a cell shows the first glyph. */
static bool shows(const char *text)
{
	return !run("tr '\\0' ' ' <%s/text | grep -qF '%s'", panel.device, text);
}

static bool is_filled(struct box box)
{
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (!DOT(&glass, x, y))
				return false;

	return true;
}

/* The same dots as /dev/lcd gives. */
static void check_hello(void)
{
	int wrong = 0;

	for (int y = 0; y < pitch_y; y++)
		for (int x = 0; x < (int)strlen("Hello") * pitch_x; x++)
			wrong += DOT(&glass, x, y) != DOT(&hello, x, y);
	check_equal(wrong, 0);
}

/* 23 dots across the second row, and 11 upwards in the eleventh column. */
static void check_across(void)
{
	for (int column = 0; column < 4; column++)
		check_equal(cell(column, 1), BLOCK);
	check_equal(cell(4, 1), LEFT_THREE);
	check_equal(cell(5, 1), 0);
	if (graphic)
		check(is_filled((struct box){ 0, pitch_y, 4 * pitch_x + 3, pitch_y }));
}

static void check_upward(void)
{
	check_equal(cell(10, 0), LOWEST_THREE);
	check_equal(cell(10, 1), BLOCK);
	if (graphic)
		check(is_filled((struct box){ 10 * pitch_x, 2 * pitch_y - 11, pitch_x, 11 }));
}

/* Whether one of LCDd's big 4s is on the glass. They have two rows, or four if there is room. */
static bool shows_big_four(void)
{
	static const uint64_t two[][3] = {
		{ RIGHT_THREE, LOWEST_THREE, LEFT_THREE },
		{ 0, 0, LEFT_THREE },
	}, four[][3] = {
		{ 0, 0x0000000018181818, LEFT_TWO },
		{ 0x0303030318181818, 0, LEFT_TWO },
		{ 0x1b1b1b1b00000000, 0x1b1b1b1b00000000, LEFT_TWO },
		{ 0, 0, 0x1818181800000000 },
	};
	int count = 3 * (rows < 4 ? ARRAY_SIZE(two) : ARRAY_SIZE(four));

	for (int left = 0; left + 3 <= columns; left++) {
		int same = 0;

		for (int i = 0; i < count; i++)
			same += cell(left + i % 3, i / 3) == (rows < 4 ? two : four)[i / 3][i % 3];
		if (same == count)
			return true;
	}

	return false;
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

static void test_widgets(int client)
{
	test("%s: LCDd shows text, bars and big digits", panel.name);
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

static void test_settings(int client)
{
	test("%s: LCDd sets the backlight, and does not undo a later request", panel.name);
	if (!panel_has(&panel, "light")) {
		skip("it has none");
		return;
	}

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

static void tap(int key)
{
	model_control(&panel, "press %d", key);
	sleep_ms(100);
	model_control(&panel, "release");
	sleep_ms(500);
}

static void test_menu(void)
{
	int keys = keys_open(panel.device);

	test("%s: the keys work LCDproc's menu, and reach nobody else", panel.name);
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

	test("%s: LCDd sets the contrast", panel.name);
	check_text(panel_get(&panel, "contrast"), "31");
}

static void test_lcdproc(void)
{
	pid_t client, load;
	int blocks = 0;

	test("%s: lcdproc shows its big clock, and the CPU's load as a bar", panel.name);
	require(!run("date -s '2026-01-01 14:44:00' >/dev/null"), "set the time");
	client = start("lcdproc -f -s 127.0.0.1 K");
	look(1500, "clock");
	check(shows_big_four());
	stop(client);

	client = start("lcdproc -f -s 127.0.0.1 C");
	sleep_ms(1000);
	load = start("sh -c 'while :; do :; done'");
	sleep_ms(400);
	stop(load);
	look(0, "cpu");
	check(shows(rows < 4 ? "CPU [" : "100%"));
	for (int column = 0; column < columns; column++)
		blocks += cell(column, rows < 4 ? 0 : 3) == BLOCK;
	check_range(blocks, 1, columns);
	stop(client);
}

static void test_lcdd(void)
{
	pid_t server;
	int client;

	require(!run("sed 's|^Device=.*|Device=%s|; s/^Size=.*/Size=%dx%d/' %s", port, columns,
		     rows, "LCDd.conf >/etc/LCDd.conf"), "write LCDd's settings");
	server = start("LCDd -f -r 0 -c /etc/LCDd.conf >/dev/null 2>&1");
	client = connect_to_lcdd();
	test_widgets(client);
	test_settings(client);
	close(client);

	test_lcdproc();
	if (panel_has(&panel, "input"))
		test_menu();
	stop(server);
}

static pid_t start_lcd4linux(const char *file)
{
	require(!run("umask 077; sed \"s|/run/monolcd/ks0108|%s|; s/LK204-25/$(%s)/\" %s >%s", port,
		     "awk '{ print $NF }' /tmp/said", file, "/tmp/lcd4linux.conf"),
		"write lcd4linux's settings");

	return start("lcd4linux -F -q -f /tmp/lcd4linux.conf >/dev/null 2>&1");
}

static void test_lcd4linux(void)
{
	pid_t program = start_lcd4linux("fixed.conf");

	test("%s: lcd4linux takes over, and shows text, bars and a big digit", panel.name);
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
	stop(program);
}

static void test_example(void)
{
	pid_t program = start_lcd4linux("lcd4linux.conf");

	test("the manual's settings for lcd4linux");
	look(2000, "example");
	check(shows("Thu 14:44:"));
	check_equal(cell(0, 1), BLOCK);
	stop(program);
}

static pid_t start_bridge(void)
{
	pid_t bridge;

	unlink("/tmp/said");
	bridge = start(path("monolcd -p %s bridge >/tmp/said 2>/tmp/warned", panel.name));
	for (int tries = 0; run("[ -s /tmp/said ]"); tries++) {
		require(tries < 100, "start the bridge");
		sleep_ms(100);
	}

	return bridge;
}

static void choose_panel(const char *name)
{
	panel = find_panel(name);
	snprintf(port, sizeof(port), "/run/monolcd/%s", name);
	columns = atoi(panel_get(&panel, "columns"));
	rows = atoi(panel_get(&panel, "rows"));
	graphic = panel_has(&panel, "width");

	lcd_print(&panel, "\fHello");
	picture_free(&hello);
	hello = read_glass(&panel);
	require(picture_count(&hello), "print to %s", name);
	lcd_print(&panel, "\f");
	/* A character LCD has no gap after its last cell. */
	pitch_x = (hello.width + !graphic) / columns;
	pitch_y = (hello.height + !graphic) / rows;
}

static void test_glyphs(void)
{
	int fd = open(port, O_WRONLY | O_NOCTTY);
	uint64_t accented;

	test("%s: eight glyphs show beside the block, and are given back for letters", panel.name);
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

static void test_panel(bool with_example)
{
	pid_t bridge = start_bridge();

	test_lcdd();
	test_lcd4linux();
	if (with_example)
		test_example();
	test_glyphs();

	test("%s: the bridge ends cleanly, and had nothing to warn of", panel.name);
	check_equal(stop(bridge), 0);
	check(run("[ -L %s ]", port));
	check_text(read_text("/tmp/warned"), "");
	check_equal(violations(&panel), 0);
}

static void test_mistakes(void)
{
	const char *command = strdup(path("monolcd -p %s bridge", panel.name));
	pid_t bridge;

	test("the bridge replaces no file, and takes only an event device for keys");
	check(!run("echo mine >/tmp/file; %s /tmp/file 2>&1 | grep -q 'File exists'", command));
	check_text(read_text("/tmp/file"), "mine");
	check(!run("%s --keys /tmp/file 2>&1 | grep -q 'not an event device'", command));

	test("a panel has one bridge, which may follow one that was killed");
	bridge = start_bridge();
	check(!run("%s 2>&1 | grep -q 'has a bridge already'", command));
	kill(bridge, SIGKILL);
	await_exit(bridge);
	bridge = start_bridge();

	test("half a command does not harm the next program, and a wrong size is named");
	check(write_text(port, "\xfeN\x01"));
	sleep_ms(100);
	check(write_text(port, "\fHello\xfeG\x7f\x01!"));
	look(200, NULL);
	check_hello();
	check(strstr(read_text("/tmp/warned"), "check its Size"));

	test("the bridge tells of a panel that is unbound, and removes its link");
	check(panel_bind(&panel, false));
	check_equal(WEXITSTATUS(await_exit(bridge)), 1);
	check(strstr(read_text("/tmp/warned"), "has gone"));
	check(run("[ -L %s ]", port));
}

int main(int argc, char **argv)
{
	require(argc > 1, "name a panel");
	require(!run("ip link set lo up && mkdir -p /var/lock /var/run && touch /etc/mtab") &&
		!run("echo nobody:x:65534:65534::/:/bin/false >>/etc/passwd"), "set the guest up");
	/* It would add its own screens to those that are asked for. */
	unlink("/etc/lcdproc.conf");
	require(!run("hostname pi"), "choose a name that fits in a title");
	periods_off();

	for (int i = 1; i < argc; i++) {
		choose_panel(argv[i]);
		test_panel(i == 1);
	}
	test_mistakes();

	return tests_done();
}
