// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver of the simulated UART. Above it are the kernel's own serial core, tty layer and
 * serdev. It has no flush_buffer(): as on the boards, a flush does not empty the FIFO.
 */

#include <linux/idr.h>
#include <linux/module.h>
#include <linux/tty_flip.h>

#include <monolcd/compat.h>

#include "serial.h"

#define LCDSIM_UARTS		32
#define LCDSIM_UART_MAX_BAUD	115200

static DEFINE_IDA(lcdsim_uart_numbers);

static struct uart_driver lcdsim_uart_driver = {
	.owner = THIS_MODULE,
	.driver_name = "lcdsim",
	.dev_name = "ttySIM",
	.nr = LCDSIM_UARTS,
};

static struct lcdsim_line *port_to_line(struct uart_port *port)
{
	return container_of(port, struct lcdsim_line, port);
}

static void sim_uart_fill_fifo(struct lcdsim_line *line)
{
	u8 byte;

	if (!line->open || uart_tx_stopped(&line->port))
		return;

	while (!kfifo_is_full(&line->tx) && uart_fifo_get(&line->port, &byte))
		kfifo_put(&line->tx, byte);
	uart_write_wakeup(&line->port);
}

static void sim_uart_empty_fifo(struct lcdsim_line *line)
{
	struct tty_port *tty_port = &line->port.state->port;
	u8 byte;

	while (kfifo_get(&line->rx, &byte)) {
		line->port.icount.rx++;
		tty_insert_flip_char(tty_port, byte, TTY_NORMAL);
	}
	tty_flip_buffer_push(tty_port);
}

static void sim_uart_report_cts(struct lcdsim_line *line, bool stopped)
{
	struct uart_port *port = &line->port;

	if (line->open && uart_softcts_mode(port) && stopped != !!port->hw_stopped)
		uart_handle_cts_change(port, !stopped);
}

static enum hrtimer_restart sim_uart_interrupt(struct hrtimer *timer)
{
	struct lcdsim_line *line = container_of(timer, struct lcdsim_line, timer);
	unsigned long flags;

	spin_lock_irqsave(&line->port.lock, flags);
	lcdsim_line_catch_up(line);
	if (lcdsim_line_has_received(line, ktime_get_ns()))
		sim_uart_empty_fifo(line);
	sim_uart_report_cts(line, lcdsim_line_stopped(line, ktime_get_ns()));
	sim_uart_fill_fifo(line);
	lcdsim_line_run(line);
	spin_unlock_irqrestore(&line->port.lock, flags);

	return HRTIMER_NORESTART;
}

static void sim_uart_start_tx(struct uart_port *port)
{
	struct lcdsim_line *line = port_to_line(port);

	lcdsim_line_catch_up(line);
	sim_uart_fill_fifo(line);
	lcdsim_line_run(line);
}

static unsigned int sim_uart_tx_empty(struct uart_port *port)
{
	struct lcdsim_line *line = port_to_line(port);
	unsigned long flags;
	bool empty;

	spin_lock_irqsave(&port->lock, flags);
	lcdsim_line_catch_up(line);
	empty = kfifo_is_empty(&line->tx) && line->out.byte == LCDSIM_LINE_IDLE;
	spin_unlock_irqrestore(&port->lock, flags);

	return empty ? TIOCSER_TEMT : 0;
}

/* As on a 16550, a look at the lines also deals with a change that is pending. */
static unsigned int sim_uart_get_mctrl(struct uart_port *port)
{
	struct lcdsim_line *line = port_to_line(port);
	bool stopped;

	lcdsim_line_catch_up(line);
	stopped = lcdsim_line_stopped(line, ktime_get_ns());
	sim_uart_report_cts(line, stopped);
	lcdsim_line_run(line);

	return TIOCM_CAR | TIOCM_DSR | (stopped ? 0 : TIOCM_CTS);
}

/* No model has a pin for the UART's RTS or DTR. */
static void sim_uart_set_mctrl(struct uart_port *port, unsigned int lines)
{
}

/* The interrupt looks at the port's state each time, so there is nothing to mask. */
static void sim_uart_mask(struct uart_port *port)
{
}

