// SPDX-License-Identifier: GPL-2.0-only
/*
 * The display of one IC202. It is a device of its own, so that several can share a
 * line, and so that its backlight can hang on the module's own pins.
 */

#include <linux/platform_device.h>

#include "draw.h"
#include "gfx.h"
#include "ic202.h"
#include "ic202-plan.h"
#include "text.h"

#define IC202_CHUNKS		(IC202_FRAME_SIZE / IC202_CHUNK)
#define IC202_CHUNKS_ACROSS	(IC202_WIDTH / IC202_CHUNK)
/* Reading the glass back should take no more than this share of the line. */
#define IC202_CHECK_SHARE	5
#define IC202_LONG_COMMAND_MS	300

enum ic202_content {
	IC202_NOTHING,
	IC202_PICTURE,
	IC202_TEXT,
	IC202_DRAWING,
};

/* The commands whose last use by the drawing node is its context. */
static const u8 ic202_default_context[][4] = {
	{ IC202_MODE, IC202_MODE_SET },
	{ IC202_DISPLAY, 1 },
	{ IC202_FONT, IC202_DEFAULT_FONT, 1, 1 },
	{ IC202_TEXT_MODE, 'R', IC202_MODE_SET, IC202_PATTERN_BLACK },
};

/**
 * struct ic202_display - a display; all but @panel and @module are the worker's
 * @panel: its share of the core
 * @module: its module
 * @epoch: the module's, when this was last set up
 * @content: which front has last drawn on the glass
 * @context: the drawing node's
 * @unread: how many chunks of the glass the present read-back has still to compare
 * @dirty: something has been sent since the last read-back began
 * @resample: a check has asked for the text to be printed again
 * @sample_at: a chunk with something in it, which an idle check reads
 * @sample: what it should read as
 * @plan: the planners
 * @script: scratch
 */
struct ic202_display {
	struct monolcd_panel panel;
	struct ic202_module *module;
	unsigned int epoch;
	enum ic202_content content;
	u8 context[ARRAY_SIZE(ic202_default_context)][4];
	unsigned int unread;
	bool dirty;
	bool resample;
	unsigned int sample_at;
	u8 sample[IC202_CHUNK];
	struct ic202_plan plan;
	struct monolcd_script script;
};

static const struct monolcd_fonts ic202_text_fonts = {
	.width = IC202_WIDTH,
	.height = IC202_HEIGHT,
	.initial = IC202_DEFAULT_FONT,
	.fit = ic202_fit_font,
	.allowed = "1, 2 or 3, with a cell of 1 to 4 times 4x6, 6x8 or 8x16",
};

static struct ic202_display *to_ic202_display(struct monolcd_panel *panel)
{
	return container_of(panel, struct ic202_display, panel);
}

static int ic202_begin(struct ic202_display *display)
{
	struct ic202_module *module = display->module;
	int ret = monolcd_panel_interrupted(&display->panel) ? -ECANCELED : ic202_take_turn(module);

	/* Another user of the line has found the module out of step. */
	if (!ret && (module->sync != IC202_IN_STEP || module->epoch != display->epoch))
		return ic202_end_turn(module, -EIO);

	return ret;
}

static int ic202_run_one(struct ic202_display *display, const u8 *command, size_t len)
{
	display->dirty = true;

	return ic202_begin(display) ?:
	       ic202_end_turn(display->module, ic202_command(display->module, command, len));
}

static int ic202_run_script(struct ic202_display *display)
{
	struct monolcd_syntax syntax = { .state = display->module->font[1] };
	struct monolcd_script *script = &display->script;
	int step, ret = 0;
	size_t at;

	for (at = 0; at < script->len && !ret; at += step) {
		step = ic202_measure(&syntax, script->bytes + at, script->len - at);
		ret = WARN_ON_ONCE(step <= 0) ? -EINVAL :
		      ic202_run_one(display, script->bytes + at, step);
	}
	script->len = 0;

	return ret;
}

/* A long command has less overhead, but keeps keys and other modules waiting. */
static void ic202_set_limit(struct ic202_display *display)
{
	struct ic202_module *module = display->module;
	struct ic202_line *line = module->line;
	u32 bytes = clamp_t(u32, IC202_LONG_COMMAND_MS * NSEC_PER_MSEC / line->byte_ns,
			    IC202_CHUNK, IC202_FRAME_SIZE / 2);

	if (line->count > 1 || READ_ONCE(module->requested))
		bytes = IC202_CHUNK;
	display->plan.limit = IC202_UPLOAD_HEADER + bytes;
	if (line->wiring == IC202_TX_RX)
		display->plan.limit = min(display->plan.limit, line->buffer_size - 1);
}

