// SPDX-License-Identifier: GPL-2.0-only
/* Records a model's pins, and shows them as a value change dump. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "lcdsim.h"

#define TRACE_DEFAULT_LIMIT	(8 << 20)

struct lcdsim_change {
	u64 time;
	u32 level;
} __packed;

#define CHANGES_A_PAGE		(PAGE_SIZE / sizeof(struct lcdsim_change))

static struct lcdsim_change *trace_at(const struct lcdsim_trace *trace, u32 index)
{
	return &trace->pages[index / CHANGES_A_PAGE][index % CHANGES_A_PAGE];
}

void lcdsim_trace_refill(struct lcdsim_trace *trace)
{
	kfree(xchg(&trace->spare, kmalloc(PAGE_SIZE, GFP_ATOMIC | __GFP_NOWARN)));
}

static void trace_record(struct sim_wires *wires, u64 now, u32 level)
{
	struct lcdsim_trace *trace = &container_of(wires, struct lcdsim, wires)->trace;
	struct lcdsim_change **page = &trace->pages[trace->count / CHANGES_A_PAGE];

	trace->used |= wires->gpio.outputs;
	if (trace->full || (trace->count && level == trace->level))
		return;

	if (trace->count < trace->limit && !*page)
		*page = xchg(&trace->spare, NULL);
	trace->full = trace->count == trace->limit || !*page;
	if (trace->full)
		return;

	if (!trace->count)
		trace->start = now;
	trace->level = level;
	*trace_at(trace, trace->count++) = (struct lcdsim_change){ now - trace->start, level };
}

static void *trace_start(struct seq_file *seq, loff_t *pos)
{
	struct lcdsim *lcd = seq->private;
	u32 count;

	raw_spin_lock_irq(&lcd->lock);
	count = lcd->trace.count;
	raw_spin_unlock_irq(&lcd->lock);

	return *pos < count ? pos : NULL;
}

static void *trace_next(struct seq_file *seq, void *item, loff_t *pos)
{
	++*pos;

	return trace_start(seq, pos);
}

static void trace_stop(struct seq_file *seq, void *item)
{
}

static void trace_show_header(struct seq_file *seq, struct lcdsim *lcd, unsigned long pins)
{
	unsigned int pin;

	if (lcd->trace.full)
		seq_printf(seq, "$comment cut short after %u changes $end\n", lcd->trace.count);
	seq_puts(seq, "$timescale 1ns $end\n$scope module panel $end\n");
	for_each_set_bit(pin, &pins, SIM_PINS) {
		seq_printf(seq, "$var wire 1 %c ", 'a' + pin);
		if (pin < 8)
			seq_printf(seq, "DB%u", pin);
		else if (pin < SIM_PIN_BL)
			seq_puts(seq, lcd->sim->type->pin_names[pin - 8] ?: "NC");
		else
			seq_puts(seq, pin == SIM_PIN_BL ? "BL" : "VDD");
		seq_puts(seq, " $end\n");
	}
	seq_puts(seq, "$upscope $end\n$enddefinitions $end\n");
}

static int trace_show(struct seq_file *seq, void *item)
{
	struct lcdsim *lcd = seq->private;
	unsigned long pins = lcd->sim->type->traced(lcd->sim) | lcd->trace.used;
	u32 index = *(loff_t *)item;
	const struct lcdsim_change *change = trace_at(&lcd->trace, index);
	const struct lcdsim_change *before = index ? trace_at(&lcd->trace, index - 1) : NULL;
	unsigned int pin;

	if (before)
		pins &= before->level ^ change->level;
	else
		trace_show_header(seq, lcd, pins);

	if (!before || before->time != change->time)
		seq_printf(seq, "#%llu\n", change->time);
	for_each_set_bit(pin, &pins, SIM_PINS) {
		char line[] = { change->level & BIT(pin) ? '1' : '0', 'a' + pin, '\n' };

		seq_write(seq, line, sizeof(line));
	}

	return 0;
}

static const struct seq_operations trace_seq_ops = {
	.start = trace_start,
	.next = trace_next,
	.stop = trace_stop,
	.show = trace_show,
};

static int trace_open(struct inode *inode, struct file *file)
{
	int ret = seq_open(file, &trace_seq_ops);

	if (!ret)
		((struct seq_file *)file->private_data)->private = inode->i_private;

	return ret;
}

const struct file_operations lcdsim_trace_fops = {
	.owner = THIS_MODULE,
	.open = trace_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = seq_release,
};

static void trace_free(void *data)
{
	struct lcdsim_trace *trace = data;
	unsigned int i;

	for (i = 0; i <= trace->limit / CHANGES_A_PAGE; i++)
		kfree(trace->pages[i]);
	kfree(trace->spare);
	kvfree(trace->pages);
}

int lcdsim_add_trace(struct lcdsim *lcd)
{
	struct lcdsim_trace *trace = &lcd->trace;

	trace->limit = TRACE_DEFAULT_LIMIT;
	device_property_read_u32(lcd->dev, "lcdsim,trace-limit", &trace->limit);

	trace->pages = kvcalloc(trace->limit / CHANGES_A_PAGE + 1, sizeof(*trace->pages),
				GFP_KERNEL);
	if (!trace->pages)
		return -ENOMEM;
	lcd->wires.changed = trace_record;
	lcdsim_trace_reserve(lcd);

	return devm_add_action_or_reset(lcd->dev, trace_free, trace);
}
