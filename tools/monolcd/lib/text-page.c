// SPDX-License-Identifier: GPL-2.0-only
/* Fitting a text to the glass, with the escapes of the panel's terminal. */

#include <stdio.h>
#include <string.h>

#include "encoding.h"
#include "text-page.h"
#include "util.h"

#define ESC		0x1b
/* Plain text that wraps on the whole glass, whatever a program has left behind. */
#define PLAIN_TERMINAL	"\033[m\033[r\033[4l\033[?7h\033(B\017"
#define HOME		"\033[H"
#define CLEAR		"\033[H\033[2J"
#define CURSOR_RIGHT	"\033[C"
#define CURSOR_NEXT_ROW	"\033[E"
/* Drop what would wrap past the end of the scroll region, or scroll again. */
#define CLIP_ON		"\033[?9000h"
#define CLIP_OFF	"\033[?9000l"
/* End the scroll region at a row, and leave the cursor where it is. */
#define END_REGION_AT	"\0337\033[1;%dr\0338"
/* The last letters of "ESC x" and "ESC [ x" that change rows, or use the region or saved cursor. */
#define STEERING_ESCAPES	"78DEMc"
#define STEERING_SEQUENCES	"ABEFHLMSTdfrsu"

static int count_lines(const char *text)
{
	int count = 1;

	for (; *text; text++)
		count += *text == '\n';

	return count;
}

/* Such a text does its own layout, and its lines say nothing of the rows that it takes. */
static bool steers_cursor(const char *text)
{
	/* The output of clear(1) starts so, and the cursor is there already. */
	if (!strncmp(text, HOME, strlen(HOME)))
		text += strlen(HOME);
	if (strchr(text, '\v'))
		return true;

	while ((text = strchr(text, ESC))) {
		const char *finals = STEERING_ESCAPES;

		if (*++text == '[') {
			text += 1 + strspn(text + 1, "0123456789;");
			finals = STEERING_SEQUENCES;
		}
		if (*text && strchr(finals, *text))
			return true;
	}

	return false;
}

static void put_as_it_is(FILE *page, const char *text)
{
	for (; *text; text++) {
		if (*text == '\n')
			fputc('\r', page);
		fputc(*text, page);
	}
}

/* Of too many lines the last ones show, as on a terminal, so that a log can be piped in. */
static char *skip_first_lines(FILE *page, char *text, int rows)
{
	int lines = count_lines(text);

	if (lines <= rows)
		return text;

	warnx("only the last %d of %d lines fit", rows, lines);
	for (; lines > rows; lines--) {
		const char *line = strsep(&text, "\n");

		/* Its escapes may set a mode for the lines that stay. */
		if (strchr(line, ESC))
			fprintf(page, "%s\n" CLEAR, line);
	}

	return text;
}

/*
 * A long line wraps into the rows that the lines after it do not need, and is cut there. The
 * terminal does that, as only the driver knows how many cells a character takes in this ROM.
 */
static void put_lines(FILE *page, char *text, int rows)
{
	const char *first_escape = strchrnul(text, ESC);
	int lines;

	text = skip_first_lines(page, text, rows);
	lines = count_lines(text);
	fputs(CLIP_ON, page);
	for (int i = 0; i < lines; i++) {
		char *line = strsep(&text, "\n");

		/*
		 * Blanks at its end could wrap into an empty row. But they may also be reversed, or
		 * wipe out a longer text, and those of the last line place the cursor.
		 */
		if (text && text <= first_escape && !strpbrk(line, "\r\b"))
			trim_end(line);
		fprintf(page, END_REGION_AT "%s%s", rows - (lines - 1 - i), i ? "\r\n" : "", line);
	}
	fputs(CLIP_OFF, page);
}

/* Cut the blank lines off the end of @text, and return them, each after its newline. */
static const char *split_blank_lines(char *text)
{
	char *end = strchrnul(text + trimmed_length(text), '\n');
	const char *blank_lines = format("%s", end);

	*end = 0;

	return blank_lines;
}

/* They take no room from the text, and move the cursor only through the @spare rows. */
static void put_blank_lines(FILE *page, const char *text, int spare)
{
	while (*text) {
		if (*text == '\n' && spare-- <= 0)
			return;
		if (*text == '\t' || *text == '\r')
			fputc(*text, page);
		else
			fputs(*text == '\n' ? CURSOR_NEXT_ROW : CURSOR_RIGHT, page);
		text += blank_length(text) ?: 1;
	}
}

char *text_page(const char *text, int rows, bool keep_blank_lines)
{
	char *lines = format("%s", text), *end = strchr(lines, 0), *bytes;
	const char *blank_lines = "";
	size_t len;
	FILE *page = open_memstream(&bytes, &len);
	int spare;

	if (!page)
		err(EXIT_DEVICE, "the text");

	/* A newline ends the last row, and starts no other. */
	if (end > lines && end[-1] == '\n')
		end[-1] = 0;
	if (!keep_blank_lines || count_lines(lines) > rows)
		blank_lines = split_blank_lines(lines);
	spare = rows - count_lines(lines);

	fputs(PLAIN_TERMINAL CLEAR, page);
	if (steers_cursor(lines))
		put_as_it_is(page, lines);
	else
		put_lines(page, lines, rows);
	put_blank_lines(page, blank_lines, spare);
	if (fclose(page))
		err(EXIT_DEVICE, "the text");

	return bytes;
}
