// SPDX-License-Identifier: GPL-2.0-only
/* Merging overlays, as far as that is possible without the board's own tree. */

#include <string.h>

#include "../lib/util.h"
#include "controllers.h"
#include "merge.h"
#include "overrides.h"

/* A fragment may change what another fragment has added to a third. */
#define INNER_PASSES	3

struct node *merged_new(void)
{
	struct node *root = allocate(sizeof(*root));

	root->name = "";

	return root;
}

int node_status(const struct node *node)
{
	const char *status = property_string(node, "status");

	return status ? !strcmp(status, "okay") || !strcmp(status, "ok") : -1;
}

static void merge_node(struct node *into, struct node *from, const struct origin *origin)
{
	/* What may or may not be switched off may still be on. */
	bool stays_on = origin->doubt && node_status(into) > 0 && !node_status(from);

	from->merged = into;
	for (const struct property *property = from->properties; property;
	     property = property->next) {
		if (stays_on && !strcmp(property->name, "status"))
			property_find(into, "status")->origin = origin;
		else
			property_share(into, property)->origin = origin;
	}
	for (struct node *child = from->children; child; child = child->next)
		merge_node(node_add(into, child->name), child, origin);
}

/* Where the node of its own overlay went that a fragment changes, or NULL. */
static struct node *inner_target(const struct node *fragment)
{
	const struct reference *target = reference_find(fragment, "target", 0);

	if (*fragment_target(fragment) || !target || !target->node)
		return NULL;

	return target->node->merged;
}

/* Fragments that change other fragments have the last word: "Overlay application order". */
void overlay_merge(struct node *merged, struct node *overlay, const struct origin *origin)
{
	for (struct node *node = overlay; node; node = node_after(node))
		node->merged = NULL;

	for (struct node *fragment = overlay->children; fragment; fragment = fragment->next) {
		struct node *content = node_child(fragment, "__overlay__");
		const char *target = fragment_target(fragment);

		if (content && *target)
			merge_node(node_add(merged, controller_name(target)), content, origin);
	}

	for (int pass = 0; pass < INNER_PASSES; pass++) {
		for (struct node *fragment = overlay->children; fragment;
		     fragment = fragment->next) {
			struct node *content = node_child(fragment, "__overlay__");

			if (content && !content->merged && inner_target(fragment))
				merge_node(inner_target(fragment), content, origin);
		}
	}
}
