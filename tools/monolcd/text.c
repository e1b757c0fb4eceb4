// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text */

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "monolcd.h"

#define MAX_TEXT	(1 << 20)
/* No attributes, scroll region, insert mode or line set, whatever a program has left behind. */
#define PLAIN_TERMINAL	"\033[m\033[r\033[4l\033(B\017"

/* The tty wraps and knows UTF-8, but only /dev/lcdN can wait for the glass. */
void text_print(const struct panel *panel, const char *text)
{
	int tty = open_device(panel_need(panel, panel->tty, "text mode; try its console"),
			      O_WRONLY);
	char *page = format(PLAIN_TERMINAL "\033[H\033[2J%s", text);
	size_t len = strlen(page);

	/* A newline after the last row would scroll the first away. */
	len -= page[len - 1] == '\n';
	if (!write_all(tty, page, len) || close(tty))
		err(EXIT_DEVICE, "%s", panel->tty);
	if (fsync(open_device(panel->lcd, O_WRONLY)))
		err(EXIT_DEVICE, "%s", panel->lcd);
}

int command_text(const struct request *request)
{
	const char *text = "";
	size_t size;

	if (!request->count) {
		text = read_input("-", MAX_TEXT, &size);
		if (strlen(text) != size)
			errx(EXIT_INPUT, "the text has a NUL byte; is it UTF-16?");
	}
	for (int i = 0; i < request->count; i++)
		text = format("%s%s\n", text, request->words[i]);
	text_print(request->panel, text);

	return 0;
}
