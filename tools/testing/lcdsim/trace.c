// SPDX-License-Identifier: GPL-2.0-only
/* Records a model's pins and its bus's wires, and shows them as a value change dump. */

#include <linux/module.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "lcdsim.h"

#define TRACE_DEFAULT_LIMIT	(8 << 20)
/* A change that is recorded late goes before at most this many others. */
#define TRACE_TAIL		1024U
/* In a change's level, the named wires come after the model's pins. */
#define TRACE_FIRST_WIRE	SIM_PINS
#define TRACE_BITS		(TRACE_FIRST_WIRE + LCDSIM_TRACE_WIRES)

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

static bool trace_make_room(struct lcdsim_trace *trace)
{
	struct lcdsim_change **page = &trace->pages[trace->count / CHANGES_A_PAGE];

	if (trace->count < trace->limit && !*page)
		*page = xchg(&trace->spare, NULL);
	trace->full = trace->count == trace->limit || !*page;

	return !trace->full;
}

/* Give the bits in @mask their @level from @time on, but not before their own last change. */
static void trace_insert(struct lcdsim_trace *trace, u64 time, u32 mask, u32 level)
{
	struct lcdsim_change *slot, *before;
	u32 at = trace->count, earlier;

	level &= mask;
	if (trace->full || (at && (trace->level & mask) == level) || !trace_make_room(trace))
		return;

	if (!at)
		trace->start = time;
	time -= min(time, trace->start);
	trace->level = (trace->level & ~mask) | level;
	slot = trace_at(trace, trace->count++);
	*slot = (struct lcdsim_change){ time, trace->level };

	for (; at; at--, slot = before) {
		before = trace_at(trace, at - 1);
		if (before->time <= time)
			break;

		/* The first change is at time 0, so this later one has another before it. */
		earlier = trace_at(trace, at - 2)->level;
		slot->time = before->time;
		if (trace->count - at == TRACE_TAIL || (before->level ^ earlier) & mask)
			break;
		*before = (struct lcdsim_change){ time, (earlier & ~mask) | level };
	}
}

static void trace_record(struct sim_wires *wires, u64 now, u32 level)
{
	struct lcdsim_trace *trace = &container_of(wires, struct lcdsim, wires)->trace;

	trace->used |= wires->gpio.outputs;
	trace_insert(trace, now, GENMASK(SIM_PINS - 1, 0), level);
}

/**
 * lcdsim_trace_add_wire() - have the trace list a wire that is not one of the model's pins
 * @lcd: the panel, which is probing and has had lcdsim_add_trace()
 * @wire: the wire's number; a panel adds them in order from 0, up to %LCDSIM_TRACE_WIRES
 * @name: its name
 * @level: its level since power-on
 */
void lcdsim_trace_add_wire(struct lcdsim *lcd, unsigned int wire, const char *name, bool level)
{
	struct lcdsim_trace *trace = &lcd->trace;
	u32 i, bit = level ? BIT(TRACE_FIRST_WIRE + wire) : 0;

	raw_spin_lock_irq(&lcd->lock);
	trace->names[wire] = name;
	trace->wires = wire + 1;
	trace->level |= bit;
	for (i = 0; i < trace->count; i++)
		trace_at(trace, i)->level |= bit;
	raw_spin_unlock_irq(&lcd->lock);
}

/**
 * lcdsim_trace_wire() - record a wire's level
 * @lcd: the panel, whose lock the caller holds
 * @wire: the wire's number
 * @time: of ktime_get_ns(); it may be past or to come, but each wire's own come in order
 * @level: the level from then on
 *
 * One lcdsim_trace_reserve() is good for 300 changes.
 */
void lcdsim_trace_wire(struct lcdsim *lcd, unsigned int wire, u64 time, bool level)
{
	u32 bit = BIT(TRACE_FIRST_WIRE + wire);

	trace_insert(&lcd->trace, time, bit, level ? bit : 0);
}

