/* SPDX-License-Identifier: GPL-2.0-only */
/* Getting overlays to where the boot loader looks. */
#ifndef BOOT_DEPLOY_H
#define BOOT_DEPLOY_H

#include <stdbool.h>

/* Copy the overlays to where the boot loader looks. Return whether that worked. */
bool deploy_overlays(void);

#endif
