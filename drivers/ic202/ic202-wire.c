// SPDX-License-Identifier: GPL-2.0-only
/*
 * Bytes to and from the IC202, at a pace that it can take. The port is given only a
 * few bytes at a time: its FIFO would go on sending after the unit says stop, and a
 * stale frame would pile up in its buffer.
 */

#include <linux/delay.h>
#include <linux/serdev.h>

#include "ic202.h"
#include "ic202-pace.h"

#define IC202_CTS_POLL_US	500
#define IC202_CTS_TIMEOUT_MS	2000
#define IC202_REPLY_TIMEOUT_MS	200
/* A unit may be this many times slower than it is allowed for, and still get its reply in. */
#define IC202_PATIENCE		8
#define IC202_SLACK_US		20
/* Unless CTS must be looked at first, a burst is queued this long before the last has left. */
#define IC202_LEAD_US		200

monolcd_received_t ic202_receive(struct serdev_device *serdev, const u8 *bytes, size_t len)
{
	struct ic202_line *line = serdev_device_get_drvdata(serdev);

	spin_lock(&line->reply_lock);
	if (ic202_reply_add(&line->reply, bytes, len))
		complete(&line->replied);
	spin_unlock(&line->reply_lock);

	return len;
}

static void ic202_sleep_until(ktime_t until)
{
	s64 us = ktime_us_delta(until, ktime_get());

	if (us > 0)
		usleep_range(us, us + IC202_SLACK_US);
}

static int ic202_await_cts(struct ic202_line *line)
{
	ktime_t give_up = ktime_add_ms(ktime_get(), IC202_CTS_TIMEOUT_MS);
	bool may_hold_bytes = false;

	for (;;) {
		if (serdev_device_get_cts(line->serdev)) {
			if (!may_hold_bytes)
				return 0;

			/* The port may have kept the last burst back, and is sending it now. */
			ic202_sleep_until(ktime_add_ns(ktime_get(),
						       (u64)line->burst_size * line->byte_ns));
			may_hold_bytes = false;
		} else {
			if (READ_ONCE(line->halted) || ktime_after(ktime_get(), give_up))
				return -ETIMEDOUT;

			usleep_range(IC202_CTS_POLL_US, 2 * IC202_CTS_POLL_US);
			may_hold_bytes = true;
		}
	}
}

/* Send a few bytes, which will give the unit @effort accesses of work. */
static int ic202_burst(struct ic202_unit *unit, const u8 *bytes, size_t len,
		       unsigned int effort, bool timed)
{
	struct ic202_line *line = unit->line;
	ktime_t due = line->sent_at;
	int ret = 0;

	if (line->wiring != IC202_RTS_CTS)
		due = ktime_sub_us(due, IC202_LEAD_US);
	/* Timed, the unit holds at most this burst and the last. */
	ic202_sleep_until(timed ? max(due, line->done_at[1]) : due);
	if (READ_ONCE(line->halted))
		return -ESHUTDOWN;
	if (line->wiring == IC202_RTS_CTS)
		ret = ic202_await_cts(line);
	if (ret)
		return ret;

	ret = serdev_device_write_buf(line->serdev, bytes, len);
	if (ret != len)
		return ret < 0 ? ret : -EIO;

	unit->bytes += len;
	line->unconfirmed += len;
	line->sent_at = ktime_add_ns(max(ktime_get(), line->sent_at), (u64)len * line->byte_ns);
	line->done_at[1] = line->done_at[0];
	line->done_at[0] = ktime_add_ns(max(line->done_at[0], line->sent_at),
					(u64)effort * line->access_ns);

	return 0;
}

static int ic202_bursts(struct ic202_unit *unit, const u8 *command, size_t len, bool timed)
{
	const struct ic202_font *font = &ic202_fonts[unit->font[1]];
	unsigned int cell_dots = font->width * unit->font[2] * font->height * unit->font[3];
	struct ic202_line *line = unit->line;
	size_t size = line->wiring == IC202_RTS_CTS ? line->burst_size : line->buffer_size / 2;
	size_t at, i;
	int ret = 0;

	for (at = 0; at < len && !ret; at += size) {
		unsigned int effort = 0;

		size = min(size, len - at);
		for (i = at; i < at + size; i++)
			effort += ic202_effort(command, len, i, cell_dots);
		ret = ic202_burst(unit, command + at, size, effort, timed);
	}

	return ret;
}

