// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "monolcd.h"

/* Plain text that wraps on the whole glass, whatever a program has left behind. */
#define PLAIN_TERMINAL	"\033[m\033[r\033[4l\033[?7h\033(B\017"
#define CLEAR		"\033[H\033[2J"
/* Drop what would wrap past the end of the scroll region, or scroll again. */
#define CLIP_ON		"\033[?9000h"
#define CLIP_OFF	"\033[?9000l"
/* End the scroll region at a row, and leave the cursor where it is. */
#define END_REGION_AT	"\0337\033[1;%dr\0338"
#define DISPLAY_ON	"\033[LD"

static int count_lines(const char *text, const char *end)
{
	int count = 1;

	for (; text < end; text++)
		count += *text == '\n';

	return count;
}

/* Of too many lines the last ones show, as on a terminal, so that a log can be piped in. */
static char *last_lines(char *text, int rows)
{
	int lines;

	if (count_lines(text, strchr(text, 0)) > rows)
		trim_end(text);

	lines = count_lines(text, strchr(text, 0));
	if (lines > rows)
		warnx("only the last %d of %d lines fit", rows, lines);
	for (; lines > rows; lines--)
		text = strchr(text, '\n') + 1;

	return text;
}

/*
 * A long line wraps into the rows that the lines after it do not need, and is cut there. The
 * terminal does that, as only the driver knows how many cells a character takes in this ROM.
 */
static void lay_out(FILE *page, char *text, int rows)
{
	int lines;

	text = last_lines(text, rows);
	lines = count_lines(text, strchr(text, 0));
	fputs(PLAIN_TERMINAL CLEAR CLIP_ON, page);
	for (int i = 0; i < lines; i++) {
		char *line = strsep(&text, "\n");

		/* Blanks could wrap into an empty row. After an escape, they may be reversed. */
		if (!strchr(line, '\033'))
			trim_end(line);
		fprintf(page, END_REGION_AT "%s%s", rows - (lines - 1 - i), i ? "\r\n" : "", line);
	}
	fputs(CLIP_OFF, page);
}

/* The tty wraps and knows UTF-8, but only /dev/lcdN can wait for the glass. */
void text_print(const struct panel *panel, const char *text)
{
	int tty = open_device(panel_need(panel, panel->tty, "text mode; try its console"),
			      O_WRONLY);
	char *lines = format("%s", text), *end = strchr(lines, 0), *page;
	size_t len;
	FILE *stream = open_memstream(&page, &len);
	int lcd;

	/* A newline ends the last row, and starts no other. */
	if (end > lines && end[-1] == '\n')
		end[-1] = 0;
	lay_out(stream, lines, panel_number(panel, "rows"));
	if (fclose(stream) || !write_all(tty, page, len) || close(tty))
		err(EXIT_DEVICE, "%s", panel->tty);

	lcd = open_device(panel->lcd, O_WRONLY);
	if (!write_all(lcd, DISPLAY_ON, strlen(DISPLAY_ON)) || fsync(lcd))
		err(EXIT_DEVICE, "%s", panel->lcd);
}

static char *read_rows(const struct request *request)
{
	char *text = "";

	if (!request->count) {
		text = read_text_file("-");
		trim_end(text);
		if (!*text)
			warnx("standard input is empty, and so is the panel");
	}
	for (int i = 0; i < request->count; i++) {
		/* "$(cat FILE)" leaves a CR at the end, which this makes part of the line end. */
		char *row = format("%s\n", request->words[i]);

		text_tidy(row);
		text = format("%s%s", text, row);
	}

	return text;
}

int command_text(const struct request *request)
{
	const char *text = read_rows(request), *wrong = find_not_utf8(text);

	/* Without UTF-8, each byte is a code of the controller. */
	if (wrong && panel_number(request->panel, "tty_utf8"))
		errx(EXIT_INPUT, "line %d: %s", count_lines(text, wrong), not_utf8(*wrong));
	text_print(request->panel, text);

	return 0;
}
