/* SPDX-License-Identifier: GPL-2.0-only */
/* A config.txt with its included files, as the firmware reads it. */
#ifndef RPI_CONFIG_H
#define RPI_CONFIG_H

#include "../boot/bootfile.h"
#include "../overlay/setup.h"

/* "File format" in the documentation: the firmware ignores the rest of a longer line. */
#define MAX_LINE	98
/* A line that "enable" has commented out has these around the panel's label, before its text. */
#define RETIRED_START	"# monolcd "
#define RETIRED_END	" replaces: "

/* A line KEY=VALUE. */
struct statement {
	struct line *line;
	const char *key, *value;
	const char *refusal;		/* NULL, or why a filter keeps it from this board */
	const char *doubt;		/* NULL, or why it may not be in force */
	const char *retired_for;	/* NULL, or the label in its comment */
	const struct line *scope;	/* of a dtparam: the dtoverlay line that it follows */
	struct statement *next;
};

struct config {
	const char *folder;
	struct bootfile *file;
	struct bootfile *users;		/* NULL, or the included file that is meant for the user */
	bool section_open;		/* new lines need an [all] before them */
	struct statement *statements;
};

extern struct config config;

/* config.c */
void config_read(const char *path);
/* Whether a file's head says not to edit it. */
bool config_is_protected(const struct bootfile *file);
/* The last statement of this key that is surely in force, or NULL. */
const struct statement *config_setting(const char *key);

/* paths.c */
/* What comes before an overlay's name in the path of the file that the firmware loads. */
const char *config_overlay_prefix(void);
const char *config_cmdline(void);

/* overlays.c */
/* The panels of the statements. Whatever else they load or switch on becomes a neighbour. */
struct setup *config_load_overlays(void);
/* Whether a line above @line, or with NULL any line, takes Bluetooth off UART0. */
bool config_frees_uart0(const struct line *line);

#endif
