// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LCD6402B's contrast. The register is non-volatile and lasts a million writes, which
 * a loop could use up in an hour. So writes beyond a sustainable rate are put off, and a
 * newer value replaces one that waits.
 */

#include <linux/i2c.h>

#include <monolcd/property.h>

#include "lcd6402b.h"

#define LCD6402B_CONTRAST_PROPERTY	"summit-electronics,contrast"
/* At one write in this time, a million of them last for over ten years. */
#define LCD6402B_WEAR_PERIOD_MS		(6 * 60 * MSEC_PER_SEC)
/* While fewer writes than this are ahead of that rate, the next is made at once. */
#define LCD6402B_PROMPT_WRITES		8
/* Up to this many, it is made when the value has stood still. That serves tuning by eye. */
#define LCD6402B_SETTLED_WRITES		128
#define LCD6402B_SETTLE_MS		500
#define LCD6402B_CONTRAST_RETRY_MS	2000

/* How long the next write must wait. */
static s64 lcd6402b_contrast_delay_ms(const struct lcd6402b_contrast *contrast)
{
	s64 ahead_ms = ktime_ms_delta(contrast->paid_at, ktime_get_boottime());

	if (ahead_ms <= (LCD6402B_PROMPT_WRITES - 1) * LCD6402B_WEAR_PERIOD_MS)
		return 0;

	return max_t(s64, ahead_ms - (LCD6402B_SETTLED_WRITES - 1) * LCD6402B_WEAR_PERIOD_MS,
		     LCD6402B_SETTLE_MS);
}

/* With the contrast's lock and the turn held. An equal value is not written again. */
static int lcd6402b_contrast_write(struct lcd6402b *lcd, u8 value)
{
	struct lcd6402b_contrast *contrast = &lcd->contrast;
	int ret;

	ret = lcd6402b_read(&lcd->hw, LCD6402B_CONTRAST);
	if (ret < 0)
		return ret;

	if (ret != value) {
		contrast->paid_at = ktime_add_ms(max(contrast->paid_at, ktime_get_boottime()),
						 LCD6402B_WEAR_PERIOD_MS);
		ret = lcd6402b_write(&lcd->hw, LCD6402B_CONTRAST, value);
		if (ret)
			return ret;
	}
	contrast->wanted = -1;
	lcd6402b_rest_soon(lcd);

	return 0;
}

/* With the contrast's lock held. */
static int lcd6402b_contrast_set(struct lcd6402b *lcd, u8 value)
{
	s64 delay_ms = lcd6402b_contrast_delay_ms(&lcd->contrast);
	int ret;

	if (delay_ms) {
		/* A loop that repeats one value must not put it off for ever. */
		if (lcd->contrast.wanted != value)
			mod_delayed_work(system_long_wq, &lcd->contrast.work,
					 msecs_to_jiffies(delay_ms));
		lcd->contrast.wanted = value;
		return 0;
	}

	ret = lcd6402b_take_turn_interruptible(&lcd->hw);
	if (ret)
		return ret;

	return lcd6402b_end_turn(&lcd->hw, lcd6402b_contrast_write(lcd, value));
}

/* With the contrast's lock held. Return the value, or an error. */
static int lcd6402b_contrast_get(struct lcd6402b *lcd)
{
	int ret;

	if (lcd->contrast.wanted >= 0)
		return lcd->contrast.wanted;

	ret = lcd6402b_take_turn_interruptible(&lcd->hw);
	if (ret)
		return ret;

	ret = lcd6402b_read(&lcd->hw, LCD6402B_CONTRAST);
	lcd6402b_rest_soon(lcd);

	return lcd6402b_end_turn(&lcd->hw, ret);
}

static void lcd6402b_contrast_work(struct work_struct *work)
{
	struct lcd6402b *lcd = container_of(work, struct lcd6402b, contrast.work.work);
	struct lcd6402b_contrast *contrast = &lcd->contrast;

	mutex_lock(&contrast->lock);
	if (contrast->wanted >= 0 && !lcd6402b_take_turn(&lcd->hw))
		lcd6402b_end_turn(&lcd->hw, lcd6402b_contrast_write(lcd, contrast->wanted));
	if (contrast->wanted >= 0)
		queue_delayed_work(system_long_wq, &contrast->work,
				   msecs_to_jiffies(LCD6402B_CONTRAST_RETRY_MS));
	mutex_unlock(&contrast->lock);
}

/* Write a value that waits, as the panel is about to go out of reach. */
void lcd6402b_contrast_flush(struct lcd6402b *lcd)
{
	flush_delayed_work(&lcd->contrast.work);
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcd6402b *lcd = to_lcd6402b(dev_get_drvdata(dev));
	int value;

	if (mutex_lock_interruptible(&lcd->contrast.lock))
		return -ERESTARTSYS;

	value = lcd6402b_contrast_get(lcd);
	mutex_unlock(&lcd->contrast.lock);
	if (value < 0)
		return value;

	return sysfs_emit(buf, "%d\n", value);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct lcd6402b *lcd = to_lcd6402b(dev_get_drvdata(dev));
	unsigned int value;
	int ret;

	ret = kstrtouint(buf, 10, &value);
	if (ret)
		return ret;
	if (value > LCD6402B_MAX_CONTRAST)
		return -ERANGE;

	if (mutex_lock_interruptible(&lcd->contrast.lock))
		return -ERESTARTSYS;

	ret = lcd6402b_contrast_set(lcd, value);
	mutex_unlock(&lcd->contrast.lock);
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *lcd6402b_contrast_attrs[] = {
	&dev_attr_contrast.attr,
	NULL
};

static const struct attribute_group lcd6402b_contrast_group = {
	.attrs = lcd6402b_contrast_attrs,
};

static int lcd6402b_contrast_preset(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;
	u32 value;
	int ret;

	if (!device_property_present(dev, LCD6402B_CONTRAST_PROPERTY))
		return 0;

	ret = monolcd_property_range(dev, LCD6402B_CONTRAST_PROPERTY, &value, MONOLCD_REQUIRED, 0,
				     LCD6402B_MAX_CONTRAST);
	if (ret)
		return ret;

	mutex_lock(&lcd->contrast.lock);
	ret = lcd6402b_contrast_set(lcd, value);
	mutex_unlock(&lcd->contrast.lock);

	return ret;
}

static void lcd6402b_contrast_remove(void *data)
{
	struct lcd6402b *lcd = data;

	lcd6402b_contrast_flush(lcd);
	cancel_delayed_work_sync(&lcd->contrast.work);
}

int devm_lcd6402b_add_contrast(struct lcd6402b *lcd)
{
	struct device *dev = &lcd->hw.client->dev;
	int ret;

	INIT_DELAYED_WORK(&lcd->contrast.work, lcd6402b_contrast_work);
	mutex_init(&lcd->contrast.lock);
	lcd->contrast.wanted = -1;

	ret = devm_add_action_or_reset(dev, lcd6402b_contrast_remove, lcd);
	if (ret)
		return ret;

	ret = lcd6402b_contrast_preset(lcd);
	if (ret)
		return ret;

	return devm_device_add_group(dev, &lcd6402b_contrast_group);
}
