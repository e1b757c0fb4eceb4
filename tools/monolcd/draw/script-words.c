// SPDX-License-Identifier: GPL-2.0-only
/* The words of a script's line, also as a word processor or a web page has changed them. */

#include <string.h>

#include "../lib/encoding.h"
#include "../lib/util.h"
#include "script.h"

#define MAX_STRING	255

/* No stand-in is longer than its character's UTF-8. */
static const struct {
	uint32_t first, last;
	const char *ascii;
} stand_ins[] = {
	{ 0x00ab, 0x00ab, "\"" },	/* guillemets */
	{ 0x00bb, 0x00bb, "\"" },
	{ 0x00ad, 0x00ad, "" },		/* the soft hyphen */
	{ 0x00d7, 0x00d7, "x" },
	{ 0x200b, 0x200f, "" },		/* joiners and marks of direction */
	{ 0x2010, 0x2015, "-" },
	{ 0x2018, 0x201b, "'" },
	{ 0x201c, 0x201f, "\"" },
	{ 0x2026, 0x2026, "..." },
	{ 0x2032, 0x2032, "'" },	/* primes */
	{ 0x2033, 0x2033, "\"" },
	{ 0x2212, 0x2212, "-" },
};

static const char *stand_in(uint32_t c)
{
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++)
		if (c >= stand_ins[i].first && c <= stand_ins[i].last)
			return stand_ins[i].ascii;

	return NULL;
}

static char *skip_blanks(char *text)
{
	while (blank_length(text))
		text += blank_length(text);

	return text;
}

char *next_word(char **line)
{
	char *word = skip_blanks(*line), *end = word;

	if (!*word || *word == '#')
		return NULL;

	while (*end && !blank_length(end))
		end++;
	*line = end + blank_length(end);
	*end = 0;

	return word;
}

/* The length of the double quote of any shape at @text, or 0. */
static int quote_length(const char *text)
{
	uint32_t c;
	int len = utf8_read(text, &c);

	return len && (c == '"' || !strcmp(stand_in(c) ?: "", "\"")) ? len : 0;
}

/* Editors do not always curl both quotes. Yet a straight one is best closed by its like. */
static char *closing_quote(char *text, bool straight)
{
	char *last = straight ? strrchr(text, '"') : NULL;

	if (last)
		return last;
	for (; *text; text++)
		if (quote_length(text))
			last = text;

	return last;
}

const char *parse_string(char **line, char **string)
{
	char *start = skip_blanks(*line), *end;

	*string = start + quote_length(start);
	if (*string == start) {
		*line = strchr(start, 0);
		trim_end(start);
		return NULL;
	}

	end = closing_quote(*string, *start == '"');
	if (!end)
		return "the text lacks its closing quote";
	*line = end + quote_length(end);
	*end = 0;

	return NULL;
}

const char *parse_text(char **line, char **text)
{
	const char *why = parse_string(line, text);
	char *to = *text;
	uint32_t c;
	int len;

	if (why)
		return why;

	for (const char *from = *text; *from; from += len) {
		len = utf8_read(from, &c);
		if (!len)
			return not_utf8(*from);

		if (c >= ' ' && c <= '~')
			*to++ = c;
		else if (stand_in(c))
			to = mempcpy(to, stand_in(c), strlen(stand_in(c)));
		else if (blank_length(from))
			*to++ = ' ';
		else if (c < 0xa0)
			return format("the text has the control character U+%04X", c);
		else
			return format("the panel's fonts have only ASCII, and lack '%.*s' (U+%04X)",
				      len, from, c);
	}
	*to = 0;

	return to - *text > MAX_STRING ? "the text is longer than 255 characters" : NULL;
}

const char *parse_dots(char **line, struct dots *dots)
{
	const char *row;

	for (dots->height = 0; (row = next_word(line)); dots->height++) {
		size_t width = strlen(row);

		if (row[strspn(row, "Xx1.0")])
			return format("a row has X for a dot and . for none, not '%s'", row);
		if (width > GLASS_WIDTH || dots->height == GLASS_HEIGHT)
			return "the bitmap is larger than the glass";
		if (dots->height && (int)width != dots->width)
			return format("the row '%s' is not as long as the first", row);

		dots->width = width;
		for (size_t x = 0; x < width; x++)
			dots->driven[dots->height][x] = !strchr(".0", row[x]);
	}

	return dots->height ? NULL : "the rows are missing, as in: .X. XXX .X.";
}
