// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files of the text front; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../text-internal.h"

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_monolcd_text(dev)->screen->layout.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", dev_to_monolcd_text(dev)->screen->layout.rows);
}
static DEVICE_ATTR_RO(rows);

#define MONOLCD_MAX_CELL_BYTES	4

/* A character as UTF-8, at its first cell, and one of the display's own codes as that byte. */
static size_t monolcd_encode(char *buf, u32 cell)
{
	u32 c = cell & MONOLCD_CHAR;
	size_t i, len = 1;

	if (monolcd_cell_part(cell))
		return 0;
	if (!MONOLCD_IS_RAW(c))
		len += (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);

	for (i = len - 1; i; i--, c >>= 6)
		buf[i] = 0x80 | (c & 0x3f);
	buf[0] = len > 1 ? (0xf00 >> len) | c : c;

	return len;
}

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_text *text = dev_to_monolcd_text(dev);
	const struct monolcd_screen *screen = text->screen;
	const size_t limit = PAGE_SIZE - MONOLCD_MAX_CELL_BYTES - 2;
	unsigned int x, y;
	size_t len = 0;

	spin_lock_irq(&text->lock);
	for (y = 0; y < screen->layout.rows && len < limit; y++) {
		for (x = 0; x < screen->layout.columns && len < limit; x++)
			len += monolcd_encode(buf + len,
					      screen->cells[monolcd_screen_visible(screen, x, y)]);
		buf[len++] = '\n';
	}
	spin_unlock_irq(&text->lock);

	return len;
}

/* The screen may hold a login session or the kernel's log, so it is not for everyone. */
static struct device_attribute dev_attr_text = __ATTR_RO_MODE(text, 0440);

static ssize_t monolcd_store_switch(bool *setting, const char *buf, size_t count)
{
	bool on;
	int ret;

	ret = kstrtobool(buf, &on);
	if (ret)
		return ret;
	WRITE_ONCE(*setting, on);

	return count;
}

static ssize_t utf8_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_monolcd_text(dev)->lcd.utf8));
}

static ssize_t utf8_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	return monolcd_store_switch(&dev_to_monolcd_text(dev)->lcd.utf8, buf, count);
}
static DEVICE_ATTR_RW(utf8);

static ssize_t tty_utf8_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_monolcd_text(dev)->tty.utf8));
}

static ssize_t tty_utf8_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	return monolcd_store_switch(&dev_to_monolcd_text(dev)->tty.utf8, buf, count);
}
static DEVICE_ATTR_RW(tty_utf8);

static struct attribute *monolcd_text_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_text.attr,
	&dev_attr_utf8.attr,
	&dev_attr_tty_utf8.attr,
	NULL
};

const struct attribute_group monolcd_text_group = {
	.attrs = monolcd_text_attrs,
};
