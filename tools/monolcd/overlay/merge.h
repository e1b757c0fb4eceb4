/* SPDX-License-Identifier: GPL-2.0-only */
/* Several overlays as one tree, which remembers where each property came from. */
#ifndef OVERLAY_MERGE_H
#define OVERLAY_MERGE_H

#include "tree.h"

/* What loads an overlay, or switches something on. */
struct origin {
	const char *name;	/* for messages, with its file and line */
	const char *doubt;	/* NULL, or why it may not be in force */
};

/*
 * A merged tree stands for the board's tree without holding it. Each child of its root is a node of
 * the board, named by its symbol or path, and has only what the overlays give that node.
 */
struct node *merged_new(void);
/* Add the fragments of @overlay that are switched on. */
void overlay_merge(struct node *merged, struct node *overlay, const struct origin *origin);
/* 1 if a node's status is "okay", 0 if it is another, and -1 if it has none. */
int node_status(const struct node *node);

#endif
