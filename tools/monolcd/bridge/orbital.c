// SPDX-License-Identifier: GPL-2.0-only
/* Matrix Orbital's serial protocol: FEH, a command and its operands; any other byte is text. */

#include <string.h>

#include "../lib/circuit.h"
#include "../lib/util.h"
#include "orbital.h"

#define PREFIX		0xfe
#define VFD_LEVELS	4
#define VFD_STEP	(ORBITAL_MAX_LEVEL / (VFD_LEVELS - 1))
#define VERSION_BCD	0x10

enum command {
	READ_SERIAL = '5', READ_VERSION = '6', READ_TYPE = '7',
	LIGHT_ON = 'B', LIGHT_OFF = 'F', VFD_BRIGHTNESS = 'Y',
	BRIGHTNESS_SAVED = 0x98, BRIGHTNESS = 0x99, CONTRAST = 'P', CONTRAST_SAVED = 0x91,
	WRAP_ON = 'C', WRAP_OFF = 'D', SCROLL_ON = 'Q', SCROLL_OFF = 'R',
	GOTO = 'G', HOME = 'H', BACK = 'L', FORWARD = 'M', CLEAR = 'X', DEFINE = 'N',
	UNDERLINE_ON = 'J', UNDERLINE_OFF = 'K', BLOCK_ON = 'S', BLOCK_OFF = 'T',
	OUTPUT_OFF = 'V', OUTPUT_ON = 'W',
	/* These are not carried out, but their operands must not show as text. */
	BIG_DIGIT = '#', MEDIUM_DIGIT = 'o', UPWARD_BAR = '=', SIDEWAYS_BAR = '|',
	BAUD_RATE = '9', DEBOUNCE = 'U', KEY_REPEAT = '~', OUTPUT_PWM = 0xc0, READ_FAN = 0xc1,
};

static const uint8_t operands[UINT8_MAX + 1] = {
	[LIGHT_ON] = 1, [VFD_BRIGHTNESS] = 1, [BRIGHTNESS_SAVED] = 1, [BRIGHTNESS] = 1,
	[CONTRAST] = 1, [CONTRAST_SAVED] = 1, [GOTO] = 2, [DEFINE] = 1 + ORBITAL_GLYPH_ROWS,
	[OUTPUT_OFF] = 1, [OUTPUT_ON] = 1,
	[BIG_DIGIT] = 2, [MEDIUM_DIGIT] = 3, [UPWARD_BAR] = 2, [SIDEWAYS_BAR] = 4,
	[BAUD_RATE] = 1, [DEBOUNCE] = 1, [KEY_REPEAT] = 1, [OUTPUT_PWM] = 2, [READ_FAN] = 1,
};

/* The largest first. lcd4linux knows a display's size only by its model. */
static const struct model {
	const char *name;
	uint8_t type;
	int columns, rows;
} models[] = {
	{ "LK404-55", 0x0a, 40, 4 }, { "LK204-25", 0x09, 20, 4 }, { "LK402-12", 0x33, 40, 2 },
	{ "LCD1641", 0x04, 16, 4 }, { "LK202-25", 0x08, 20, 2 }, { "LK162-12", 0x34, 16, 2 },
	{ "LCD0821", 0x01, 8, 2 },
};

static const struct model *find_model(const struct orbital *display)
{
	/* No model has a single row, so such a screen shows the first of two. */
	int rows = display->rows == 1 ? 2 : display->rows;

	for (const struct model *model = models; model < models + ARRAY_SIZE(models); model++)
		if (model->columns <= display->columns && model->rows <= rows)
			return model;

	return NULL;
}

const char *orbital_model(const struct orbital *display)
{
	const struct model *model = find_model(display);

	return model ? model->name : NULL;
}

static void go_to(struct orbital *display, int x, int y)
{
	display->x = x < 0 ? 0 : x;
	display->y = y < 0 ? 0 : y;
	if (x >= display->columns || y >= display->rows)
		display->overflowed = true;
}

static void clear(struct orbital *display)
{
	memset(display->cells, ' ', display->columns * display->rows);
	go_to(display, 0, 0);
}

static void next_row(struct orbital *display)
{
	int columns = display->columns, last = display->rows - 1;

	display->x = 0;
	if (display->y < last) {
		display->y++;
	} else if (display->y == last && display->scrolls) {
		memmove(display->cells, display->cells + columns, last * columns);
		memset(display->cells + last * columns, ' ', columns);
	} else if (display->y == last) {
		display->y = 0;
	}
}

static void back(struct orbital *display)
{
	if (display->x)
		display->x--;
	else if (display->wraps && display->y)
		go_to(display, display->columns - 1, display->y - 1);
}

