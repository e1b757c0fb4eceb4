// SPDX-License-Identifier: GPL-2.0-only
/*
 * A serial port with up to four models on it. As on a real UART, flow control stops
 * bytes from entering the FIFO, but not from leaving it.
 */

#include <linux/kfifo.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/serdev.h>

#include <monolcd/compat.h>

#include "lcdsim.h"

#define LINE_MODELS	4
#define LINE_FIFO	16
#define LINE_TRIGGER	8
#define LINE_SLACK_NS	(50 * NSEC_PER_USEC)
#define LINE_IDLE	-1
/* How often to look at CTS while it says stop and nothing else is due. */
#define LINE_POLL_NS	NSEC_PER_MSEC

/* One direction of the line: the byte that is on it, and when that will have arrived. */
struct lcdsim_wire {
	int byte;
	u64 end;
};

struct lcdsim_line {
	struct serdev_controller *controller;
	bool has_rx, has_cts;
	struct hrtimer timer;
	struct work_struct deliver;

	/* Guards the rest, and is taken before a model's lock. */
	raw_spinlock_t lock;
	struct lcdsim *model[LINE_MODELS];
	unsigned int count;
	bool open, flow_control;
	u32 baud;
	/* The bytes at the head of the queue that are in the FIFO already. */
	unsigned int in_fifo;
	struct lcdsim_wire out, in;
	/* When something next happens, or 0; and how many bytes have come in without a gap. */
	u64 due;
	unsigned int streak;
	/* Faults: after so many more bytes, less one, drop one or flip a bit in it. */
	u32 lose, corrupt;
	DECLARE_KFIFO(queue, u8, 4096);
	DECLARE_KFIFO(received, u8, 4096);
};

static u64 line_byte_ns(const struct lcdsim_line *line)
{
	return 10ULL * (NSEC_PER_SEC / line->baud);
}

static void line_arrive(struct lcdsim_line *line, u64 now, u8 byte, bool foreign)
{
	unsigned int i;

	for (i = 0; i < line->count; i++) {
		struct lcdsim *lcd = line->model[i];

		raw_spin_lock(&lcd->lock);
		if (!foreign)
			sim_account(lcd->sim, now - line_byte_ns(line), now);
		if (lcd->sim->powered)
			lcd->sim->type->serial->receive(lcd->sim, now, line->baud, byte, foreign);
		raw_spin_unlock(&lcd->lock);
	}
}

/* The panels' RTS lines are ORed. One that has no power says stop. */
static bool line_stopped(struct lcdsim_line *line, u64 now)
{
	bool stop = !line->has_cts;
	unsigned int i;

	for (i = 0; i < line->count; i++) {
		struct lcdsim *lcd = line->model[i];

		raw_spin_lock(&lcd->lock);
		stop |= !lcd->sim->powered || lcd->sim->type->serial->stops(lcd->sim, now);
		raw_spin_unlock(&lcd->lock);
	}

	return stop;
}

static void line_step_out(struct lcdsim_line *line, u64 now)
{
	struct lcdsim_wire *out = &line->out;
	bool continuing = out->byte != LINE_IDLE;
	u8 byte;

	if (continuing && now < out->end)
		return;
	if (continuing) {
		if (line->corrupt && !--line->corrupt)
			out->byte ^= BIT(sim_random(line->model[0]->sim) % 8);
		if (!line->lose || --line->lose)
			line_arrive(line, out->end, out->byte, false);
		out->byte = LINE_IDLE;
	}

	if (!line->flow_control || !line_stopped(line, now))
		line->in_fifo = min_t(unsigned int, kfifo_len(&line->queue), LINE_FIFO);
	if (line->in_fifo && kfifo_get(&line->queue, &byte)) {
		line->in_fifo--;
		out->byte = byte;
		out->end = now + line_byte_ns(line);
	}
}

