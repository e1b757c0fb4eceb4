// SPDX-License-Identifier: GPL-2.0-only
/* A line of "monolcd draw": it gives a reason, or whole instructions that the driver takes. */

#include "fuzz.h"
#include "monolcd.h"

static char *messages[64];
static size_t message_count;

/* The tool leaves its messages for exit to free, so the linker sends their making here. */
char *__wrap_format(const char *text, ...)
{
	va_list args;

	va_start(args, text);
	assert(message_count < ARRAY_SIZE(messages));
	assert(vasprintf(&messages[message_count], text, args) >= 0);
	va_end(args);

	return messages[message_count++];
}

static void compile(const char *driver, monolcd_measure_fn measure, const u8 *data, size_t size)
{
	char *line = strndup((const char *)data, size);
	bool raw = !strncasecmp(line + strspn(line, " \t"), "raw", 3);
	/* As if earlier lines had defined every bar graph. */
	struct monolcd_syntax syntax = { .state = 0xff00 };
	u8 bytes[SCRIPT_MAX_BYTES];
	const char *why;
	int len = script_compile(driver, line, bytes, &why), step;

	assert(!why == (len >= 0));
	for (int at = 0; !raw && at < len; at += step) {
		step = measure(&syntax, bytes + at, len - at);
		assert(step > 0);
	}

	free(line);
	while (message_count)
		free(messages[--message_count]);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	compile("lcd6402b", lcd6402b_measure, data, size);
	compile("ks0108-ic202", ic202_measure, data, size);

	return 0;
}
