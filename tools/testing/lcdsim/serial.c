// SPDX-License-Identifier: GPL-2.0-only
/*
 * A UART's hardware, and its line with up to four models on it.
 *
 * Like the PL011 and the OMAP's, it starts no byte while CTS is off and keeps the rest in its
 * FIFO, and it hands over a short reply only after the line has been idle for a time. With
 * "lcdsim,no-auto-cts" it is a 16550, whose FIFO goes on sending after CTS has gone off.
 */

#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "serial.h"

/* A start bit, eight data bits and a stop bit. */
#define LINE_BYTE_BITS		10ULL
#define LINE_RX_TRIGGER		8
/* The OMAP's. The PL011 waits for 32 bits. */
#define LINE_RX_TIMEOUT_BYTES	4
#define LINE_SLACK_NS		(50 * NSEC_PER_USEC)
/* How often to look at CTS while it says stop and nothing else is due. */
#define LINE_POLL_NS		NSEC_PER_MSEC

/* The wires in a trace, named from the module's side. */
enum { LINE_RXD, LINE_TXD, LINE_RTS };

static u64 line_byte_ns(const struct lcdsim_line *line)
{
	return LINE_BYTE_BITS * (NSEC_PER_SEC / line->baud);
}

static void line_add_wires(struct lcdsim *lcd)
{
	lcdsim_trace_add_wire(lcd, LINE_RXD, "RXD", 1);
	lcdsim_trace_add_wire(lcd, LINE_TXD, "TXD", 1);
	lcdsim_trace_add_wire(lcd, LINE_RTS, "RTS", 0);
}

/* With the model's lock held: record a byte that starts now. */
static void line_trace_byte(struct lcdsim *lcd, unsigned int wire, u64 now, u32 baud, u8 byte)
{
	unsigned int i, frame = BIT(LINE_BYTE_BITS - 1) | byte << 1;
	u64 bit_ns = NSEC_PER_SEC / baud;

	for (i = 0; i < LINE_BYTE_BITS; i++)
		lcdsim_trace_wire(lcd, wire, now + i * bit_ns, frame & BIT(i));
}

