/* SPDX-License-Identifier: GPL-2.0-only */
/* A compiled overlay as a tree in memory, where nodes can be renamed, added and removed. */
#ifndef TREE_H
#define TREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CELL	4

struct origin;

/* A cell that points to a node: by @symbol to one of the board's, or to the overlay's @node. */
struct reference {
	size_t offset;
	const char *symbol;
	struct node *node;
	struct reference *next;
};

struct property {
	const char *name;
	char *value;
	size_t size;
	struct reference *references;
	const struct origin *origin;	/* in a merged tree: what set it; see merge.h */
	struct property *next;
};

struct node {
	const char *name;
	struct property *properties;
	struct node *parent, *children, *next;
	struct node *merged;		/* where the last overlay_merge() put it, or NULL */
};

/* tree.c. The searches take a NULL node, and give NULL for what is not there. */
struct node *node_after(const struct node *node);
struct node *node_child(const struct node *node, const char *name);
/* The child of this name, which is made if there is none. */
struct node *node_add(struct node *parent, const char *name);
void node_remove(struct node *node);
struct property *property_find(const struct node *node, const char *name);
const char *property_string(const struct node *node, const char *name);
void property_set(struct node *node, const char *name, const void *value, size_t size);
void property_set_string(struct node *node, const char *name, const char *value);
void property_append(struct node *node, const char *name, const void *value, size_t size);
void property_append_cell(struct node *node, const char *name, uint32_t value);
/* Give @node a property that shares the value and the references of @from. */
struct property *property_share(struct node *node, const struct property *from);
void property_remove(struct node *node, const char *name);
/* Offsets are in bytes. A cell that is not there reads as -1, and is made by setting it. */
int64_t cell_get(const struct node *node, const char *name, size_t offset);
void cell_set(struct node *node, const char *name, size_t offset, uint32_t value);
struct reference *reference_find(const struct node *node, const char *name, size_t offset);
/* Make a cell a reference, to nothing yet. */
struct reference *reference_set(struct node *node, const char *name, size_t offset);

/*
 * dtbo.c. Reading gives NULL, and sets errno: to EFBIG for an overlay that is far larger than any
 * real one, and to EINVAL for a damaged one. The tree keeps pointers into @fdt.
 */
struct node *dtbo_unpack(const void *fdt, size_t size);
struct node *dtbo_read(const char *file);
/* The tree must not be used afterwards. */
void *dtbo_pack(struct node *root, size_t *size);

#endif
