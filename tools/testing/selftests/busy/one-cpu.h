/* SPDX-License-Identifier: GPL-2.0-only */
/* A machine on which a test's processes and the drivers compete for the CPU, and nothing else. */
#ifndef ONE_CPU_H
#define ONE_CPU_H

#include <unistd.h>

#include "fresh.h"

static inline void need_one_quiet_cpu(void)
{
	need(sysconf(_SC_NPROCESSORS_ONLN) == 1, "one CPU, as with maxcpus=1");
	need_boot_word("fbcon=map:9");
	periods_off();
}

static inline struct panel fresh_on_one_cpu(const char *label)
{
	need_one_quiet_cpu();

	return fresh_panel(label);
}

#endif
