/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Models of LCD controllers. They are written from the data sheets, share nothing
 * with the drivers, and compile both into lcdsim and on the host. Time is in
 * nanoseconds and comes from the caller, who also serialises the calls.
 */
#ifndef SIM_H
#define SIM_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/types.h>

#define SIM_US		1000ULL
#define SIM_MS		1000000ULL
#define SIM_SECOND	1000000000ULL

/* Pins 0 to 7 are DB0 to DB7, and 8 to 15 are the controller's own. */
#define SIM_DB		0xffU
#define SIM_PIN_BL	16
#define SIM_PIN_VDD	17
#define SIM_PINS	18

#define SIM_TEXT_MAX	4096

struct sim;
struct sim_watch;

/**
 * struct sim_pins - the pins as the host leaves them
 * @level: electrical levels
 * @strong: pins that the host drives hard, so that the model must not
 * @floating: pins that nothing drives
 */
struct sim_pins {
	u32 level;
	u32 strong;
	u32 floating;
};

/**
 * struct sim_field - a named u32 in a model: an option or a counter
 * @name: its name
 * @offset: its place
 * @initial: an option's default
 * @min: an option's least value
 * @max: and its greatest
 */
struct sim_field {
	const char *name;
	size_t offset;
	u32 initial, min, max;
};

#define SIM_OPTION(type, member, ...)	{ #member, offsetof(type, member), __VA_ARGS__ }
#define SIM_COUNTER(type, member)	{ #member, offsetof(type, member) }

/**
 * struct sim_i2c - a model on an I2C bus
 * @max_hz: the fastest clock that it takes
 * @start: a start and an address; return whether it is acknowledged
 * @write: a byte from the host; likewise
 * @read: a byte to the host
 * @holds_until: the time up to which it holds SCL low after the last byte
 */
struct sim_i2c {
	u32 max_hz;
	bool (*start)(struct sim *sim, u64 now, u8 address, bool read);
	bool (*write)(struct sim *sim, u64 now, u8 byte);
	u8 (*read)(struct sim *sim, u64 now);
	u64 (*holds_until)(struct sim *sim);
};

/**
 * struct sim_serial - a model on a serial line
 * @receive: a byte has come in at this rate; @foreign if no driver sent it
 * @stops: whether its RTS says stop
 * @transmit: take the next byte that it has to send, or return -1
 * @next_event: when it will next do something unaided, or 0
 */
struct sim_serial {
	void (*receive)(struct sim *sim, u64 now, u32 baud, u8 byte, bool foreign);
	bool (*stops)(struct sim *sim, u64 now);
	int (*transmit)(struct sim *sim, u64 now);
	u64 (*next_event)(struct sim *sim);
};

/**
 * struct sim_type - a controller
 * @size: of its state, which begins with a &struct sim
 * @options: up to one without a name
 * @counters: extra lines for its stats, likewise; optional
 * @pin_names: of pins 8 to 15
 * @i2c: if it is on that bus
 * @serial: likewise
 * @tick: catch up with the time, and return true to be called again soon; optional
 * @configure: an option has been set; optional
 * @power_on: put the state as it is when the supply comes up
 * @straps: the levels of the pins that the host does not drive
 * @traced: the pins that a trace always lists
 * @pins: the host has changed its pins
 * @drives: the pins that the model drives now, and their levels
 * @sampled: the host reads the data pins
 * @render: set the driven dots in a cleared picture
 * @watch_all: give every dot to sim_watch_dot(); only a model that has this is watched
 * @text: write the visible character codes and return their length; optional
 * @control: run a command of its own, or return false; optional
 */
