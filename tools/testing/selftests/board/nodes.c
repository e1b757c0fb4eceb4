// SPDX-License-Identifier: GPL-2.0-only
/*
 * What can be checked on every panel of a machine without its model, and so on real panels too.
 * This overwrites what they show, but changes no setting and nothing that they store.
 */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "screen.h"
#include "sweep.h"
#include "text.h"

static int number_in(const struct panel *panel, const char *file)
{
	return atoi(panel_get(panel, file));
}

static void test_text(const struct panel *panel)
{
	const char *page;

	test("%s: a page of text is taken, sent and read back", panel->name);
	page = random_page(panel, 'A');
	check_equal(lcd_print(panel, "\n\f%s", page), 0);
	check_text(panel_get(panel, "text"), page + strlen("\033[H"));
	check_text(panel_get(panel, "owner"), "text");
}

static void test_terminal(const struct panel *panel)
{
	int tty = open(tty_node(panel), O_WRONLY | O_NOCTTY);
	struct winsize size = { };

	test("%s: its terminal has its size, and obeys a cursor's address", panel->name);
	check(!ioctl(tty, TIOCGWINSZ, &size));
	check_equal(size.ws_col, number_in(panel, "columns"));
	check_equal(size.ws_row, number_in(panel, "rows"));
	check_equal(tty_print(panel, "\033[H\033[2Jone\033[1;2HW"), 0);
	check(!strncmp(panel_get(panel, "text"), "oWe ", 4));
	close(tty);
}

static void test_pictures(const struct panel *panel, enum method method)
{
	struct fb_var_screeninfo mode = { };
	struct screen screen;

	test("%s: its framebuffer has its size, and takes a picture by %s", panel->name,
	     method_names[method]);
	screen = screen_open(panel, method);
	check(!ioctl(screen.fd, FBIOGET_VSCREENINFO, &mode));
	check_equal(mode.xres, number_in(panel, "width"));
	check_equal(mode.yres, number_in(panel, "height"));
	check(panel_set(panel, "owner", "graphics"));
	check(screen_noise(&screen));
	check_text(panel_get(panel, "owner"), "graphics");
	screen_close(&screen);
}

static void test_bad_values(const struct panel *panel)
{
	static const char *const cases[][2] = {
		{ "owner", "nobody" }, { "plain", "maybe" }, { "utf8", "maybe" },
		{ "refresh_interval_ms", "99" }, { "refresh_interval_ms", "86400001" },
	};

	test("%s: a bad value for a setting is refused, and changes nothing", panel->name);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *before = panel_get(panel, cases[i][0]);

		errno = 0;
		check(!panel_set(panel, cases[i][0], cases[i][1]));
		check(errno == EINVAL || errno == ERANGE);
		check_text(panel_get(panel, cases[i][0]), before);
	}
}

static void test_refresh(const struct panel *panel)
{
	long long errors;

	test("%s: a refresh and a new page meet no error on the bus", panel->name);
	if (access("/sys/kernel/debug/monolcd", F_OK))
		return skip("debugfs is not mounted");

	errors = panel_counter(panel, "errors");
	check(panel_set(panel, "refresh", "1"));
	check_equal(lcd_print(panel, "\f%s passed", panel->name), 0);
	check_equal(panel_counter(panel, "errors"), errors);
}

int main(void)
{
	static struct panel panels[MAX_PANELS];
	int count;

	sweep_begin(NO_MODEL);
	need(!geteuid(), "root's rights");
	need(count_panels(), "a panel");

	count = find_panels(panels);
	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		if (panel_has(panel, "graphics")) {
			test_pictures(panel, BY_WRITE);
			test_pictures(panel, BY_MMAP);
		}
		test_text(panel);
		test_terminal(panel);
		test_bad_values(panel);
		test_refresh(panel);
	}

	return tests_done();
}
