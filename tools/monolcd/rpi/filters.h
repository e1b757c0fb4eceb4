/* SPDX-License-Identifier: GPL-2.0-only */
/* The conditional filters of config.txt, such as [pi4]. */
#ifndef RPI_FILTERS_H
#define RPI_FILTERS_H

#include <stdbool.h>

/* The filters that are in force at a line. Each is NULL, or its text. */
struct filters {
	const char *never;	/* [none] or [tryboot] */
	const char *model;	/* one for another model */
	const char *serial;	/* one for another serial number */
	const char *unknown;	/* one that only the firmware can decide */
	const char *unknown_model;
};

/* Take in a line that starts with "[". Return whether it is [all]. */
bool filters_read(struct filters *filters, const char *text);
/* Each returns the reason why lines surely do not apply here, or may not; or NULL. */
const char *filters_refusal(const struct filters *filters);
const char *filters_doubt(const struct filters *filters);

#endif