/**
 * struct trace_view - a trace as it was when its file was opened
 * @lcd: the panel
 * @count: how many changes there were
 * @settled: how many of those can no longer move
 * @end: the time since power-on
 * @tail: a copy of the other changes
 */
struct trace_view {
	struct lcdsim *lcd;
	u32 count;
	u32 settled;
	u64 end;
	struct lcdsim_change tail[TRACE_TAIL];
};

static const struct lcdsim_change *view_at(const struct trace_view *view, u32 index)
{
	if (index < view->settled)
		return trace_at(&view->lcd->trace, index);

	return &view->tail[index - view->settled];
}

static void *trace_start(struct seq_file *seq, loff_t *pos)
{
	struct trace_view *view = seq->private;

	return *pos < view->count ? pos : NULL;
}

static void *trace_next(struct seq_file *seq, void *item, loff_t *pos)
{
	++*pos;

	return trace_start(seq, pos);
}

static void trace_stop(struct seq_file *seq, void *item)
{
}

static char trace_identifier(unsigned int pin)
{
	return pin < TRACE_FIRST_WIRE ? 'a' + pin : 'A' + pin - TRACE_FIRST_WIRE;
}

static void trace_show_header(struct seq_file *seq, struct lcdsim *lcd, unsigned long pins)
{
	unsigned int pin;

	if (lcd->trace.full)
		seq_printf(seq, "$comment cut short after %u changes $end\n", lcd->trace.count);
	seq_puts(seq, "$timescale 1ns $end\n$scope module panel $end\n");
	for_each_set_bit(pin, &pins, TRACE_BITS) {
		seq_printf(seq, "$var wire 1 %c ", trace_identifier(pin));
		if (pin >= TRACE_FIRST_WIRE)
			seq_puts(seq, lcd->trace.names[pin - TRACE_FIRST_WIRE]);
		else if (pin < 8)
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
	struct trace_view *view = seq->private;
	struct lcdsim *lcd = view->lcd;
	unsigned long pins = lcd->sim->type->traced(lcd->sim) | lcd->trace.used;
	u32 index = *(loff_t *)item;
	const struct lcdsim_change *change = view_at(view, index);
	const struct lcdsim_change *before = index ? view_at(view, index - 1) : NULL;
	unsigned int pin;

	pins |= (BIT(lcd->trace.wires) - 1) << TRACE_FIRST_WIRE;
	if (before)
		pins &= before->level ^ change->level;
	else
		trace_show_header(seq, lcd, pins);

	if (!before || before->time != change->time)
		seq_printf(seq, "#%llu\n", change->time);
	for_each_set_bit(pin, &pins, TRACE_BITS) {
		char line[] = { change->level & BIT(pin) ? '1' : '0', trace_identifier(pin), '\n' };

		seq_write(seq, line, sizeof(line));
	}

	/* A decoder needs to see how long the last levels stand, such as those of a stop bit. */
	if (index == view->count - 1 && view->end > change->time)
		seq_printf(seq, "#%llu\n", view->end);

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
	struct lcdsim *lcd = inode->i_private;
	struct lcdsim_trace *trace = &lcd->trace;
	struct trace_view *view;
	u32 i;

	view = __seq_open_private(file, &trace_seq_ops, sizeof(*view));
	if (!view)
		return -ENOMEM;

	raw_spin_lock_irq(&lcd->lock);
	view->lcd = lcd;
	view->count = trace->count;
	view->settled = trace->count - min(trace->count, TRACE_TAIL);
	view->end = trace->full ? 0 : ktime_get_ns() - trace->start;
	for (i = view->settled; i < view->count; i++)
		view->tail[i - view->settled] = *trace_at(trace, i);
	raw_spin_unlock_irq(&lcd->lock);

	return 0;
}

const struct file_operations lcdsim_trace_fops = {
	.owner = THIS_MODULE,
	.open = trace_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = seq_release_private,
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
