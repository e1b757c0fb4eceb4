// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's replies. Two bytes pick the request and the size of the pieces that arrive. */

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static const struct {
		u8 bytes[5];
		size_t header, payload;
		const char *start;
	} requests[] = {
		{ { IC202_QUERY }, 0, 3, "\x80\x40V" },
		{ { IC202_READ_PORT, IC202_ALL_PORTS }, 0, 1, "" },
		{ { IC202_HARDCOPY, 64, 0, 127, 7 }, 2, IC202_CHUNK, "\x40\x08" },
	};
	struct ic202_reply *reply;
	size_t kind, piece, expected;
	const u8 *payload;
	const char *start;

	if (size < 2)
		return 0;

	kind = data[0] % ARRAY_SIZE(requests);
	expected = requests[kind].header + requests[kind].payload;
	start = requests[kind].start;
	piece = 1 + data[1];
	data += 2;
	size -= 2;

	reply = malloc(sizeof(*reply));
	ic202_reply_start(reply, requests[kind].bytes);
	for (size_t at = 0; at < size; at += piece)
		assert(ic202_reply_add(reply, data + at, min(piece, size - at)) ==
		       (min(at + piece, size) >= expected));

	payload = ic202_reply_payload(reply, requests[kind].bytes);
	assert(!!payload == (size == expected && !memcmp(data, start, strlen(start))));
	assert(!payload || !memcmp(payload, data + requests[kind].header, requests[kind].payload));
	free(reply);

	return 0;
}
