// SPDX-License-Identifier: GPL-2.0-only
/* /dev/ttyLCDN, and the kernel console on it. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/tty.h>
#include <linux/tty_driver.h>

#include <monolcd/compat.h>

#include "../text-internal.h"

#define MONOLCD_TTY_NAME	"ttyLCD"

/**
 * struct monolcd_line - one number of /dev/ttyLCDN
 * @port: its port
 * @lock: guards @text
 * @text: the front that has this number now, or NULL
 *
 * The tty layer keeps one tty for a number while any file has it open, even a file that
 * has been hung up, and hands that tty to new opens. So a line outlives its panel, and the
 * next panel with the same number takes it over.
 */
struct monolcd_line {
	struct tty_port port;
	spinlock_t lock; /* guards text */
	struct monolcd_text *text;
};

static struct tty_driver *monolcd_tty_driver;
static DEFINE_IDA(monolcd_tty_ida);
/* An entry is set by the first panel that gets its number, and stays until the module goes. */
static struct monolcd_line *monolcd_lines[MONOLCD_MAX_TEXT_PANELS];

/* Return the line's front with a reference, or NULL. */
static struct monolcd_text *monolcd_line_get_text(struct tty_port *port)
{
	struct monolcd_line *line = container_of(port, struct monolcd_line, port);
	struct monolcd_text *text;
	unsigned long flags;

	spin_lock_irqsave(&line->lock, flags);
	text = line->text;
	if (text)
		kref_get(&text->ref);
	spin_unlock_irqrestore(&line->lock, flags);

	return text;
}

static void monolcd_line_set_text(struct monolcd_line *line, struct monolcd_text *text)
{
	spin_lock_irq(&line->lock);
	line->text = text;
	spin_unlock_irq(&line->lock);
}

static void monolcd_tty_feed(struct monolcd_text *text, void *parser, u8 byte)
{
	monolcd_terminal_feed(parser, text->screen, byte, READ_ONCE(text->tty.utf8));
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
	struct monolcd_text *text = monolcd_line_get_text(tty->port);
	unsigned long flags;
	int ret;

	if (!text)
		return -ENODEV;

	spin_lock_irqsave(&text->lock, flags);
	text->tty.terminal.bare_newline = O_OPOST(tty) && !O_ONLCR(tty);
	spin_unlock_irqrestore(&text->lock, flags);

	ret = monolcd_text_parse(text, monolcd_tty_feed, &text->tty.terminal, buf, count);
	if (!O_OPOST(tty))
		monolcd_text_commit(text);
	monolcd_text_put(text);

	return ret ? ret : count;
}

/*
 * With OPOST, the line discipline cuts a program's write at each newline, and calls this after
 * the last piece. To show the pieces one by one would cost an update each.
 */
static void monolcd_tty_flush_chars(struct tty_struct *tty)
{
	struct monolcd_text *text = monolcd_line_get_text(tty->port);

	if (!text)
		return;

	monolcd_text_commit(text);
	monolcd_text_put(text);
}

/* Nothing is queued: text scrolls by in memory, and the glass shows the newest. */
static unsigned int monolcd_tty_write_room(struct tty_struct *tty)
{
	return PAGE_SIZE;
}

static const struct tty_operations monolcd_tty_ops = {
	.open = monolcd_tty_open,
	.close = monolcd_tty_close,
	.hangup = monolcd_tty_hangup,
	.write = monolcd_tty_write,
	.flush_chars = monolcd_tty_flush_chars,
	.write_room = monolcd_tty_write_room,
};

static void monolcd_tty_set_size(struct tty_struct *tty, const struct monolcd_layout *layout)
{
	struct winsize size = { .ws_row = layout->rows, .ws_col = layout->columns };

	tty_do_resize(tty, &size);
}

void monolcd_tty_resize(struct monolcd_text *text, const struct monolcd_layout *layout)
{
	struct tty_struct *tty = tty_port_tty_get(&monolcd_lines[text->tty.index]->port);

	if (tty)
		monolcd_tty_set_size(tty, layout);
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
	struct monolcd_text *text = container_of(work, struct monolcd_text, tty.log_irq_work);

	kthread_queue_work(text->panel->worker, &text->tty.log_work);
}

static void monolcd_console_drain(struct kthread_work *work)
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

/* Return once the screen has all that the kernel console has been given. */
void monolcd_tty_flush_log(struct monolcd_text *text)
{
	irq_work_sync(&text->tty.log_irq_work);
	kthread_flush_work(&text->tty.log_work);
}

