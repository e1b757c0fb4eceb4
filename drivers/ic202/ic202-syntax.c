// SPDX-License-Identifier: GPL-2.0-only
/* Checking commands and replies. The protocol has no framing, so one bad byte derails it. */

#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "ic202-syntax.h"

#define IC202_MAX_STRING	255

/* The validator's state: the font, and the bar graphs that have been defined. */
#define IC202_STATE_FONT	0xff
#define IC202_STATE_BAR(n)	(0x80 << (n))

const struct ic202_font ic202_fonts[] = { { }, { 4, 6, 0x5f }, { 6, 8, 0xff }, { 8, 16, 0x9f } };

/* A letter for each operand; see ic202_check(). A bar has a second form. */
static const char *const ic202_operands['Z' + 1] = {
	[IC202_CHARACTER] = "xyc",
	[IC202_BAR] = "b.",
	[IC202_DISPLAY] = "s",
	[IC202_WHOLE] = "L",
	[IC202_DEFINE] = "e",
	[IC202_FONT] = "fzz",
	[IC202_LINE] = "xyxy",
	[IC202_INVERT] = "xyxy",
	[IC202_ROUND_BOX] = "xyxyp",
	[IC202_ERASE] = "xyxy",
	[IC202_PATTERN] = "xyxyp",
	[IC202_ROUND_FRAME] = "xyxy",
	[IC202_BOX] = "xyxyp",
	[IC202_POINT] = "xy",
	[IC202_FRAME] = "xyxy",
	[IC202_FILL] = "xyxy",
	[IC202_TEXT_MODE] = "Rmp",
	[IC202_UPLOAD] = "xywh",
	[IC202_MODE] = "m",
	[IC202_LINE_TO] = "xy",
	[IC202_STRING] = "xy",
};

static const char ic202_bar_definition[] = "Rbxyxyvvp";

static const struct {
	char kind;
	u8 min, max;
	const char *rule;
} ic202_ranges[] = {
	{ 'x', 0, IC202_WIDTH - 1, "x must be 0 to 127" },
	{ 'y', 0, IC202_HEIGHT - 1, "y must be 0 to 63" },
	{ 'w', 1, IC202_WIDTH, "the width must be 1 to 128" },
	{ 'h', 1, IC202_HEIGHT, "the height must be 1 to 64" },
	{ 'b', 1, 8, "a bar graph is 1 to 8" },
	{ 'v', 0, 254, "the ends of a bar graph must be 0 to 254" },
	{ 's', 0, 1, "the display is 0 for off or 1 for on" },
	{ 'f', 1, IC202_LAST_FONT, "a font is 1 to 3" },
	{ 'z', 1, IC202_MAX_ZOOM, "a zoom is 1 to 4" },
	{ 'm', 1, IC202_MODE_REVERSE, "a mode is 1 to 5" },
	{ 'p', 0, 7, "a pattern is 0 to 7" },
};

static bool ic202_is_direction(u8 v)
{
	return v && strchr("RLOU", v);
}

static const struct ic202_font *ic202_font_of(const struct monolcd_syntax *syntax)
{
	return &ic202_fonts[(syntax->state & IC202_STATE_FONT) ?: IC202_DEFAULT_FONT];
}

static unsigned int ic202_glyph_bytes(const struct monolcd_syntax *syntax)
{
	return ic202_font_of(syntax)->width * DIV_ROUND_UP(ic202_font_of(syntax)->height, 8);
}

static bool ic202_is_users(const struct monolcd_syntax *syntax, u8 code)
{
	return code && code <= IC202_GLYPH_RAM / ic202_glyph_bytes(syntax);
}

/* Return what is wrong with an operand, or NULL. */
static const char *ic202_check(const struct monolcd_syntax *syntax, char kind, u8 v)
{
	unsigned int i;

	if (kind == 'R' && !ic202_is_direction(v))
		return "a direction is R, L, O or U";
	if (kind == 'L' && !(v && strchr("LIS", v)))
		return "L, I or S must follow";
	if (kind == 'e' && !ic202_is_users(syntax, v))
		return "a character to define is 1 to 16, 10 or 4, by the font";
	if (kind == 'c' && !ic202_is_users(syntax, v) &&
	    (v < ' ' || v > ic202_font_of(syntax)->last))
		return "the font has no such character";

	for (i = 0; i < ARRAY_SIZE(ic202_ranges); i++)
		if (kind == ic202_ranges[i].kind &&
		    (v < ic202_ranges[i].min || v > ic202_ranges[i].max))
			return ic202_ranges[i].rule;

	return NULL;
}