static int ic202_await_reply(struct ic202_unit *unit, const u8 *request, u8 *payload)
{
	struct ic202_line *line = unit->line;
	s64 work_ms = max(ktime_ms_delta(line->done_at[0], ktime_get()), 0LL);
	u32 line_ms = (line->reply.expected + 2) * (line->byte_ns / NSEC_PER_USEC) / USEC_PER_MSEC;
	const u8 *found;
	size_t len;

	wait_for_completion_timeout(&line->replied,
				    msecs_to_jiffies(IC202_REPLY_TIMEOUT_MS + line_ms +
						     IC202_PATIENCE * work_ms));

	spin_lock(&line->reply_lock);
	len = line->reply.len;
	found = ic202_reply_payload(&line->reply, request);
	if (found && payload)
		memcpy(payload, found, line->reply.bytes + len - found);
	spin_unlock(&line->reply_lock);

	unit->bytes += len;
	if (!found)
		return len ? -EBADMSG : -ETIMEDOUT;

	/* A reply proves that all before it is done. */
	line->unconfirmed = 0;
	line->done_at[0] = 0;
	line->done_at[1] = 0;

	return 0;
}

/* Forget what has come in, and expect the reply to @request. */
void ic202_listen(struct ic202_line *line, const u8 *request)
{
	spin_lock(&line->reply_lock);
	ic202_reply_start(&line->reply, request);
	reinit_completion(&line->replied);
	spin_unlock(&line->reply_lock);
}

static int ic202_exchange(struct ic202_unit *unit, const u8 *request, size_t len, u8 *payload)
{
	struct ic202_line *line = unit->line;
	int ret;

	ic202_listen(line, request);

	ret = ic202_bursts(unit, request, len,
			   unit->sync != IC202_IN_STEP && line->wiring != IC202_RTS_CTS);
	if (ret)
		return ret;

	return ic202_await_reply(unit, request, payload);
}

static int ic202_confirm(struct ic202_unit *unit)
{
	return ic202_exchange(unit, MONOLCD_BYTES(IC202_QUERY), 1, NULL);
}

/* Without RTS/CTS, see that the unit has room for @len bytes and a query. */
static int ic202_make_room(struct ic202_unit *unit, size_t len)
{
	struct ic202_line *line = unit->line;

	if (line->wiring != IC202_TX_RX || unit->sync != IC202_IN_STEP || !line->unconfirmed ||
	    line->unconfirmed + len < line->buffer_size)
		return 0;

	return ic202_confirm(unit);
}

/* Send a command that has no reply. */
int ic202_transmit(struct ic202_unit *unit, const u8 *command, size_t len)
{
	struct ic202_line *line = unit->line;
	bool timed = line->wiring == IC202_TX ||
		     (line->wiring == IC202_TX_RX &&
		      (unit->sync != IC202_IN_STEP || len >= line->buffer_size));
	int ret;

	ret = ic202_make_room(unit, len);
	if (ret)
		return ret;

	return ic202_bursts(unit, command, len, timed);
}

/* Send a command that has a reply, and put the reply's content in @payload unless that is NULL. */
int ic202_ask(struct ic202_unit *unit, const u8 *request, size_t len, u8 *payload)
{
	int ret;

	ret = ic202_make_room(unit, len - 1);
	if (ret)
		return ret;

	return ic202_exchange(unit, request, len, payload);
}

/* NULs finish any command that is under way, and are assumed to do nothing after that. */
int ic202_pad(struct ic202_unit *unit, size_t len)
{
	static const u8 zeros[IC202_CHUNK];
	int ret;

	while (len) {
		size_t part = min(len, sizeof(zeros));

		if (unit->waiter && monolcd_panel_interrupted(unit->waiter))
			return -ECANCELED;

		ret = ic202_transmit(unit, zeros, part);
		if (ret)
			return ret;
		len -= part;
	}

	return 0;
}

/* Wait until the unit has dealt with all that was sent, as far as can be known. */
int ic202_drain(struct ic202_unit *unit)
{
	struct ic202_line *line = unit->line;

	if (line->wiring != IC202_TX && unit->sync == IC202_IN_STEP)
		return line->unconfirmed ? ic202_confirm(unit) : 0;

	ic202_sleep_until(line->done_at[0]);

	return 0;
}

/* After an error: drop what the port still holds. */
void ic202_discard(struct ic202_line *line)
{
	serdev_device_write_flush(line->serdev);
	line->selected = NULL;
}