/* The cursor rests after a full row until more comes, so filling the last does not scroll. */
static bool find_room(struct orbital *display)
{
	if (display->x == display->columns && display->wraps)
		next_row(display);

	return display->x < display->columns && display->y < display->rows;
}

static void put(struct orbital *display, uint8_t code)
{
	if (find_room(display))
		display->cells[display->y * display->columns + display->x++] = code;
	else
		display->overflowed = true;
}

static void take_text(struct orbital *display, uint8_t byte)
{
	switch (byte) {
	case '\b':
		back(display);
		put(display, ' ');
		back(display);
		break;
	case '\n':
		next_row(display);
		break;
	case '\f':
		clear(display);
		break;
	case '\r':
		display->x = 0;
		break;
	default:
		put(display, byte);
	}
}

static void define(struct orbital *display, uint8_t glyph, const uint8_t *rows)
{
	if (glyph >= ORBITAL_GLYPHS)
		return;

	for (int y = 0; y < ORBITAL_GLYPH_ROWS; y++)
		display->glyphs[glyph][y] = rows[y] & ORBITAL_FULL_ROW;
}

static void set_brightness(struct orbital *display, int level)
{
	display->light = level;
	if (level)
		display->brightness = level;
}

static size_t run(struct orbital *display, uint8_t command, const uint8_t *operand, uint8_t *reply)
{
	const struct model *model;

	switch (command) {
	case READ_SERIAL:
		memset(reply, 0, ORBITAL_MAX_REPLY);
		return ORBITAL_MAX_REPLY;
	case READ_VERSION:
		*reply = VERSION_BCD;
		return 1;
	case READ_TYPE:
		model = find_model(display);
		*reply = model ? model->type : 0;
		return 1;
	case LIGHT_ON:
		/* The operand is a time-out in minutes, but lcd4linux's users take it for "on". */
		display->light = display->brightness;
		break;
	case LIGHT_OFF:
		display->light = 0;
		break;
	case VFD_BRIGHTNESS:
		set_brightness(display, *operand % VFD_LEVELS * VFD_STEP);
		break;
	case BRIGHTNESS:
	case BRIGHTNESS_SAVED:
		set_brightness(display, *operand);
		break;
	case CONTRAST:
	case CONTRAST_SAVED:
		display->contrast = *operand;
		break;
	case WRAP_ON:
	case WRAP_OFF:
		display->wraps = command == WRAP_ON;
		break;
	case SCROLL_ON:
	case SCROLL_OFF:
		display->scrolls = command == SCROLL_ON;
		break;
	case UNDERLINE_ON:
	case UNDERLINE_OFF:
		display->underline = command == UNDERLINE_ON;
		break;
	case BLOCK_ON:
	case BLOCK_OFF:
		display->block = command == BLOCK_ON;
		break;
	case GOTO:
		go_to(display, operand[0] - 1, operand[1] - 1);
		break;
	case HOME:
		go_to(display, 0, 0);
		break;
	case BACK:
		back(display);
		break;
	case FORWARD:
		if (find_room(display))
			display->x++;
		break;
	case CLEAR:
		clear(display);
		break;
	case DEFINE:
		define(display, operand[0], operand + 1);
		break;
	case OUTPUT_OFF:
	case OUTPUT_ON:
		/* There are no outputs, but LCDd sets them with every frame. */
		break;
	default:
		if (display->ignored == ORBITAL_NONE)
			display->ignored = command;
	}

	return 0;
}

size_t orbital_feed(struct orbital *display, uint8_t byte, uint8_t *reply)
{
	uint8_t *command = display->command;

	/* A model with one output takes no number for it. Then the next command follows at once. */
	if (display->have == 2 && byte == PREFIX &&
	    (command[1] == OUTPUT_OFF || command[1] == OUTPUT_ON))
		display->have = 0;

	if (!display->have && byte != PREFIX) {
		take_text(display, byte);
		return 0;
	}

	command[display->have++] = byte;
	if (display->have < 2 || display->have < 2 + operands[command[1]])
		return 0;
	display->have = 0;

	return run(display, command[1], command + 2, reply);
}

void orbital_hang_up(struct orbital *display)
{
	display->have = 0;
	display->wraps = true;
	display->scrolls = false;
	display->light = ORBITAL_NONE;
	display->brightness = ORBITAL_MAX_LEVEL;
	display->contrast = ORBITAL_NONE;
	display->overflowed = false;
	display->ignored = ORBITAL_NONE;
}

void orbital_init(struct orbital *display, int columns, int rows)
{
	*display = (struct orbital){ .columns = columns, .rows = rows };
	orbital_hang_up(display);
	clear(display);
}
