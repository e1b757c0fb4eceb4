/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the text front share. */
#ifndef MONOLCD_TEXT_INTERNAL_H
#define MONOLCD_TEXT_INTERNAL_H

#include <linux/console.h>
#include <linux/device.h>
#include <linux/irq_work.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/notifier.h>

#include <monolcd/text.h>

#include "text-screen.h"

#define MONOLCD_MAX_TEXT_PANELS	64
#define MONOLCD_LOG_SIZE	4096

/**
 * struct monolcd_lcd_node - /dev/lcdN
 * @misc: the character device
 * @name: the name of @misc
 * @index: the N in that name; 0 for /dev/lcd
 * @writing: keeps each write() whole
 * @left_over: an unfinished sequence, which the next open takes up; under the
 *	front's lock
 * @utf8: decode input as UTF-8; use READ_ONCE() and WRITE_ONCE()
 */
struct monolcd_lcd_node {
	struct miscdevice misc;
	char name[16];
	int index;
	struct mutex writing; /* keeps each write() whole */
	struct monolcd_charlcd left_over;
	bool utf8;
};

/**
 * struct monolcd_tty_node - /dev/ttyLCDN
 * @index: the N in the node's name
 * @terminal: the parser of what is written to the node; under the front's lock
 * @utf8: decode input as UTF-8; use READ_ONCE() and WRITE_ONCE()
 * @console: the kernel console on this node
 * @log: the console's latest output, a ring that the writer may overrun
 * @log_head: number of bytes ever put in @log
 * @log_tail: number of bytes ever taken from @log
 * @log_irq_work: gets from the context of printk() to @log_work
 * @log_work: feeds @log to @log_terminal, on the panel's worker
 * @log_terminal: a parser of its own, so that the log cannot split a sequence
 */
struct monolcd_tty_node {
	int index;
	struct monolcd_terminal terminal;
	bool utf8;

	struct console console;
	u8 log[MONOLCD_LOG_SIZE];
	unsigned int log_head;
	unsigned int log_tail;
	struct irq_work log_irq_work;
	struct kthread_work log_work;
	struct monolcd_terminal log_terminal;
};

/**
 * struct monolcd_text_graphic - text on a graphic panel; it goes at unbind
 * @glass: the panel's size and its controller's callbacks
 * @rotation: how the glass is mounted, in degrees counter-clockwise
 * @as_dots: the front draws the characters; else the controller does
 */
struct monolcd_text_graphic {
	struct monolcd_glass glass;
	u32 rotation;
	bool as_dots;
};

/* Make the glass show the front's @copy. */
typedef int (*monolcd_show_fn)(struct monolcd_text *text, enum monolcd_reason reason);

/**
 * struct monolcd_text_setup - what a text front is made from
 * @layout: the layout to start with
 * @largest: the layout that needs the most memory
 * @print: the controller's callback that shows a view
 * @show: without @print, what shows a screen instead
 * @graphic: NULL on a character LCD
 * @gives_way: as in &struct monolcd_glass
 */
struct monolcd_text_setup {
	struct monolcd_layout layout;
	struct monolcd_layout largest;
	monolcd_print_fn print;
	monolcd_show_fn show;
	struct monolcd_text_graphic *graphic;
	bool gives_way;
};

/**
 * struct monolcd_text - the text front, which lives as long as a file is open
 * @ref: counts the device and the open files
 * @panel: the panel; an open file uses it only within monolcd_front_enter()
 * @front: this front's entry in the panel's list
 * @show: puts @copy on the glass, through @print or as dots
 * @print: the controller's callback that shows a view; NULL if the text is drawn as dots
 * @graphic: NULL on a character LCD
 * @lock: guards @screen and @pending; taken in any context but NMI
 * @screen: the wanted state
 * @pending: number of writes since the worker last copied @screen
 * @copy: the worker's copy of @screen
 * @sending: the view that the worker has made from @copy
 * @shown: the view that is on the glass; only the worker uses it
 * @lcd: /dev/lcdN
 * @tty: /dev/ttyLCDN
 * @on_panic: shows the reason for a panic
 * @has_nodes: @lcd and @tty are registered; under the lock of text-nodes.c
 * @gives_way: as in &struct monolcd_glass
 * @unannounced: text-nodes.c counts this front as one that the device tree does not announce
 * @giving_way: with @gives_way, this front's entry in the list of text-nodes.c
 * @vt: the mirror of a virtual terminal on this front; it goes at unbind
 */
