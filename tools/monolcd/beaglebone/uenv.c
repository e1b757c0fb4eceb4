// SPDX-License-Identifier: GPL-2.0-only
/* The rules are those of himport_r() in U-Boot's lib/hashtable.c, which "env import -t" calls. */

#include <string.h>

#include "../lib/util.h"
#include "uenv.h"

#define BLANKS		" \t"
/* The values that matter here are names of files, so the rest of a longer one is left out. */
#define MAX_VALUE	4096

static struct bootfile *file;
static struct variable *variables;
/* The last value ends in a backslash, and so would take in a line that is added. */
static bool continues;

static const char *without_blanks(const char *text, size_t length)
{
	while (length && strchr(BLANKS, text[length - 1]))
		length--;
	text = format("%.*s", (int)length, text);

	return text + strspn(text, BLANKS);
}

/* A backslash takes the next character as it is. Return whether that is the line's end. */
static bool unescape(char *text)
{
	char *end = text;
	bool escaped = false;

	for (; *text; text++) {
		escaped = !escaped && *text == '\\';
		if (!escaped)
			*end++ = *text;
	}
	*end = 0;

	return escaped;
}

/* Give @variable the value that starts at @text. Return the last line that belongs to it. */
static struct line *read_value_lines(struct variable *variable, const char *text)
{
	struct line *line = variable->line;
	char *value = format("%s", text);

	continues = unescape(value) && *line->end == '\n';
	while (continues && line->next) {
		char *more;

		line = line->next;
		more = format("%s", line->text);
		continues = unescape(more) && *line->end == '\n';
		if (strlen(value) < MAX_VALUE)
			value = format("%s\n%s", value, more);
	}
	variable->value = without_blanks(value, strlen(value));

	return line;
}

/* Blanks before the "=" are a part of the name, and so is a byte-order mark. */
static const char *flaw_of(const struct line *line, const char *name, size_t length)
{
	if (line_follows_mark(line))
		return "it follows a byte-order mark";

	return strchr(BLANKS, name[length - 1]) ? "it has a blank before its =" : NULL;
}

void uenv_read(const char *path)
{
	struct variable **link = &variables;

	file = bootfile_read(path);
	for (struct line *line = file->lines; line; line = line->next) {
		/* Leading blanks are skipped, and only a "#" that follows them starts a comment. */
		const char *text = line->text + strspn(line->text, BLANKS);
		size_t length = strcspn(text, "=");

		continues = false;
		if (!*text || *text == '#' || !strcmp(text, "="))
			continue;
		if (!length)
			errx(EXIT_INPUT, "%s, has a value without a name, and U-Boot reads no "
			     "further; take that line out", line_place(line));

		*link = allocate(sizeof(**link));
		(*link)->line = line;
		(*link)->name = without_blanks(text, length);
		(*link)->flaw = flaw_of(line, text, length);
		line = read_value_lines(*link, text[length] ? text + length + 1 : "");
		link = &(*link)->next;
	}
}

const struct bootfile *uenv_file(void)
{
	return file;
}

const struct variable *uenv_variables(void)
{
	return variables;
}

const struct variable *uenv_variable(const char *name)
{
	const struct variable *found = NULL;

	for (const struct variable *each = variables; each; each = each->next)
		if (!each->flaw && each->line->text && !strcmp(each->name, name))
			found = each;

	return found;
}

const char *uenv_value(const char *name)
{
	const struct variable *variable = uenv_variable(name);

	return variable ? variable->value : "";
}

const char *uenv_name_on(const struct line *line)
{
	const struct variable *each = variables;

	while (each->line != line)
		each = each->next;

	return each->name;
}

void uenv_clear(const struct variable *variable)
{
	struct variable *each = variables;

	while (each != variable)
		each = each->next;

	each->value = "";
	each->line->text = format("%s=", each->name);
}

/* Without its option -r, the import keeps a CR in the value. A bare LF suits either way. */
struct line *uenv_append(const char *text)
{
	for (struct line *line = file->lines; line; line = line->next)
		if (!line->next && file->unterminated)
			line->end = "\n";

	file->end = "\n";
	if (continues)
		bootfile_append(file, "");
	continues = false;

	return bootfile_append(file, text);
}