static void line_start_byte(struct lcdsim_line *line, u64 now, u8 byte)
{
	unsigned int i;

	line->out.byte = byte;
	line->out.end = now + line_byte_ns(line);
	for (i = 0; i < line->count; i++) {
		raw_spin_lock(&line->model[i]->lock);
		line_trace_byte(line->model[i], LINE_RXD, now, line->baud, byte);
		raw_spin_unlock(&line->model[i]->lock);
	}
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
bool lcdsim_line_stopped(struct lcdsim_line *line, u64 now)
{
	bool stop = !line->has_cts;
	unsigned int i;

	for (i = 0; i < line->count; i++) {
		struct lcdsim *lcd = line->model[i];
		bool rts;

		lcdsim_trace_reserve(lcd);
		raw_spin_lock(&lcd->lock);
		rts = !lcd->sim->powered || lcd->sim->type->serial->stops(lcd->sim, now);
		lcdsim_trace_wire(lcd, LINE_RTS, now, rts);
		raw_spin_unlock(&lcd->lock);
		stop |= rts;
	}

	return stop;
}

static void line_step_out(struct lcdsim_line *line, u64 now)
{
	struct lcdsim_wire *out = &line->out;
	bool stopped;
	u8 byte;

	if (out->byte != LCDSIM_LINE_IDLE) {
		if (now < out->end)
			return;
		if (line->corrupt && !--line->corrupt)
			out->byte ^= BIT(sim_random(line->model[0]->sim) % 8);
		if (!line->lose || --line->lose)
			line_arrive(line, out->end, out->byte, false);
		out->byte = LCDSIM_LINE_IDLE;
	}

	stopped = lcdsim_line_stopped(line, now);
	if (stopped && line->flow_control && line->has_auto_cts)
		return;

	if (kfifo_get(&line->tx, &byte))
		line_start_byte(line, now, byte);
}

/* Return when a model next has something to do, or 0. Their TxD lines are ANDed. */
static u64 line_step_in(struct lcdsim_line *line, u64 now)
{
	struct lcdsim_wire *in = &line->in;
	unsigned int i;
	u64 next = 0;

	if (in->byte != LCDSIM_LINE_IDLE) {
		if (now < in->end)
			return in->end;
		if (line->has_rx && line->open)
			kfifo_put(&line->rx, in->byte);
		in->byte = LCDSIM_LINE_IDLE;
	}

	for (i = 0; i < line->count; i++) {
		struct sim *sim = line->model[i]->sim;
		int byte;

		if (!sim->powered)
			continue;

		raw_spin_lock(&line->model[i]->lock);
		byte = sim->type->serial->transmit(sim, now);
		if (byte >= 0) {
			sim_check(sim, in->byte == LCDSIM_LINE_IDLE, "two modules reply at once");
			in->byte &= byte;
			in->end = now + line_byte_ns(line);
			sim_account(sim, now, in->end);
			line_trace_byte(line->model[i], LINE_TXD, now, line->baud, byte);
		}
		next = min_not_zero(next, sim->type->serial->next_event(sim));
		raw_spin_unlock(&line->model[i]->lock);
	}

	if (in->byte != LCDSIM_LINE_IDLE)
		return in->end;

	return next ? max(next, now + 1) : 0;
}

static void line_step(struct lcdsim_line *line, u64 now)
{
	line_step_out(line, now);
	line->due = line_step_in(line, now);
	if (line->out.byte != LCDSIM_LINE_IDLE)
		line->due = min_not_zero(line->due, line->out.end);
	else if (!kfifo_is_empty(&line->tx))
		line->due = min_not_zero(line->due, now + LINE_POLL_NS);
}

/* Each event has its exact time, but all since the last interrupt are dealt with at once. */
void lcdsim_line_catch_up(struct lcdsim_line *line)
{
	u64 now = ktime_get_ns();

	while (line->due && line->due <= now)
		line_step(line, line->due);
}

static u64 line_rx_timeout(const struct lcdsim_line *line)
{
	return line->in.end + LINE_RX_TIMEOUT_BYTES * line_byte_ns(line);
}

/* Whether the UART asks for its receive FIFO to be emptied. */
bool lcdsim_line_has_received(const struct lcdsim_line *line, u64 now)
{
	unsigned int len = kfifo_len(&line->rx);

	return len >= LINE_RX_TRIGGER || (len && now >= line_rx_timeout(line));
}

/* The earliest time at which the receive FIFO can need the host, or 0. */
static u64 line_next_rx_interrupt(const struct lcdsim_line *line, u64 now)
{
	unsigned int len = kfifo_len(&line->rx);

	if (len >= LINE_RX_TRIGGER)
		return now;
	if (line->in.byte == LCDSIM_LINE_IDLE)
		return len ? line_rx_timeout(line) : 0;

	return min(line->in.end + (LINE_RX_TRIGGER - 1 - len) * line_byte_ns(line),
		   line_rx_timeout(line));
}

static u64 line_next_interrupt(struct lcdsim_line *line, u64 now)
{
	u64 next = line_next_rx_interrupt(line, now);
	unsigned int len = kfifo_len(&line->tx);

	/* More may be waiting for a FIFO that is all but full, so that asks at half. */
	if (len >= LCDSIM_LINE_FIFO - 1)
		len /= 2;

	if (line->out.byte != LCDSIM_LINE_IDLE)
		next = min_not_zero(next, line->out.end + len * line_byte_ns(line));
	else if (line->in.byte == LCDSIM_LINE_IDLE)
		next = min_not_zero(next, line->due);

	if (line->open && line->flow_control && !line->has_auto_cts &&
	    lcdsim_line_stopped(line, now))
		next = min_not_zero(next, now + LINE_POLL_NS);

	return next;
}

void lcdsim_line_run(struct lcdsim_line *line)
{
	u64 now, next;

	lcdsim_line_catch_up(line);
	now = ktime_get_ns();
	line_step(line, now);

	next = line_next_interrupt(line, now);
	if (next)
		hrtimer_start_range_ns(&line->timer, ns_to_ktime(next), LINE_SLACK_NS,
				       HRTIMER_MODE_ABS);
}

static bool line_control(struct lcdsim_line *line, const char *command)
{
	u64 now = ktime_get_ns();
	u8 byte;

	if (str_has_prefix(command, "say ")) {
		for (command += 4; *command; command++)
			line_arrive(line, now, *command, true);
		return true;
	}
	if (str_has_prefix(command, "extra ") && !kstrtou8(command + 6, 0, &byte)) {
		line_arrive(line, now, byte, true);
		return true;
	}
	if (str_has_prefix(command, "lose "))
		return !kstrtou32(command + 5, 0, &line->lose);
	if (str_has_prefix(command, "corrupt "))
		return !kstrtou32(command + 8, 0, &line->corrupt);

	/* The model has its own part in this one. */
	if (!strcmp(command, "renew")) {
		line->lose = 0;
		line->corrupt = 0;
	}

	return false;
}

/* The commands that act on the line, not on a model. Return -EINVAL for any other. */
int lcdsim_serial_control(struct lcdsim *lcd, char *command)
{
	struct lcdsim_line *line = lcd->line;
	bool known;

	spin_lock_irq(&line->port.lock);
	lcdsim_line_catch_up(line);
	known = line_control(line, command);
	lcdsim_line_run(line);
	spin_unlock_irq(&line->port.lock);

	return known ? 0 : -EINVAL;
}

/* How many bytes wait in the UART's transmit FIFO. */
unsigned int lcdsim_serial_held(struct lcdsim *lcd)
{
	return kfifo_len(&lcd->line->tx);
}

/* Models are unbound only together, when the module goes. */
static int line_join(struct lcdsim *lcd, struct device_node *node)
{
	struct platform_device *pdev = of_find_device_by_node(node);
	struct lcdsim *first = pdev ? platform_get_drvdata(pdev) : NULL;
	struct lcdsim_line *line;

	of_node_put(node);
	platform_device_put(pdev);
	if (!first || !first->line || first->line->count == LCDSIM_LINE_MODELS)
		return -EPROBE_DEFER;

	line_add_wires(lcd);
	line = first->line;
	spin_lock_irq(&line->port.lock);
	line->model[line->count++] = lcd;
	lcd->line = line;
	spin_unlock_irq(&line->port.lock);

	return 0;
}

/* Give the model a port of its own or, with "lcdsim,line", put it on another model's. */
int lcdsim_add_serial(struct lcdsim *lcd)
{
	struct device_node *other = of_parse_phandle(lcd->dev->of_node, "lcdsim,line", 0);
	const char *wiring = "rts-cts";
	struct lcdsim_line *line;
	int ret;

	if (other)
		return line_join(lcd, other);

	line = devm_kzalloc(lcd->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	device_property_read_string(lcd->dev, "lcdsim,wiring", &wiring);
	line->has_rx = strcmp(wiring, "tx");
	line->has_cts = !strcmp(wiring, "rts-cts");
	line->has_auto_cts = !device_property_read_bool(lcd->dev, "lcdsim,no-auto-cts");
	line->model[line->count++] = lcd;
	line->baud = 9600;
	line->out.byte = LCDSIM_LINE_IDLE;
	line->in.byte = LCDSIM_LINE_IDLE;
	INIT_KFIFO(line->tx);
	INIT_KFIFO(line->rx);
	line_add_wires(lcd);

	ret = devm_lcdsim_add_uart(lcd->dev, line);
	if (ret)
		return ret;
	lcd->line = line;

	return 0;
}
