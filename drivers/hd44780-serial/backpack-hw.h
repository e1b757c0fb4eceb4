/* SPDX-License-Identifier: GPL-2.0-only */
/* An HD44780's strobes as a stream of bytes for an expander. The host tests compile this too. */
#ifndef BACKPACK_HW_H
#define BACKPACK_HW_H

#include "../hd44780/hd44780-hw.h"

#define BACKPACK_PINS		8
#define BACKPACK_DATA_PINS	4
#define BACKPACK_MAX_TRANSFER	64

/**
 * struct backpack_stream - the levels that an expander's pins are to take, one after the other
 * @rs: mask of the pin for RS
 * @enable: mask of the pin for each controller's E
 * @data: masks of the pins for DB4 to DB7
 * @idle: the levels of the other pins
 * @byte_ns: the least time from one byte to the next
 * @limit: how many bytes go in one transfer; @send may change that
 * @send: transfer @bytes
 * @level: the last byte that was queued
 * @busy_ns: how long after that byte a controller may still be busy
 * @error: the first failure; nothing is sent from then until it has been reported
 * @len: number of entries used in @bytes
 * @bytes: the queue
 */
struct backpack_stream {
	u8 rs;
	u8 enable[HD44780_MAX_CHIPS];
	u8 data[BACKPACK_DATA_PINS];
	u8 idle;
	u32 byte_ns;
	unsigned int limit;
	int (*send)(struct backpack_stream *stream);

	u8 level;
	u32 busy_ns;
	int error;
	unsigned int len;
	u8 bytes[BACKPACK_MAX_TRANSFER];
};

/* For these, &hd44780_hw.context is the stream. */
extern const struct hd44780_bus_ops backpack_bus_ops;

#endif
