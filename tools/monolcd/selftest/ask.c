// SPDX-License-Identifier: GPL-2.0-only
/* Asking a person what the glass shows. Questions go to stderr, so the report can be saved. */

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "selftest.h"

static void show_diagonals(const struct panel *panel)
{
	show_picture(panel, DIAGONALS);
	redraw(panel);
}

const struct question diagonals_question = {
	show_diagonals, "Is there a frame, with straight and unbroken diagonals all over?"
};

static void show_noise_then_none(const struct panel *panel)
{
	show_picture(panel, NOISE);
	redraw(panel);
	show_picture(panel, OTHER_NOISE);
	show_picture(panel, EMPTY);
}

const struct question noise_question = {
	show_noise_then_none, "After the noise, is there a frame with not a dot in it?"
};

static void show_refreshes(const struct panel *panel)
{
	show_picture(panel, BLOCK);
	redraw(panel);
	redraw(panel);
}

const struct question refresh_question = {
	show_refreshes, "Is there a frame, a solid square in its middle, and nothing else?"
};

static bool is_attended(void)
{
	return isatty(STDIN_FILENO) && !feof(stdin) && !ferror(stdin);
}

static bool is_word(const char *answer, const char *word)
{
	return *answer && !strncasecmp(answer, word, strlen(answer));
}

struct verdict ask(const struct panel *panel, const struct question *question)
{
	char *line = NULL;
	size_t size;

	if (!is_attended())
		return not_checked("needs someone at a terminal to look at the glass");

	question->show(panel);
	for (;;) {
		const char *answer;

		fprintf(stderr, "%s [yes/no/skip] ", question->text);
		if (getline(&line, &size, stdin) < 0) {
			fputc('\n', stderr);
			return not_checked("no answer");
		}

		answer = strtok(line, " \t\r\n") ?: "";
		if (is_word(answer, "yes"))
			return held("by eye");
		if (is_word(answer, "no"))
			return failed("by eye, no to: %s", question->text);
		if (is_word(answer, "skip"))
			return not_checked("skipped");
	}
}
