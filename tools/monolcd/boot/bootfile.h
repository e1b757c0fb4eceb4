/* SPDX-License-Identifier: GPL-2.0-only */
/* A boot file, kept as its lines, so that saving it changes only the edited ones. */
#ifndef BOOT_BOOTFILE_H
#define BOOT_BOOTFILE_H

#include <stdbool.h>

#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct line {
	const char *text;	/* without its end; NULL once it is removed */
	const char *end;	/* LF or CRLF */
	struct bootfile *file;
	int number;		/* in the file as it was read; 0 for a new line */
	struct line *next;
};

struct bootfile {
	const char *path;
	const char *original;	/* the whole text as it was read */
	const char *mark;	/* the byte-order mark, or "" */
	const char *end;	/* what new lines end in */
	bool absent;		/* it is made when it gets a line */
	bool unterminated;	/* the last line has no end */
	struct line *lines;
	struct bootfile *next;
};

struct bootfile *bootfile_read(const char *path);
/* The same, but a file that does not exist is taken as empty. */
struct bootfile *bootfile_open(const char *path);
struct line *bootfile_append(struct bootfile *file, const char *text);
struct line *line_insert(struct line *after, const char *text);
/* Its file and its number, for a message. */
const char *line_place(const struct line *line);
/* A boot loader takes a byte-order mark for a part of the first line, and so misreads that. */
bool line_follows_mark(const struct line *line);
/* A line without its comment and outer blanks. */
char *line_content(const struct line *line);
/* Split a line at its first "=". Return false if it has none. */
bool line_split(const struct line *line, char **key, char **value);
/* Save each file that was changed, with a backup, as a part of the change. Return if any was. */
bool bootfiles_save(void);

#endif