struct sim_type {
	size_t size;
	const struct sim_field *options;
	const struct sim_field *counters;
	const char *pin_names[8];
	const struct sim_i2c *i2c;
	const struct sim_serial *serial;
	bool (*tick)(struct sim *sim, u64 now);
	void (*configure)(struct sim *sim);
	void (*power_on)(struct sim *sim, u64 now);
	u32 (*straps)(const struct sim *sim);
	u32 (*traced)(const struct sim *sim);
	void (*pins)(struct sim *sim, u64 now, const struct sim_pins *pins);
	u32 (*drives)(struct sim *sim, u32 *level);
	void (*sampled)(struct sim *sim, u64 now);
	void (*render)(struct sim *sim, u64 now, u8 *bits);
	void (*watch_all)(struct sim *sim, u64 now);
	size_t (*text)(struct sim *sim, char *buf);
	bool (*control)(struct sim *sim, u64 now, const char *command, u32 arg);
};

/**
 * struct sim - what every model has
 * @type: the controller
 * @width: of the glass, in dots
 * @height: likewise
 * @powered: it has a supply
 * @stuck: it reports busy for ever
 * @line_stuck: its interrupt or handshake line is stuck in the active state
 * @open: the data pins whose wire is broken; the panel pulls them up
 * @tied_high: the data pins that are shorted to the supply
 * @tied_low: and to ground
 * @least_pulse: a write with a shorter strobe takes all data pins as low
 * @busy_loses: a write while it is busy is lost, and not only a violation
 * @corrupt: a bit is flipped in this write from now, or on I2C in this byte; 0 for none
 * @random: state for garbage and noise
 * @writes: write cycles, or bytes received
 * @reads: read cycles, or bytes sent
 * @busy_ns: time spent on the link and on executing
 * @busy_mark: up to when @busy_ns has been counted
 * @watch: the memory for counting dots that are wrong in passing, or NULL
 * @active_at: when it first became busy since a watch began, or 0
 * @changed_at: when its glass last changed since then, or 0
 * @violations: how often the sheet was broken
 * @violation: the latest way in which it was
 */
struct sim {
	const struct sim_type *type;
	u32 width;
	u32 height;
	bool powered;
	bool stuck;
	bool line_stuck;
	u8 open, tied_high, tied_low;
	u32 least_pulse;
	bool busy_loses;
	u32 corrupt;
	u32 random;
	u64 writes;
	u64 reads;
	u64 busy_ns;
	u64 busy_mark;
	struct sim_watch *watch;
	u64 active_at;
	u64 changed_at;
	u64 violations;
	const char *violation;
};

#define RIG_PANEL(board, model, type, ...)	extern const struct sim_type type;
#include "../panels.h"
#undef RIG_PANEL

void sim_init(struct sim *sim, const struct sim_type *type);
bool sim_set_option(struct sim *sim, const char *name, u32 value);
bool sim_control(struct sim *sim, u64 now, const char *command, u32 arg);
void sim_power(struct sim *sim, u64 now, bool on);
void sim_render(struct sim *sim, u64 now, u8 *bits);

static inline u32 *sim_field(struct sim *sim, const struct sim_field *field)
{
	return (u32 *)((char *)sim + field->offset);
}

static inline unsigned int sim_stride(const struct sim *sim)
{
	return (sim->width + 7) / 8;
}

/* For the models. */
void sim_check(struct sim *sim, bool holds, const char *violation);
void sim_account(struct sim *sim, u64 from, u64 to);
u32 sim_random(struct sim *sim);
void sim_garbage(struct sim *sim, u8 *ram, size_t size);
void sim_flip(struct sim *sim, u8 *ram, size_t size);

/* What noise on the wires flips in a byte that is crossing them now. */
static inline u8 sim_wire_noise(struct sim *sim)
{
	return sim->corrupt && !--sim->corrupt ? BIT(sim_random(sim) % 8) : 0;
}

static inline void sim_plot(const struct sim *sim, u8 *bits, unsigned int x, unsigned int y)
{
	if (x < sim->width && y < sim->height)
		bits[y * sim_stride(sim) + x / 8] |= 0x80 >> x % 8;
}

/*
 * None of the sheets' fonts survive, so whoever runs the models supplies a
 * stand-in: row @y of ASCII character @code at a given size, leftmost dot highest.
 */
u32 sim_font_row(u8 code, unsigned int width, unsigned int height, unsigned int y);

#endif
