// SPDX-License-Identifier: GPL-2.0-only
/* The orientation in Exif data, which is a TIFF header and its first directory. */

#include <string.h>

#include "decoder.h"

#define PREFIX		"Exif\0\0"
#define HEADER_SIZE	8
#define ENTRY_SIZE	12
#define TAG_ORIENTATION	0x0112
#define TYPE_LONG	4

static const struct orientation orientations[] = {
	[2] = { .mirror_x = true },
	[3] = { .mirror_x = true, .mirror_y = true },
	[4] = { .mirror_y = true },
	[5] = { .swap = true },
	[6] = { .mirror_y = true, .swap = true },
	[7] = { .mirror_x = true, .mirror_y = true, .swap = true },
	[8] = { .mirror_x = true, .swap = true },
};

static uint32_t number_at(const uint8_t *tiff, size_t offset, int count)
{
	uint32_t value = 0;

	if (tiff[0] == 'I')
		return little_endian(tiff + offset, count);
	while (count--)
		value = value << 8 | tiff[offset++];

	return value;
}

/* Return the tag's value, or 0. */
static uint32_t find_orientation(const uint8_t *tiff, size_t size)
{
	size_t at;
	int count;

	if (size < HEADER_SIZE || (memcmp(tiff, "II*\0", 4) && memcmp(tiff, "MM\0*", 4)))
		return 0;

	at = number_at(tiff, 4, 4);
	if (at > size - 2)
		return 0;

	count = number_at(tiff, at, 2);
	for (at += 2; count-- && size - at >= ENTRY_SIZE; at += ENTRY_SIZE)
		if (number_at(tiff, at, 2) == TAG_ORIENTATION)
			return number_at(tiff, at + 8,
					 number_at(tiff, at + 2, 2) == TYPE_LONG ? 4 : 2);

	return 0;
}

struct orientation exif_orientation(const uint8_t *bytes, size_t size)
{
	size_t skip = sizeof(PREFIX) - 1;
	uint32_t value;

	/* A JPEG always has the prefix, and the other formats have it by some writers' mistake. */
	if (size < skip || memcmp(bytes, PREFIX, skip))
		skip = 0;
	value = find_orientation(bytes + skip, size - skip);

	return orientations[value < ARRAY_SIZE(orientations) ? value : 0];
}
