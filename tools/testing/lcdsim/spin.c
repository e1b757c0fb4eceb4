// SPDX-License-Identifier: GPL-2.0-only
/*
 * Makes the kernel's delay loop cheaper to emulate.
 *
 * At each YIELD or WFE, QEMU leaves the guest's code to look for another CPU to run, which
 * costs as much as hundreds of instructions. With one CPU both mean nothing, so NOP takes their
 * place. The loop keeps its length in instructions, and every delay its length in virtual time.
 */

#include <linux/cacheflush.h>
#include <linux/cpumask.h>
#include <linux/delay.h>
#include <linux/kallsyms.h>
#include <linux/mm.h>
#include <linux/vmalloc.h>

#include "lcdsim.h"

#define A64_NOP		0xd503201f
#define A64_YIELD	0xd503203f
#define A64_WFE		0xd503205f

/* The kernel's text is read-only, so write through a second mapping. */
static void lcdsim_write_nop(__le32 *instruction)
{
	struct page *page = vmalloc_to_page(instruction);
	void *alias = page ? vmap(&page, 1, VM_MAP, PAGE_KERNEL) : NULL;
	__le32 *writable;

	if (!alias)
		return;

	writable = alias + offset_in_page(instruction);
	WRITE_ONCE(*writable, cpu_to_le32(A64_NOP));
	vunmap(alias);
	flush_icache_range((unsigned long)instruction, (unsigned long)(instruction + 1));
}

/* If this fails, tests only take longer. */
void lcdsim_cheapen_delays(void)
{
	__le32 *code = (__le32 *)__delay;
	char symbol[KSYM_SYMBOL_LEN];
	unsigned int i, size;

	if (num_possible_cpus() > 1)
		return;

	sprint_symbol(symbol, (unsigned long)code);
	if (sscanf(symbol, "__delay+0x0/%x", &size) != 1)
		return;

	for (i = 0; i < size / sizeof(*code); i++)
		if (code[i] == cpu_to_le32(A64_YIELD) || code[i] == cpu_to_le32(A64_WFE))
			lcdsim_write_nop(&code[i]);
}
