// SPDX-License-Identifier: GPL-2.0-only
/* The drawing language: a line of a script becomes a panel's instructions. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../lib/encoding.h"
#include "../lib/util.h"
#include "script.h"

#define MAX_OPERANDS	9
#define MAX_RAW_BYTES	2048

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
	{ 'a', "code", 0x20, 0x7f },
	{ 'A', "code", 1, 255 },
	{ 'g', "code", 1, 16 },
	{ 'B', "byte", 0, 255 },
	{ 'O', "switch", .words = "off on", "\0\1" },
	{ 'c', "colour", .words = "black white", "\x00\xff" },
	{ 'i', "ink", .words = "normal xor none", "\x00\x01\x02" },
	{ 'P', "paper", .words = "normal xor none", "\x00\x10\x20" },
	{ 'm', "mode", .words = "set erase invert replace reverse", "\1\2\3\4\5" },
	{ 'd', "direction", .words = "right left up down", "RLOU" },
	/* These take the rest of the line. */
	{ 's', "text" },
	{ 'n', "file" },
	{ 'D', "row..." },
};

/* A font's cell, its last character, and how many of its first ones a script may define. */
static const struct ic202_font {
	int width, height, last, own;
} ic202_fonts[] = {
	{ .last = 0xff, .own = 16 },	/* whichever it is */
	{ 4, 6, 0x5f, 16 },
	{ 6, 8, 0xff, 10 },
	{ 8, 16, 0x9f, 4 },
};

struct operands {
	uint8_t bytes[MAX_OPERANDS];
	char *string;
	struct dots dots;
};

/*
 * In @code, two hex digits are a byte, a quote and a letter is that letter, $N is
 * operand N, +N adds operand N to the byte before, and $s is the text. The dots are $H for
 * an LCD6402B at the first two operands, $V for its gVBMP, and $U for an IC202, which has
 * their size as $w and $h. @finish checks what no range of one operand can state.
 */
struct verb {
	const char *name, *operands, *code;
	const char *(*finish)(struct script *script, struct operands *operands);
};

static const char *check_lcd6402b_font(struct script *script, struct operands *operands)
{
	int font = operands->bytes[0];

	return font > 2 && font < 8 ? "font must be 0 to 2, or 8 to 15" : NULL;
}

static const char *check_bar(struct script *script, struct operands *operands)
{
	return operands->bytes[6] == operands->bytes[7] ? "the two values must differ" : NULL;
}

static const char *note_font(struct script *script, struct operands *operands)
{
	script->font = operands->bytes[0];

	return NULL;
}

static const char *check_ic202_text(struct script *script, struct operands *operands)
{
	for (const char *c = operands->string; *c; c++)
		if (*c > ic202_fonts[script->font].last)
			return format("font %d has no small letters, and lacks '%c'", script->font,
				      *c);

	return NULL;
}

static const char *check_ic202_code(struct script *script, struct operands *operands)
{
	const struct ic202_font *font = &ic202_fonts[script->font];
	int code = operands->bytes[2];

	if (code <= font->own || (code >= ' ' && code <= font->last))
		return NULL;

	return format("code must be 1 to %d, or 32 to %d", font->own, font->last);
}

/* The unit counts a character's bytes by its font, so a wrong size would derail it. */
static const char *check_glyph(struct script *script, struct operands *operands)
{
	const struct ic202_font *font = &ic202_fonts[script->font];

	if (!script->font)
		return "choose the character's font first, with 'font'";
	if (operands->bytes[0] > font->own)
		return format("in font %d, code must be 1 to %d", script->font, font->own);
	if (operands->dots.width != font->width || operands->dots.height != font->height)
		return format("in font %d, a character is %d rows of %d dots", script->font,
			      font->height, font->width);

	return NULL;
}

static const char *check_place(struct script *script, struct operands *operands)
{
	if (operands->bytes[0] + operands->dots.width > GLASS_WIDTH ||
	    operands->bytes[1] + operands->dots.height > GLASS_HEIGHT)
		return "the bitmap does not fit on the glass there";

	return NULL;
}

static const char *check_bands(struct script *script, struct operands *operands)
{
	return operands->dots.height % 8 ? "the number of rows must be a multiple of 8" : NULL;
}

