// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD6402B's keypad. There is no interrupt for a release, so the interrupt only
 * starts the polling, which ends when all is quiet. A line that is stuck low thus
 * costs no more than polling does.
 */

#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/pm_wakeup.h>

#include "lcd6402b.h"

#define LCD6402B_KEY_ROWS	4
#define LCD6402B_KEY_COLUMNS	4
#define LCD6402B_SCAN_MS	10
/* A key is up once this many scans in a row find it so, which outlasts any bounce. */
#define LCD6402B_QUIET_SCANS	2

/* SW1 to SW16, row by row. SW13 to SW15 are the keys on the board. */
static const u32 lcd6402b_default_keys[] = {
	KEY(0, 0, KEY_1), KEY(0, 1, KEY_2), KEY(0, 2, KEY_3), KEY(0, 3, KEY_4),
	KEY(1, 0, KEY_5), KEY(1, 1, KEY_6), KEY(1, 2, KEY_7), KEY(1, 3, KEY_8),
	KEY(2, 0, KEY_9), KEY(2, 1, KEY_0), KEY(2, 2, KEY_DOT), KEY(2, 3, KEY_BACKSPACE),
	KEY(3, 0, KEY_UP), KEY(3, 1, KEY_DOWN), KEY(3, 2, KEY_ENTER), KEY(3, 3, KEY_ESC),
};

static void lcd6402b_report(struct lcd6402b_keypad *keypad, unsigned int key, bool down)
{
	const unsigned short *codes = keypad->input->keycode;

	input_event(keypad->input, EV_MSC, MSC_SCAN, key - 1);
	input_report_key(keypad->input, codes[key - 1], down);
	input_sync(keypad->input);
}

static void lcd6402b_hold(struct lcd6402b_keypad *keypad, unsigned int key)
{
	keypad->quiet = key ? 0 : LCD6402B_QUIET_SCANS;
	if (key == keypad->held)
		return;

	if (keypad->held)
		lcd6402b_report(keypad, keypad->held, false);
	if (key)
		lcd6402b_report(keypad, key, true);
	keypad->held = key;
}

/* The key that is down or has been since the last scan, or 0. Two readings must agree. */
static int lcd6402b_read_key(struct lcd6402b *lcd, bool thorough)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	int status = lcd6402b_read(hw, LCD6402B_STATUS), latest, now;
	bool pressed = status >= 0 && (status & ~LCD6402B_STATUS_BSY) == LCD6402B_STATUS_KP;

	if (status < 0 || (!pressed && !thorough))
		return min(status, 0);

	latest = lcd6402b_read(hw, LCD6402B_NEWKEY);
	now = lcd6402b_read(hw, LCD6402B_KEY);
	if (latest < 0 || now < 0)
		return min(latest, now);

	if (!now)
		now = pressed ? latest : 0;
	else if (now != latest && now != lcd->keypad.held &&
		 (!pressed || now != lcd6402b_read(hw, LCD6402B_KEY)))
		now = 0;

	return now <= LCD6402B_KEYS ? now : 0;
}

static void lcd6402b_scan(struct lcd6402b *lcd, bool thorough)
{
	struct lcd6402b_keypad *keypad = &lcd->keypad;
	int key = lcd6402b_read_key(lcd, thorough || keypad->held);

	/* A panel that does not answer has no key down. */
	if (key > 0)
		lcd6402b_hold(keypad, key);
	else if (keypad->quiet + 1 < LCD6402B_QUIET_SCANS)
		keypad->quiet++;
	else
		lcd6402b_hold(keypad, 0);
}

/*
 * Release INT, and return true if no key came meanwhile. That takes a write, which
 * must not wait its turn: keys would wait with it.
 */
static bool lcd6402b_acknowledge(struct lcd6402b *lcd)
{
	struct lcd6402b_hw *hw = &lcd->hw;
	int ret;

	if (down_trylock(&hw->turn))
		return false;

	ret = lcd6402b_read(hw, LCD6402B_STATUS);
	if (!ret) {
		hw->expected_at = 0;
		ret = lcd6402b_write(hw, LCD6402B_STATUS, 0);
		lcd6402b_scan(lcd, true);
		lcd6402b_rest_soon(lcd);
	}

	return !lcd6402b_end_turn(hw, ret) && !lcd->keypad.held;
}

static void lcd6402b_scan_in(struct lcd6402b_keypad *keypad, unsigned int ms)
{
	kthread_queue_delayed_work(keypad->scanner, &keypad->work, msecs_to_jiffies(ms));
}

