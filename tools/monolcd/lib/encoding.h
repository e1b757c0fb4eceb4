/* SPDX-License-Identifier: GPL-2.0-only */
/* A user's text, however it was saved, as UTF-8. */
#ifndef LIB_ENCODING_H
#define LIB_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A user's text file. UTF-16 and -32 become UTF-8. */
char *read_text_file(const char *file);
/* The same for bytes, into TEXT_ROOM() zeroes. Return why they are not text, or NULL. */
#define TEXT_ROOM(size)	(2 * (size) + 1)
const char *text_decode(const char *bytes, size_t size, char *text);
/* Make every line end "\n", and drop byte-order marks. With @keep_cr, a lone CR is no line end. */
void text_tidy(char *text, bool keep_cr);
/* What to tell the user if the text is a word processor's markup, or NULL. */
const char *text_markup(const char *text);
/* Return the length of the character at @text, or 0 if that is not UTF-8. */
int utf8_read(const char *text, uint32_t *c);
/* Return the end of what it has written. */
char *utf8_write(char *at, uint32_t c);
/* The first byte that is not UTF-8, or NULL; and what to tell the user of it. */
const char *find_not_utf8(const char *text);
const char *not_utf8(char byte);
/* The length of the tab or space of any kind at @text, or 0. */
size_t blank_length(const char *text);
/* Drop the blanks and line ends at the end. */
void trim_end(char *text);
/* Where they start. */
size_t trimmed_length(const char *text);

/* Make UTF-8 of @text, in REPAIR_ROOM() bytes. Return what was guessed, or NULL. */
#define REPAIR_ROOM(length)	(3 * (length) + 1)
const char *text_repair(const char *text, char *repaired);

#endif
