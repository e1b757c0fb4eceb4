/* SPDX-License-Identifier: GPL-2.0-only */
/* What "enable" and "disable" are made of. */
#ifndef ENABLE_H
#define ENABLE_H

#include <string.h>

#include "tree.h"

#define PREFIX		"monolcd-"
#define OWN_OVERLAYS	"/etc/monolcd/overlays"

/* What follows @prefix in @text, or NULL if it does not start so. */
static inline const char *skip_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? NULL : text + strlen(prefix);
}

/* A pin of the board's header. */
struct pin {
	const char *name;	/* as a parameter gives it: 17, P8_14 */
	const char *bank;	/* the symbol of its GPIO controller */
	int line;		/* its number in that controller */
	int pad;		/* BeagleBone: the offset of its pad's register */
	int position;		/* Raspberry Pi: its place on the header */
};

/* An I2C controller or a UART, and the names of its pins. */
struct bus {
	const char *name;
	const char *pins[3];	/* SDA and SCL, or TxD, RxD and, if it can be used, CTS */
	int mode;		/* BeagleBone: the mode of its pads */
	const char *needs;	/* Raspberry Pi: a line that config.txt lacks for it */
};

struct board {
	const char *model;
	const char *folder;	/* of its overlays: rpi or beaglebone */
	const char *sections;	/* the filters of config.txt that it passes, each in brackets */
	bool beaglebone, pi5, bluetooth;
	const struct pin *pins;	/* up to one without a name */
	struct bus *buses;	/* up to one without a name */
	const struct loader *loader;
};

/* board.c */
extern struct board board;
/* Fill "board" in from the device tree below @root, or refuse an unsupported one. */
void board_identify(const char *root);
/* An absolute path, moved below that root. */
char *rooted(const char *path);
const struct pin *board_pin(const char *name);
const struct pin *board_line(const char *bank, int line);
/* Why board_pin() does not know @name. */
const char *board_refusal(const char *name);
const char *pin_title(const struct pin *pin);
struct bus *board_bus(const char *name);

/* bootfile.c. A file is kept as its lines, so that saving it changes only the edited ones. */
struct line {
	const char *text;	/* without its end; NULL once it is removed */
	const char *end;	/* LF or CRLF */
	struct line *next;
};

struct bootfile {
	const char *path;
	const char *original;	/* the whole text as it was read */
	const char *mark;	/* the byte-order mark, or "" */
	const char *end;	/* what new lines end in */
	bool unterminated;	/* the last line has no end */
	struct line *lines;
	struct bootfile *next;
};

struct bootfile *bootfile_read(const char *path);
struct line *bootfile_append(struct bootfile *file, const char *text);
struct line *line_insert(struct line *after, const char *text);
/* A line without its comment and outer blanks. */
char *line_content(const struct line *line);
/* Split a line at its first "=". Return false if it has none. */
bool line_split(const struct line *line, char **key, char **value);
/* Save each file that was read and then changed, with a backup. Return whether any was. */
bool bootfiles_save(void);

/* NAME=VALUE. The value of a bare NAME is NULL. */
struct setting {
	const char *name, *value;
	struct setting *next;
};

/* One panel as the boot file has it, or is to have it. */
struct setup {
	const char *kind;	/* t6963c */
	const char *overlay;	/* monolcd-t6963c */
	struct setting *settings;
	struct node *tree;	/* the overlay with the settings applied */
	bool users_own;		/* the overlay is not one that monolcd ships */
	bool after_bluetooth;	/* Raspberry Pi: a line above it takes Bluetooth off UART0 */
	struct line *line;	/* the line that loads it */
	struct setup *next;
};

/* setup.c */
struct setting *settings_add(struct setting **list, const char *word);
const char *setting_text(const struct setting *setting);
/* The last value of a name, where a bare name is "on"; or NULL. */
const char *setting_find(const struct setting *list, const char *name);
/* The file of an overlay: as it is shipped, and in OWN_OVERLAYS. */
const char *stock_overlay(const char *overlay);
const char *own_overlay(const char *overlay);
/* The kind of panel of an overlay's name, or NULL if the name is not one of ours. */
const char *overlay_kind(const char *overlay);
/* A setup without settings, or NULL if @file cannot be read. */
struct setup *setup_read(const char *overlay, const char *file);
/* The same, from the file that the boot loader gets: the user's own if there is one. */
struct setup *setup_installed(const char *overlay);
void setup_apply(struct setup *setup, const char *word);
struct node *setup_panel(const struct setup *setup);
const char *setup_label(const struct setup *setup);
/* The fragment that puts the panel on a bus, and that bus's name or path. NULL if it is on none. */
struct node *setup_bus_fragment(const struct setup *setup);
const char *setup_bus(const struct setup *setup);
/* The I2C address, or -1. */
int setup_address(const struct setup *setup);
/* Whether a switch is given, and on. */
bool is_set(const struct setup *setup, const char *name);

