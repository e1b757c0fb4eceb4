// SPDX-License-Identifier: GPL-2.0-only
/* A boot file as a list of lines. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/save.h"
#include "../lib/util.h"
#include "bootfile.h"

#define MAX_BOOTFILE	(1 << 20)
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"
#define BACKUP		".monolcd-backup"

static struct bootfile *files;

static void split_lines(struct bootfile *file, const char *text)
{
	struct line **link = &file->lines;

	while (*text) {
		size_t length = strcspn(text, "\r\n");
		struct line *line = allocate(sizeof(*line));

		line->text = format("%.*s", (int)length, text);
		text += length;
		if (*text == '\r' && text[1] != '\n')
			errx(EXIT_INPUT, "%s: the line '%s' ends in a lone CR; use LF or CRLF",
			     file->path, line->text);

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

struct bootfile *bootfile_read(const char *path)
{
	struct bootfile *file;
	size_t size;

	for (file = files; file; file = file->next)
		if (!strcmp(file->path, path))
			return file;

	file = allocate(sizeof(*file));
	file->path = path;
	file->original = read_input(path, MAX_BOOTFILE, &size);
	if (strlen(file->original) != size)
		errx(EXIT_INPUT, "%s is not plain text; if it is UTF-16, save it as UTF-8", path);

	file->mark = skip_prefix(file->original, BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
	file->end = "\n";
	split_lines(file, file->original + strlen(file->mark));
	file->next = files;
	files = file;

	return file;
}

static struct line *link_line(struct line **link, const char *text, const char *end)
{
	struct line *line = allocate(sizeof(*line));

	line->text = text;
	line->end = end;
	line->next = *link;
	*link = line;

	return line;
}

struct line *bootfile_append(struct bootfile *file, const char *text)
{
	struct line **link = &file->lines;

	/* A boot loader takes a byte-order mark for a part of the first line. */
	if (!*link && *file->mark)
		link_line(link, "", file->end);
	while (*link)
		link = &(*link)->next;

	return link_line(link, text, file->end);
}

struct line *line_insert(struct line *after, const char *text)
{
	return link_line(&after->next, text, after->end);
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
		if (!line->text)
			continue;
		fprintf(stream, "%s%s", end, line->text);
		end = line->end;
	}
	if (!file->unterminated)
		fputs(end, stream);
	if (fclose(stream))
		err(EXIT_DEVICE, "%s", file->path);

	return text;
}

bool bootfiles_save(void)
{
	bool saved = false;

	for (const struct bootfile *file = files; file; file = file->next) {
		const char *text = join_lines(file), *backup = format("%s" BACKUP, file->path);

		if (!strcmp(text, file->original))
			continue;

		write_output(backup, file->original, strlen(file->original));
		write_output(file->path, text, strlen(text));
		printf("Changed %s. The old one is %s.\n", file->path, backup);
		saved = true;
	}

	return saved;
}
