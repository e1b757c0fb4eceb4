// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's eight open-drain I/O pins. A pin that is let go is an input. */

#include <linux/module.h>
#include <linux/serdev.h>

#include "ic202.h"

/* One reading serves all the keys that are polled together. */
#define IC202_LEVELS_MS		10
#define IC202_RETRY_MS		1000
/* A pin counts as being polled for this long after its user has read it. */
#define IC202_POLLED_MS		500
/*
 * The pins have no latch. So that a tap of 50 ms is seen, they are then read this often. At 9600
 * baud the rest goes to the readings and to the UART's receive time-out.
 */
#define IC202_WATCH_MS		20
/* A reading this recent is not repeated, however long the next command is. */
#define IC202_FRESH_US		500
#define IC202_MIN_PIECE		8

struct ic202_reading {
	struct kthread_work work;
	struct ic202_unit *unit;
	int ret;
};

static int ic202_read_port(struct ic202_unit *unit, u8 *levels)
{
	return ic202_request(unit, MONOLCD_BYTES(IC202_READ_PORT, IC202_ALL_PORTS), 2, levels);
}

/*
 * The line has no checksum, so a change counts only if it is read twice. A garbled
 * command may also have pulled a pin low, so they are set again in between.
 */
static int ic202_read_levels(struct ic202_unit *unit)
{
	u8 levels, again;
	int ret;

	ret = ic202_read_port(unit, &levels);
	if (ret)
		return ret;

	if (levels == unit->levels)
		return 0;

	ret = ic202_set_pins(unit);
	if (ret)
		return ret;

	ret = ic202_read_port(unit, &again);
	if (ret)
		return ret;

	unit->levels ^= (unit->levels ^ levels) & ~(levels ^ again);

	return 0;
}

/* With the turn held: read the pins, and report the keys on them. */
int ic202_update_levels(struct ic202_unit *unit)
{
	int ret = ic202_read_levels(unit);

	if (ret) {
		unit->levels = unit->latch;
		unit->unreported = 0;
	}
	unit->unreported |= (unit->levels ^ unit->reported) & ~unit->outputs;
	unit->read_at = ktime_get();
	unit->levels_until = ktime_add_ms(unit->read_at, ret ? IC202_RETRY_MS : IC202_LEVELS_MS);
	if (unit->keys)
		ic202_keys_report(unit->keys, unit->levels);

	return ret;
}

/* With the turn held: read the pins, unless that has been done lately. */
int ic202_scan_pins(struct ic202_unit *unit)
{
	return ktime_after(ktime_get(), unit->levels_until) ? ic202_update_levels(unit) : 0;
}

/* With the turn held: whether someone is waiting for taps on the pins. */
bool ic202_is_polled(const struct ic202_unit *unit)
{
	ktime_t now = ktime_get();
	unsigned int pin;

	if (unit->keys)
		return true;

	for (pin = 0; pin < IC202_PINS; pin++)
		if (ktime_before(now, unit->polled_until[pin]))
			return true;

	return false;
}

/* With the turn held: how many bytes of dots, up to @most, one command should carry. */
unsigned int ic202_piece_size(struct ic202_unit *unit, unsigned int most)
{
	int bytes = IC202_WATCH_MS * NSEC_PER_MSEC / unit->line->byte_ns;

	if (!ic202_is_polled(unit))
		return most;

	return clamp_t(int, bytes - IC202_UPLOAD_HEADER, IC202_MIN_PIECE, most);
}

/**
 * ic202_watch_pins() - read pins that are being polled, unless that can wait for a command
 * @unit: the unit, whose turn the caller holds
 * @bytes: the length of that command and its reply
 * @effort: the accesses to the display that it takes after its last byte
 *
 * A poller has to queue behind the display's commands, and so would miss short taps.
 *
 * Return: 0 or an error.
 */
int ic202_watch_pins(struct ic202_unit *unit, size_t bytes, unsigned int effort)
{
	u64 ns = (u64)bytes * unit->line->byte_ns + (u64)effort * unit->line->access_ns;
	ktime_t due = ktime_add_ms(unit->read_at, IC202_WATCH_MS);
	ktime_t start = max(ktime_get(), unit->line->done_at[0]);

	if (!ic202_is_polled(unit) || ktime_before(ktime_add_ns(start, ns), due) ||
	    ktime_us_delta(start, unit->read_at) < IC202_FRESH_US)
		return 0;

	return ic202_update_levels(unit);
}

/* One who polls a pin is told of a change since the last call, even if it is over. */
static bool ic202_report_level(struct ic202_unit *unit, unsigned int pin)
{
	ktime_t now = ktime_get();
	u8 levels = unit->levels;

	if (unit->unreported & BIT(pin) && ktime_before(now, unit->polled_until[pin]))
		levels = ~unit->reported;

	unit->reported = (unit->reported & ~BIT(pin)) | (levels & BIT(pin));
	unit->unreported &= ~BIT(pin);
	unit->polled_until[pin] = ktime_add_ms(now, IC202_POLLED_MS);

	return levels & BIT(pin);
}

