// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keys between the IC202's I/O pins and ground. The unit has no interrupt, so a thread reads the
 * pins while the input device is open. The display's worker also reads them between its commands,
 * and whoever reads a change reports it.
 */

#include <linux/gpio/consumer.h>
#include <linux/gpio/machine.h>
#include <linux/input.h>
#include <linux/property.h>

#include "ic202.h"

#define IC202_KEYCODES	"linux,keycodes"
#define IC202_SCAN_MS	10

/**
 * struct ic202_keys - the keys of one unit
 * @unit: the unit
 * @panel: its display
 * @input: the input device
 * @codes: the key code of each pin
 * @pins: mask of the pins that have a key
 * @held: mask of the pins whose keys have been reported as down; guarded by &ic202_line.turn
 * @scanner: The thread that runs @work. It waits for the turn, so it cannot be
 *	&ic202_line.reader, for which the holder of the turn may be waiting.
 * @work: reads the pins, and queues itself again
 */
struct ic202_keys {
	struct ic202_unit *unit;
	struct monolcd_panel *panel;
	struct input_dev *input;
	unsigned short codes[IC202_PINS];
	unsigned long pins;
	unsigned long held;
	struct kthread_worker *scanner;
	struct kthread_delayed_work work;
};

/* With the turn held: report the keys whose pins have changed in @levels. */
void ic202_keys_report(struct ic202_keys *keys, u8 levels)
{
	unsigned long held = keys->pins & ~levels, changed = held ^ keys->held;
	unsigned int pin;

	for_each_set_bit(pin, &changed, IC202_PINS) {
		input_event(keys->input, EV_MSC, MSC_SCAN, pin);
		input_report_key(keys->input, keys->codes[pin], held & BIT(pin));
		input_sync(keys->input);
	}
	keys->held = held;
}

static void ic202_keys_work(struct kthread_work *work)
{
	struct ic202_keys *keys = container_of(work, struct ic202_keys, work.work);
	struct ic202_unit *unit = keys->unit;
	int ret = 0;

	if (!ic202_take_turn(unit)) {
		/* A reading would wake a unit that has been put to sleep for a suspend. */
		if (!monolcd_panel_interrupted(keys->panel))
			ret = ic202_scan_pins(unit);
		ic202_end_turn(unit, ret);
	}

	kthread_queue_delayed_work(keys->scanner, &keys->work, msecs_to_jiffies(IC202_SCAN_MS));
}

static int ic202_keys_open(struct input_dev *input)
{
	struct ic202_keys *keys = input_get_drvdata(input);

	down(&keys->unit->line->turn);
	keys->unit->keys = keys;
	up(&keys->unit->line->turn);

	kthread_queue_delayed_work(keys->scanner, &keys->work, 0);

	return 0;
}

static void ic202_keys_close(struct input_dev *input)
{
	struct ic202_keys *keys = input_get_drvdata(input);

	kthread_cancel_delayed_work_sync(&keys->work);

	down(&keys->unit->line->turn);
	keys->unit->keys = NULL;
	ic202_keys_report(keys, U8_MAX);
	up(&keys->unit->line->turn);
}

static int ic202_read_keycodes(struct device *dev, struct ic202_keys *keys)
{
	int count = device_property_count_u32(dev, IC202_KEYCODES), pin;
	u32 codes[IC202_PINS];

	if (count < 1 || count > IC202_PINS ||
	    device_property_read_u32_array(dev, IC202_KEYCODES, codes, count))
		return -EINVAL;

	for (pin = 0; pin < count; pin++) {
		if (codes[pin] > KEY_MAX)
			return -EINVAL;
		keys->codes[pin] = codes[pin];
		if (codes[pin] != KEY_RESERVED)
			keys->pins |= BIT(pin);
	}

	return 0;
}

static void ic202_release_pin(void *desc)
{
	gpiochip_free_own_desc(desc);
}

/* Make a pin an input, and keep the GPIO controller's other users off it. */
static int devm_ic202_claim_pin(struct device *dev, struct ic202_unit *unit, unsigned int pin)
{
	struct gpio_desc *desc;

	desc = gpiochip_request_own_desc(&unit->gpio, pin, "key", GPIO_ACTIVE_LOW, GPIOD_IN);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get pin %u for %s\n", pin,
				     IC202_KEYCODES);

	return devm_add_action_or_reset(dev, ic202_release_pin, desc);
}

static int devm_ic202_register_input(struct device *dev, struct ic202_keys *keys)
{
	struct input_dev *input = devm_input_allocate_device(dev);
	unsigned int pin;

	if (!input)
		return -ENOMEM;

	keys->input = input;
	input->name = "IC202 keys";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_RS232;
	input->open = ic202_keys_open;
	input->close = ic202_keys_close;
	input->keycode = keys->codes;
	input->keycodesize = sizeof(keys->codes[0]);
	input->keycodemax = IC202_PINS;
	input_set_drvdata(input, keys);

	input_set_capability(input, EV_MSC, MSC_SCAN);
	for_each_set_bit(pin, &keys->pins, IC202_PINS)
		input_set_capability(input, EV_KEY, keys->codes[pin]);
	if (device_property_read_bool(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);

	return input_register_device(input);
}

/* Give the display @dev an input device, if its properties name any keys. */
int devm_ic202_add_keys(struct device *dev, struct ic202_unit *unit, struct monolcd_panel *panel)
{
	struct ic202_keys *keys;
	unsigned int pin;
	int ret;

	if (!device_property_present(dev, IC202_KEYCODES))
		return 0;

	keys = devm_kzalloc(dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	keys->unit = unit;
	keys->panel = panel;
	kthread_init_delayed_work(&keys->work, ic202_keys_work);

	ret = ic202_read_keycodes(dev, keys);
	if (ret)
		return dev_err_probe(dev, ret, "%s is wrong; allowed: 1 to %u codes of 0 to %u\n",
				     IC202_KEYCODES, IC202_PINS, KEY_MAX);
	if (!keys->pins)
		return 0;
	if (unit->line->wiring == IC202_TX)
		return dev_err_probe(dev, -EINVAL,
				     "%s needs the receive line; allowed wirings: tx-rx, rts-cts\n",
				     IC202_KEYCODES);

	for_each_set_bit(pin, &keys->pins, IC202_PINS) {
		ret = devm_ic202_claim_pin(dev, unit, pin);
		if (ret)
			return ret;
	}

	keys->scanner = devm_monolcd_key_worker(dev);
	if (IS_ERR(keys->scanner))
		return PTR_ERR(keys->scanner);

	return devm_ic202_register_input(dev, keys);
}
