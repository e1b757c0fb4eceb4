// SPDX-License-Identifier: GPL-2.0-only
/* A boot file as a list of lines. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../lib/util.h"
#include "bootfile.h"
#include "change.h"

#define MAX_BOOTFILE	(1 << 20)
#define BACKUP		".monolcd-backup"

static struct bootfile *files;

static void split_lines(struct bootfile *file, const char *text)
{
	struct line **link = &file->lines;

	for (int number = 1; *text; number++) {
		size_t length = strcspn(text, "\r\n");
		struct line *line = allocate(sizeof(*line));

		line->text = format("%.*s", (int)length, text);
		line->file = file;
		line->number = number;
		text += length;
		if (*text == '\r' && text[1] != '\n')
			errx(EXIT_INPUT, "%s, ends in a lone CR; use LF or CRLF", line_place(line));

		if (*text) {
			file->end = *text == '\r' ? "\r\n" : "\n";
			text += strlen(file->end);
		} else {
			file->unterminated = true;
		}
		line->end = file->end;
		*link = line;
		link = &line->next;
	}
}

static struct bootfile *load(const char *path, bool absent)
{
	struct bootfile *file;
	size_t size = 0;

	for (file = files; file; file = file->next)
		if (!strcmp(file->path, path))
			return file;

	file = allocate(sizeof(*file));
	file->path = path;
	file->absent = absent;
	file->original = absent ? "" : read_input(path, MAX_BOOTFILE, &size);
	if (strlen(file->original) != size)
		errx(EXIT_INPUT, "%s is not plain text; if it is UTF-16, save it as UTF-8", path);

	file->mark = skip_prefix(file->original, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
	file->end = "\n";
	split_lines(file, file->original + strlen(file->mark));
	file->next = files;
	files = file;

	return file;
}

struct bootfile *bootfile_read(const char *path)
{
	return load(path, false);
}

struct bootfile *bootfile_open(const char *path)
{
	return load(path, access(path, F_OK));
}

static struct line *link_line(struct bootfile *file, struct line **link, const char *text,
			      const char *end)
{
	struct line *line = allocate(sizeof(*line));

	*line = (struct line){ text, end, file, .next = *link };
	*link = line;

	return line;
}

struct line *bootfile_append(struct bootfile *file, const char *text)
{
	struct line **link = &file->lines;

	if (!*link && *file->mark)
		link_line(file, link, "", file->end);
	while (*link)
		link = &(*link)->next;

	return link_line(file, link, text, file->end);
}

struct line *line_insert(struct line *after, const char *text)
{
	return link_line(after->file, &after->next, text, after->end);
}

const char *line_place(const struct line *line)
{
	return format("%s, line %d", line->file->path, line->number);
}

bool line_follows_mark(const struct line *line)
{
	return *line->file->mark && line == line->file->lines;
}

static char *trim(const char *text, size_t length)
{
	while (length && isblank((unsigned char)*text)) {
		text++;
		length--;
	}
	while (length && isblank((unsigned char)text[length - 1]))
		length--;

	return format("%.*s", (int)length, text);
}

char *line_content(const struct line *line)
{
	const char *text = line->text ?: "";

	return trim(text, strcspn(text, "#"));
}

bool line_split(const struct line *line, char **key, char **value)
{
	const char *text = line_content(line), *equals = strchr(text, '=');

	if (!equals)
		return false;

	*key = trim(text, equals - text);
	*value = trim(equals + 1, strlen(equals + 1));

	return true;
}

static char *join_lines(const struct bootfile *file)
{
	const char *end = "";
	char *text;
	size_t size;
	FILE *stream = open_memstream(&text, &size);

	if (!stream)
		err(EXIT_DEVICE, "%s", file->path);

	fputs(file->mark, stream);
	for (const struct line *line = file->lines; line; line = line->next) {
		/* The second line must not move up to the mark. */
		if (!line->text && !line_follows_mark(line))
			continue;
		fprintf(stream, "%s%s", end, line->text ?: "");
		end = line->end;
	}
	if (!file->unterminated)
		fputs(end, stream);
	if (fclose(stream))
		err(EXIT_DEVICE, "%s", file->path);

	return text;
}

static bool is_changed(const struct bootfile *file)
{
	return strcmp(join_lines(file), file->original);
}

bool bootfiles_save(void)
{
	bool saved = false;

	/* If the disk is full, that mostly shows here, before any boot file is touched. */
	for (const struct bootfile *file = files; file; file = file->next)
		if (is_changed(file) && !file->absent)
			change_write(format("%s" BACKUP, file->path), file->original,
				     strlen(file->original));

	for (const struct bootfile *file = files; file; file = file->next) {
		const char *text = join_lines(file);

		if (!is_changed(file))
			continue;

		change_write(file->path, text, strlen(text));
		if (file->absent)
			change_report(format("Made %s.", file->path));
		else
			change_report(format("Changed %s. The old one is %s" BACKUP ".", file->path,
					     file->path));
		saved = true;
	}

	return saved;
}