static void ic202_plan(struct monolcd_panel *panel, const struct monolcd_frame *want,
		       const struct monolcd_frame *shown)
{
	struct ic202_display *display = to_ic202_display(panel);

	display->content = IC202_PICTURE;
	ic202_set_limit(display);
	ic202_plan_frame(&display->script, &display->plan, want, !shown);
	if (!shown)
		monolcd_emit(&display->script, IC202_DISPLAY, 1);
}

static int ic202_send_plan(struct monolcd_panel *panel)
{
	return ic202_run_script(to_ic202_display(panel));
}

static const struct monolcd_gfx_ops ic202_gfx_ops = {
	.plan = ic202_plan,
	.send = ic202_send_plan,
};

static int ic202_read_chunk(struct ic202_display *display, unsigned int chunk, u8 *slices)
{
	u8 x = chunk % IC202_CHUNKS_ACROSS * IC202_CHUNK, y = chunk / IC202_CHUNKS_ACROSS * 8;
	const u8 request[] = { IC202_HARDCOPY, x, y, x + IC202_CHUNK - 1, y + 7 };

	return ic202_begin(display) ?:
	       ic202_end_turn(display->module,
			      ic202_request(display->module, request, sizeof(request), slices));
}

/* Take the chunk with the first character in it as the sample. */
static int ic202_sample_text(struct ic202_display *display, const struct monolcd_view *view)
{
	int i = 0, x, y;

	while (i < view->columns * view->rows - 1 && view->cells[i] == ' ')
		i++;
	x = i % view->columns * view->font.width + view->font.width / 2;
	y = i / view->columns * view->font.height + view->font.height / 2;

	display->sample_at = y / 8 * IC202_CHUNKS_ACROSS + x / IC202_CHUNK;
	display->resample = false;
	display->dirty = false;

	return ic202_read_chunk(display, display->sample_at, display->sample);
}

static int ic202_print(struct monolcd_panel *panel, const struct monolcd_view *want,
		       const struct monolcd_view *shown)
{
	struct ic202_display *display = to_ic202_display(panel);
	int row, ret = 0;

	display->content = IC202_TEXT;
	ic202_set_limit(display);
	if (!shown)
		ic202_plan_font(&display->script, &display->plan, want);
	for (row = 0; row < want->rows && !ret; row++) {
		ic202_plan_row(&display->script, &display->plan, want, shown, row);
		if (!shown && row == want->rows - 1)
			monolcd_emit(&display->script, IC202_DISPLAY, 1);
		ret = ic202_run_script(display);
	}

	return ret || shown || !display->resample ? ret : ic202_sample_text(display, want);
}

static int ic202_send_drawing(struct monolcd_panel *panel, const u8 *bytes, size_t len)
{
	struct ic202_display *display = to_ic202_display(panel);
	unsigned int i;
	int ret = 0;

	for (i = 0; i < ARRAY_SIZE(display->context); i++) {
		u8 *command = display->context[i];
		size_t size = command[2] ? 4 : 2;

		if (display->content != IC202_DRAWING && !ret)
			ret = ic202_run_one(display, command, size);
		if (command[0] == bytes[0])
			memcpy(command, bytes, size);
	}
	display->content = ret ? IC202_NOTHING : IC202_DRAWING;

	return ret ?: ic202_run_one(display, bytes, len);
}

static int ic202_sync(struct monolcd_panel *panel)
{
	struct ic202_display *display = to_ic202_display(panel);

	return ic202_begin(display) ?:
	       ic202_end_turn(display->module, ic202_finish(display->module));
}

static const struct monolcd_draw_ops ic202_draw_ops = {
	.measure = ic202_measure,
	.send = ic202_send_drawing,
};

/* Return 1 if the glass is not as the sample. */
static int ic202_check_sample(struct ic202_display *display)
{
	u8 slices[IC202_CHUNK];

	return ic202_read_chunk(display, display->sample_at, slices) ?:
	       !!memcmp(slices, display->sample, sizeof(slices));
}

static void ic202_sample_picture(struct ic202_display *display, unsigned int chunk)
{
	struct monolcd_frame shown = { IC202_WIDTH, IC202_HEIGHT, IC202_STRIDE,
		display->plan.shown };
	unsigned int i;

	display->sample_at = chunk;
	for (i = 0; i < IC202_CHUNK; i++)
		display->sample[i] = monolcd_frame_slice(&shown,
							 chunk % IC202_CHUNKS_ACROSS * IC202_CHUNK +
							 i,
							 chunk / IC202_CHUNKS_ACROSS * 8);
}

/*
 * A garbled command can land anywhere, so after any traffic all the glass is read, a
 * chunk at a time between frames. When idle, one chunk is enough to show a reset.
 */
