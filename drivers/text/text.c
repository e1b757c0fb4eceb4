// SPDX-License-Identifier: GPL-2.0-only
/* The text front: its life, and the way from a write to the worker. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "text-internal.h"

/* A program that clears the screen has this long to print before the blank shows. */
#define MONOLCD_HOLD_MS		60
/* Bytes parsed at a time with interrupts off. Each may scroll the whole screen. */
#define MONOLCD_BATCH		32

/* Make the glass show @text->copy in the controller's own characters. */
static int monolcd_text_print(struct monolcd_text *text, enum monolcd_reason reason)
{
	struct monolcd_panel *panel = text->front.panel;
	const struct monolcd_view *shown;
	int ret;

	monolcd_view_resolve(text->sending, text->copy, text->shown);
	if (memcmp(&text->sending->font, &text->shown->font, sizeof(text->shown->font)))
		reason = MONOLCD_REPLACE;

	shown = reason == MONOLCD_CHANGE ? text->shown : NULL;
	if (shown && !memcmp(text->sending, shown, monolcd_view_bytes(&text->copy->layout)))
		return 0;

	ret = text->print(panel, text->sending, shown, reason);
	if (ret)
		return ret;

	swap(text->sending, text->shown);
	panel->stats.frames++;

	return 0;
}

static int monolcd_text_flush(struct monolcd_front *front, enum monolcd_reason reason)
{
	struct monolcd_text *text = container_of(front, struct monolcd_text, front);

	spin_lock_irq(&text->lock);
	memcpy(text->copy, text->screen, monolcd_screen_bytes(&text->screen->layout));
	front->panel->stats.frames_skipped += text->pending ? text->pending - 1 : 0;
	text->pending = 0;
	spin_unlock_irq(&text->lock);

	return text->show(text, reason);
}

static void monolcd_text_hand_over(struct monolcd_front *front)
{
	struct monolcd_text *text = container_of(front, struct monolcd_text, front);

	monolcd_tty_flush_log(text);
	monolcd_vt_flush(text);
}

static const struct monolcd_front_ops monolcd_text_front_ops = {
	.name = "text",
	.flush = monolcd_text_flush,
	.hand_over = monolcd_text_hand_over,
};

/**
 * monolcd_text_shown() - the view that was printed last, for a controller to check against
 * @panel: the panel, whose worker is the caller
 *
 * Return: the view.
 */
const struct monolcd_view *monolcd_text_shown(struct monolcd_panel *panel)
{
	return panel->text->shown;
}
EXPORT_SYMBOL_GPL(monolcd_text_shown);

static void monolcd_text_changed(struct monolcd_text *text)
{
	struct monolcd_screen *screen = text->screen;

	if (screen->events & MONOLCD_CLEARED)
		monolcd_front_hold(&text->front, MONOLCD_HOLD_MS);
	screen->events &= ~MONOLCD_CLEARED;
}

/* Parse bytes into the screen, and no more. It does not sleep. Return 0 or -ENODEV. */
int monolcd_text_parse(struct monolcd_text *text, monolcd_feed_fn feed, void *parser,
		       const u8 *bytes, size_t len)
{
	unsigned long flags;
	size_t i = 0;

	if (!monolcd_front_enter(&text->front))
		return -ENODEV;

	while (i < len) {
		size_t end = min(len, i + MONOLCD_BATCH);

		spin_lock_irqsave(&text->lock, flags);
		for (; i < end; i++)
			feed(text, parser, bytes[i]);
		monolcd_text_changed(text);
		spin_unlock_irqrestore(&text->lock, flags);
	}
	monolcd_front_exit(&text->front);

	return 0;
}

/* Take the glass, and have it show the screen. It does not sleep. */
void monolcd_text_commit(struct monolcd_text *text)
{
	unsigned long flags;

	if (!monolcd_front_enter(&text->front))
		return;

	spin_lock_irqsave(&text->lock, flags);
	text->pending++;
	spin_unlock_irqrestore(&text->lock, flags);
	monolcd_panel_take(&text->front);
	monolcd_front_exit(&text->front);
}

/* Parse bytes and commit them. It does not sleep. Return 0 or -ENODEV. */
int monolcd_text_write(struct monolcd_text *text, monolcd_feed_fn feed, void *parser,
		       const u8 *bytes, size_t len)
{
	int ret;

	ret = monolcd_text_parse(text, feed, parser, bytes, len);
	if (ret)
		return ret;

	monolcd_text_commit(text);

	return 0;
}

