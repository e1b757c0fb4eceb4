// SPDX-License-Identifier: GPL-2.0-only
/* A text file for the tool. UTF-16 is compared with the C library's reading of it. */

#include <iconv.h>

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

static void check_utf16(char *bytes, size_t size)
{
	static iconv_t converter;
	char *ours = calloc(1, TEXT_ROOM(size)), *theirs = calloc(1, TEXT_ROOM(size));
	char *end = theirs;
	const char *why = text_decode(bytes, size, ours);
	size_t room = TEXT_ROOM(size);
	bool valid;

	if (!converter)
		converter = iconv_open("UTF-8", "UTF-16BE");
	assert(converter != (iconv_t)-1);
	valid = !iconv(converter, &bytes, &size, &end, &room) && !memchr(theirs, 0, end - theirs);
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
