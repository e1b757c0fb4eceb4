// SPDX-License-Identifier: GPL-2.0-only
/* The drawing language: a line of a script becomes a panel's instructions. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "monolcd.h"

#define BLANKS		" \t"
#define MAX_OPERANDS	9
#define MAX_STRING	255

/* An operand is a number in a range, or one of some words, each of which stands for a byte. */
static const struct kind {
	char letter;
	const char *name;
	long min, max;
	const char *words, *bytes;
} kinds[] = {
	{ 'x', "x", 0, 127 },
	{ 'y', "y", 0, 63 },
	{ 'r', "radius", 0, 127 },
	{ 'o', "object", 0, 127 },
	{ 'f', "font", 0, 15 },
	{ 'F', "font", 1, 3 },
	{ 'z', "zoom", 1, 4 },
	{ 'p', "pattern", 0, 7 },
	{ 'b', "bar", 1, 8 },
	{ 'v', "value", 0, 254 },
	{ 'c', "colour", .words = "black white", "\x00\xff" },
	{ 'i', "ink", .words = "normal xor none", "\x00\x01\x02" },
	{ 'P', "paper", .words = "normal xor none", "\x00\x10\x20" },
	{ 'm', "mode", .words = "set erase invert replace reverse", "\1\2\3\4\5" },
	{ 'd', "direction", .words = "right left up down", "RLOU" },
	{ 's', "text" },
};

/*
 * In @code, two hex digits are a byte, a quote and a letter is that letter, $N is
 * operand N, +N adds operand N to the byte before, and $s is the text.
 */
struct verb {
	const char *name, *operands, *code;
};

static const struct verb lcd6402b_verbs[] = {
	{ "clear", "", "21 01" },
	{ "point", "xy", "4a $1 $2 01" },
	{ "move", "xy", "3a $1 $2" },
	{ "line", "xyxy", "3a $1 $2 52 $3 $4" },
	{ "lineto", "xy", "52 $1 $2" },
	{ "rect", "xyxy", "5c $1 $2 $3 $4" },
	{ "fill", "xyxy", "64 $1 $2 $3 $4" },
	{ "text", "xys", "3a $1 $2 80 $s 00" },
	{ "font", "f", "69 $1" },
	{ "circle", "xyr", "3a $1 $2 99 $3" },
	{ "disc", "xyr", "3a $1 $2 9a $3" },
	{ "object", "oxy", "3a $2 $3 f1 fd $1" },
	{ "origin", "xy", "2a $1 $2" },
	{ "ink", "c", "41 $1" },
	{ "paper", "c", "42 $1" },
	{ "mode", "iP", "43 $1 +2" },
	{ "reset", "", "08" },
	{ }
};

static const struct verb ic202_verbs[] = {
	{ "clear", "", "'D 'L" },
	{ "point", "xy", "'P $1 $2" },
	{ "line", "xyxy", "'G $1 $2 $3 $4" },
	{ "lineto", "xy", "'W $1 $2" },
	{ "rect", "xyxy", "'R $1 $2 $3 $4" },
	{ "fill", "xyxy", "'S $1 $2 $3 $4" },
	{ "text", "xys", "'Z $1 $2 $s 00" },
	{ "font", "Fzz", "'F $1 $2 $3" },
	{ "erase", "xyxy", "'L $1 $2 $3 $4" },
	{ "invert", "xyxy", "'I $1 $2 $3 $4" },
	{ "roundrect", "xyxy", "'N $1 $2 $3 $4" },
	{ "pattern", "xyxyp", "'M $1 $2 $3 $4 $5" },
	{ "box", "xyxyp", "'O $1 $2 $3 $4 $5" },
	{ "roundbox", "xyxyp", "'J $1 $2 $3 $4 $5" },
	{ "mode", "m", "'V $1" },
	{ "textmode", "dmp", "'T $1 $2 $3" },
	{ "defbar", "bdxyxyvvp", "'B $2 $1 $3 $4 $5 $6 $7 $8 $9" },
	{ "bar", "bv", "'B $1 $2" },
	{ }
};

/* Return NULL at the end of the line, or at a comment. */
static char *next_word(char **line)
{
	char *word = *line + strspn(*line, BLANKS), *end = word + strcspn(word, BLANKS);

	if (!*word || *word == '#')
		return NULL;

	*line = end + !!*end;
	*end = 0;

	return word;
}

static const struct kind *find_kind(char letter)
{
	const struct kind *kind = kinds;

	while (kind->letter != letter)
		kind++;

	return kind;
}