/* Return when a model next has something to do, or 0. Their TxD lines are ANDed. */
static u64 line_step_in(struct lcdsim_line *line, u64 now)
{
	struct lcdsim_wire *in = &line->in;
	unsigned int i;
	u64 next = 0;

	if (in->byte != LINE_IDLE && now < in->end)
		return in->end;
	if (in->byte != LINE_IDLE && line->has_rx && line->open) {
		kfifo_put(&line->received, in->byte);
		schedule_work(&line->deliver);
	}
	line->streak = in->byte == LINE_IDLE ? 0 : line->streak + 1;
	in->byte = LINE_IDLE;
	in->end = now + line_byte_ns(line);

	for (i = 0; i < line->count; i++) {
		struct sim *sim = line->model[i]->sim;
		int byte;

		if (!sim->powered)
			continue;

		raw_spin_lock(&line->model[i]->lock);
		byte = sim->type->serial->transmit(sim, now);
		if (byte >= 0) {
			sim_check(sim, in->byte == LINE_IDLE, "two modules reply at once");
			sim_account(sim, now, in->end);
			in->byte &= byte;
		}
		next = min_not_zero(next, sim->type->serial->next_event(sim));
		raw_spin_unlock(&line->model[i]->lock);
	}

	return in->byte != LINE_IDLE ? in->end : next ? max(next, now + 1) : 0;
}

static void line_step_at(struct lcdsim_line *line, u64 now)
{
	line_step_out(line, now);
	line->due = line_step_in(line, now);
	if (line->out.byte != LINE_IDLE)
		line->due = min_not_zero(line->due, line->out.end);
	else if (!kfifo_is_empty(&line->queue))
		line->due = min_not_zero(line->due, now + LINE_POLL_NS);
}

static void line_catch_up(struct lcdsim_line *line, u64 now)
{
	while (line->due && line->due < now)
		line_step_at(line, line->due);
}

/*
 * Each event has its exact time, but several are caught up with at once: as on a real
 * UART, the host hears only of a FIFO that has run empty or has filled.
 */
static void line_step(struct lcdsim_line *line)
{
	u64 now = ktime_get_ns(), wake;

	line_catch_up(line, now);
	line_step_at(line, now);
	if (!line->due)
		return;

	wake = line->due;
	if (line->out.byte != LINE_IDLE)
		wake = line->out.end + line->in_fifo * line_byte_ns(line);
	else if (line->streak >= LINE_TRIGGER / 2)
		wake += (LINE_TRIGGER - 1) * line_byte_ns(line);
	hrtimer_start_range_ns(&line->timer, ns_to_ktime(wake), LINE_SLACK_NS, HRTIMER_MODE_ABS);
}

static enum hrtimer_restart line_tick(struct hrtimer *timer)
{
	struct lcdsim_line *line = container_of(timer, struct lcdsim_line, timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&line->lock, flags);
	line_step(line);
	raw_spin_unlock_irqrestore(&line->lock, flags);

	return HRTIMER_NORESTART;
}

static void line_deliver(struct work_struct *work)
{
	struct lcdsim_line *line = container_of(work, struct lcdsim_line, deliver);
	unsigned int len;
	u8 bytes[64];

	while ((len = kfifo_out(&line->received, bytes, sizeof(bytes))))
		serdev_controller_receive_buf(line->controller, bytes, len);
}

static struct lcdsim_line *line_lock(struct serdev_controller *controller)
	__acquires(&line->lock)
{
	struct lcdsim_line *line = serdev_controller_get_drvdata(controller);

	raw_spin_lock_irq(&line->lock);
	line_catch_up(line, ktime_get_ns());

	return line;
}

static void line_unlock(struct lcdsim_line *line) __releases(&line->lock)
{
	line_step(line);
	raw_spin_unlock_irq(&line->lock);
}

static monolcd_written_t line_write(struct serdev_controller *controller, const u8 *bytes,
				    size_t len)
{
	struct lcdsim_line *line = line_lock(controller);

	len = kfifo_in(&line->queue, bytes, len);
	line_unlock(line);

	return len;
}

static void line_flush(struct serdev_controller *controller)
{
	struct lcdsim_line *line = line_lock(controller);

	kfifo_reset(&line->queue);
	line->in_fifo = 0;
	line_unlock(line);
}

static int line_open(struct serdev_controller *controller)
{
	struct lcdsim_line *line = line_lock(controller);

	/* As a tty port does when serdev opens it. */
	line->open = true;
	line->flow_control = true;
	line_unlock(line);

	return 0;
}

static void line_close(struct serdev_controller *controller)
{
	struct lcdsim_line *line = line_lock(controller);

	line->open = false;
	line_unlock(line);
	cancel_work_sync(&line->deliver);
	kfifo_reset_out(&line->received);
}

