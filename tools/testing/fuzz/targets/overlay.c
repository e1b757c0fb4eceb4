// SPDX-License-Identifier: GPL-2.0-only
/* Somebody else's overlay: read it, apply its parameters, and see what it takes. */

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "overlay/claims.h"
#include "overlay/overrides.h"

#define MAX_EDITS	120
#define HEAD		4
#define MAX_PARAMETERS	8
#define WORD(byte)	words[(byte) % ARRAY_SIZE(words)]

/* Names and strings, among which an input's bytes choose. */
static const char *const words[] = {
	"fragment@0", "fragment@1", "fragment-2", "__overlay__", "__dormant__", "target",
	"target-path", "/", "/a@1", "gpio", "gpio1", "i2c_arm", "spi0", "spi0_pins", "spi0_cs_pins",
	"status", "okay", "compatible", "reg", "name", "a@1", "brcm,pins", "pins", "gpio4",
	"pinctrl-single,pins", "pinctrl-0", "gpios", "gpio-hog", "interrupts", "interrupt-parent",
	"gpios:4", "reg:0", "target:0=", "target?=0", "gpios:4{a=", "b='c',=1}", "+0-1=2!0",
	"name=",
};

static void **blocks;
static size_t block_count, block_room;
static const char *compatible;

/* The tool leaves its memory for exit to free, so the linker sends its allocations here. */
static void *keep(void *block)
{
	if (block_count == block_room) {
		block_room = 2 * block_room + 1;
		blocks = realloc(blocks, block_room * sizeof(*blocks));
	}
	blocks[block_count++] = block;

	return block;
}

void *__wrap_allocate(size_t size)
{
	return keep(calloc(1, size + 1));
}

char *__wrap_format(const char *text, ...)
{
	va_list args;
	char *result;

	va_start(args, text);
	assert(vasprintf(&result, text, args) >= 0);
	va_end(args);

	return keep(result);
}

/* The board's name is all that is read this way. */
const char *__wrap_read_value(const char *file)
{
	return compatible;
}

static void survey(const void *blob, size_t size)
{
	static const char *const values[] = { "21", NULL, "a", "off" };
	static const struct origin origin = { "sure" }, doubtful = { "doubtful", "a reason" };
	struct node *tree = dtbo_unpack(blob, size), *merged = merged_new();
	struct claim *claims = NULL;
	int count = 0;

	if (!tree)
		return;

	overlay_merge(merged, tree, &origin);
	for (const struct property *p = overrides_list(tree); p && count < MAX_PARAMETERS;
	     p = p->next)
		override_apply(tree, p->name, values[count++ % ARRAY_SIZE(values)]);
	overlay_merge(merged, tree, &doubtful);

	claims_survey(&claims, merged);
	for (const struct claim *claim = claims; claim; claim = claim->next) {
		assert(claim->owner);
		assert(claim->type == CLAIM_DEVICE || claim->type == CLAIM_UNKNOWN ||
		       board_pin(claim->pin->name) == claim->pin);
	}
}

/* Take three bytes for one edit of a tree, at the node *@at. */
static void edit(struct node *root, struct node **at, const u8 *bytes)
{
	const char *name = WORD(bytes[1]), *word = WORD(bytes[2]);
	const struct property *property = property_find(*at, name);
	size_t end = property ? property->size : 0;
	struct node *overrides = node_add(root, "__overrides__");

	switch (bytes[0] % 8) {
	case 0:
		*at = node_add(*at, name);
		break;
	case 1:
		*at = (*at)->parent ?: root;
		break;
	case 2:
		property_append(*at, name, word, strlen(word) + 1);
		break;
	case 3:
		property_append_cell(*at, name, bytes[2]);
		break;
	case 4:
		reference_set(*at, name, end)->symbol = word;
		break;
	case 5:
		reference_set(*at, name, end)->node = (*at)->children ?: (*at)->parent ?: root;
		break;
	default:
		property = property_find(overrides, name);
		end = property ? property->size : 0;
		if (bytes[0] % 2)
			property_append_cell(overrides, name, 0);
		else
			reference_set(overrides, name, end)->node = *at;
		property_append(overrides, name, word, strlen(word) + 1);
	}
}

/* Few inputs pass libfdt's check, so each also describes a good overlay, and one damaged byte. */
static void survey_built(const u8 *data, size_t size)
{
	struct node *root = merged_new(), *at = node_add(node_add(root, WORD(0)), "__overlay__");
	size_t blob_size;
	u8 *blob;

	reference_set(at->parent, "target", 0)->symbol = WORD(data[0]);
	for (size_t i = HEAD; i + 3 <= size && i < 3 * MAX_EDITS; i += 3)
		edit(root, &at, data + i);

	blob = dtbo_pack(root, &blob_size);
	blob = memcpy(keep(malloc(blob_size)), blob, blob_size);
	survey(blob, blob_size);
	blob[(data[1] << 8 | data[2]) % blob_size] ^= data[3];
	survey(blob, blob_size);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	compatible = size % 2 ? "raspberrypi,4-model-b" : "ti,am335x-bone-black";
	assert(board_find("/dev/null"));

	survey(data, size);
	if (size >= HEAD)
		survey_built(data, size);

	while (block_count)
		free(blocks[--block_count]);

	return 0;
}
