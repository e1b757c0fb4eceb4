/* SPDX-License-Identifier: GPL-2.0-only */
/* What the boot file has to do with a panel that does not show. */
#ifndef DOCTOR_BOOT_H
#define DOCTOR_BOOT_H

#include <stdbool.h>

/* The board must be known. @has_panels is whether the running system's tree has any of ours. */
void boot_explain(bool has_panels);

#endif
