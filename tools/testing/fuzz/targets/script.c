// SPDX-License-Identifier: GPL-2.0-only
/* A script for "draw": a line gives a reason, or whole instructions that the driver takes. */

#include "fuzz.h"
#include "draw/script.h"

/* The font that the IC202's validator starts with. */
#define DEFAULT_FONT	2

/* Any name is an image, with a size that depends on the name. */
static const char *load(struct script *script, const char *file, struct fit fit, struct dots *dots)
{
	assert(fit.width >= 1 && fit.width <= GLASS_WIDTH);
	assert(fit.height >= 1 && fit.height <= GLASS_HEIGHT);
	dots->width = fit.enlarge ? fit.width : 1 + (u8)file[0] % fit.width;
	dots->height = fit.enlarge ? fit.height : 1 + (u8)file[1] % fit.height;

	return NULL;
}

static void compile(bool ic202, monolcd_measure_fn measure, const u8 *data, size_t size)
{
	struct script script = { ic202, DEFAULT_FONT, load };
	char *text = strndup((const char *)data, size), *rest = text;
	/* As if earlier lines had defined every bar graph. */
	struct monolcd_syntax syntax = { .state = 0xff00 };

	while (rest) {
		u8 bytes[SCRIPT_MAX_BYTES];
		const char *why;
		int len = script_compile(&script, strsep(&rest, "\n"), bytes, &why), step;

		assert(!why == (len >= 0));
		fuzz_free_messages();
		/* Only "raw", which may send anything, makes the script forget its font. */
		if (!script.font)
			break;

		for (int at = 0; at < len; at += step) {
			step = measure(&syntax, bytes + at, len - at);
			assert(step > 0);
		}
	}
	free(text);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	compile(false, lcd6402b_measure, data, size);
	compile(true, ic202_measure, data, size);

	return 0;
}