static void ic202_reading_work(struct kthread_work *work)
{
	struct ic202_reading *reading = container_of(work, struct ic202_reading, work);

	reading->ret = ic202_update_levels(reading->unit);
}

/*
 * With the turn held. A reading sleeps several times, and on a busy CPU the caller would wait
 * for other tasks after each. So a thread with priority does it, and the caller sleeps once.
 */
static int ic202_update_promptly(struct ic202_unit *unit)
{
	struct ic202_reading reading = { .unit = unit };

	kthread_init_work(&reading.work, ic202_reading_work);
	kthread_queue_work(unit->line->reader, &reading.work);
	kthread_flush_work(&reading.work);

	return reading.ret;
}

/* A unit that cannot be asked reads as it was set, so its keys are up. */
static int ic202_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	struct ic202_unit *unit = gpiochip_get_data(chip);
	int ret = 0;
	bool level;

	if (unit->line->wiring == IC202_TX || ic202_take_turn(unit))
		return !!(READ_ONCE(unit->latch) & BIT(pin));

	if (ktime_after(ktime_get(), unit->levels_until))
		ret = ic202_update_promptly(unit);
	level = ic202_report_level(unit, pin);
	ic202_end_turn(unit, ret);

	return level;
}

static int ic202_gpio_write(struct ic202_unit *unit, unsigned int pin, bool output, bool high)
{
	int ret = ic202_take_turn(unit);

	if (ret)
		return ret;

	unit->outputs = (unit->outputs & ~BIT(pin)) | (output ? BIT(pin) : 0);
	WRITE_ONCE(unit->latch, (unit->latch & ~BIT(pin)) | (high ? BIT(pin) : 0));
	unit->levels_until = 0;
	unit->unreported &= ~BIT(pin);
	/* If the unit is out of step, the pins are set when it is back. */
	if (unit->sync == IC202_IN_STEP || (unit->sync == IC202_ASLEEP && !high))
		ret = ic202_set_pins(unit);

	return ic202_end_turn(unit, ret);
}

static int ic202_gpio_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	return ic202_gpio_write(gpiochip_get_data(chip), pin, true, value);
}

static monolcd_gpio_set_t ic202_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	return (monolcd_gpio_set_t)ic202_gpio_output(chip, pin, value);
}

static int ic202_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	struct ic202_unit *unit = gpiochip_get_data(chip);

	if (unit->line->wiring == IC202_TX) {
		dev_err_ratelimited(chip->parent,
				    "pin %u cannot be read without the receive line\n",
				    pin);
		return -EOPNOTSUPP;
	}

	return ic202_gpio_write(unit, pin, false, true);
}

static int ic202_gpio_direction(struct gpio_chip *chip, unsigned int pin)
{
	struct ic202_unit *unit = gpiochip_get_data(chip);

	return READ_ONCE(unit->outputs) & BIT(pin) ? GPIO_LINE_DIRECTION_OUT :
						       GPIO_LINE_DIRECTION_IN;
}

static int ic202_gpio_configure(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	/* This is the code that gpiolib knows as "emulate it". */
	return pinconf_to_config_param(config) == PIN_CONFIG_DRIVE_OPEN_DRAIN ? 0 : -ENOTSUPP;
}

static int ic202_gpio_request(struct gpio_chip *chip, unsigned int pin)
{
	set_bit(pin, &((struct ic202_unit *)gpiochip_get_data(chip))->requested);

	return 0;
}

static void ic202_gpio_free(struct gpio_chip *chip, unsigned int pin)
{
	clear_bit(pin, &((struct ic202_unit *)gpiochip_get_data(chip))->requested);
}

int devm_ic202_add_gpio(struct ic202_unit *unit)
{
	struct device *dev = &unit->line->serdev->dev;

	unit->gpio = (struct gpio_chip){
		.label = devm_kasprintf(dev, GFP_KERNEL, "ic202-%s.%u", dev_name(dev),
					unit->address),
		.parent = dev,
		.fwnode = unit->node,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = IC202_PINS,
		.can_sleep = true,
		.request = ic202_gpio_request,
		.free = ic202_gpio_free,
		.get = ic202_gpio_get,
		.set = ic202_gpio_set,
		.direction_input = ic202_gpio_input,
		.direction_output = ic202_gpio_output,
		.get_direction = ic202_gpio_direction,
		.set_config = ic202_gpio_configure,
	};
	if (!unit->gpio.label)
		return -ENOMEM;

	return devm_gpiochip_add_data(dev, &unit->gpio, unit);
}
