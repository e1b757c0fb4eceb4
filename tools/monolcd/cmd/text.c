// SPDX-License-Identifier: GPL-2.0-only
/* monolcd text */

#include <limits.h>
#include <string.h>

#include "../lib/encoding.h"
#include "../lib/text-page.h"
#include "../lib/util.h"
#include "command.h"

/* Where LF ends the lines, a lone CR goes back to the start of the row, as for a progress meter. */
static void tidy(char *text)
{
	text_tidy(text, strchr(text, '\n'));
}

static char *read_standard_input(void)
{
	char *text = read_text_file("-");

	tidy(text);
	if (!trimmed_length(text))
		warnx("standard input is empty, and so is the panel");
	if (text_markup(text))
		warnx("standard input: %s", text_markup(text));

	return text;
}

static char *join_rows(char **rows, int count)
{
	size_t size = 0;
	char *text, *end;

	for (int i = 0; i < count; i++)
		size += strlen(rows[i]) + 1;
	text = allocate(size);

	end = stpcpy(text, rows[0]);
	for (int i = 1; i < count; i++)
		end = stpcpy(stpcpy(end, "\n"), rows[i]);
	/* "$(cat FILE)" leaves the CR of the last line end. */
	while (end > text && end[-1] == '\r')
		*--end = 0;
	tidy(text);

	return strcat(text, "\n");
}

static const char *make_utf8(const char *text)
{
	char *repaired = allocate(REPAIR_ROOM(strlen(text)));

	warnx("%s", text_repair(text, repaired));

	return repaired;
}

static int run_text(const struct request *request)
{
	const char *text = request->count ? join_rows(request->words, request->count) :
					    read_standard_input();

	/* Without UTF-8, each byte is a code of the controller. */
	if (find_not_utf8(text) && panel_number(request->panel, "tty_utf8"))
		text = make_utf8(text);
	/* An empty argument is a row on purpose, but a file often ends with blank lines. */
	text_print(request->panel, text, request->count);

	return 0;
}

const struct command text_command = {
	.name = "text",
	.operands = "[ROW...]",
	.max = INT_MAX,
	.summary = "show text, by default from stdin",
	.description =
		"Clear the glass, and show these rows, or else standard input. A long row\n"
		"wraps if there is room. Put -- before a row that starts with a dash.",
	.example = "monolcd text 'Hello,' 'world'",
	.run = run_text,
};
