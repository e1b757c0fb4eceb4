/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the LCD6402B driver share. */
#ifndef LCD6402B_H
#define LCD6402B_H

#include <linux/gpio/driver.h>

#include <monolcd/panel.h>

#include "lcd6402b-hw.h"
#include "lcd6402b-plan.h"

/**
 * struct lcd6402b_keypad - the keypad
 * @input: the input device
 * @irq: the interrupt of the INT pin, or 0
 * @scanner: the thread that runs @work
 * @work: scans the keypad, while it is polled or a key is down
 * @lock: guards @scanning, @armed, @held and @quiet
 * @scanning: the device is open, and the system awake
 * @armed: @irq is enabled
 * @held: the key that has been reported down, from 1, or 0
 * @quiet: number of scans in a row that found @held up
 */
struct lcd6402b_keypad {
	struct input_dev *input;
	int irq;
	struct kthread_worker *scanner;
	struct kthread_delayed_work work;
	struct mutex lock; /* guards the members below */
	bool scanning;
	bool armed;
	unsigned int held;
	unsigned int quiet;
};

/**
 * struct lcd6402b_contrast - the contrast, which is rationed because writing it wears it out
 * @work: writes @wanted when it is due
 * @lock: guards the rest
 * @wanted: the value that waits to be written, or negative if none does
 * @paid_at: when the writes so far would have been made at the sustainable rate
 */
struct lcd6402b_contrast {
	struct delayed_work work;
	struct mutex lock; /* guards the rest */
	int wanted;
	ktime_t paid_at;
};

/**
 * struct lcd6402b - a panel
 * @panel: the state that the core keeps
 * @hw: its registers
 * @keypad: its keys
 * @contrast: its contrast
 * @gpio: its INT pin as an output
 * @standby_work: runs when it has been idle for a while
 * @context_loaded: the registers hold the settings made through /dev/lcddrawN
 * @has_context: the controller's context store holds the settings made through /dev/lcddrawN
 * @text: the view on the glass, while that shows text
 * @plan: the picture planner, with what the glass shows while that is a picture
 * @cmds: the instructions of the update that is being sent
 *
 * The members from @context_loaded on belong to the worker.
 */
struct lcd6402b {
	struct monolcd_panel panel;
	struct lcd6402b_hw hw;
	struct lcd6402b_keypad keypad;
	struct lcd6402b_contrast contrast;
	struct gpio_chip gpio;
	struct delayed_work standby_work;

	bool context_loaded;
	bool has_context;
	struct monolcd_view *text;
	struct lcd6402b_plan plan;
	struct monolcd_cmdlist cmds;
};

static inline struct lcd6402b *to_lcd6402b(struct monolcd_panel *panel)
{
	return container_of(panel, struct lcd6402b, panel);
}

int lcd6402b_check_adapter(struct lcd6402b_hw *hw);
void lcd6402b_forget(struct lcd6402b *lcd);
void lcd6402b_rest_soon(struct lcd6402b *lcd);
int lcd6402b_diagnose(struct monolcd_panel *panel, struct seq_file *out);
int devm_lcd6402b_add_display(struct lcd6402b *lcd);
int devm_lcd6402b_add_standby(struct lcd6402b *lcd);
int devm_lcd6402b_add_backlight(struct lcd6402b *lcd);
int devm_lcd6402b_add_contrast(struct lcd6402b *lcd);
void lcd6402b_contrast_flush(struct lcd6402b *lcd);
int devm_lcd6402b_add_gpio(struct lcd6402b *lcd);
int devm_lcd6402b_add_eeprom(struct lcd6402b *lcd);
int devm_lcd6402b_add_keypad(struct lcd6402b *lcd);
void lcd6402b_keypad_run(struct lcd6402b *lcd, bool run);

#endif
