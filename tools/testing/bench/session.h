/* SPDX-License-Identifier: GPL-2.0-only */
/* A session is minutes of one kind of use, which a writer puts on a panel. */
#ifndef BENCH_SESSION_H
#define BENCH_SESSION_H

#include <sys/types.h>

#include "bench.h"

#define MAX_COLUMNS	48
#define MAX_ROWS	16

/* What is to be shown. */
struct page {
	int columns, rows;
	char text[MAX_ROWS][MAX_COLUMNS + 1];
	/* The row that a console shows in reverse video, or -1. */
	int chosen;
	/* If not NULL, what a terminal needs to get here from the last page. */
	const char *addition;
};

enum session_kind { LOG, ECHOED_LOG, DASHBOARD, MENU, STILL, ONE_CHARACTER, WHOLE_SCREEN, KINDS };

struct session {
	const char *name;
	int period_ms;
	/* Make page @n from the one before. */
	void (*turn)(struct page *page, int n);
};

extern const struct session sessions[KINDS];

/* A panel, and what is needed to write to it. */
struct output {
	/* Our panel, which is unbound between outputs; and what has the glass. */
	struct panel root, panel;
	struct page page;
	pid_t program;
	int socket;
};

/* A way to put pages on a panel. Opening sets the size of the page. */
struct writer {
	const char *name;
	void (*open)(struct output *output);
	void (*show)(struct output *output);
	void (*close)(struct output *output);
};

/* sessions.c */
long long median(long long *times, int count);
void require_shown(const struct output *output);

/* session-busy.c: a row of the table for the busy board. */
void print_busy_heading(void);
void measure_busy(const struct writer *writer, struct output *output);

/* session-writers.c */
extern const struct writer tool_console, kernel_console, text_node;
/* A page for /dev/lcd. */
const char *page_as_charlcd(const struct page *page);

/* session-peers.c */
extern const struct writer lcdproc, lcd4linux, kernel_hd44780;

#endif