static const char *ic202_refusal(u8 command)
{
	switch (command) {
	case IC202_SELECT:
		return "the driver selects the unit";
	case IC202_POWER_SAVE:
		return "the driver saves power when the display is blanked";
	case IC202_HARDCOPY:
	case IC202_QUERY:
		return "replies go to the driver";
	case IC202_READ_PORT:
	case IC202_WRITE_PORT:
		return "the I/O pins are a GPIO controller";
	default:
		return "no such command";
	}
}

static int ic202_measure_string(struct monolcd_syntax *syntax, const u8 *bytes, size_t len,
				size_t start)
{
	size_t i;

	for (i = start; i < len; i++) {
		if (!bytes[i])
			return i + 1;
		if (i - start == IC202_MAX_STRING)
			return monolcd_invalid(syntax, "a string has at most 255 characters");
		if (ic202_check(syntax, 'c', bytes[i]))
			return monolcd_invalid(syntax, ic202_check(syntax, 'c', bytes[i]));
	}

	return 0;
}

/* The length of a command whose @fixed first bytes are valid, as monolcd_measure_fn gives it. */
static int ic202_measure_rest(struct monolcd_syntax *syntax, const u8 *bytes, size_t len,
			      size_t fixed)
{
	switch (bytes[0]) {
	case IC202_FONT:
		syntax->state = (syntax->state & ~IC202_STATE_FONT) | bytes[1];
		break;
	case IC202_DEFINE:
		fixed += ic202_glyph_bytes(syntax);
		break;
	case IC202_BAR:
		if (!ic202_is_direction(bytes[1]))
			return syntax->state & IC202_STATE_BAR(bytes[1]) ? fixed :
			       monolcd_invalid(syntax, "a bar graph must be defined first");
		if (bytes[7] == bytes[8])
			return monolcd_invalid(syntax, "the ends of a bar graph must differ");
		syntax->state |= IC202_STATE_BAR(bytes[2]);
		break;
	case IC202_UPLOAD:
		if (bytes[1] + bytes[3] > IC202_WIDTH || bytes[2] + bytes[4] > IC202_HEIGHT)
			return monolcd_invalid(syntax, "the picture must fit on the glass");
		fixed += bytes[3] * DIV_ROUND_UP(bytes[4], 8);
		break;
	case IC202_STRING:
		return ic202_measure_string(syntax, bytes, len, fixed);
	}

	return fixed <= len ? fixed : 0;
}

/* A monolcd_measure_fn. */
int ic202_measure(struct monolcd_syntax *syntax, const u8 *bytes, size_t len)
{
	const char *kinds = bytes[0] < ARRAY_SIZE(ic202_operands) ? ic202_operands[bytes[0]] : NULL;
	size_t i;

	if (!kinds)
		return monolcd_invalid(syntax, ic202_refusal(bytes[0]));
	if (bytes[0] == IC202_BAR && len > 1 && ic202_is_direction(bytes[1]))
		kinds = ic202_bar_definition;

	for (i = 1; kinds[i - 1]; i++) {
		const char *why = i < len ? ic202_check(syntax, kinds[i - 1], bytes[i]) : NULL;

		if (why || i == len)
			return why ? monolcd_invalid(syntax, why) : 0;
	}

	return ic202_measure_rest(syntax, bytes, len, i);
}

/* A hardcopy is asked for in whole bands of at most IC202_CHUNK bytes. */
void ic202_reply_start(struct ic202_reply *reply, const u8 *request)
{
	reply->len = 0;
	if (request[0] == IC202_HARDCOPY)
		reply->expected = 2 + request[3] - request[1] + 1;
	else
		reply->expected = request[0] == IC202_QUERY ? 3 : 1;
}

/* Take bytes from the line, asked for or not. Return whether there are enough. */
bool ic202_reply_add(struct ic202_reply *reply, const u8 *bytes, size_t len)
{
	size_t kept = min(reply->len, sizeof(reply->bytes));

	memcpy(reply->bytes + kept, bytes, min(len, sizeof(reply->bytes) - kept));
	reply->len += len;

	return reply->len >= reply->expected;
}

/* What a reply says, or NULL if it is not one to this request. */
const u8 *ic202_reply_payload(const struct ic202_reply *reply, const u8 *request)
{
	static const u8 identity[] = { IC202_WIDTH, IC202_HEIGHT, 'V' };
	const u8 *bytes = reply->bytes;

	if (reply->len != reply->expected)
		return NULL;
	if (request[0] == IC202_HARDCOPY)
		return bytes[0] == reply->len - 2 && bytes[1] == 8 ? bytes + 2 : NULL;

	return request[0] != IC202_QUERY || !memcmp(bytes, identity, sizeof(identity)) ? bytes :
	       NULL;
}
