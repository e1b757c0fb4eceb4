// SPDX-License-Identifier: GPL-2.0-only
/*
 * Preloaded into the rig's builds, this asks for huge pages for the compiler's heap.
 *
 * GCC maps that heap by itself, so malloc's tunable does not reach it, and many systems give huge
 * pages only on request. In a virtual machine, where page faults are dear, the two requests
 * together save up to a quarter of a kernel's compile time.
 */

#define _GNU_SOURCE
#include <sys/mman.h>

#define HUGE_PAGE_SIZE (2 << 20)

void *mmap(void *address, size_t length, int protection, int flags, int fd, off_t offset)
{
	void *mapped = mmap64(address, length, protection, flags, fd, offset);

	/* This is only advice, so a refusal does no harm. */
	if (mapped != MAP_FAILED && (flags & MAP_ANONYMOUS) && length >= HUGE_PAGE_SIZE)
		madvise(mapped, length, MADV_HUGEPAGE);

	return mapped;
}
