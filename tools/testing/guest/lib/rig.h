/* SPDX-License-Identifier: GPL-2.0-only */
/* A guest test's view of a panel: its device on one side, its model on the other. */
#ifndef RIG_H
#define RIG_H

#include <stddef.h>

#include "check.h"
#include "picture.h"

#define MAX_PANELS	64

struct panel {
	char name[64];
	char model[128];	/* its folder in debugfs */
	char device[256];	/* its folder in sysfs */
	char driver[256];
	char root_driver[256];	/* its parent's, if that is in the same module */
};

/* Files. A text stays valid for the next thousand calls, and loses its last newline. */
__printf(1, 2) const char *path(const char *format, ...);
const char *read_text(const char *file);
bool write_text(const char *file, const char *text);
/* The last part of the first path that matches, or NULL. */
const char *find_name(const char *pattern);
__printf(1, 2) int run(const char *command, ...);
int count_in_log(const char *text);

long long now_us(void);
long long cpu_us(void);
void sleep_ms(int ms);

int count_panels(void);
int find_panels(struct panel *panels);
struct panel find_panel(const char *name);
/* A number from the panel's device tree node. */
unsigned int panel_property(const struct panel *panel, const char *name, unsigned int fallback);
const char *panel_get(const struct panel *panel, const char *attribute);
bool panel_set(const struct panel *panel, const char *attribute, const char *value);
long long panel_counter(const struct panel *panel, const char *name);
bool panel_has(const struct panel *panel, const char *pattern);
bool panel_bind(const struct panel *panel, bool bind);
/* The device that a panel's node describes: itself, or the line or expander that made it. */
struct panel panel_root(const struct panel *panel);
void suspend_system(void);
/* Stop fbcon from drawing. */
void console_off(void);
/* Stop the periodic refresh and check of one panel or all, so that all traffic is the test's. */
void panel_periods_off(const struct panel *panel);
void periods_off(void);
/* Run a command of lcdsim's file "tree". */
__printf(1, 2) bool change_tree(const char *command, ...);
bool is_debug_kernel(void);

long long model_stat(const struct panel *panel, const char *name);
/* The longest that a dot was wrong in passing since the command "watch"; 0 if none is watched. */
int flicker_longest_us(const struct panel *panel);
__printf(2, 3) void model_control(const struct panel *panel, const char *command, ...);
/* Wait until the bus has gone quiet, and return the writes so far. */
long long settle(const struct panel *panel);
struct picture read_glass(const struct panel *panel);
/* The glass as a viewer sees it, with rotation and "invert" undone. */
struct picture read_view(const struct panel *panel);
int count_dots(const struct panel *panel);
int settled_dots(const struct panel *panel);
/* Settle, and return how many dots of the view are not as in @want. */
int wrong_dots(const struct panel *panel, const struct picture *want);
/* Look every @step_ms. Return how many ms it took to be as in @want, or more than @limit_ms. */
int await_view(const struct panel *panel, const struct picture *want, int step_ms, int limit_ms);
/* Return their number, and note the latest. */
long long violations(const struct panel *panel);

#endif
