// SPDX-License-Identifier: GPL-2.0-only
/* A text file for the tool. Its UTF-16, which iconv() reads, is compared with a reading by hand. */

#include "fuzz.h"
#include "lib/encoding.h"

#define MARK	"\xfe\xff"

/* Any text becomes UTF-8, and it changes only with a message. */
static void check_repair(const char *text)
{
	char *repaired = malloc(REPAIR_ROOM(strlen(text)));
	const char *guess = text_repair(text, repaired);

	assert(!find_not_utf8(repaired));
	assert(!guess == !find_not_utf8(text));
	assert(guess || !strcmp(text, repaired));
	free(repaired);
}

static void check_any(const char *bytes, size_t size)
{
	char *text = calloc(1, TEXT_ROOM(size));

	if (!text_decode(bytes, size, text)) {
		check_repair(text);
		text_tidy(text, false);
		assert(!strchr(text, '\r'));
		trim_end(text);
		assert(!*text || strchr(text, 0)[-1] != '\n');
		if (find_not_utf8(text))
			assert((u8)*find_not_utf8(text) >= 0x80);
	}
	free(text);
}

/* Return false if it is not big-endian UTF-16, or has a NUL. */
static bool read_utf16(const u8 *bytes, size_t size, char *text)
{
	uint32_t high = 0;

	for (size_t i = 0; i + 1 < size; i += 2) {
		uint32_t unit = bytes[i] << 8 | bytes[i + 1];
		bool is_high = (unit & 0xfc00) == 0xd800, is_low = (unit & 0xfc00) == 0xdc00;

		if (!unit || is_low != !!high)
			return false;
		if (is_low)
			text = utf8_write(text, 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff)));
		else if (!is_high)
			text = utf8_write(text, unit);
		high = is_high ? unit : 0;
	}

	return !high && size % 2 == 0;
}

static void check_utf16(const char *bytes, size_t size)
{
	char *ours = calloc(1, TEXT_ROOM(size)), *theirs = calloc(1, TEXT_ROOM(size));
	const char *why = text_decode(bytes, size, ours);
	bool valid = read_utf16((const u8 *)bytes, size, theirs);

	assert(why ? !valid : valid && !strcmp(ours, theirs));
	assert(why || !find_not_utf8(ours));

	free(ours);
	free(theirs);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *marked = malloc(strlen(MARK) + size);

	check_any((const char *)data, size);
	memcpy(mempcpy(marked, MARK, strlen(MARK)), data, size);
	check_utf16(marked, strlen(MARK) + size);
	free(marked);
	fuzz_free_messages();

	return 0;
}