/* Pass on what has been asked of the backlight. It does not sleep. */
void monolcd_text_switch_light(struct monolcd_text *text)
{
	u8 events;

	if (!monolcd_front_enter(&text->front))
		return;

	spin_lock_irq(&text->lock);
	events = text->screen->events & MONOLCD_LIGHT_EVENTS;
	text->screen->events &= ~events;
	spin_unlock_irq(&text->lock);

	if (events & (MONOLCD_LIGHT_ON | MONOLCD_LIGHT_OFF))
		monolcd_light_set(text->panel, events & MONOLCD_LIGHT_ON);
	if (events & MONOLCD_LIGHT_FLASH)
		monolcd_light_flash(text->panel);
	monolcd_front_exit(&text->front);
}

static void monolcd_text_free(struct kref *ref)
{
	struct monolcd_text *text = container_of(ref, struct monolcd_text, ref);

	kfree(text->screen);
	kfree(text->copy);
	kfree(text->sending);
	kfree(text->shown);
	kfree(text);
}

void monolcd_text_put(struct monolcd_text *text)
{
	kref_put(&text->ref, monolcd_text_free);
}

static struct monolcd_text *monolcd_text_alloc(const struct monolcd_layout *layout)
{
	struct monolcd_text *text = kzalloc(sizeof(*text), GFP_KERNEL);

	if (!text)
		return NULL;

	kref_init(&text->ref);
	text->screen = kzalloc(monolcd_screen_bytes(layout), GFP_KERNEL);
	text->copy = kzalloc(monolcd_screen_bytes(layout), GFP_KERNEL);
	text->sending = kzalloc(monolcd_view_bytes(layout), GFP_KERNEL);
	text->shown = kzalloc(monolcd_view_bytes(layout), GFP_KERNEL);
	if (text->screen && text->copy && text->sending && text->shown)
		return text;

	monolcd_text_put(text);

	return NULL;
}

static void monolcd_text_unregister(void *data)
{
	struct monolcd_text *text = data;

	monolcd_panel_remove_front(&text->front);
	monolcd_text_put(text);
}

int devm_monolcd_text_add(struct monolcd_panel *panel, const struct monolcd_text_setup *setup)
{
	struct monolcd_text *text = monolcd_text_alloc(&setup->largest);
	int ret;

	if (!text)
		return -ENOMEM;

	panel->text = text;
	text->panel = panel;
	text->show = setup->show ?: monolcd_text_print;
	text->print = setup->print;
	text->graphic = setup->graphic;
	text->gives_way = setup->gives_way;
	text->tty.utf8 = true;
	text->front.ops = &monolcd_text_front_ops;
	text->front.content = setup->print ? MONOLCD_CONTENT_TEXT : MONOLCD_CONTENT_PICTURE;
	text->front.active = true;
	mutex_init(&text->lcd.writing);
	spin_lock_init(&text->lock);
	monolcd_screen_init(text->screen, &setup->layout);
	text->screen->events = 0;

	monolcd_panel_add_front(panel, &text->front);

	ret = devm_add_action_or_reset(panel->dev, monolcd_text_unregister, text);
	if (ret)
		return ret;

	ret = devm_device_add_group(panel->dev, &monolcd_text_group);
	if (ret)
		return ret;

	ret = devm_monolcd_keeper_add(text);
	if (ret)
		return ret;

	ret = devm_monolcd_panic_add(text);
	if (ret)
		return ret;

	ret = devm_monolcd_vt_add(text);
	if (ret)
		return ret;

	return devm_monolcd_nodes_add(text);
}

/**
 * devm_monolcd_text_register() - give a character LCD /dev/lcdN and /dev/ttyLCDN
 * @panel: the panel
 * @layout: its text
 * @print: the controller's function, which may be called at once
 *
 * Return: 0 or an error.
 */
int devm_monolcd_text_register(struct monolcd_panel *panel, const struct monolcd_layout *layout,
			       monolcd_print_fn print)
{
	struct monolcd_text_setup setup = { .layout = *layout, .largest = *layout, .print = print };

	return devm_monolcd_text_add(panel, &setup);
}
EXPORT_SYMBOL_GPL(devm_monolcd_text_register);

static int __init monolcd_text_init(void)
{
	int ret;

	ret = monolcd_tty_init();
	if (ret)
		return ret;

	ret = monolcd_nodes_init();
	if (ret)
		monolcd_tty_exit();

	return ret;
}
module_init(monolcd_text_init);

static void __exit monolcd_text_exit(void)
{
	monolcd_nodes_exit();
	monolcd_tty_exit();
}
module_exit(monolcd_text_exit);

MODULE_DESCRIPTION("Text front of the monolcd panel drivers");
MODULE_LICENSE("GPL");
