/* SPDX-License-Identifier: GPL-2.0-only */
/* A serial line, and the one to four units on it. A unit is one IC202 with its glass and pins. */
#ifndef IC202_H
#define IC202_H

#include <linux/completion.h>
#include <linux/gpio/driver.h>
#include <linux/semaphore.h>

#include <monolcd/compat.h>
#include <monolcd/panel.h>
#include <monolcd/cmdlist.h>

#include "ic202-syntax.h"

#define IC202_MAX_UNITS		4
#define IC202_PINS		8
#define IC202_DISPLAY_DRIVER	"ic202-display"

struct ic202_keys;

enum ic202_wiring {
	IC202_TX,
	IC202_TX_RX,
	IC202_RTS_CTS,
};

/* What is known of a unit's command parser. */
enum ic202_sync {
	IC202_ANYWHERE,		/* strangers may have written to the line */
	IC202_ASTRAY,		/* one of our own commands may have gone wrong */
	IC202_SILENT,		/* it has not answered however much padding it got */
	IC202_ASLEEP,		/* only a reset wakes it */
	IC202_IN_STEP,
};

/**
 * struct ic202_unit - one IC202 on a line; guarded by &ic202_line.turn
 * @line: the serial line that it is on
 * @address: its address on the line, as set by its address pins
 * @node: the firmware node with its properties
 * @sync: the state of its parser
 * @waiter: the panel whose worker is getting it in step, and may be called off
 * @epoch: goes up whenever it may have lost its picture or settings
 * @font: the last font command that was meant for this unit
 * @font_stale: the unit has been sent another unit's font since @font
 * @bytes: number of bytes sent to it and received from it
 * @gpio: its I/O pins
 * @requested: mask of the I/O pins that are in use
 * @outputs: mask of the I/O pins that are outputs
 * @latch: the levels that the I/O pins are set to; a 1 lets the pin go
 * @levels: the levels that the I/O pins last read as
 * @levels_until: the time until which @levels may be used without a new reading
 * @reported: for each pin, the level that its user was last told
 * @unreported: mask of the pins that have read otherwise since
 * @read_at: when the pins were last read from the unit
 * @polled_until: for each pin, the time until which it counts as being polled
 * @keys: the keys on its pins while their input device is open, or else NULL
 */
struct ic202_unit {
	struct ic202_line *line;
	u8 address;
	struct fwnode_handle *node;
	enum ic202_sync sync;
	struct monolcd_panel *waiter;
	unsigned int epoch;
	u8 font[4];
	bool font_stale;
	unsigned long bytes;

	struct gpio_chip gpio;
	unsigned long requested;
	u8 outputs;
	u8 latch;
	u8 levels;
	ktime_t levels_until;
	u8 reported;
	u8 unreported;
	ktime_t read_at;
	ktime_t polled_until[IC202_PINS];
	struct ic202_keys *keys;
};

/**
 * struct ic202_line - a serial line
 * @serdev: the port
 * @reset_gpio: the line that resets every unit, or NULL
 * @reader: with a receive line, the thread that reads the I/O pins for their users
 * @wiring: which wires there are
 * @byte_ns: a byte's time on the line
 * @access_ns: the time that a unit is allowed for one access to its display
 * @buffer_size: how many bytes a unit is trusted to hold
 * @burst_size: with RTS/CTS, how many bytes a unit is trusted to take after it says stop
 * @count: number of entries used in @unit
 * @unit: the units on the line
 * @reply_lock: guards @reply
 * @reply: the reply that is being received
 * @replied: completes when @reply is whole
 * @halted: the line is not to be used; use READ_ONCE() and WRITE_ONCE()
 * @turn: Held for one command at a time; guards the units and all below. It is a
 *	semaphore because that is first come, first served, which shares the line fairly.
 * @selected: the unit that listens, if that is known
 * @unconfirmed: bytes sent since the last reply
 * @sent_at: when the last byte will have left
 * @done_at: when the unit should have dealt with the last burst, and the one before
 */
struct ic202_line {
	struct serdev_device *serdev;
	struct gpio_desc *reset_gpio;
	struct kthread_worker *reader;
	enum ic202_wiring wiring;
	u32 byte_ns;
	u32 access_ns;
	u32 buffer_size;
	u32 burst_size;
	unsigned int count;
	struct ic202_unit unit[IC202_MAX_UNITS];

	spinlock_t reply_lock; /* guards reply */
	struct ic202_reply reply;
	struct completion replied;
	bool halted;

	struct semaphore turn;
	struct ic202_unit *selected;
	unsigned int unconfirmed;
	ktime_t sent_at;
	ktime_t done_at[2];
};

/* ic202-wire.c: bytes. The caller has the turn. */
monolcd_received_t ic202_receive(struct serdev_device *serdev, const u8 *bytes, size_t len);
int ic202_transmit(struct ic202_unit *unit, const u8 *command, size_t len);
int ic202_pad(struct ic202_unit *unit, size_t len);
void ic202_listen(struct ic202_line *line, const u8 *request);
int ic202_ask(struct ic202_unit *unit, const u8 *request, size_t len, u8 *payload);
int ic202_drain(struct ic202_unit *unit);
void ic202_discard(struct ic202_line *line);

/* ic202-line.c: commands for one unit. */
int ic202_take_turn(struct ic202_unit *unit);
int ic202_end_turn(struct ic202_unit *unit, int ret);
int ic202_resync(struct ic202_unit *unit);
int ic202_command(struct ic202_unit *unit, const u8 *command, size_t len);
int ic202_request(struct ic202_unit *unit, const u8 *request, size_t len, u8 *payload);
int ic202_set_pins(struct ic202_unit *unit);
int ic202_guard(struct ic202_unit *unit);
int ic202_finish(struct ic202_unit *unit);
void ic202_reset(struct ic202_line *line);

/* ic202-gpio.c: the I/O pins. */
bool ic202_is_polled(const struct ic202_unit *unit);
int ic202_update_levels(struct ic202_unit *unit);
int ic202_scan_pins(struct ic202_unit *unit);
unsigned int ic202_piece_size(struct ic202_unit *unit, unsigned int most);
int ic202_watch_pins(struct ic202_unit *unit, size_t bytes, unsigned int effort);
int devm_ic202_add_gpio(struct ic202_unit *unit);

/* ic202-keys.c: keys on those pins. */
void ic202_keys_report(struct ic202_keys *keys, u8 levels);
int devm_ic202_add_keys(struct device *dev, struct ic202_unit *unit, struct monolcd_panel *panel);

extern struct platform_driver ic202_display_driver;

#define ic202_send(unit, ...) \
	ic202_command(unit, MONOLCD_BYTES(__VA_ARGS__), sizeof(MONOLCD_BYTES(__VA_ARGS__)))

#endif