static void lcd6402b_keypad_work(struct kthread_work *work)
{
	struct lcd6402b *lcd = container_of(work, struct lcd6402b, keypad.work.work);
	struct lcd6402b_keypad *keypad = &lcd->keypad;

	mutex_lock(&keypad->lock);
	if (keypad->scanning && !keypad->armed) {
		lcd6402b_scan(lcd, false);
		keypad->armed = keypad->irq && keypad->quiet >= LCD6402B_QUIET_SCANS &&
				lcd6402b_acknowledge(lcd);
		if (keypad->armed)
			enable_irq(keypad->irq);
		else
			lcd6402b_scan_in(keypad, LCD6402B_SCAN_MS);
	}
	mutex_unlock(&keypad->lock);
}

static irqreturn_t lcd6402b_interrupt(int irq, void *data)
{
	struct lcd6402b_keypad *keypad = data;

	pm_wakeup_event(keypad->input->dev.parent, 0);

	mutex_lock(&keypad->lock);
	if (keypad->armed) {
		disable_irq_nosync(irq);
		keypad->armed = false;
		keypad->quiet = 0;
		lcd6402b_scan_in(keypad, 0);
	}
	mutex_unlock(&keypad->lock);

	return IRQ_HANDLED;
}

static void lcd6402b_set_scanning(struct lcd6402b_keypad *keypad, bool scanning)
{
	mutex_lock(&keypad->lock);
	if (keypad->armed)
		disable_irq_nosync(keypad->irq);
	keypad->armed = false;
	WRITE_ONCE(keypad->scanning, scanning);
	lcd6402b_hold(keypad, 0);
	mutex_unlock(&keypad->lock);

	if (scanning)
		lcd6402b_scan_in(keypad, 0);
	else
		kthread_cancel_delayed_work_sync(&keypad->work);
}

/* Stop or restart around a suspend. A key can still wake the system. */
void lcd6402b_keypad_run(struct lcd6402b *lcd, bool run)
{
	struct input_dev *input = lcd->keypad.input;

	mutex_lock(&input->mutex);
	if (input_device_enabled(input))
		lcd6402b_set_scanning(&lcd->keypad, run);
	mutex_unlock(&input->mutex);
}

static int lcd6402b_keypad_open(struct input_dev *input)
{
	struct lcd6402b *lcd = input_get_drvdata(input);

	/* A key from before anyone listened is not wanted. */
	if (!READ_ONCE(lcd->hw.halted)) {
		lcd6402b_read(&lcd->hw, LCD6402B_NEWKEY);
		lcd6402b_set_scanning(&lcd->keypad, true);
	}

	return 0;
}

static void lcd6402b_keypad_close(struct input_dev *input)
{
	struct lcd6402b *lcd = input_get_drvdata(input);

	lcd6402b_set_scanning(&lcd->keypad, false);
}

static int lcd6402b_read_keymap(struct device *dev, struct input_dev *input)
{
	static const struct matrix_keymap_data fallback = {
		lcd6402b_default_keys, ARRAY_SIZE(lcd6402b_default_keys)
	};
	bool given = device_property_present(dev, "linux,keymap");
	int ret;

	ret = matrix_keypad_build_keymap(given ? NULL : &fallback, NULL, LCD6402B_KEY_ROWS,
					 LCD6402B_KEY_COLUMNS, NULL, input);
	if (ret && ret != -ENOMEM)
		dev_err(dev, "linux,keymap is wrong; allowed: 1 to 16 keys in 4 rows and 4 columns\n");

	return ret;
}

int devm_lcd6402b_add_keypad(struct lcd6402b *lcd)
{
	struct lcd6402b_keypad *keypad = &lcd->keypad;
	struct device *dev = &lcd->hw.client->dev;
	struct input_dev *input;
	int ret;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	keypad->input = input;
	mutex_init(&keypad->lock);
	kthread_init_delayed_work(&keypad->work, lcd6402b_keypad_work);
	input->name = "LCD6402B keypad";
	input->phys = dev_name(dev);
	input->id.bustype = BUS_I2C;
	input->open = lcd6402b_keypad_open;
	input->close = lcd6402b_keypad_close;
	input_set_drvdata(input, lcd);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (!device_property_read_bool(dev, "linux,no-autorepeat"))
		__set_bit(EV_REP, input->evbit);

	ret = lcd6402b_read_keymap(dev, input);
	if (ret)
		return ret;

	keypad->scanner = devm_monolcd_key_worker(dev);
	if (IS_ERR(keypad->scanner))
		return PTR_ERR(keypad->scanner);

	if (keypad->irq) {
		ret = devm_request_threaded_irq(dev, keypad->irq, NULL, lcd6402b_interrupt,
						IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev),
						keypad);
		if (ret)
			return dev_err_probe(dev, ret, "cannot get the interrupt\n");
	}

	return input_register_device(input);
}