static void line_set_flow_control(struct serdev_controller *controller, bool on)
{
	struct lcdsim_line *line = line_lock(controller);

	line->flow_control = on;
	line_unlock(line);
}

static int line_set_parity(struct serdev_controller *controller, enum serdev_parity parity)
{
	return parity == SERDEV_PARITY_NONE ? 0 : -EINVAL;
}

static unsigned int line_set_baudrate(struct serdev_controller *controller, unsigned int baud)
{
	struct lcdsim_line *line = line_lock(controller);

	line->baud = baud;
	line_unlock(line);

	return baud;
}

static int line_get_tiocm(struct serdev_controller *controller)
{
	struct lcdsim_line *line = line_lock(controller);
	bool stopped = line_stopped(line, ktime_get_ns());

	line_unlock(line);

	return stopped ? 0 : TIOCM_CTS;
}

static const struct serdev_controller_ops line_ops = {
	.write_buf = line_write,
	.write_flush = line_flush,
	.open = line_open,
	.close = line_close,
	.set_flow_control = line_set_flow_control,
	.set_parity = line_set_parity,
	.set_baudrate = line_set_baudrate,
	.get_tiocm = line_get_tiocm,
};

/* The commands that act on the line, not on a model. Return -EINVAL for any other. */
int lcdsim_serial_control(struct lcdsim *lcd, char *command)
{
	struct lcdsim_line *line = line_lock(lcd->line->controller);
	u64 now = ktime_get_ns();
	bool known = true;
	u8 byte;

	if (str_has_prefix(command, "say "))
		for (command += 4; *command; command++)
			line_arrive(line, now, *command, true);
	else if (str_has_prefix(command, "extra ") && !kstrtou8(command + 6, 0, &byte))
		line_arrive(line, now, byte, true);
	else if (str_has_prefix(command, "lose "))
		known = !kstrtou32(command + 5, 0, &line->lose);
	else
		known = str_has_prefix(command, "corrupt ") &&
			!kstrtou32(command + 8, 0, &line->corrupt);
	line_unlock(line);

	return known ? 0 : -EINVAL;
}

static void line_remove(void *data)
{
	struct lcdsim_line *line = data;

	serdev_controller_remove(line->controller);
	hrtimer_cancel(&line->timer);
	serdev_controller_put(line->controller);
}

/* Models are unbound only together, when the module goes. */
static int line_join(struct lcdsim *lcd, struct device_node *node)
{
	struct platform_device *pdev = of_find_device_by_node(node);
	struct lcdsim *first = pdev ? platform_get_drvdata(pdev) : NULL;
	struct lcdsim_line *line;

	of_node_put(node);
	platform_device_put(pdev);
	if (!first || !first->line || first->line->count == LINE_MODELS)
		return -EPROBE_DEFER;

	line = line_lock(first->line->controller);
	line->model[line->count++] = lcd;
	lcd->line = line;
	line_unlock(line);

	return 0;
}

/* The port's client is the child node. With "lcdsim,line", join another model's port. */
int lcdsim_add_serial(struct lcdsim *lcd)
{
	struct device_node *other = of_parse_phandle(lcd->dev->of_node, "lcdsim,line", 0);
	struct serdev_controller *controller;
	const char *wiring = "rts-cts";
	struct lcdsim_line *line;
	int ret;

	if (other)
		return line_join(lcd, other);

	controller = serdev_controller_alloc(lcd->dev, lcd->dev, sizeof(*line));
	if (!controller)
		return -ENOMEM;
	controller->ops = &line_ops;

	device_property_read_string(lcd->dev, "lcdsim,wiring", &wiring);
	line = serdev_controller_get_drvdata(controller);
	line->controller = controller;
	line->has_rx = strcmp(wiring, "tx");
	line->has_cts = !strcmp(wiring, "rts-cts");
	line->model[line->count++] = lcd;
	line->baud = 9600;
	line->out.byte = LINE_IDLE;
	line->in.byte = LINE_IDLE;
	raw_spin_lock_init(&line->lock);
	hrtimer_setup(&line->timer, line_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&line->deliver, line_deliver);
	INIT_KFIFO(line->queue);
	INIT_KFIFO(line->received);

	ret = serdev_controller_add(controller);
	if (ret) {
		serdev_controller_put(controller);
		return ret;
	}
	lcd->line = line;

	return devm_add_action_or_reset(lcd->dev, line_remove, line);
}
