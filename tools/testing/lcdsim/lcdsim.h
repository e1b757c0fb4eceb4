/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdsim: the far side of a panel's wires, for tests only. */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq_work.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>

#include "../models/wires.h"

#define LCDSIM_EXPANDER_BITS	16
#define LCDSIM_TRACE_WIRES	4
/* The bytes of the largest glass. */
#define LCDSIM_MAX_GLASS	(640 / 8 * 256)

struct lcdsim;

/**
 * struct lcdsim_i2c_target - what answers on the I2C bus; called with the lock held
 * @start: a start and an address; return whether it is acknowledged
 * @write: a byte from the host; likewise
 * @read: a byte to the host
 */
struct lcdsim_i2c_target {
	bool (*start)(struct lcdsim *lcd, u64 now, u8 address, bool read);
	bool (*write)(struct lcdsim *lcd, u64 now, u8 byte);
	u8 (*read)(struct lcdsim *lcd, u64 now);
};

/**
 * struct lcdsim_trace - the pin changes so far
 * @pages: of changes, allocated as they fill
 * @spare: the next of those, as none can be allocated under the lock
 * @count: how many changes there are
 * @limit: how many are kept
 * @full: some were not
 * @start: the time of power-on
 * @level: of the pins after the last change
 * @used: the pins that the host has driven
 * @names: of the wires that are recorded beside the model's pins
 * @wires: how many of those there are
 */
struct lcdsim_trace {
	struct lcdsim_change **pages;
	struct lcdsim_change *spare;
	u32 count;
	u32 limit;
	bool full;
	u64 start;
	u32 level;
	u32 used;
	const char *names[LCDSIM_TRACE_WIRES];
	unsigned int wires;
};

/**
 * struct lcdsim_expander - a PCF8574 or PCF8575 in front of the model
 * @address: its address on the bus
 * @pin: the model's pin on each of its own
 * @bits: how many it has
 * @latch: the word being received
 * @index: the next byte of that word
 */
struct lcdsim_expander {
	u32 address;
	u32 pin[LCDSIM_EXPANDER_BITS];
	unsigned int bits;
	u32 latch;
	unsigned int index;
};

/**
 * struct lcdsim - one simulated panel
 * @dev: its device
 * @name: its label, and its folder in debugfs
 * @lock: guards the model and all below
 * @sim: the model
 * @unused: a copy of it, with the device tree's options, from before it first had power
 * @watch: the memory for its watch, once one has been begun
 * @wires: its pins
 * @trace: their history
 * @chip: the host's end of them
 * @pin_writes: how many pins the host has written
 * @idle_pin_writes: how many of those already had the level
 * @timer: keeps the model moving
 * @irq_work: raises its interrupt
 * @irq_unmasked: the host wants that
 * @adapter: its I2C bus
 * @quirks: that bus's limits
 * @functions: and what it can do
 * @target: what is on that bus
 * @i2c_hz: the bus's clock
 * @nak: how many transfers are to be refused
 * @lose: this written byte from now is to be refused; 0 for none
 * @expander: if that is the target
 * @line: its serial line
 */
struct lcdsim {
	struct device *dev;
	const char *name;
	raw_spinlock_t lock; /* see above */
	struct sim *sim;
	const struct sim *unused;
	struct sim_watch *watch;
	struct sim_wires wires;
	struct lcdsim_trace trace;
	struct gpio_chip chip;
	u64 pin_writes;
	u64 idle_pin_writes;
	struct hrtimer timer;
	struct irq_work irq_work;
	bool irq_unmasked;
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functions;
	const struct lcdsim_i2c_target *target;
	u32 i2c_hz;
	u32 nak;
	u32 lose;
	struct lcdsim_expander expander;
	struct lcdsim_line *line;
};

static inline bool lcdsim_is_lit(struct lcdsim *lcd)
{
	return sim_wires_levels(&lcd->wires) & BIT(SIM_PIN_BL);
}

void lcdsim_trace_refill(struct lcdsim_trace *trace);

/* Call this before taking the lock to move pins. */
static inline void lcdsim_trace_reserve(struct lcdsim *lcd)
{
	if (!READ_ONCE(lcd->trace.spare))
		lcdsim_trace_refill(&lcd->trace);
}

void lcdsim_trace_add_wire(struct lcdsim *lcd, unsigned int wire, const char *name, bool level);
void lcdsim_trace_wire(struct lcdsim *lcd, unsigned int wire, u64 time, bool level);

int lcdsim_apply(struct lcdsim *lcd, char *line);
int lcdsim_add_debugfs(struct lcdsim *lcd, struct dentry *root);
int lcdsim_add_gpio(struct lcdsim *lcd);
int lcdsim_add_i2c(struct lcdsim *lcd, const struct lcdsim_i2c_target *target);
int lcdsim_add_i2c_model(struct lcdsim *lcd);
int lcdsim_add_i2c_pins(struct lcdsim *lcd, struct fwnode_handle *node);
bool lcdsim_i2c_start(struct lcdsim *lcd, u64 now, u8 address, bool read);
bool lcdsim_i2c_write(struct lcdsim *lcd, u64 now, u8 byte);
u64 lcdsim_i2c_holds_until(struct lcdsim *lcd);
int lcdsim_add_serial(struct lcdsim *lcd);
int lcdsim_serial_control(struct lcdsim *lcd, char *line);
unsigned int lcdsim_serial_held(struct lcdsim *lcd);
int lcdsim_uart_register(void);
void lcdsim_uart_unregister(void);
int lcdsim_uart_suspend(struct device *dev);
int lcdsim_uart_resume(struct device *dev);
int lcdsim_add_irq(struct lcdsim *lcd);
void lcdsim_update(struct lcdsim *lcd);
int lcdsim_add_expander(struct lcdsim *lcd);
void lcdsim_expander_lose_power(struct lcdsim *lcd);
u32 lcdsim_checksum(struct lcdsim *lcd, u64 now, u8 *bits);
void lcdsim_testify(struct lcdsim *lcd, const char *occasion);
int lcdsim_add_panic(struct lcdsim *lcd);
int lcdsim_add_trace(struct lcdsim *lcd);
void lcdsim_add_tree(struct dentry *root);
int lcdsim_load_font(struct device *dev);
void lcdsim_cheapen_delays(void);
extern const struct file_operations lcdsim_trace_fops;

#endif
