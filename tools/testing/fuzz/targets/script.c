// SPDX-License-Identifier: GPL-2.0-only
/* A line of "monolcd draw": it gives a reason, or whole instructions that the driver takes. */

#include "fuzz.h"
#include "monolcd.h"

/* The tool leaves its messages for exit to free, so the linker sends their making here. */
int __real_vasprintf(char **result, const char *text, va_list args);
int __wrap_vasprintf(char **result, const char *text, va_list args);

static char *messages[64];
static size_t message_count;

int __wrap_vasprintf(char **result, const char *text, va_list args)
{
	int len = __real_vasprintf(result, text, args);

	assert(message_count < ARRAY_SIZE(messages));
	messages[message_count++] = *result;

	return len;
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
