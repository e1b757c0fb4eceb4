// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panic's last words. The worker never runs again, and the log's last lines would not say
 * what happened anyway, so the reason alone is drawn from the panic's own context.
 */

#include <linux/panic_notifier.h>
#include <linux/string.h>

#include "text-internal.h"

/* Write from a place on, wrapping, and drop what does not fit. */
static void monolcd_panic_put(struct monolcd_screen *screen, unsigned int column,
			      unsigned int row, const char *words)
{
	for (; *words; words++, column++) {
		if (column == screen->layout.columns) {
			column = 0;
			row++;
		}
		if (row >= screen->layout.rows)
			return;

		screen->cells[monolcd_screen_row(screen, row) + column] =
			*words >= ' ' && *words <= '~' ? *words : ' ';
	}
}

/* The heading shrinks, and then goes, as the reason needs its room. */
static void monolcd_panic_compose(struct monolcd_screen *screen, const char *reason)
{
	static const char heading[] = "Kernel panic", prefix[] = "Panic: ";
	const struct monolcd_layout *layout = &screen->layout;

	if (layout->columns >= strlen(heading) &&
	    strlen(reason) <= (layout->rows - 1) * layout->columns) {
		monolcd_panic_put(screen, 0, 0, heading);
		monolcd_panic_put(screen, 0, 1, reason);
	} else if (layout->columns >= strlen(prefix) && layout->rows > 1) {
		monolcd_panic_put(screen, 0, 0, prefix);
		monolcd_panic_put(screen, strlen(prefix), 0, reason);
	} else {
		monolcd_panic_put(screen, 0, 0, reason);
	}
}

static int monolcd_text_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	struct monolcd_text *text = container_of(block, struct monolcd_text, on_panic);
	struct monolcd_panel *panel = text->front.panel;

	if (!(text->tty.console.flags & CON_ENABLED) && !monolcd_panel_has_console(panel))
		return NOTIFY_DONE;
	if (monolcd_panel_seize(panel))
		return NOTIFY_DONE;

	monolcd_screen_init(text->copy, &text->screen->layout);
	text->copy->defined = 0;
	monolcd_panic_compose(text->copy, reason);
	text->show(text, MONOLCD_REPLACE);

	return NOTIFY_DONE;
}

static void monolcd_panic_remove(void *block)
{
	atomic_notifier_chain_unregister(&panic_notifier_list, block);
}

int devm_monolcd_panic_add(struct monolcd_text *text)
{
	int ret;

	text->on_panic.notifier_call = monolcd_text_panic;
	ret = atomic_notifier_chain_register(&panic_notifier_list, &text->on_panic);
	if (ret)
		return ret;

	return devm_add_action_or_reset(text->panel->dev, monolcd_panic_remove, &text->on_panic);
}
