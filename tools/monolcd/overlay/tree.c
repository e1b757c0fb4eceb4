// SPDX-License-Identifier: GPL-2.0-only
/* Nodes, properties and cells of a tree in memory. */

#include <libfdt.h>
#include <string.h>

#include "../lib/util.h"
#include "tree.h"

/* The next node of the whole tree, in the order of its source. */
struct node *node_after(const struct node *node)
{
	if (node->children)
		return node->children;
	while (node && !node->next)
		node = node->parent;

	return node ? node->next : NULL;
}

struct node *node_child(const struct node *node, const char *name)
{
	struct node *child = node ? node->children : NULL;

	while (child && strcmp(child->name, name))
		child = child->next;

	return child;
}

struct node *node_add(struct node *parent, const char *name)
{
	struct node **link = &parent->children;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;
	if (!*link) {
		*link = allocate(sizeof(**link));
		(*link)->name = name;
		(*link)->parent = parent;
	}

	return *link;
}

void node_remove(struct node *node)
{
	struct node **link = &node->parent->children;

	while (*link != node)
		link = &(*link)->next;
	*link = node->next;
}

struct property *property_find(const struct node *node, const char *name)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;

	return property;
}

const char *property_string(const struct node *node, const char *name)
{
	const struct property *property = property_find(node, name);

	return property ? property->value : NULL;
}

/* The link that points to the property, or else the end of the list. */
static struct property **property_link(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

/* The property, made or lengthened with zeros to have at least @size bytes. */
static struct property *property_grow(struct node *node, const char *name, size_t size)
{
	struct property **link = property_link(node, name), *property;

	if (!*link) {
		*link = allocate(sizeof(**link));
		(*link)->name = name;
		(*link)->value = allocate(0);
	}

	property = *link;
	if (size > property->size) {
		property->value = memcpy(allocate(size), property->value, property->size);
		property->size = size;
	}

	return property;
}

struct property *property_share(struct node *node, const struct property *from)
{
	struct property *property = property_grow(node, from->name, 0), *next = property->next;

	*property = *from;
	property->next = next;

	return property;
}

void property_remove(struct node *node, const char *name)
{
	struct property **link = property_link(node, name);

	if (*link)
		*link = (*link)->next;
}

void property_append(struct node *node, const char *name, const void *value, size_t size)
{
	size_t end = property_grow(node, name, 0)->size;

	memcpy(property_grow(node, name, end + size)->value + end, value, size);
}

void property_append_cell(struct node *node, const char *name, uint32_t value)
{
	cell_set(node, name, property_grow(node, name, 0)->size, value);
}

void property_set(struct node *node, const char *name, const void *value, size_t size)
{
	property_remove(node, name);
	property_append(node, name, value, size);
}

void property_set_string(struct node *node, const char *name, const char *value)
{
	property_set(node, name, value, strlen(value) + 1);
}

int64_t cell_get(const struct node *node, const char *name, size_t offset)
{
	const struct property *property = property_find(node, name);

	if (!property || offset >= property->size || property->size - offset < CELL)
		return -1;

	return fdt32_ld((const fdt32_t *)(property->value + offset));
}

void cell_set(struct node *node, const char *name, size_t offset, uint32_t value)
{
	fdt32_st(property_grow(node, name, offset + CELL)->value + offset, value);
}

struct reference *reference_find(const struct node *node, const char *name, size_t offset)
{
	const struct property *property = property_find(node, name);
	struct reference *reference = property ? property->references : NULL;

	while (reference && reference->offset != offset)
		reference = reference->next;

	return reference;
}

struct reference *reference_set(struct node *node, const char *name, size_t offset)
{
	struct property *property = property_grow(node, name, offset + CELL);
	struct reference *reference = reference_find(node, name, offset);

	if (!reference) {
		reference = allocate(sizeof(*reference));
		reference->offset = offset;
		reference->next = property->references;
		property->references = reference;
	}
	reference->symbol = NULL;
	reference->node = NULL;

	return reference;
}
