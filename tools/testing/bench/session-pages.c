// SPDX-License-Identifier: GPL-2.0-only
/* What the sessions show. */

#include <math.h>
#include <string.h>

#include "session.h"

static void set_row(struct page *page, int row, const char *text)
{
	if (row < page->rows)
		snprintf(page->text[row], page->columns + 1, "%-*s", page->columns, text);
}

static const char *scroll_in(struct page *page)
{
	const char *line = prose_line(page->columns);

	memmove(page->text, page->text + 1, (page->rows - 1) * sizeof(*page->text));
	set_row(page, page->rows - 1, line);

	return line;
}

static void log_line(struct page *page, int n)
{
	page->addition = path("\n%s", scroll_in(page));
}

/* The newline comes last, so a terminal's last row stays blank. */
static void echo_line(struct page *page, int n)
{
	page->addition = path("%s\n", scroll_in(page));
}

static void dashboard(struct page *page, int n)
{
	int seconds = 45240 + n;

	set_row(page, 0, path("Pump 1  %02d:%02d:%02d", seconds / 3600, seconds / 60 % 60,
			      seconds % 60));
	set_row(page, 1, path("Flow %6.1f l/m", 120 + 15 * sin(n / 7.)));
	set_row(page, 2, path("Head %6.2f bar", 4.2 + 0.3 * sin(n / 23.)));
	set_row(page, 3, path("Tank %6d %%", 80 - n / 20 % 60));
	set_row(page, 4, path("Temp %6.1f C", 21 + sin(n / 90.)));
	set_row(page, 5, path("Load %6.2f", 0.5 + 0.4 * sin(n / 3.)));
	set_row(page, 6, path("Sent %6d kB", 1000 + 3 * n));
	set_row(page, 7, "No alarm");
}

/* Down the items of one page, and on to the next. */
static void menu(struct page *page, int n)
{
	static const char *const items[] = {
		"Status", "Network", "Alarms", "Calibrate", "Date and time", "Backlight",
		"Service log", "About", "Address", "Gateway", "Name server", "Wi-Fi", "Limits",
		"Delay", "Test the horn", "Back",
	};
	int item = n % ARRAY_SIZE(items);

	page->chosen = item % page->rows;
	for (int row = 0; row < page->rows; row++)
		set_row(page, row, path("%c%s", row == page->chosen ? '>' : ' ',
					items[(item - page->chosen + row) % ARRAY_SIZE(items)]));
}

static void still(struct page *page, int n)
{
	for (int row = 0; row < page->rows; row++)
		set_row(page, row, prose_line(page->columns));
}

static void one_character(struct page *page, int n)
{
	dashboard(page, 0);
	page->text[1][8] = '0' + n % 10;
}

static void whole_screen(struct page *page, int n)
{
	for (int row = 0; row < page->rows; row++)
		for (int column = 0; column < page->columns; column++)
			page->text[row][column] = (n % 2 ? 'A' : 'a') + roll(26);
}

const struct session sessions[KINDS] = {
	[LOG] = { "log", 3000, log_line },
	[ECHOED_LOG] = { "log, last row blank", 3000, echo_line },
	[DASHBOARD] = { "dashboard", 1000, dashboard },
	[MENU] = { "menu", 2000, menu },
	[STILL] = { "still picture", 0, still },
	[ONE_CHARACTER] = { "one character", 5000, one_character },
	[WHOLE_SCREEN] = { "whole screen", 5000, whole_screen },
};
