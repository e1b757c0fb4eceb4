// SPDX-License-Identifier: GPL-2.0-only
/*
 * A virtual terminal, mirrored on the text front.
 *
 * The terminal stays with the console driver that has it. This file does to it only what a
 * program could: it keeps it open, reads its cells as /dev/vcsuN does, and asks for a size as
 * stty does. The copy is made by a work item, so printk() takes none of the front's locks.
 */

#include <linux/selection.h>
#include <linux/vt_kern.h>

#include "../text-internal.h"
#include "text-vt-cells.h"

/* A line and its newline arrive apart. Changes within this time become one update. */
#define MONOLCD_VT_GATHER_MS	10
/* While the terminal keeps changing, an update waits at most this many times as long. */
#define MONOLCD_VT_GATHER_ROUNDS 3
/* The terminal layer tells nobody when it blanks a terminal, so that has to be looked for. */
#define MONOLCD_VT_WATCH_MS	100

struct monolcd_vt_size {
	unsigned int columns, rows;
};

/**
 * struct monolcd_vt - a panel's mirror of a terminal
 * @text: the front
 * @vc: the terminal, with a reference to its port, or NULL if the panel has none
 * @largest: the largest size that others have given @vc, which is that of its display
 * @latest: the latest such size, for when the display has become smaller since
 * @fitted: the size at which the mirror has left @vc
 * @focused: @vc had the keyboard when it was last copied
 * @blanked: @vc was blanked when it was last copied
 * @changed_at: when @vc last changed, in jiffies
 * @rounds: how often @work has waited for the changes to end
 * @notifier: hears of changes to every terminal, while there is a @vc
 * @irq_work: gets from the context of printk() to @work
 * @work: brings the terminal's size and the front up to date
 * @watch_work: looks for blanking, while there is a @vc
 *
 * The console lock guards all that changes, and is taken before the front's lock.
 */
struct monolcd_vt {
	struct monolcd_text *text;
	struct vc_data *vc;
	struct monolcd_vt_size largest, latest, fitted;
	bool focused;
	bool blanked;
	unsigned long changed_at;
	unsigned int rounds;
	struct notifier_block notifier;
	struct irq_work irq_work;
	struct delayed_work work;
	struct delayed_work watch_work;
};

/* The terminals that are on panels. Under the console lock. */
static DECLARE_BITMAP(monolcd_vt_claimed, MAX_NR_CONSOLES);

static struct monolcd_vt_size monolcd_vt_size_of(const struct vc_data *vc)
{
	return (struct monolcd_vt_size){ vc->vc_cols, vc->vc_rows };
}

static bool monolcd_vt_has_size(const struct vc_data *vc, struct monolcd_vt_size size)
{
	return vc->vc_cols == size.columns && vc->vc_rows == size.rows;
}

/* Return whether the terminal has that size now. fbcon refuses more cells than its display has. */
static bool monolcd_vt_ask_for(struct vc_data *vc, struct monolcd_vt_size size)
{
	return monolcd_vt_has_size(vc, size) || !vc_resize(vc, size.columns, size.rows);
}

static struct monolcd_vt_size monolcd_vt_within(struct monolcd_vt_size size,
						struct monolcd_vt_size limit)
{
	return (struct monolcd_vt_size){ min(size.columns, limit.columns),
					 min(size.rows, limit.rows) };
}

/* If a display, a font or a program has resized the terminal, keep that size for the end. */
static void monolcd_vt_note_size(struct monolcd_vt *vt)
{
	struct vc_data *vc = vt->vc;

	if (monolcd_vt_has_size(vc, vt->fitted))
		return;

	vt->latest = monolcd_vt_size_of(vc);
	if (vc->vc_cols * vc->vc_rows > vt->largest.columns * vt->largest.rows)
		vt->largest = vt->latest;
}

