// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reading config.txt into a list of statements. The titles in the comments are those of sections
 * in Raspberry Pi's documentation of that file.
 */

#include <libgen.h>
#include <string.h>

#include "../lib/util.h"
#include "config.h"
#include "filters.h"

#define MAX_DEPTH	8
#define MAX_INCLUDES	64
#define BLANKS		" \t"

struct config config;

static struct {
	struct filters filters;
	const struct line *section;	/* the last filter, unless that is [all] */
	struct statement **last;
	int includes;
} reader;

/* The comments before a file's first statement. */
static const char *head_of(const struct bootfile *file)
{
	const struct line *line = file->lines;
	size_t length = strlen(file->mark);

	for (; line && line->number && line->text && !*line_content(line); line = line->next)
		length += strlen(line->text) + strlen(line->end);

	return format("%.*s", (int)length, file->original);
}

bool config_is_protected(const struct bootfile *file)
{
	static const char *const pleas[] = {
		"do not edit", "do not modify", "do not change", "don't edit", "don't modify",
	};
	const char *head = head_of(file);

	for (size_t i = 0; i < ARRAY_SIZE(pleas); i++)
		if (strcasestr(head, pleas[i]))
			return true;

	return false;
}

/* Volumio has userconfig.txt and Ubuntu had usercfg.txt, each beside a file of the system's. */
static void consider_for_user(struct bootfile *included, const char *name)
{
	bool by_name = strcasestr(name, "user") || strcasestr(name, "custom");

	if (!config_is_protected(config.file) || config_is_protected(included))
		return;
	if (by_name || (!config.users && strstr(head_of(config.file), name)))
		config.users = included;
}

/* "File format": one property=value on a line. The examples also have comments after values. */
static void read_statement(struct line *line, const char *doubt)
{
	const char *text = line->text, *label = skip_prefix(text, RETIRED_START);
	const char *end = label ? strstr(label, RETIRED_END) : NULL;
	struct line seen = { format("%.*s", MAX_LINE, end ? end + strlen(RETIRED_END) : text) };
	struct statement *statement;
	char *key, *value;

	if (!line_split(&seen, &key, &value))
		return;

	statement = allocate(sizeof(*statement));
	*statement = (struct statement){ line, key, value, .doubt = doubt };
	statement->refusal = filters_refusal(&reader.filters);
	if (end)
		statement->retired_for = format("%.*s", (int)(end - label), label);
	if (!strcmp(key, "device_tree_overlay"))
		statement->key = "dtoverlay";
	else if (!strcmp(key, "device_tree_param"))
		statement->key = "dtparam";

	*reader.last = statement;
	reader.last = &statement->next;
}

static bool read_lines(struct bootfile *file, int depth, const char *doubt);

/* "include": the file's lines stand in its place, so filters reach into it and out of it. */
static void read_include(const struct line *line, const char *name, int depth, const char *doubt)
{
	struct bootfile *file;
	bool section_open;

	if (filters_refusal(&reader.filters))
		return;
	if (depth == MAX_DEPTH || ++reader.includes > MAX_INCLUDES)
		errx(EXIT_INPUT, "%s: a file includes itself; take that line out",
		     line_place(line));

	file = bootfile_open(format("%s/%s", config.folder, name));
	if (!doubt)
		consider_for_user(file, name);
	section_open = read_lines(file, depth + 1, doubt);
	if (file == config.users)
		config.section_open = section_open;
}

/* The documentation has no word of a byte-order mark, so nothing relies on the line after one. */
static const char *doubt_of(const struct line *line)
{
	return line_follows_mark(line) ? "it follows a byte-order mark" :
					 filters_doubt(&reader.filters);
}

static void read_filter(const struct line *line, const char *text)
{
	if (line_follows_mark(line) && strncasecmp(text, "[all]", strlen("[all]"))) {
		reader.filters.unknown = format("%s after a byte-order mark", text);
		reader.section = line;
	} else {
		reader.section = filters_read(&reader.filters, text) ? NULL : line;
	}
}

/* Return whether a filter that the file has set is still in force at its end. */
static bool read_lines(struct bootfile *file, int depth, const char *file_doubt)
{
	const struct line *before = reader.section;

	for (struct line *line = file->lines; line; line = line->next) {
		struct line seen = { format("%.*s", MAX_LINE, line->text) };
		const char *text = line_content(&seen), *name = skip_prefix(text, "include");
		const char *doubt = doubt_of(line) ?: file_doubt;

		if (*text == '[')
			read_filter(line, text);
		else if (name && strspn(name, BLANKS))
			read_include(line, name + strspn(name, BLANKS), depth, doubt);
		else
			read_statement(line, doubt);
	}

	return reader.section && reader.section != before;
}

void config_read(const char *path)
{
	bool section_open;

	config.file = bootfile_read(path);
	config.folder = dirname(format("%s", path));
	reader.last = &config.statements;
	section_open = read_lines(config.file, 0, NULL);
	if (!config.users)
		config.section_open = section_open;
}

const struct statement *config_setting(const char *key)
{
	const struct statement *found = NULL;

	for (const struct statement *each = config.statements; each; each = each->next)
		if (!strcmp(each->key, key) && !each->refusal && !each->doubt && !each->retired_for)
			found = each;

	return found;
}
