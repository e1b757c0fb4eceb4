/* SPDX-License-Identifier: GPL-2.0-only */
/* Instructions that a planner leaves for a controller that draws by itself. Plain C. */
#ifndef MONOLCD_CMDLIST_H
#define MONOLCD_CMDLIST_H

#include <linux/string.h>
#include <linux/types.h>

/* Over twice what a planner needs for a frame and its repaint. */
#define MONOLCD_CMDLIST_SIZE	8192

/**
 * struct monolcd_cmdlist - instructions to be sent
 * @len: number of bytes used in @bytes
 * @bytes: the instructions
 */
struct monolcd_cmdlist {
	size_t len;
	u8 bytes[MONOLCD_CMDLIST_SIZE];
};

static inline void monolcd_append(struct monolcd_cmdlist *cmds, const u8 *bytes, size_t len)
{
	memcpy(cmds->bytes + cmds->len, bytes, len);
	cmds->len += len;
}

#define MONOLCD_BYTES(...)	((const u8 []){ __VA_ARGS__ })
#define monolcd_emit(cmds, ...) \
	monolcd_append(cmds, MONOLCD_BYTES(__VA_ARGS__), sizeof(MONOLCD_BYTES(__VA_ARGS__)))

#endif
