// SPDX-License-Identifier: GPL-2.0-only
/* A text file, however it was saved, as UTF-8 with plain newlines. */

#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "encoding.h"
#include "util.h"

#define MAX_TEXT	(1 << 20)
#define BYTE_ORDER_MARK	0xfeff
#define HIGH_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define SURROGATES	0x400
#define BASIC_PLANE	0x10000
#define LAST_CHARACTER	0x10ffff
/* Latin, Greek, Cyrillic, Hebrew and Arabic lie below this. */
#define ALPHABETS_END	0x700
/* With fewer letters, a word in UTF-16 is as likely to be ASCII between control codes. */
#define SHORTEST_WORD	3
#define DOS_END_OF_FILE	0x1a

/*
 * UTF-16 or UTF-32, in one byte order. glibc loads converters of those names from its gconv
 * modules, which a small system may lack. UCS-2 and UCS-4 are built in, and differ only in that
 * they stop at a surrogate.
 */
struct encoding {
	int unit;	/* in bytes */
	bool big_endian;
	const char *iconv_name;
};

/* A little-endian UTF-32 file starts as one in UTF-16 does, so it is tried first. */
static const struct encoding encodings[] = {
	{ 4, false, "UCS-4LE" },
	{ 4, true, "UCS-4BE" },
	{ 2, false, "UCS-2LE" },
	{ 2, true, "UCS-2BE" },
};

static bool is_character(uint32_t c)
{
	return c <= LAST_CHARACTER && (c < HIGH_SURROGATE || c >= LOW_SURROGATE + SURROGATES);
}

int utf8_read(const char *text, uint32_t *c)
{
	static const uint32_t least[] = { [2] = 0x80, [3] = 0x800, [4] = BASIC_PLANE };
	const uint8_t *bytes = (const uint8_t *)text;
	int len = 2 + (*bytes >= 0xe0) + (*bytes >= 0xf0);

	*c = *bytes;
	if (*bytes < 0x80)
		return 1;
	if (*bytes < 0xc0 || *bytes >= 0xf8)
		return 0;

	*c &= 0x7f >> len;
	for (int i = 1; i < len; i++) {
		if ((bytes[i] & 0xc0) != 0x80)
			return 0;
		*c = *c << 6 | (bytes[i] & 0x3f);
	}

	return *c >= least[len] && is_character(*c) ? len : 0;
}

char *utf8_write(char *at, uint32_t c)
{
	int more = (c >= 0x80) + (c >= 0x800) + (c >= BASIC_PLANE);

	*at++ = more ? 0xff80 >> more | c >> 6 * more : c;
	while (more--)
		*at++ = 0x80 | (c >> 6 * more & 0x3f);

	return at;
}

const char *find_not_utf8(const char *text)
{
	uint32_t c;

	for (int len; *text; text += len) {
		len = utf8_read(text, &c);
		if (!len)
			return text;
	}

	return NULL;
}

const char *not_utf8(char byte)
{
	return format("the byte 0x%02X is not UTF-8. If the text is in a Windows code page or "
		      "Latin-1, save it as UTF-8, or convert it: iconv -f WINDOWS-1252 -t UTF-8",
		      (uint8_t)byte);
}

static uint32_t unit_at(const struct encoding *encoding, const char *bytes, size_t index)
{
	const uint8_t *unit = (const uint8_t *)bytes + index * encoding->unit;
	uint32_t value = 0;

	for (int i = 0; i < encoding->unit; i++)
		value = value << 8 | unit[encoding->big_endian ? i : encoding->unit - 1 - i];

	return value;
}

static bool is_mostly_alphabets(const struct encoding *encoding, const char *bytes, size_t size)
{
	size_t units = size / encoding->unit, low = 0;

	for (size_t i = 0; i < units; i++)
		low += unit_at(encoding, bytes, i) < ALPHABETS_END;

	return size % encoding->unit == 0 && 3 * low > 2 * units;
}

static bool is_one_word(const struct encoding *encoding, const char *bytes, size_t size)
{
	/* The letters of Greek, Cyrillic, Hebrew and Arabic. */
	static const struct { uint32_t first, last; } alphabets[] = {
		{ 0x386, 0x3ce }, { 0x401, 0x491 }, { 0x5d0, 0x5ea }, { 0x621, 0x64a },
	};
	size_t units = size / encoding->unit;

	if (size % encoding->unit || units < SHORTEST_WORD)
		return false;

	for (size_t a = 0; a < ARRAY_SIZE(alphabets); a++) {
		size_t i = 0;

		while (i < units && unit_at(encoding, bytes, i) >= alphabets[a].first &&
		       unit_at(encoding, bytes, i) <= alphabets[a].last)
			i++;
		if (i == units)
			return true;
	}

	return false;
}

/*
 * Return NULL for a text of single bytes. That has no NUL, whereas a wide one has it in each
 * space, digit, line end and ASCII letter.
 */
