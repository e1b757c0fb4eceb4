// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDN, and the kernel console on it. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/tty.h>
#include <linux/tty_driver.h>

#include "compat.h"
#include "text-internal.h"

#define MONOLCD_TTY_NAME	"ttyLCD"

static struct tty_driver *monolcd_tty_driver;
/* The ports by index. The lock keeps a port between its look-up and its reference. */
static DEFINE_IDR(monolcd_ports);
static DEFINE_MUTEX(monolcd_ports_lock);

static struct monolcd_text *port_to_text(struct tty_port *port)
{
	return container_of(port, struct monolcd_text, tty.port);
}

static void monolcd_tty_feed(struct monolcd_text *text, void *parser, u8 byte)
{
	monolcd_terminal_feed(parser, text->screen, byte, READ_ONCE(text->tty.utf8));
}

static int monolcd_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct tty_port *port;
	int ret;

	mutex_lock(&monolcd_ports_lock);
	port = tty_port_get(idr_find(&monolcd_ports, tty->index));
	mutex_unlock(&monolcd_ports_lock);
	if (!port)
		return -ENODEV;

	tty->winsize.ws_col = port_to_text(port)->screen->layout.columns;
	tty->winsize.ws_row = port_to_text(port)->screen->layout.rows;

	ret = tty_port_install(port, driver, tty);
	if (ret)
		tty_port_put(port);

	return ret;
}

static void monolcd_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static int monolcd_tty_open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void monolcd_tty_close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void monolcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static monolcd_tty_ssize_t monolcd_tty_write(struct tty_struct *tty, const u8 *buf,
					     monolcd_tty_size_t count)
{
	struct monolcd_text *text = port_to_text(tty->port);

	return monolcd_text_write(text, monolcd_tty_feed, &text->tty.terminal, buf, count) ?: count;
}

/* Nothing is queued: text scrolls by in memory, and the glass shows the newest. */
static unsigned int monolcd_tty_write_room(struct tty_struct *tty)
{
	return PAGE_SIZE;
}

static const struct tty_operations monolcd_tty_ops = {
	.install = monolcd_tty_install,
	.cleanup = monolcd_tty_cleanup,
	.open = monolcd_tty_open,
	.close = monolcd_tty_close,
	.hangup = monolcd_tty_hangup,
	.write = monolcd_tty_write,
	.write_room = monolcd_tty_write_room,
};

void monolcd_tty_resize(struct monolcd_text *text, const struct monolcd_layout *layout)
{
	struct winsize size = { .ws_row = layout->rows, .ws_col = layout->columns };
	struct tty_struct *tty = tty_port_tty_get(&text->tty.port);

	if (tty)
		tty_do_resize(tty, &size);
	tty_kref_put(tty);
}

/* printk() calls this with any lock held, or in an NMI, so it takes none. */
static void monolcd_console_write(struct console *console, const char *bytes, unsigned int count)
{
	struct monolcd_tty_node *node = container_of(console, struct monolcd_tty_node, console);
	unsigned int head = node->log_head;

	while (count--)
		node->log[head++ % MONOLCD_LOG_SIZE] = *bytes++;
	/* The bytes come before the count that monolcd_console_drain() reads. */
	smp_store_release(&node->log_head, head);
	irq_work_queue(&node->log_irq_work);
}

static void monolcd_console_wake(struct irq_work *work)
{
	schedule_work(&container_of(work, struct monolcd_tty_node, log_irq_work)->log_work);
}

static void monolcd_console_drain(struct work_struct *work)
{
	struct monolcd_text *text = container_of(work, struct monolcd_text, tty.log_work);
	struct monolcd_tty_node *node = &text->tty;
	/* Pairs with monolcd_console_write(). */
	unsigned int head = smp_load_acquire(&node->log_head);

	/* What has been overwritten would have scrolled away. */
	if (head - node->log_tail > MONOLCD_LOG_SIZE)
		node->log_tail = head - MONOLCD_LOG_SIZE;

	while (node->log_tail != head) {
		unsigned int start = node->log_tail % MONOLCD_LOG_SIZE;
		unsigned int len = min(head - node->log_tail, MONOLCD_LOG_SIZE - start);

		monolcd_text_write(text, monolcd_tty_feed, &node->log_terminal, node->log + start,
				   len);
		node->log_tail += len;
	}
}

