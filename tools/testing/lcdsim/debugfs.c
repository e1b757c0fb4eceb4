// SPDX-License-Identifier: GPL-2.0-only
/* A model's folder in debugfs. Each file shows the moment at which it was opened. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "../models/watch.h"
#include "lcdsim.h"

/* Enough for the largest glass, and so also for any text or stats. */
#define SNAPSHOT_SIZE	(LCDSIM_MAX_GLASS + 64)

struct snapshot {
	size_t len;
	char data[SNAPSHOT_SIZE];
};

static __printf(2, 3) void snapshot_printf(struct snapshot *s, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	s->len += vscnprintf(s->data + s->len, SNAPSHOT_SIZE - s->len, format, args);
	va_end(args);
}

static void fill_glass(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	snapshot_printf(s, "P4\n%u %u\n", lcd->sim->width, lcd->sim->height);
	sim_render(lcd->sim, now, (u8 *)s->data + s->len);
	s->len += sim_stride(lcd->sim) * lcd->sim->height;
}

static void fill_checksum(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	snapshot_printf(s, "%08x\n", lcdsim_checksum(lcd, now, (u8 *)s->data));
}

static void fill_text(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	if (lcd->sim->powered && lcd->sim->type->text)
		s->len = lcd->sim->type->text(lcd->sim, s->data);
}

static void fill_stats(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	const struct sim_field *counter = lcd->sim->type->counters;
	struct sim *sim = lcd->sim;

	snapshot_printf(s, "writes %llu\nreads %llu\nbusy_ns %llu\nviolations %llu\npowered %d\n",
			sim->writes, sim->reads, sim->busy_ns, sim->violations, sim->powered);
	snapshot_printf(s, "pins %u\nlevels %u\npin_writes %llu\nidle_pin_writes %llu\n",
			lcd->wires.pins.level & lcd->wires.gpio.outputs,
			sim_wires_levels(&lcd->wires), lcd->pin_writes, lcd->idle_pin_writes);
	snapshot_printf(s, "backlight %d\n", lcdsim_is_lit(lcd));
	snapshot_printf(s, "active_ns %llu\nchanged_ns %llu\n", sim->active_at, sim->changed_at);
	if (lcd->line)
		snapshot_printf(s, "held %u\n", lcdsim_serial_held(lcd));
	for (; counter && counter->name; counter++)
		snapshot_printf(s, "%s %u\n", counter->name, *sim_field(sim, counter));
}

static void fill_flicker(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	struct sim_flicker flicker;

	if (!lcd->sim->watch)
		return;

	flicker = sim_watch_report(lcd->sim);
	snapshot_printf(s, "dots %u\nlongest_us %u\n", flicker.dots, flicker.longest_us);
}

static void fill_violation(struct lcdsim *lcd, u64 now, struct snapshot *s)
{
	if (lcd->sim->violation)
		snapshot_printf(s, "%s\n", lcd->sim->violation);
}

static const struct snapshot_file {
	const char *name;
	void (*fill)(struct lcdsim *lcd, u64 now, struct snapshot *s);
} snapshot_files[] = {
	{ "glass.pbm", fill_glass },
	{ "checksum", fill_checksum },
	{ "text", fill_text },
	{ "stats", fill_stats },
	{ "flicker", fill_flicker },
	{ "violation", fill_violation },
};

static int snapshot_open(struct inode *inode, struct file *file)
{
	const struct snapshot_file *kind = snapshot_files;
	struct lcdsim *lcd = inode->i_private;
	struct snapshot *s;

	s = kvmalloc(sizeof(*s), GFP_KERNEL);
	if (!s)
		return -ENOMEM;

	while (strcmp(kind->name, file_dentry(file)->d_name.name))
		kind++;

	s->len = 0;
	raw_spin_lock_irq(&lcd->lock);
	lcdsim_update(lcd);
	kind->fill(lcd, ktime_get_ns(), s);
	raw_spin_unlock_irq(&lcd->lock);
	file->private_data = s;

	return 0;
}

static ssize_t snapshot_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct snapshot *s = file->private_data;

	return simple_read_from_buffer(buf, count, pos, s->data, s->len);
}

static int snapshot_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);

	return 0;
}

static const struct file_operations snapshot_fops = {
	.owner = THIS_MODULE,
	.open = snapshot_open,
	.read = snapshot_read,
	.release = snapshot_release,
};

/* A watch needs more memory than most tests are worth, so it gets that when it is first begun. */
static int lcdsim_prepare_watch(struct lcdsim *lcd)
{
	struct sim *sim = lcd->sim;

	if (sim->watch || !sim->type->watch_all)
		return 0;

	if (!lcd->watch)
		lcd->watch = devm_kzalloc(lcd->dev, sim_watch_size(sim), GFP_KERNEL);
	sim->watch = lcd->watch;

	return sim->watch ? 0 : -ENOMEM;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct lcdsim *lcd = file->private_data;
	char line[256] = { };
	int ret;

	if (count >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, buf, count))
		return -EFAULT;

	if (lcd->line && !lcdsim_serial_control(lcd, strim(line)))
		return count;
	if (sysfs_streq(line, "watch") && lcdsim_prepare_watch(lcd))
		return -ENOMEM;

	raw_spin_lock_irq(&lcd->lock);
	ret = lcdsim_apply(lcd, strim(line));
	lcdsim_update(lcd);
	raw_spin_unlock_irq(&lcd->lock);

	return ret ?: count;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = control_write,
};

static void lcdsim_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

int lcdsim_add_debugfs(struct lcdsim *lcd, struct dentry *root)
{
	struct dentry *dir = debugfs_create_dir(lcd->name, root);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(snapshot_files); i++)
		debugfs_create_file(snapshot_files[i].name, 0444, dir, lcd, &snapshot_fops);
	debugfs_create_file("control", 0200, dir, lcd, &control_fops);
	if (lcd->sim->type->pins)
		debugfs_create_file("trace.vcd", 0444, dir, lcd, &lcdsim_trace_fops);

	return devm_add_action_or_reset(lcd->dev, lcdsim_remove_debugfs, dir);
}