static void sim_uart_set_open(struct uart_port *port, bool open)
{
	struct lcdsim_line *line = port_to_line(port);
	unsigned long flags;

	spin_lock_irqsave(&port->lock, flags);
	lcdsim_line_catch_up(line);
	line->open = open;
	kfifo_reset(&line->tx);
	kfifo_reset(&line->rx);
	lcdsim_line_run(line);
	spin_unlock_irqrestore(&port->lock, flags);
}

static int sim_uart_startup(struct uart_port *port)
{
	sim_uart_set_open(port, true);

	return 0;
}

static void sim_uart_shutdown(struct uart_port *port)
{
	sim_uart_set_open(port, false);
}

/* The UART has only 8N1. */
static void sim_uart_set_termios(struct uart_port *port, struct ktermios *termios,
				 const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(port, termios, old, 1, LCDSIM_UART_MAX_BAUD);
	struct lcdsim_line *line = port_to_line(port);
	unsigned long flags;

	termios->c_cflag &= ~(CSIZE | CSTOPB | PARENB | PARODD | CMSPAR);
	termios->c_cflag |= CS8;

	spin_lock_irqsave(&port->lock, flags);
	lcdsim_line_catch_up(line);
	uart_update_timeout(port, termios->c_cflag, baud);
	line->baud = baud;
	line->flow_control = termios->c_cflag & CRTSCTS;
	port->status &= ~UPSTAT_AUTOCTS;
	if (line->flow_control && line->has_auto_cts)
		port->status |= UPSTAT_AUTOCTS;
	lcdsim_line_run(line);
	spin_unlock_irqrestore(&port->lock, flags);
}

static const struct uart_ops sim_uart_ops = {
	.tx_empty = sim_uart_tx_empty,
	.set_mctrl = sim_uart_set_mctrl,
	.get_mctrl = sim_uart_get_mctrl,
	.stop_tx = sim_uart_mask,
	.start_tx = sim_uart_start_tx,
	.stop_rx = sim_uart_mask,
	.startup = sim_uart_startup,
	.shutdown = sim_uart_shutdown,
	.set_termios = sim_uart_set_termios,
};

static void sim_uart_remove(void *data)
{
	struct lcdsim_line *line = data;

	uart_remove_one_port(&lcdsim_uart_driver, &line->port);
	hrtimer_cancel(&line->timer);
	ida_free(&lcdsim_uart_numbers, line->port.line);
}

/* The port's client is the child of @dev's node. With none, the port is /dev/ttySIMN. */
int devm_lcdsim_add_uart(struct device *dev, struct lcdsim_line *line)
{
	struct uart_port *port = &line->port;
	int ret;

	ret = ida_alloc_max(&lcdsim_uart_numbers, LCDSIM_UARTS - 1, GFP_KERNEL);
	if (ret < 0)
		return ret;

	port->line = ret;
	port->dev = dev;
	port->ops = &sim_uart_ops;
	port->type = PORT_16550A;
	/* As on the boards, TIOCSSERIAL cannot make it another kind of port. */
	port->flags = UPF_FIXED_PORT | UPF_FIXED_TYPE;
	port->fifosize = LCDSIM_LINE_FIFO;
	port->uartclk = 16 * LCDSIM_UART_MAX_BAUD;
	hrtimer_setup(&line->timer, sim_uart_interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	ret = uart_add_one_port(&lcdsim_uart_driver, port);
	if (ret) {
		ida_free(&lcdsim_uart_numbers, port->line);
		return ret;
	}

	return devm_add_action_or_reset(dev, sim_uart_remove, line);
}

static bool sim_has_uart(const struct lcdsim *lcd)
{
	return lcd->line && lcd->line->port.dev == lcd->dev;
}

int lcdsim_uart_suspend(struct device *dev)
{
	struct lcdsim *lcd = dev_get_drvdata(dev);

	return sim_has_uart(lcd) ? uart_suspend_port(&lcdsim_uart_driver, &lcd->line->port) : 0;
}

int lcdsim_uart_resume(struct device *dev)
{
	struct lcdsim *lcd = dev_get_drvdata(dev);

	return sim_has_uart(lcd) ? uart_resume_port(&lcdsim_uart_driver, &lcd->line->port) : 0;
}

int lcdsim_uart_register(void)
{
	return uart_register_driver(&lcdsim_uart_driver);
}

void lcdsim_uart_unregister(void)
{
	uart_unregister_driver(&lcdsim_uart_driver);
}