static struct tty_driver *monolcd_console_device(struct console *console, int *index)
{
	*index = console->index;

	return monolcd_tty_driver;
}

/* Register the kernel console, which is used only if the command line names it. */
static void monolcd_console_add(struct monolcd_tty_node *node)
{
	struct console *console = &node->console;

	init_irq_work(&node->log_irq_work, monolcd_console_wake);
	kthread_init_work(&node->log_work, monolcd_console_drain);
	strscpy(console->name, MONOLCD_TTY_NAME, sizeof(console->name));
	console->index = node->index;
	console->flags = CON_PRINTBUFFER;
	console->write = monolcd_console_write;
	console->device = monolcd_console_device;
	register_console(console);
}

static int monolcd_port_activate(struct tty_port *port, struct tty_struct *tty)
{
	struct monolcd_text *text = monolcd_line_get_text(port);

	if (!text)
		return -ENODEV;

	monolcd_tty_set_size(tty, &text->screen->layout);
	monolcd_text_put(text);

	return 0;
}

static void monolcd_port_destruct(struct tty_port *port)
{
	kfree(container_of(port, struct monolcd_line, port));
}

static const struct tty_port_operations monolcd_port_ops = {
	.activate = monolcd_port_activate,
	.destruct = monolcd_port_destruct,
};

static struct monolcd_line *monolcd_line_find(unsigned int index)
{
	struct monolcd_line *line = monolcd_lines[index];

	if (line)
		return line;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return NULL;

	spin_lock_init(&line->lock);
	tty_port_init(&line->port);
	line->port.ops = &monolcd_port_ops;
	tty_port_link_device(&line->port, monolcd_tty_driver, index);
	monolcd_lines[index] = line;

	return line;
}

static void monolcd_line_release(struct monolcd_tty_node *node)
{
	struct monolcd_line *line = monolcd_lines[node->index];
	struct tty_struct *tty;

	monolcd_line_set_text(line, NULL);
	tty = tty_port_tty_get(&line->port);
	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	ida_free(&monolcd_tty_ida, node->index);
}

static int monolcd_line_claim(struct monolcd_text *text, unsigned int first)
{
	struct monolcd_tty_node *node = &text->tty;
	struct monolcd_line *line;

	node->index = ida_alloc_range(&monolcd_tty_ida, first, MONOLCD_MAX_TEXT_PANELS - 1,
				      GFP_KERNEL);
	if (node->index < 0)
		return node->index;

	line = monolcd_line_find(node->index);
	if (!line) {
		ida_free(&monolcd_tty_ida, node->index);
		return -ENOMEM;
	}

	monolcd_line_set_text(line, text);
	/* A file on /dev/console is never hung up, and carries on with this panel. */
	monolcd_tty_resize(text, &text->screen->layout);

	return 0;
}

void monolcd_tty_remove(struct monolcd_text *text)
{
	struct monolcd_tty_node *node = &text->tty;

	if (node->console.flags & CON_ENABLED)
		unregister_console(&node->console);
	irq_work_sync(&node->log_irq_work);
	kthread_cancel_work_sync(&node->log_work);
	tty_unregister_device(monolcd_tty_driver, node->index);
	monolcd_line_release(node);
}

int monolcd_tty_add(struct monolcd_text *text, unsigned int first)
{
	struct monolcd_tty_node *node = &text->tty;
	struct device *dev = text->panel->dev;
	int ret;

	ret = monolcd_line_claim(text, first);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get a number for /dev/%sN\n",
				     MONOLCD_TTY_NAME);

	ret = PTR_ERR_OR_ZERO(tty_register_device(monolcd_tty_driver, node->index, dev));
	if (ret) {
		monolcd_line_release(node);
		return dev_err_probe(dev, ret, "cannot register /dev/%sN\n", MONOLCD_TTY_NAME);
	}

	monolcd_console_add(node);

	return 0;
}

int __init monolcd_tty_init(void)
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

void monolcd_tty_exit(void)
{
	unsigned int i;

	tty_unregister_driver(monolcd_tty_driver);
	tty_driver_kref_put(monolcd_tty_driver);

	for (i = 0; i < ARRAY_SIZE(monolcd_lines); i++)
		if (monolcd_lines[i])
			tty_port_put(&monolcd_lines[i]->port);
}
