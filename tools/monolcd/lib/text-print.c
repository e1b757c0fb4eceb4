// SPDX-License-Identifier: GPL-2.0-only
/* Sending a page of text to a panel. */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "text-page.h"
#include "util.h"

#define DISPLAY_ON	"\033[LD"

/* The tty wraps and knows UTF-8, but only /dev/lcdN can wait for the glass. */
void text_print(const struct panel *panel, const char *text, bool keep_blank_lines)
{
	int tty = open_device(panel_need(panel, panel->tty, "text mode; try its console"),
			      O_WRONLY);
	const char *page = text_page(text, panel_number(panel, "rows"), keep_blank_lines);
	int lcd;

	if (!write_all(tty, page, strlen(page)) || close(tty))
		err(EXIT_DEVICE, "%s", panel->tty);

	lcd = open_device(panel->lcd, O_WRONLY);
	if (!write_all(lcd, DISPLAY_ON, strlen(DISPLAY_ON)) || fsync(lcd))
		err(EXIT_DEVICE, "%s", panel->lcd);
}
