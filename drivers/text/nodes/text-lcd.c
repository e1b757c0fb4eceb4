// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd, /dev/lcd1 and so on. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../text-internal.h"

/* The worker preempts the writer, so only a write of several screens is shown on the way. */
#define MONOLCD_LCD_COMMIT_BYTES	4096

static DEFINE_IDA(monolcd_lcd_ida);

/* Each open file has its own parser, so that writers cannot split each other's sequences. */
struct monolcd_lcd_file {
	struct monolcd_text *text;
	struct monolcd_charlcd parser;
};

static int monolcd_lcd_open(struct inode *inode, struct file *file)
{
	struct monolcd_text *text = container_of(file->private_data, struct monolcd_text, lcd.misc);
	struct monolcd_lcd_file *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return -ENOMEM;

	/* misc_deregister() waits for this call, so the front is still there. */
	kref_get(&text->ref);
	lcd->text = text;
	file->private_data = lcd;

	spin_lock_irq(&text->lock);
	swap(lcd->parser, text->lcd.left_over);
	spin_unlock_irq(&text->lock);

	return stream_open(inode, file);
}

static int monolcd_lcd_release(struct inode *inode, struct file *file)
{
	struct monolcd_lcd_file *lcd = file->private_data;
	struct monolcd_text *text = lcd->text;

	/* A script may send a sequence in pieces, with a command for each. */
	spin_lock_irq(&text->lock);
	if (lcd->parser.escaped || lcd->parser.utf8.have)
		text->lcd.left_over = lcd->parser;
	spin_unlock_irq(&text->lock);

	monolcd_text_put(text);
	kfree(lcd);

	return 0;
}

static void monolcd_lcd_feed(struct monolcd_text *text, void *parser, u8 byte)
{
	monolcd_charlcd_feed(parser, text->screen, byte, READ_ONCE(text->lcd.utf8));
}

static ssize_t monolcd_lcd_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	struct monolcd_lcd_file *lcd = file->private_data;
	struct monolcd_text *text = lcd->text;
	size_t done = 0;
	u8 bytes[256];
	int ret;

	ret = mutex_lock_interruptible(&text->lcd.writing);
	if (ret)
		return ret;

	while (done < count && !fatal_signal_pending(current)) {
		size_t len = min(count - done, sizeof(bytes));

		if (copy_from_user(bytes, buf + done, len))
			ret = -EFAULT;
		else
			ret = monolcd_text_parse(text, monolcd_lcd_feed, &lcd->parser, bytes, len);
		if (ret)
			break;
		done += len;
		if (done < count && !(done % MONOLCD_LCD_COMMIT_BYTES))
			monolcd_text_commit(text);
		cond_resched();
	}
	monolcd_text_switch_light(text);
	if (done)
		monolcd_text_commit(text);
	mutex_unlock(&text->lcd.writing);

	return done ? done : ret;
}

static int monolcd_lcd_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct monolcd_lcd_file *lcd = file->private_data;

	return monolcd_front_sync(&lcd->text->front);
}

static const struct file_operations monolcd_lcd_fops = {
	.owner = THIS_MODULE,
	.open = monolcd_lcd_open,
	.release = monolcd_lcd_release,
	.write = monolcd_lcd_write,
	.fsync = monolcd_lcd_fsync,
};

void monolcd_lcd_remove(struct monolcd_text *text)
{
	struct monolcd_lcd_node *lcd = &text->lcd;

	misc_deregister(&lcd->misc);
	ida_free(&monolcd_lcd_ida, lcd->index);
}

static int monolcd_lcd_register(struct monolcd_lcd_node *lcd, int from)
{
	int ret;

	lcd->index = ida_alloc_range(&monolcd_lcd_ida, from, MONOLCD_MAX_TEXT_PANELS, GFP_KERNEL);
	if (lcd->index < 0)
		return lcd->index;

	/* The kernel's own /dev/lcd has a fixed minor, so a clash with it is a clean -EBUSY. */
	snprintf(lcd->name, sizeof(lcd->name), lcd->index ? "lcd%d" : "lcd", lcd->index);
	lcd->misc.minor = lcd->index ? MISC_DYNAMIC_MINOR : LCD_MINOR;

	ret = misc_register(&lcd->misc);
	if (ret)
		ida_free(&monolcd_lcd_ida, lcd->index);

	return ret;
}

int monolcd_lcd_add(struct monolcd_text *text, unsigned int first)
{
	struct monolcd_lcd_node *lcd = &text->lcd;
	struct device *dev = text->panel->dev;
	int ret;

	lcd->misc.name = lcd->name;
	lcd->misc.fops = &monolcd_lcd_fops;
	lcd->misc.parent = dev;

	ret = monolcd_lcd_register(lcd, first);
	while (ret == -EBUSY || ret == -EEXIST)
		ret = monolcd_lcd_register(lcd, lcd->index + 1);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/lcdN\n");

	return 0;
}
