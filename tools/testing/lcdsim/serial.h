/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated UART: serial.c is its hardware and its line, and uart.c is its driver. */
#ifndef LCDSIM_SERIAL_H
#define LCDSIM_SERIAL_H

#include <linux/kfifo.h>
#include <linux/serial_core.h>

#include "lcdsim.h"

#define LCDSIM_LINE_MODELS	4
#define LCDSIM_LINE_FIFO	16
#define LCDSIM_LINE_IDLE	-1

/**
 * struct lcdsim_wire - one direction of a line
 * @byte: the byte that is on it, or %LCDSIM_LINE_IDLE
 * @end: when that byte will have arrived, or when the last one did
 */
struct lcdsim_wire {
	int byte;
	u64 end;
};

/**
 * struct lcdsim_line - a UART and the models on its line
 * @port: what the serial core knows of it. Its lock guards the rest, and is taken before a model's.
 * @timer: stands for the UART's interrupt
 * @has_rx: the models' TxD is wired to the UART
 * @has_cts: their RTS is wired to its CTS
 * @has_auto_cts: the UART can stop by itself; without that, the serial core stops feeding it
 * @model: the models
 * @count: number of entries used in @model
 * @open: the port is in use
 * @flow_control: CTS is to be obeyed
 * @baud: the UART's rate
 * @out: the wire to the models
 * @in: the wire from them
 * @due: when something next happens on the line, or 0
 * @lose: this byte from now is dropped on its way out; 0 for none
 * @corrupt: a bit is flipped in this byte from now; 0 for none
 * @tx: the transmit FIFO
 * @rx: The receive FIFO. It is far deeper than a real one, as a guest that runs in real time
 *	can be held up by its host for any time.
 */
struct lcdsim_line {
	struct uart_port port;
	struct hrtimer timer;
	bool has_rx;
	bool has_cts;
	bool has_auto_cts;
	struct lcdsim *model[LCDSIM_LINE_MODELS];
	unsigned int count;
	bool open;
	bool flow_control;
	u32 baud;
	struct lcdsim_wire out;
	struct lcdsim_wire in;
	u64 due;
	u32 lose;
	u32 corrupt;
	DECLARE_KFIFO(tx, u8, LCDSIM_LINE_FIFO);
	DECLARE_KFIFO(rx, u8, 4096);
};

/* With the port's lock held. Catch up before looking at the line, and run it after a change. */
void lcdsim_line_catch_up(struct lcdsim_line *line);
void lcdsim_line_run(struct lcdsim_line *line);
bool lcdsim_line_stopped(struct lcdsim_line *line, u64 now);
bool lcdsim_line_has_received(const struct lcdsim_line *line, u64 now);

int devm_lcdsim_add_uart(struct device *dev, struct lcdsim_line *line);

#endif