/* overrides.c */
/* One thing that a parameter does: to the cell at @offset of a property, for instance. */
struct step {
	struct node *node;	/* NULL if it switches fragments */
	const char *property;
	char type;		/* ':' a cell, '?' a boolean, or else a string */
	size_t offset;
	const char *rule;	/* "=LITERAL" or "{LOOKUP}" in place of the value, or "" */
};

const struct property *overrides_list(const struct node *tree);
bool override_exists(const struct node *tree, const char *name);
void override_apply(struct node *tree, const char *name, const char *value);
/* Where the value of a parameter is in effect. Return false if it is nowhere. */
bool override_locate(const struct node *tree, const char *name, struct step *step);
/* The number that a parameter stands at, or @fallback. A switch is 0 or 1. */
long override_number(const struct node *tree, const char *name, long fallback);
bool override_takes_pin(const struct node *tree, const char *name);
const struct pin *step_pin(const struct step *step);
const char *fragment_target(const struct node *fragment);
bool node_is_active(const struct node *node);
/* 1 or 0 for the words that the firmware takes for on and off, and else -1. */
int truth(const char *value);

/* parameters.c */
/* Check a setting. Return it as it is to be written, or NULL for a switch that is off. */
const char *parameter_check(const struct setup *setup, const struct setting *setting);
void parameters_print(const struct setup *setup);

/* rules.c. Refuse settings that are right each by itself, but do not go together. */
void rules_check(const struct setup *setup);

/* wiring.c */
struct wire {
	const char *name;	/* the parameter, or the bus's signal */
	const char *signal;	/* what the panel calls it */
	const struct pin *pin;	/* NULL for a pin of the backpack's expander */
	int number;		/* of that pin of the expander */
	const char *bus;	/* NULL for a line that is the panel's alone */
	bool gpio;		/* a GPIO line, and not a controller's pin */
	bool idles_high;
	struct wire *next;
};

/* What the panel calls the pin of a parameter. */
const char *signal_of(const struct setup *setup, const char *parameter);
struct wire *wiring_of(const struct setup *setup);
/* Where a wire goes, in words. */
const char *wire_end(const struct wire *wire);
void wiring_print(const struct setup *setup);

/* conflicts.c. A pin that is claimed for a @bus is still free for other devices on that bus. */
void claim_pin(const struct pin *pin, const char *owner, const char *bus);
/* @pins are names, with blanks between them. */
void claim_list(const char *pins, const char *owner);
void claim_bus(const struct bus *bus, const char *owner);
/* Refuse @setup if it clashes with itself, with a claim, or with a panel other than @replaced. */
void conflicts_check(const struct setup *setup, const struct setup *enabled,
		     const struct setup *replaced);

/* A boot loader's configuration. Only bootfiles_save() makes the edits last. */
struct loader {
	/* The path of the boot file. An unknown layout is an error. */
	const char *(*locate)(void);
	/* The enabled panels. Whatever else is switched on claims its pins. */
	struct setup *(*read)(const char *path);
	/* Put @setup in the place of @old, which may be NULL. Return whether a file was made. */
	bool (*add)(struct setup *setup, struct setup *old);
	void (*remove)(struct setup *setup);
	/* Optional: delete what a setup leaves behind, once the boot file is saved without it. */
	void (*discard)(const struct setup *setup);
	/* Print what else the panel needs. */
	void (*advise)(const struct setup *setup);
};

extern const struct loader config_txt, uenv_txt;

/* rpi-stock.c. What the stock overlays and parameters of a Raspberry Pi mean for a panel. */
void rpi_note_overlay(const char *name, const struct setting *settings);
void rpi_note_parameter(const char *word);
/* Once the whole file is noted, as the last value counts. */
void rpi_claim_parameters(void);
/* Bluetooth is off UART0, by the overlays that were noted so far. */
bool rpi_uart0_is_free(void);
void rpi_advise(const struct setup *setup, const char *folder);

/* bone-pads.c */
/* Turn an overlay with its settings applied into one that U-Boot can load. */
void bone_finish_overlay(struct setup *setup);
/* Claim the pads that an overlay sets. */
void bone_claim_pads(struct node *tree, const char *owner);

/* deploy.c */
/* Copy the overlays to where the boot loader looks. Return whether that worked. */
bool deploy_overlays(void);

#endif
