// SPDX-License-Identifier: GPL-2.0-only
/* Between a .dtbo file, which lists its references in two tables of fixups, and a tree. */

#include <errno.h>
#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/util.h"
#include "tree.h"

#define UNRESOLVED	0xffffffff
#define FIRST_VERSION	16

/* The tree's searches are linear, so these limits keep the reading of any file quick. */
#define MAX_DTBO	(256 << 10)
#define MAX_ITEMS	8192	/* nodes, properties and references together */
#define MAX_DEPTH	32
#define MAX_NAME	255

static int items_left;

/* Count an item. Return false once the overlay has too many. */
static bool admit(const char *name)
{
	if (!name || strnlen(name, MAX_NAME + 1) > MAX_NAME)
		items_left = 0;

	return --items_left >= 0;
}

static void unpack(const void *fdt, int at, struct node *node, int depth)
{
	const char *name = NULL;
	int item, size;

	if (depth > MAX_DEPTH)
		items_left = 0;

	fdt_for_each_property_offset(item, fdt, at) {
		const void *value = fdt_getprop_by_offset(fdt, item, &name, &size);

		if (!admit(value && size >= 0 ? name : NULL))
			return;
		property_set(node, name, value, size);
	}
	fdt_for_each_subnode(item, fdt, at) {
		name = fdt_get_name(fdt, item, NULL);
		if (!admit(name))
			return;
		unpack(fdt, item, node_add(node, name), depth + 1);
	}
}

/* @place is PATH:PROPERTY:OFFSET. */
static void read_fixup(struct node *node, const char *symbol, char *place)
{
	char *path = strsep(&place, ":"), *name = strsep(&place, ":");
	size_t offset = atoi(place ?: "");

	for (char *part = strtok(path, "/"); part; part = strtok(NULL, "/"))
		node = node_child(node, part);
	if (name && cell_get(node, name, offset) >= 0)
		reference_set(node, name, offset)->symbol = symbol;
}

static struct node *node_by_phandle(struct node *root, int64_t phandle)
{
	for (struct node *node = root; node; node = node_after(node))
		if (cell_get(node, "phandle", 0) == phandle)
			return node;

	return NULL;
}

/* @table has the shape of @node, and for each property the offsets of its references. */
static void read_local_fixups(struct node *root, struct node *node, const struct node *table)
{
	for (const struct property *list = table->properties; list; list = list->next) {
		for (size_t at = 0; at < list->size && admit(list->name); at += CELL) {
			int64_t offset = cell_get(table, list->name, at);
			int64_t phandle = cell_get(node, list->name, offset);

			if (phandle > 0)
				reference_set(node, list->name, offset)->node =
					node_by_phandle(root, phandle);
		}
	}
	for (const struct node *child = table->children; child; child = child->next)
		read_local_fixups(root, node_child(node, child->name), child);
}

static void read_fixups(struct node *root, const struct node *table)
{
	for (const struct property *list = table->properties; list; list = list->next)
		for (size_t at = 0; at < list->size && admit(list->name);
		     at += strlen(list->value + at) + 1)
			read_fixup(root, list->name, format("%s", list->value + at));
}

struct node *dtbo_unpack(const void *fdt, size_t size)
{
	struct node *root = allocate(sizeof(*root)), *table;

	if (size < sizeof(struct fdt_header) || fdt_version(fdt) < FIRST_VERSION ||
	    fdt_check_full(fdt, size)) {
		errno = EINVAL;
		return NULL;
	}

	items_left = MAX_ITEMS;
	root->name = "";
	unpack(fdt, 0, root, 0);

	table = node_add(root, "__fixups__");
	node_remove(table);
	read_fixups(root, table);

	table = node_add(root, "__local_fixups__");
	node_remove(table);
	read_local_fixups(root, root, table);

	if (items_left < 0) {
		errno = EFBIG;
		return NULL;
	}

	return root;
}

struct node *dtbo_read(const char *file)
{
	size_t size;
	const void *fdt = read_bytes(file, MAX_DTBO, &size);

	return fdt ? dtbo_unpack(fdt, size) : NULL;
}

static const char *node_path(const struct node *node)
{
	return node->parent ? format("%s/%s", node_path(node->parent), node->name) : "";
}

/* The node that is to @table what @node is to the root. */
static struct node *mirror(struct node *table, const struct node *node)
{
	return node->parent ? node_add(mirror(table, node->parent), node->name) : table;
}

static void write_fixups(struct node *root, struct node *node, const struct property *property,
			 uint32_t *phandles)
{
	for (const struct reference *to = property->references; to; to = to->next) {
		const char *place = format("%s:%s:%zu", node_path(node), property->name,
					   to->offset);

		if (to->symbol) {
			cell_set(node, property->name, to->offset, UNRESOLVED);
			property_append(node_add(root, "__fixups__"), to->symbol, place,
					strlen(place) + 1);
			continue;
		}

		if (!property_find(to->node, "phandle"))
			cell_set(to->node, "phandle", 0, ++*phandles);
		cell_set(node, property->name, to->offset, cell_get(to->node, "phandle", 0));
		property_append_cell(mirror(node_add(root, "__local_fixups__"), node),
				     property->name, to->offset);
	}
}

static void must(int ret)
{
	if (ret)
		errx(EXIT_DEVICE, "cannot build the overlay: %s", fdt_strerror(ret));
}

static void pack(void *fdt, const struct node *node)
{
	must(fdt_begin_node(fdt, node->name));
	for (const struct property *item = node->properties; item; item = item->next)
		must(fdt_property(fdt, item->name, item->value, item->size));
	for (const struct node *child = node->children; child; child = child->next)
		pack(fdt, child);
	must(fdt_end_node(fdt));
}

void *dtbo_pack(struct node *root, size_t *size)
{
	void *fdt = allocate(MAX_DTBO);
	uint32_t phandles = 0;

	/* U-Boot would copy a fragment's own phandle over that of its target. */
	for (struct node *node = root; node; node = node_after(node))
		property_remove(node, "phandle");
	for (struct node *node = root; node; node = node_after(node))
		for (const struct property *item = node->properties; item; item = item->next)
			write_fixups(root, node, item, &phandles);

	must(fdt_create(fdt, MAX_DTBO));
	must(fdt_finish_reservemap(fdt));
	pack(fdt, root);
	must(fdt_finish(fdt));
	*size = fdt_totalsize(fdt);

	return fdt;
}
