// SPDX-License-Identifier: GPL-2.0-only
/* The tool leaves its messages for exit to free, so the linker sends their making here. */

#include "fuzz.h"

static char *messages[64];
static size_t message_count;

char *__wrap_format(const char *text, ...)
{
	va_list args;

	va_start(args, text);
	assert(message_count < ARRAY_SIZE(messages));
	assert(vasprintf(&messages[message_count], text, args) >= 0);
	va_end(args);

	return messages[message_count++];
}

void fuzz_free_messages(void)
{
	while (message_count)
		free(messages[--message_count]);
}
