/* SPDX-License-Identifier: GPL-2.0-only */
/* The pads of a BeagleBone. */
#ifndef BOOT_BONE_PADS_H
#define BOOT_BONE_PADS_H

#include "../overlay/setup.h"
#include "../overlay/tree.h"

/* Turn an overlay with its settings applied into one that U-Boot can load. */
void bone_finish_overlay(struct setup *setup);
/* Claim the pads that an overlay sets. */
void bone_claim_pads(struct node *tree, const char *owner);

#endif