static const struct encoding *find_encoding(const char *bytes, size_t size)
{
	const struct encoding *end = encodings + ARRAY_SIZE(encodings);
	bool has_nul = memchr(bytes, 0, size);

	for (const struct encoding *e = encodings; e < end; e++)
		if (size >= (size_t)e->unit && unit_at(e, bytes, 0) == BYTE_ORDER_MARK)
			return e;
	for (const struct encoding *e = encodings; e < end; e++)
		if (has_nul ? is_mostly_alphabets(e, bytes, size) : is_one_word(e, bytes, size))
			return e;

	return NULL;
}

/* The character of the surrogate pair at @bytes, or 0. Some programs write those in UTF-32 too. */
static uint32_t read_pair(const struct encoding *encoding, const char *bytes, size_t size)
{
	uint32_t high, low;

	if (size < 2 * (size_t)encoding->unit)
		return 0;

	high = unit_at(encoding, bytes, 0) - HIGH_SURROGATE;
	low = unit_at(encoding, bytes, 1) - LOW_SURROGATE;

	return high < SURROGATES && low < SURROGATES ? BASIC_PLANE + high * SURROGATES + low : 0;
}

static bool convert(const struct encoding *encoding, const char *bytes, size_t size, char *text)
{
	iconv_t converter = iconv_open("UTF-8", encoding->iconv_name);
	char *in = (char *)bytes, *out = text, *end = text + TEXT_ROOM(size) - 1;

	if (converter == (iconv_t)-1)
		err(EXIT_DEVICE, "the C library cannot read %s", encoding->iconv_name);

	while (size) {
		size_t room = end - out;
		uint32_t c;

		iconv(converter, &in, &size, &out, &room);
		c = read_pair(encoding, in, size);
		if (!c)
			break;
		out = utf8_write(out, c);
		in += 2 * encoding->unit;
		size -= 2 * encoding->unit;
	}
	iconv_close(converter);

	/* iconv() lets a NUL through, and from UCS-4 also numbers that are no characters. */
	return !size && text + strlen(text) == out && !find_not_utf8(text);
}

/* The length of the line end at @text, or 0. */
static size_t line_end(const char *text, bool keep_cr)
{
	static const char *const ends[] = {
		/* The first is what becomes of CR LF in a second conversion. */
		"\r\r\n", "\r\n", "\n", "\xc2\x85", "\u2028", "\u2029",
	};

	/* LF CR is one end, unless that CR belongs to the next. */
	if (!strncmp(text, "\n\r", 2) && !strchr("\r\n", text[2] ?: ' '))
		return 2;
	for (size_t i = 0; i < ARRAY_SIZE(ends); i++)
		if (*text == *ends[i] && !strncmp(text, ends[i], strlen(ends[i])))
			return strlen(ends[i]);

	return *text == '\r' && !keep_cr;
}

void text_tidy(char *text, bool keep_cr)
{
	const char *from = text;

	while (*from && (*from != DOS_END_OF_FILE || from[1])) {
		size_t end = line_end(from, keep_cr);
		uint32_t c;
		int len = utf8_read(from, &c);

		if (end) {
			*text++ = '\n';
			from += end;
		} else if (len && c == BYTE_ORDER_MARK) {
			/* Files that were joined have one each. */
			from += len;
		} else {
			*text++ = *from++;
		}
	}
	*text = 0;
}

const char *text_decode(const char *bytes, size_t size, char *text)
{
	const struct encoding *encoding = find_encoding(bytes, size);

	if (encoding && !convert(encoding, bytes, size, text))
		return format("this UTF-%d text is broken or cut short", 8 * encoding->unit);
	if (!encoding && memchr(bytes, 0, size))
		return "it has a NUL byte: it is not text, or is UTF-16 with no byte-order mark";
	if (!encoding)
		memcpy(text, bytes, size);

	return NULL;
}

const char *text_markup(const char *text)
{
	if (!strncmp(text, "{\\rtf", strlen("{\\rtf")))
		return "this is RTF; save it as plain text";

	return NULL;
}

char *read_text_file(const char *file)
{
	size_t size;
	char *bytes = read_input(file, MAX_TEXT, &size), *text = allocate(TEXT_ROOM(size));
	const char *why = text_decode(bytes, size, text);

	if (why)
		errx(EXIT_INPUT, "%s: %s", input_name(file), why);

	return text;
}

size_t blank_length(const char *text)
{
	uint32_t c;
	int len = utf8_read(text, &c);

	/* Besides space and tab: the no-break, the typesetter's and the ideographic spaces. */
	if (c == ' ' || c == '\t' || c == 0xa0 || (c >= 0x2000 && c <= 0x200b) || c == 0x202f ||
	    c == 0x3000)
		return len;

	return 0;
}

size_t trimmed_length(const char *text)
{
	const char *start = text, *end = text;

	while (*text) {
		size_t blank = *text == '\n' || *text == '\r' ? 1 : blank_length(text);

		text += blank ?: 1;
		if (!blank)
			end = text;
	}

	return end - start;
}

void trim_end(char *text)
{
	text[trimmed_length(text)] = 0;
}
