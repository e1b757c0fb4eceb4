// SPDX-License-Identifier: GPL-2.0-only
/* The ways to put a session on a panel through our drivers. */

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "session.h"
#include "text.h"

#define CONSOLE		"/dev/tty1"
/* Long enough for an IC202 that cannot answer to be padded into step, at 9600 baud. */
#define START_MS	12000

static void bind_ours(struct output *output)
{
	require(panel_bind(&output->root, true), "bind %s", output->root.name);
	sleep_ms(START_MS);
	output->panel = find_panel(output->root.name);
}

static void unbind_ours(struct output *output)
{
	require(!violations(&output->panel), "keep to the sheet");
	require(panel_bind(&output->root, false), "unbind %s", output->root.name);
}

/* A program that fills the screen hides the cursor. */
static void take_console(struct output *output)
{
	struct winsize size;
	int fd = open(CONSOLE, O_RDWR | O_NOCTTY);

	require(fd >= 0 && !ioctl(fd, TIOCGWINSZ, &size), "ask for the console's size");
	close(fd);
	output->page.columns = size.ws_col;
	output->page.rows = size.ws_row;
	write_text(CONSOLE, "\033[?25l");
}

static void open_tool_console(struct output *output)
{
	bind_ours(output);
	require(!run("monolcd console on"), "switch the console on");
	take_console(output);
}

static void open_kernel_console(struct output *output)
{
	bind_ours(output);
	take_console(output);
	require(output->page.columns == 16, "get the 8x8 font");
}

static void show_on_console(struct output *output)
{
	const struct page *page = &output->page;
	const char *text = "\033[H";

	for (int row = 0; row < page->rows; row++)
		text = path("%s%s\033[%dm%s\033[m", text, row ? "\n" : "",
			    row == page->chosen ? 7 : 0, page->text[row]);
	write_text(CONSOLE, page->addition ?: text);
}

static void open_text(struct output *output)
{
	bind_ours(output);
	output->page.columns = atoi(panel_get(&output->panel, "columns"));
	output->page.rows = atoi(panel_get(&output->panel, "rows"));
	lcd_print(&output->panel, "\033[Lc\033[Lb");
}

const char *page_as_charlcd(const struct page *page)
{
	const char *text = "\033[H";

	for (int row = 0; row < page->rows; row++)
		text = path("%s%s%s", text, row ? "\n" : "", page->text[row]);

	return text;
}

static void show_text(struct output *output)
{
	write_text(lcd_node(&output->panel), page_as_charlcd(&output->page));
}

const struct writer tool_console = { "console", open_tool_console, show_on_console, unbind_ours };
const struct writer kernel_console = {
	"console, 8x8 font", open_kernel_console, show_on_console, unbind_ours
};

const struct writer text_node = { "/dev/lcd", open_text, show_text, unbind_ours };