static struct tty_driver *monolcd_console_device(struct console *console, int *index)
{
	*index = console->index;

	return monolcd_tty_driver;
}

/* It is used only if the command line names it. */
static void monolcd_console_add(struct monolcd_tty_node *node)
{
	struct console *console = &node->console;

	init_irq_work(&node->log_irq_work, monolcd_console_wake);
	INIT_WORK(&node->log_work, monolcd_console_drain);
	strscpy(console->name, MONOLCD_TTY_NAME, sizeof(console->name));
	console->index = node->index;
	console->flags = CON_PRINTBUFFER;
	console->write = monolcd_console_write;
	console->device = monolcd_console_device;
	register_console(console);
}

static void monolcd_port_destruct(struct tty_port *port)
{
	monolcd_text_put(port_to_text(port));
}

static const struct tty_port_operations monolcd_port_ops = {
	.destruct = monolcd_port_destruct,
};

static void monolcd_port_remove(void *data)
{
	struct monolcd_tty_node *node = data;
	struct tty_struct *tty;

	mutex_lock(&monolcd_ports_lock);
	idr_remove(&monolcd_ports, node->index);
	mutex_unlock(&monolcd_ports_lock);

	tty = tty_port_tty_get(&node->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	tty_port_put(&node->port);
}

static int devm_monolcd_port_add(struct monolcd_text *text)
{
	struct monolcd_tty_node *node = &text->tty;

	kref_get(&text->ref);
	tty_port_init(&node->port);
	node->port.ops = &monolcd_port_ops;

	mutex_lock(&monolcd_ports_lock);
	node->index = idr_alloc(&monolcd_ports, &node->port, 0, MONOLCD_MAX_TEXT_PANELS,
				GFP_KERNEL);
	mutex_unlock(&monolcd_ports_lock);
	if (node->index < 0) {
		tty_port_put(&node->port);
		return node->index;
	}

	return devm_add_action_or_reset(text->panel->dev, monolcd_port_remove, node);
}

static void monolcd_tty_remove(void *data)
{
	struct monolcd_tty_node *node = data;

	if (node->console.flags & CON_ENABLED)
		unregister_console(&node->console);
	irq_work_sync(&node->log_irq_work);
	cancel_work_sync(&node->log_work);
	tty_unregister_device(monolcd_tty_driver, node->index);
}

int devm_monolcd_tty_add(struct monolcd_text *text)
{
	struct monolcd_tty_node *node = &text->tty;
	struct device *dev = text->panel->dev;
	int ret;

	node->utf8 = true;
	ret = devm_monolcd_port_add(text) ?:
	      PTR_ERR_OR_ZERO(tty_register_device(monolcd_tty_driver, node->index, dev));
	if (ret)
		return dev_err_probe(dev, ret, "cannot register /dev/%sN\n", MONOLCD_TTY_NAME);

	monolcd_console_add(node);

	return devm_add_action_or_reset(dev, monolcd_tty_remove, node);
}

static int __init monolcd_tty_init(void)
{
	struct tty_driver *driver;
	int ret;

	driver = tty_alloc_driver(MONOLCD_MAX_TEXT_PANELS, TTY_DRIVER_DYNAMIC_DEV |
				  TTY_DRIVER_REAL_RAW | TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->driver_name = "monolcd";
	driver->name = MONOLCD_TTY_NAME;
	driver->type = TTY_DRIVER_TYPE_CONSOLE;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_iflag |= IUTF8;
	tty_set_operations(driver, &monolcd_tty_ops);

	ret = tty_register_driver(driver);
	if (ret)
		tty_driver_kref_put(driver);
	else
		monolcd_tty_driver = driver;

	return ret;
}
module_init(monolcd_tty_init);

static void __exit monolcd_tty_exit(void)
{
	tty_unregister_driver(monolcd_tty_driver);
	tty_driver_kref_put(monolcd_tty_driver);
	idr_destroy(&monolcd_ports);
}
module_exit(monolcd_tty_exit);
