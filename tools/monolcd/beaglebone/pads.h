/* SPDX-License-Identifier: GPL-2.0-only */
/* The pads of a BeagleBone. */
#ifndef BEAGLEBONE_PADS_H
#define BEAGLEBONE_PADS_H

#include "../overlay/setup.h"

/* Turn an overlay with its settings applied into one that U-Boot can load. */
void bone_finish_overlay(struct setup *setup);

#endif
