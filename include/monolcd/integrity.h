/* SPDX-License-Identifier: GPL-2.0-only */
/* What reading a controller back has found. Plain C. */
#ifndef MONOLCD_INTEGRITY_H
#define MONOLCD_INTEGRITY_H

/**
 * enum monolcd_integrity - the result of a check; all but the first bring a refresh
 * @MONOLCD_INTACT: the controller holds what it should
 * @MONOLCD_DAMAGED: it has lost something
 * @MONOLCD_UNSURE: reading cannot tell
 */
enum monolcd_integrity {
	MONOLCD_INTACT,
	MONOLCD_DAMAGED,
	MONOLCD_UNSURE,
};

#endif