static int ic202_check_picture(struct ic202_display *display, bool thorough)
{
	unsigned int chunk = 0;
	int ret;

	if (!display->unread && (display->dirty || thorough)) {
		display->unread = IC202_CHUNKS;
		display->dirty = false;
	}

	if (display->unread) {
		ic202_sample_picture(display, --display->unread);
		ret = ic202_check_sample(display);
		return ret ?: display->unread ? -EAGAIN : 0;
	}

	do {
		ic202_sample_picture(display, chunk);
	} while (++chunk < IC202_CHUNKS && !memchr_inv(display->sample, 0, IC202_CHUNK));

	return ic202_check_sample(display);
}

/*
 * The fonts' dots are not known, so text cannot be compared. It is cheap to print
 * again, though, and what the glass shows after that is the sample.
 */
static int ic202_check_text(struct ic202_display *display, bool thorough)
{
	if (!display->dirty && !thorough)
		return ic202_check_sample(display);

	display->resample = true;

	return 1;
}

static int ic202_check(struct monolcd_panel *panel, bool thorough)
{
	struct ic202_display *display = to_ic202_display(panel);
	struct ic202_module *module = display->module;
	int ret;

	if (display->content == IC202_PICTURE)
		ret = ic202_check_picture(display, thorough);
	else if (display->content == IC202_TEXT)
		ret = ic202_check_text(display, thorough);
	else
		ret = ic202_read_chunk(display, 0, display->sample);

	return ret ?: ic202_begin(display) ?: ic202_end_turn(module, ic202_check_pins(module));
}

static int ic202_init(struct monolcd_panel *panel, bool cold)
{
	struct ic202_display *display = to_ic202_display(panel);
	struct ic202_module *module = display->module;
	int ret = ic202_take_turn(module);

	if (ret)
		return ret;

	ret = ic202_resync(module);
	display->epoch = module->epoch;
	display->unread = 0;
	/* The drawing node has nothing to redraw, but its settings must return. */
	if (!ret && display->content == IC202_DRAWING)
		ret = ic202_send(module, IC202_DISPLAY, 1);
	display->content = IC202_NOTHING;

	return ic202_end_turn(module, ret);
}

/* Power save also takes the I/O pins away, and stops the whole line. */
static bool ic202_may_save_power(struct ic202_display *display)
{
	struct ic202_module *module = display->module;

	return module->line->reset_gpio && module->line->count == 1 &&
	       (!READ_ONCE(module->requested) || monolcd_panel_interrupted(&display->panel));
}

static int ic202_sleep(struct monolcd_panel *panel)
{
	struct ic202_display *display = to_ic202_display(panel);
	struct ic202_module *module = display->module;
	int ret = ic202_take_turn(module);

	if (ret)
		return ret;
	if (module->sync != IC202_IN_STEP)
		return ic202_end_turn(module, 0);

	ret = ic202_send(module, IC202_DISPLAY, 0) ?: ic202_finish(module);
	if (!ret && ic202_may_save_power(display)) {
		ret = ic202_send(module, IC202_POWER_SAVE, display->content == IC202_DRAWING ? 1 :
				 2);
		module->sync = IC202_ASLEEP;
		ic202_drain(module);
	}

	return ic202_end_turn(module, ret);
}

static const struct monolcd_panel_ops ic202_ops = {
	.init = ic202_init,
	.sync = ic202_sync,
	.check = ic202_check,
	.sleep = ic202_sleep,
	.no_answer = "the supply, the wiring and current-speed",
};

static int ic202_display_probe(struct platform_device *pdev)
{
	struct ic202_module *module = *(struct ic202_module **)dev_get_platdata(&pdev->dev);
	struct ic202_line *line = module->line;
	struct ic202_display *display;
	struct monolcd_panel *panel;
	u32 read_ms;

	display = devm_kzalloc(&pdev->dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->module = module;
	memcpy(display->context, ic202_default_context, sizeof(display->context));

	panel = &display->panel;
	panel->cycles = &module->bytes;
	read_ms = line->byte_ns / NSEC_PER_USEC * IC202_FRAME_SIZE / USEC_PER_MSEC;
	if (line->wiring != IC202_TX)
		panel->check.ms = max(MONOLCD_CHECK_MS, IC202_CHECK_SHARE * line->count * read_ms);

	return devm_monolcd_panel_init(&pdev->dev, panel, &ic202_ops) ?:
	       devm_monolcd_gfx_register(panel, IC202_WIDTH, IC202_HEIGHT, &ic202_gfx_ops) ?:
	       devm_monolcd_text_register_fonts(panel, &ic202_text_fonts, ic202_print) ?:
	       devm_monolcd_draw_register(panel, &ic202_draw_ops);
}

struct platform_driver ic202_display_driver = {
	.driver = {
		.name = IC202_DISPLAY_DRIVER,
		.pm = pm_sleep_ptr(&monolcd_panel_pm_ops),
	},
	.probe = ic202_display_probe,
	.shutdown = monolcd_platform_shutdown,
};
