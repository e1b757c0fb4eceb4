// SPDX-License-Identifier: GPL-2.0-only
/* The likeliest reading of a text that is not all UTF-8. */

#include <string.h>
#include <uchar.h>

#include "encoding.h"
#include "util.h"

/* These start the usual letters and signs in UTF-8, and seldom end a word in Latin-1. */
#define USUAL_LEADS	"\xc2\xc3\xc4\xc5\xce\xcf\xd0\xd1\xe2\xe3\xef\xf0"

static bool is_continuation(char byte)
{
	return (byte & 0xc0) == 0x80;
}

static bool has_utf8_beyond_ascii(const char *text)
{
	uint32_t c;

	for (; *text; text++)
		if (utf8_read(text, &c) > 1)
			return true;

	return false;
}

/* The length of what "head -c" or "cut" has left of a character at the end of a line, or 0. */
static size_t cut_end(const char *at, bool in_utf8)
{
	uint8_t lead = *at;
	size_t len = 1, whole = 2 + (lead >= 0xe0) + (lead >= 0xf0);

	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	while (is_continuation(at[len]))
		len++;
	if (len >= whole || (at[len] && at[len] != '\n'))
		return 0;

	return in_utf8 || len > 1 || strchr(USUAL_LEADS, lead) ? len : 0;
}

/* The same for what "tail -c" has left at the start of the text. */
static size_t cut_start(const char *text)
{
	size_t len = 0;

	while (is_continuation(text[len]))
		len++;

	return len;
}

/* Not by iconv(), as a small system lacks its modules for code pages. */
static uint32_t from_windows_1252(uint8_t byte)
{
	/* The rest is Latin-1, whose codes are Unicode's. */
	static const char16_t from_0x80[] = u"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd"
					    u"\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";

	return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

const char *text_repair(const char *text, char *repaired)
{
	bool in_utf8 = has_utf8_beyond_ascii(text);
	int line = 1, cut_line = 0, foreign_line = 0;
	uint8_t foreign = 0;

	if (in_utf8 && cut_start(text)) {
		text += cut_start(text);
		cut_line = line;
	}
	while (*text) {
		uint32_t c;
		int len = utf8_read(text, &c);

		if (len) {
			repaired = mempcpy(repaired, text, len);
			line += c == '\n';
			text += len;
		} else if (cut_end(text, in_utf8)) {
			cut_line = cut_line ?: line;
			text += cut_end(text, in_utf8);
		} else {
			foreign_line = foreign_line ?: line;
			foreign = foreign ?: *text;
			repaired = utf8_write(repaired, from_windows_1252(*text++));
		}
	}
	*repaired = 0;

	if (foreign)
		return format("line %d: the byte 0x%02X is not UTF-8, so it is taken for Latin-1 "
			      "(Windows-1252). Convert any other code page with iconv",
			      foreign_line, foreign);
	if (cut_line)
		return format("line %d: a character of UTF-8 is cut short, and is left out",
			      cut_line);

	return NULL;
}