static const char *load_at_point(struct script *script, struct operands *operands)
{
	struct fit fit = { GLASS_WIDTH - operands->bytes[0], GLASS_HEIGHT - operands->bytes[1] };

	return script->load(script, operands->string, fit, &operands->dots);
}

/* The first two operands become the top left corner. */
static const char *load_in_box(struct script *script, struct operands *operands)
{
	uint8_t *corners = operands->bytes;
	int width = abs(corners[2] - corners[0]) + 1, height = abs(corners[3] - corners[1]) + 1;
	struct fit fit = { width, height, true };

	corners[0] = MIN(corners[0], corners[2]);
	corners[1] = MIN(corners[1], corners[3]);

	return script->load(script, operands->string, fit, &operands->dots);
}

static const struct verb lcd6402b_verbs[] = {
	{ "clear", "", "21 01" },
	{ "point", "xy", "4a $1 $2 01" },
	{ "move", "xy", "3a $1 $2" },
	{ "line", "xyxy", "3a $1 $2 52 $3 $4" },
	{ "lineto", "xy", "52 $1 $2" },
	{ "rect", "xyxy", "5c $1 $2 $3 $4" },
	{ "fill", "xyxy", "64 $1 $2 $3 $4" },
	{ "text", "xys", "3a $1 $2 80 $s 00" },
	{ "font", "f", "69 $1", check_lcd6402b_font },
	{ "circle", "xyr", "3a $1 $2 99 $3" },
	{ "disc", "xyr", "3a $1 $2 9a $3" },
	{ "object", "oxy", "3a $2 $3 f1 fd $1" },
	{ "origin", "xy", "2a $1 $2" },
	{ "ink", "c", "41 $1" },
	{ "paper", "c", "42 $1" },
	{ "mode", "iP", "43 $1 +2" },
	{ "reset", "", "08" },
	{ "unpoint", "xy", "4a $1 $2 00" },
	{ "char", "xya", "3a $1 $2 71 $3" },
	{ "print", "s", "80 $s 00" },
	{ "hraster", "B", "79 $1" },
	{ "vraster", "B", "a1 $1" },
	{ "bitmap", "xyD", "$H", check_place },
	{ "vbitmap", "xyD", "3a $1 $2 aa $V", check_bands },
	{ "image", "xyn", "$H", load_at_point },
	{ "imagebox", "xyxyn", "$H", load_in_box },
	{ }
};

static const struct verb ic202_verbs[] = {
	{ "clear", "", "'D 'L" },
	{ "point", "xy", "'P $1 $2" },
	{ "line", "xyxy", "'G $1 $2 $3 $4" },
	{ "lineto", "xy", "'W $1 $2" },
	{ "rect", "xyxy", "'R $1 $2 $3 $4" },
	{ "fill", "xyxy", "'S $1 $2 $3 $4" },
	{ "text", "xys", "'Z $1 $2 $s 00", check_ic202_text },
	{ "font", "Fzz", "'F $1 $2 $3", note_font },
	{ "erase", "xyxy", "'L $1 $2 $3 $4" },
	{ "invert", "xyxy", "'I $1 $2 $3 $4" },
	{ "roundrect", "xyxy", "'N $1 $2 $3 $4" },
	{ "pattern", "xyxyp", "'M $1 $2 $3 $4 $5" },
	{ "box", "xyxyp", "'O $1 $2 $3 $4 $5" },
	{ "roundbox", "xyxyp", "'J $1 $2 $3 $4 $5" },
	{ "mode", "m", "'V $1" },
	{ "textmode", "dmp", "'T $1 $2 $3" },
	{ "defbar", "bdxyxyvvp", "'B $2 $1 $3 $4 $5 $6 $7 $8 $9", check_bar },
	{ "bar", "bv", "'B $1 $2" },
	{ "fillall", "", "'D 'S" },
	{ "invertall", "", "'D 'I" },
	{ "display", "O", "'C $1" },
	{ "char", "xyA", "'A $1 $2 $3", check_ic202_code },
	{ "defchar", "gD", "'E $1 $U", check_glyph },
	{ "bitmap", "xyD", "'U $1 $2 $w $h $U", check_place },
	{ "image", "xyn", "'U $1 $2 $w $h $U", load_at_point },
	{ "imagebox", "xyxyn", "'U $1 $2 $w $h $U", load_in_box },
	{ }
};