struct monolcd_text {
	struct kref ref;
	struct monolcd_panel *panel;
	struct monolcd_front front;
	monolcd_show_fn show;
	monolcd_print_fn print;
	struct monolcd_text_graphic *graphic;

	spinlock_t lock; /* guards screen and pending */
	struct monolcd_screen *screen;
	unsigned int pending;

	struct monolcd_screen *copy;
	struct monolcd_view *sending;
	struct monolcd_view *shown;

	struct monolcd_lcd_node lcd;
	struct monolcd_tty_node tty;
	struct notifier_block on_panic;
	bool has_nodes;
	bool gives_way;
	bool unannounced;
	struct list_head giving_way;
	struct monolcd_vt *vt;
};

static inline struct monolcd_text *dev_to_monolcd_text(struct device *dev)
{
	struct monolcd_panel *panel = dev_get_drvdata(dev);

	return panel->text;
}

/* Parse one byte, with the front's lock held. */
typedef void (*monolcd_feed_fn)(struct monolcd_text *text, void *parser, u8 byte);

int devm_monolcd_text_add(struct monolcd_panel *panel, const struct monolcd_text_setup *setup);
int monolcd_text_parse(struct monolcd_text *text, monolcd_feed_fn feed, void *parser,
		       const u8 *bytes, size_t len);
void monolcd_text_commit(struct monolcd_text *text);
int monolcd_text_write(struct monolcd_text *text, monolcd_feed_fn feed, void *parser,
		       const u8 *bytes, size_t len);
void monolcd_text_switch_light(struct monolcd_text *text);
void monolcd_text_put(struct monolcd_text *text);

void monolcd_graphic_layout(const struct monolcd_text_graphic *graphic, struct monolcd_font font,
			    struct monolcd_layout *layout);
int monolcd_font_read_property(struct device *dev, const struct monolcd_text_graphic *graphic,
			       struct monolcd_layout *layout);
extern const struct attribute_group monolcd_font_group;

int monolcd_nodes_init(void);
void monolcd_nodes_exit(void);
int devm_monolcd_panic_add(struct monolcd_text *text);
int devm_monolcd_keeper_add(struct monolcd_text *text);
int devm_monolcd_nodes_add(struct monolcd_text *text);

/* Each node takes the lowest free number from @first on. */
int monolcd_lcd_add(struct monolcd_text *text, unsigned int first);
void monolcd_lcd_remove(struct monolcd_text *text);
int monolcd_tty_add(struct monolcd_text *text, unsigned int first);
void monolcd_tty_remove(struct monolcd_text *text);

int monolcd_tty_init(void);
void monolcd_tty_exit(void);
void monolcd_tty_flush_log(struct monolcd_text *text);
void monolcd_tty_resize(struct monolcd_text *text, const struct monolcd_layout *layout);
extern const struct attribute_group monolcd_text_group;

#ifdef CONFIG_VT
int devm_monolcd_vt_add(struct monolcd_text *text);
void monolcd_vt_refresh(struct monolcd_text *text);
void monolcd_vt_flush(struct monolcd_text *text);
#else
static inline int devm_monolcd_vt_add(struct monolcd_text *text)
{
	return 0;
}

static inline void monolcd_vt_refresh(struct monolcd_text *text)
{
}

static inline void monolcd_vt_flush(struct monolcd_text *text)
{
}
#endif

#endif