/* This and the next return what is wrong, or NULL. */
static const char *parse_operand(const struct kind *kind, const char *word, uint8_t *byte)
{
	const char *choice = kind->words;
	long value;

	if (!choice) {
		if (!parse_number(word, kind->min, kind->max, &value))
			return format("%s must be %ld to %ld, not '%s'", kind->name, kind->min,
				      kind->max, word);
		*byte = value;
		return NULL;
	}

	for (int i = 0; *choice; i++) {
		size_t len = strcspn(choice, " ");

		*byte = kind->bytes[i];
		if (len == strlen(word) && !strncasecmp(choice, word, len))
			return NULL;
		choice += len + !!choice[len];
	}

	return format("%s must be one of: %s; not '%s'", kind->name, kind->words, word);
}

/* The rest of the line, or what is between its first and last quote. */
static const char *parse_text(char **line, const char **text)
{
	char *start = *line + strspn(*line, BLANKS), *end = strchr(start, 0);

	*line = end;
	if (*start == '"') {
		end = strrchr(++start, '"');
		if (!end)
			return "the text lacks its closing quote";
		*line = end + 1;
	} else {
		while (end > start && isblank((uint8_t)end[-1]))
			end--;
	}
	*end = 0;
	*text = start;

	for (const char *c = start; *c; c++)
		if ((uint8_t)*c < ' ' || (uint8_t)*c > '~')
			return "the text must be printable ASCII";

	return end - start > MAX_STRING ? "the text is longer than 255 characters" : NULL;
}

static const char *usage(const struct verb *verb)
{
	const char *text = format("expected: %s", verb->name);

	for (const char *letter = verb->operands; *letter; letter++)
		text = format("%s %s", text, find_kind(*letter)->name);

	return text;
}

static int emit(const char *code, const uint8_t *operands, const char *text, uint8_t *bytes)
{
	uint8_t *at = bytes;

	for (; *code; code += code[2] ? 3 : 2) {
		if (code[0] == '\'')
			*at++ = code[1];
		else if (code[0] == '+')
			at[-1] += operands[code[1] - '1'];
		else if (code[0] != '$')
			*at++ = strtol(code, NULL, 16);
		else if (code[1] == 's')
			at = mempcpy(at, text, strlen(text));
		else
			*at++ = operands[code[1] - '1'];
	}

	return at - bytes;
}

/* The rules that no range of one operand can state. */
static const char *check_together(const struct verb *verb, const uint8_t *operands)
{
	if (!strcmp(verb->operands, "f") && operands[0] > 2 && operands[0] < 8)
		return "font must be 0 to 2, or 8 to 15";
	if (!strcmp(verb->name, "defbar") && operands[6] == operands[7])
		return "the two values must differ";

	return NULL;
}

static int compile_verb(const struct verb *verb, char *line, uint8_t *bytes, const char **why)
{
	uint8_t operands[MAX_OPERANDS] = { };
	const char *text = "", *word;

	for (int i = 0; verb->operands[i] && !*why; i++) {
		if (verb->operands[i] == 's') {
			*why = parse_text(&line, &text);
		} else {
			word = next_word(&line);
			*why = word ?
			       parse_operand(find_kind(verb->operands[i]), word, &operands[i]) :
				      usage(verb);
		}
	}
	if (!*why && next_word(&line))
		*why = usage(verb);
	*why = *why ?: check_together(verb, operands);

	return *why ? -1 : emit(verb->code, operands, text, bytes);
}

static int compile_raw(char *line, uint8_t *bytes, const char **why)
{
	const char *word;
	int len = 0;

	while ((word = next_word(&line))) {
		if (!isxdigit((uint8_t)word[0]) || !isxdigit((uint8_t)word[1]) || word[2] ||
		    len == SCRIPT_MAX_BYTES) {
			*why = format("raw takes up to %d bytes of two hex digits",
				      SCRIPT_MAX_BYTES);
			return -1;
		}
		bytes[len++] = strtol(word, NULL, 16);
	}

	return len;
}

int script_compile(const char *driver, char *line, uint8_t *bytes, const char **why)
{
	const struct verb *verbs = strcmp(driver, "lcd6402b") ? ic202_verbs : lcd6402b_verbs;
	const char *name = next_word(&line), *known = "raw";

	*why = NULL;
	if (!name)
		return 0;
	if (!strcasecmp(name, "raw"))
		return compile_raw(line, bytes, why);

	for (const struct verb *verb = verbs; verb->name; verb++)
		if (!strcasecmp(name, verb->name))
			return compile_verb(verb, line, bytes, why);

	for (const struct verb *verb = verbs; verb->name; verb++)
		known = format("%s %s", known, verb->name);
	*why = format("no command '%s'; this panel has: %s", name, known);

	return -1;
}
