// SPDX-License-Identifier: GPL-2.0-only
/* A reader's input, memory and failure. */

#include <stdarg.h>
#include <stdlib.h>

#include "decoder.h"

#define MAX_REASON	256

struct cleanup {
	void (*release)(void *object);
	void *object;
	struct cleanup *next;
};

void decoder_fail(struct decoder *decoder, const char *why, ...)
{
	static char reason[MAX_REASON];
	va_list args;

	va_start(args, why);
	vsnprintf(reason, sizeof(reason), why, args);
	va_end(args);
	decoder->why = reason;
	longjmp(decoder->failed, 1);
}

void decoder_broken(struct decoder *decoder)
{
	decoder_fail(decoder, "the picture is broken or cut short");
}

void decoder_defer(struct decoder *decoder, void (*release)(void *object), void *object)
{
	struct cleanup *cleanup = allocate(sizeof(*cleanup));

	*cleanup = (struct cleanup){ release, object, decoder->cleanups };
	decoder->cleanups = cleanup;
}

void decoder_release(struct decoder *decoder)
{
	while (decoder->cleanups) {
		struct cleanup *cleanup = decoder->cleanups;

		decoder->cleanups = cleanup->next;
		cleanup->release(cleanup->object);
		free(cleanup);
	}
}

void *decoder_allocate(struct decoder *decoder, size_t size)
{
	void *memory = allocate(size);

	decoder_defer(decoder, free, memory);

	return memory;
}

void decoder_read(struct decoder *decoder, void *bytes, size_t size)
{
	if (fread(bytes, 1, size, decoder->stream) != size)
		decoder_broken(decoder);
}

void decoder_seek(struct decoder *decoder, uint64_t offset)
{
	if (offset > decoder->size || fseeko(decoder->stream, offset, SEEK_SET))
		decoder_broken(decoder);
}

void *decoder_hold(struct decoder *decoder)
{
	if (decoder->held)
		return decoder->held;
	if (decoder->size > MAX_HELD_BYTES)
		decoder_fail(decoder, "larger than this format's limit of %d bytes",
			     MAX_HELD_BYTES);

	decoder->held = decoder_allocate(decoder, decoder->size + 1);
	decoder_seek(decoder, 0);
	decoder_read(decoder, decoder->held, decoder->size);

	return decoder->held;
}

int decoder_room(const struct decoder *decoder, int pixel_bytes)
{
	return (MEMORY_BUDGET - (decoder->held ? decoder->size : 0)) / pixel_bytes;
}