static const struct kind *find_kind(char letter)
{
	const struct kind *kind = kinds;

	while (kind->letter != letter)
		kind++;

	return kind;
}

static const char *parse_word(const struct kind *kind, const char *word, uint8_t *byte)
{
	const char *choice = kind->words;
	long value;

	if (find_not_utf8(word))
		return not_utf8(*find_not_utf8(word));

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

static const char *usage(const struct verb *verb)
{
	const char *text = format("expected: %s", verb->name);

	for (const char *letter = verb->operands; *letter; letter++)
		text = format("%s %s", text, find_kind(*letter)->name);

	return text;
}

static const char *parse_operand(const struct verb *verb, int index, char **line,
				 struct operands *operands)
{
	const char *word, *why;

	switch (verb->operands[index]) {
	case 's':
		return parse_text(line, &operands->string);
	case 'n':
		why = parse_string(line, &operands->string);
		return why || *operands->string ? why : usage(verb);
	case 'D':
		return parse_dots(line, &operands->dots);
	}

	word = next_word(line);
	if (!word)
		return usage(verb);

	return parse_word(find_kind(verb->operands[index]), word, &operands->bytes[index]);
}

static uint8_t *emit_operand(uint8_t *at, char name, const struct operands *operands)
{
	const struct dots *dots = &operands->dots;

	switch (name) {
	case 's':
		return mempcpy(at, operands->string, strlen(operands->string));
	case 'H':
		return emit_lcd6402b_bitmap(at, operands->bytes[0], operands->bytes[1], dots);
	case 'V':
		return emit_lcd6402b_bands(at, dots);
	case 'U':
		return emit_ic202_bands(at, dots);
	case 'w':
		*at = dots->width;
		break;
	case 'h':
		*at = dots->height;
		break;
	default:
		*at = operands->bytes[name - '1'];
	}

	return at + 1;
}

static int emit(const char *code, const struct operands *operands, uint8_t *bytes)
{
	uint8_t *at = bytes;

	for (; *code; code += code[2] ? 3 : 2) {
		if (code[0] == '\'')
			*at++ = code[1];
		else if (code[0] == '+')
			at[-1] += operands->bytes[code[1] - '1'];
		else if (code[0] == '$')
			at = emit_operand(at, code[1], operands);
		else
			*at++ = strtol(code, NULL, 16);
	}

	return at - bytes;
}

static int compile_verb(struct script *script, const struct verb *verb, char *line, uint8_t *bytes,
			const char **why)
{
	struct operands operands = { };

	for (int i = 0; verb->operands[i] && !*why; i++)
		*why = parse_operand(verb, i, &line, &operands);
	if (!*why && next_word(&line))
		*why = usage(verb);
	if (!*why && verb->finish)
		*why = verb->finish(script, &operands);

	return *why ? -1 : emit(verb->code, &operands, bytes);
}

static int compile_raw(char *line, uint8_t *bytes, const char **why)
{
	const char *word;
	int len = 0;

	while ((word = next_word(&line))) {
		if (!isxdigit((uint8_t)word[0]) || !isxdigit((uint8_t)word[1]) || word[2] ||
		    len == MAX_RAW_BYTES) {
			*why = format("raw takes up to %d bytes of two hex digits", MAX_RAW_BYTES);
			return -1;
		}
		bytes[len++] = strtol(word, NULL, 16);
	}

	return len;
}

int script_compile(struct script *script, char *line, uint8_t *bytes, const char **why)
{
	const struct verb *verbs = script->ic202 ? ic202_verbs : lcd6402b_verbs;
	const char *name = next_word(&line), *known = "raw";

	*why = NULL;
	if (!name)
		return 0;
	if (find_not_utf8(name)) {
		*why = not_utf8(*find_not_utf8(name));
		return -1;
	}
	if (!strcasecmp(name, "raw")) {
		script->font = 0;
		return compile_raw(line, bytes, why);
	}

	for (const struct verb *verb = verbs; verb->name; verb++)
		if (!strcasecmp(name, verb->name))
			return compile_verb(script, verb, line, bytes, why);

	for (const struct verb *verb = verbs; verb->name; verb++)
		known = format("%s %s", known, verb->name);
	*why = format("no command '%s'; this panel has: %s", name, known);

	return -1;
}