/* Give the terminal the panel's size, or as much of that as its display has room for. */
static void monolcd_vt_fit(struct monolcd_vt *vt)
{
	struct monolcd_vt_size panel;

	spin_lock_irq(&vt->text->lock);
	panel.columns = vt->text->screen->layout.columns;
	panel.rows = vt->text->screen->layout.rows;
	spin_unlock_irq(&vt->text->lock);

	monolcd_vt_note_size(vt);
	if (!monolcd_vt_ask_for(vt->vc, panel) &&
	    !monolcd_vt_ask_for(vt->vc, monolcd_vt_within(panel, vt->largest)))
		monolcd_vt_ask_for(vt->vc, monolcd_vt_within(panel, vt->latest));
	vt->fitted = monolcd_vt_size_of(vt->vc);
}

/* A terminal that a program takes for graphics counts as blanked too, but the panel stays on. */
static bool monolcd_vt_is_blanked(const struct vc_data *vc)
{
	return console_blanked && vc->vc_num == fg_console && vc->vc_mode == KD_TEXT;
}

static void monolcd_vt_update(struct monolcd_vt *vt)
{
	struct monolcd_text *text = vt->text;

	if (!vt->vc)
		return;

	monolcd_vt_fit(vt);
	vt->focused = vt->vc->vc_num == fg_console;
	vt->blanked = monolcd_vt_is_blanked(vt->vc);

	spin_lock_irq(&text->lock);
	monolcd_vt_copy_cells(text->screen, vt->vc);
	text->pending++;
	spin_unlock_irq(&text->lock);

	WRITE_ONCE(text->front.active, !vt->blanked);
	monolcd_panel_take(&text->front);
}

/* The queue is frozen during a suspend, in which the console lock does not exclude. */
static void monolcd_vt_schedule(struct delayed_work *work, unsigned int ms)
{
	queue_delayed_work(system_freezable_wq, work, msecs_to_jiffies(ms));
}

static void monolcd_vt_work(struct work_struct *work)
{
	struct monolcd_vt *vt = container_of(work, struct monolcd_vt, work.work);

	console_lock();
	if (time_is_after_jiffies(vt->changed_at + msecs_to_jiffies(MONOLCD_VT_GATHER_MS)) &&
	    ++vt->rounds < MONOLCD_VT_GATHER_ROUNDS) {
		monolcd_vt_schedule(&vt->work, MONOLCD_VT_GATHER_MS);
	} else {
		vt->rounds = 0;
		monolcd_vt_update(vt);
	}
	console_unlock();
}

static void monolcd_vt_watch(struct work_struct *work)
{
	struct monolcd_vt *vt = container_of(work, struct monolcd_vt, watch_work.work);

	console_lock();
	if (vt->vc) {
		if (vt->blanked != monolcd_vt_is_blanked(vt->vc))
			monolcd_vt_update(vt);
		monolcd_vt_schedule(&vt->watch_work, MONOLCD_VT_WATCH_MS);
	}
	console_unlock();
}

static void monolcd_vt_wake(struct irq_work *work)
{
	monolcd_vt_schedule(&container_of(work, struct monolcd_vt, irq_work)->work,
			    MONOLCD_VT_GATHER_MS);
}

static int monolcd_vt_notify(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct monolcd_vt *vt = container_of(notifier, struct monolcd_vt, notifier);
	struct vt_notifier_param *param = data;
	bool focused;

	if (event != VT_UPDATE)
		return NOTIFY_DONE;

	focused = vt->vc->vc_num == fg_console;
	if (param->vc == vt->vc || focused != vt->focused) {
		vt->changed_at = jiffies;
		irq_work_queue(&vt->irq_work);
	}

	return NOTIFY_OK;
}

static void monolcd_vt_erase(struct monolcd_text *text)
{
	struct monolcd_screen *screen = text->screen;

	spin_lock_irq(&text->lock);
	monolcd_screen_wipe(screen);
	monolcd_screen_goto(screen, 0, 0);
	screen->modes = monolcd_screen_default_modes(screen);
	screen->events &= ~MONOLCD_CLEARED;
	spin_unlock_irq(&text->lock);

	WRITE_ONCE(text->front.active, true);
	monolcd_panel_kick(text->front.panel);
}

static void monolcd_vt_release(struct monolcd_vt *vt)
{
	if (!vt->vc)
		return;

	unregister_vt_notifier(&vt->notifier);
	monolcd_vt_note_size(vt);
	if (!monolcd_vt_ask_for(vt->vc, vt->largest))
		monolcd_vt_ask_for(vt->vc, vt->latest);

	__clear_bit(vt->vc->vc_num, monolcd_vt_claimed);
	tty_port_put(&vt->vc->port);
	vt->vc = NULL;
	WRITE_ONCE(vt->text->front.console, false);
	monolcd_vt_erase(vt->text);
}

