/* SPDX-License-Identifier: GPL-2.0-only */
/* Instructions that a planner leaves for a controller that draws by itself. Plain C. */
#ifndef MONOLCD_SCRIPT_H
#define MONOLCD_SCRIPT_H

#include <linux/string.h>
#include <linux/types.h>

/* Over twice what a planner needs for a frame and its repaint. */
#define MONOLCD_SCRIPT_SIZE	8192

/**
 * struct monolcd_script - instructions to be sent
 * @len: number of bytes used in @bytes
 * @bytes: the instructions
 */
struct monolcd_script {
	size_t len;
	u8 bytes[MONOLCD_SCRIPT_SIZE];
};

static inline void monolcd_append(struct monolcd_script *script, const u8 *bytes, size_t len)
{
	memcpy(script->bytes + script->len, bytes, len);
	script->len += len;
}

#define MONOLCD_BYTES(...)	((const u8 []){ __VA_ARGS__ })
#define monolcd_emit(script, ...) \
	monolcd_append(script, MONOLCD_BYTES(__VA_ARGS__), sizeof(MONOLCD_BYTES(__VA_ARGS__)))

#endif
