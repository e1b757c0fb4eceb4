// SPDX-License-Identifier: GPL-2.0-only
/* What the fuzz targets share. */

#include "fuzz.h"
#include "text-dots.h"

#define BYTES_A_VIEW	16

static const struct monolcd_layout layouts[] = {
	{ 1, 1, MONOLCD_ROM_A00, HD44780_FEATURES },
	{ 16, 1, MONOLCD_ROM_A00, HD44780_FEATURES, true },
	{ 16, 2, MONOLCD_ROM_A02, HD44780_FEATURES },
	{ 20, 4, MONOLCD_ROM_A00, HD44780_FEATURES },
	{ 21, 3, MONOLCD_ROM_CYRILLIC, HD44780_FEATURES },
	{ 40, 4, MONOLCD_ROM_ST7066_0B, HD44780_FEATURES },
	{ 21, 8, .font = { 2, 6, 8 } },
	{ 32, 10, .font = { 1, 4, 6 } },
	{ 4, 1, .font = { 3, 32, 64 } },
};

static void plan_ic202(const struct monolcd_view *view)
{
	static struct ic202_plan plan = { .limit = 15 };
	struct monolcd_syntax syntax = { };
	static struct monolcd_cmdlist script;
	int step;

	script.len = 0;
	ic202_plan_font(&script, &plan, view);
	for (int row = 0; row < view->rows; row++)
		ic202_plan_row(&script, &plan, view, NULL, row);
	for (size_t at = 0; at < script.len; at += step) {
		step = ic202_measure(&syntax, script.bytes + at, script.len - at);
		assert(step > 0);
	}
}

static void show(struct text *text, struct hd44780_plan *plan)
{
	const struct monolcd_screen *screen = text->screen;

	assert(screen->at >= MONOLCD_NOWHERE && screen->at < (int)screen->size);
	assert(screen->shift < screen->line);

	text_resolve(text);
	assert(text->view->cursor < text->view->columns * text->view->rows);
	/* Every glyph that shows is counted as used, and none of the user's is lent. */
	for (int i = 0; i < text->view->columns * text->view->rows; i++) {
		u8 code = text->view->cells[i];

		assert(code >= MONOLCD_GLYPHS || text->view->used & BIT(code));
	}
	for (int glyph = 0; glyph < MONOLCD_GLYPHS; glyph++)
		assert(!(screen->defined & BIT(glyph) && text->view->lent[glyph]));

	if (screen->layout.features.line_cells)
		hd44780_plan_view(plan, text->view, !plan->function);
	else
		plan_ic202(text->view);
}

static void draw(const struct monolcd_screen *screen)
{
	static u8 bits[IC202_WIDTH / 8 * IC202_HEIGHT];
	struct monolcd_frame frame = { IC202_WIDTH, IC202_HEIGHT };

	frame.stride = IC202_WIDTH / 8;
	frame.bits = bits;
	monolcd_dots_draw(&frame, 0, screen);
}

void fuzz_text(const u8 *data, size_t size, void (*feed)(struct text *text, u8 byte, bool utf8))
{
	const struct monolcd_layout *layout = &layouts[size ? *data % ARRAY_SIZE(layouts) : 0];
	struct hd44780_plan plan = { .chips = 1 + (layout->rows > 2 && layout->columns > 20) };
	struct text text = text_new(*layout);

	for (size_t i = 1; i < size; i++) {
		feed(&text, data[i], *data & 0x80);
		if (i % BYTES_A_VIEW == 0)
			show(&text, &plan);
	}
	show(&text, &plan);
	if (layout->font.width)
		draw(text.screen);
	text_free(&text);
}

int fuzz_measure(monolcd_measure_fn measure, struct monolcd_syntax *syntax, const u8 *data,
		 size_t size)
{
	struct monolcd_syntax before = *syntax;
	int len = measure(syntax, data, size);

	assert(len <= (int)size && len <= MONOLCD_MAX_INSTRUCTION);
	assert(len > 0 || syntax->state == before.state);
	assert(len >= 0 || syntax->why);
	/* The drawing node keeps no more than this of an unfinished instruction. */
	assert(len || size < MONOLCD_MAX_INSTRUCTION);

	/* Copies, so that reading past a part is caught. */
	for (int part = 1; part < len; part += part < 12 || part == len - 1 ? 1 : len - 1 - part) {
		u8 *copy = memcpy(malloc(part), data, part);

		assert(!measure(&before, copy, part));
		free(copy);
	}

	return len;
}