/* Put a terminal on the panel, in place of any that is there. */
static int monolcd_vt_claim(struct monolcd_vt *vt, struct vc_data *vc)
{
	if (!vc)
		return -ENXIO;
	if (vc == vt->vc)
		return 0;
	if (test_bit(vc->vc_num, monolcd_vt_claimed))
		return -EBUSY;

	monolcd_vt_release(vt);
	__set_bit(vc->vc_num, monolcd_vt_claimed);
	/* As with an open file, VT_DISALLOCATE now refuses the terminal. */
	tty_port_get(&vc->port);
	vt->vc = vc;
	vt->largest = monolcd_vt_size_of(vc);
	vt->latest = vt->largest;
	vt->fitted = vt->largest;
	register_vt_notifier(&vt->notifier);
	monolcd_vt_schedule(&vt->watch_work, MONOLCD_VT_WATCH_MS);
	WRITE_ONCE(vt->text->front.console, true);

	return 0;
}

/* Size and copy the terminal at once, as after a change of the screen's layout. */
void monolcd_vt_refresh(struct monolcd_text *text)
{
	console_lock();
	monolcd_vt_update(text->vt);
	console_unlock();
}

/* Copy now what has been printed and is still being gathered. */
void monolcd_vt_flush(struct monolcd_text *text)
{
	irq_work_sync(&text->vt->irq_work);
	if (cancel_delayed_work_sync(&text->vt->work))
		monolcd_vt_refresh(text);
}

static ssize_t vt_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct monolcd_vt *vt = dev_to_monolcd_text(dev)->vt;
	unsigned int number;

	console_lock();
	number = vt->vc ? vt->vc->vc_num + 1 : 0;
	console_unlock();

	return sysfs_emit(buf, "%u\n", number);
}

static ssize_t vt_store(struct device *dev, struct device_attribute *attr,
			const char *buf, size_t count)
{
	struct monolcd_vt *vt = dev_to_monolcd_text(dev)->vt;
	unsigned int number;
	int ret;

	ret = kstrtouint(buf, 10, &number);
	if (ret)
		return ret;
	if (number > MAX_NR_CONSOLES)
		return -EINVAL;

	console_lock();
	if (number)
		ret = monolcd_vt_claim(vt, vc_cons[number - 1].d);
	else
		monolcd_vt_release(vt);
	if (!ret)
		monolcd_vt_update(vt);
	console_unlock();
	if (ret)
		return ret;

	return count;
}
static DEVICE_ATTR_RW(vt);

static struct attribute *monolcd_vt_attrs[] = {
	&dev_attr_vt.attr,
	NULL
};

static const struct attribute_group monolcd_vt_group = {
	.attrs = monolcd_vt_attrs,
};

static void monolcd_vt_remove(void *data)
{
	struct monolcd_vt *vt = data;

	console_lock();
	monolcd_vt_release(vt);
	console_unlock();

	irq_work_sync(&vt->irq_work);
	cancel_delayed_work_sync(&vt->work);
	cancel_delayed_work_sync(&vt->watch_work);
}

int devm_monolcd_vt_add(struct monolcd_text *text)
{
	struct device *dev = text->panel->dev;
	struct monolcd_vt *vt;
	int ret;

	vt = devm_kzalloc(dev, sizeof(*vt), GFP_KERNEL);
	if (!vt)
		return -ENOMEM;

	vt->notifier.notifier_call = monolcd_vt_notify;
	init_irq_work(&vt->irq_work, monolcd_vt_wake);
	INIT_DELAYED_WORK(&vt->work, monolcd_vt_work);
	INIT_DELAYED_WORK(&vt->watch_work, monolcd_vt_watch);
	vt->text = text;
	text->vt = vt;

	ret = devm_add_action_or_reset(dev, monolcd_vt_remove, vt);
	if (ret)
		return ret;

	return devm_device_add_group(dev, &monolcd_vt_group);
}
