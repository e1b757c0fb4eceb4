// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a model moving between accesses, and makes its INT pin an interrupt. */

#include <linux/irq.h>
#include <linux/irqdomain.h>

#include <monolcd/compat.h>

#include "lcdsim.h"

#define LCDSIM_INT_PIN	8
#define LCDSIM_TICK_NS	(250 * NSEC_PER_USEC)

static bool lcdsim_irq_is_due(struct lcdsim *lcd, u64 now)
{
	return lcd->irq_unmasked && !sim_wires_read(&lcd->wires, now, BIT(LCDSIM_INT_PIN));
}

/* Call this with the lock held after anything that may have changed the model. */
void lcdsim_update(struct lcdsim *lcd)
{
	struct sim *sim = lcd->sim;
	u64 now;

	if (!sim->type->tick)
		return;

	now = ktime_get_ns();
	if (sim->powered && sim->type->tick(sim, now) && !hrtimer_is_queued(&lcd->timer))
		hrtimer_start(&lcd->timer, LCDSIM_TICK_NS, HRTIMER_MODE_REL);
	if (lcdsim_irq_is_due(lcd, now))
		irq_work_queue(&lcd->irq_work);
}

static enum hrtimer_restart lcdsim_tick(struct hrtimer *timer)
{
	struct lcdsim *lcd = container_of(timer, struct lcdsim, timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&lcd->lock, flags);
	lcdsim_update(lcd);
	raw_spin_unlock_irqrestore(&lcd->lock, flags);

	return HRTIMER_NORESTART;
}

static void lcdsim_interrupt(struct irq_work *work)
{
	struct lcdsim *lcd = container_of(work, struct lcdsim, irq_work);
	bool due;

	raw_spin_lock(&lcd->lock);
	due = lcdsim_irq_is_due(lcd, ktime_get_ns());
	raw_spin_unlock(&lcd->lock);

	if (due)
		generic_handle_domain_irq(lcd->chip.irq.domain, LCDSIM_INT_PIN);
}

static void lcdsim_irq_set_mask(struct irq_data *data, bool masked)
{
	struct lcdsim *lcd = gpiochip_get_data(irq_data_get_irq_chip_data(data));

	raw_spin_lock(&lcd->lock);
	lcd->irq_unmasked = !masked;
	lcdsim_update(lcd);
	raw_spin_unlock(&lcd->lock);
}

static void lcdsim_irq_mask(struct irq_data *data)
{
	lcdsim_irq_set_mask(data, true);
}

static void lcdsim_irq_unmask(struct irq_data *data)
{
	lcdsim_irq_set_mask(data, false);
}

static int lcdsim_irq_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_LEVEL_LOW && data->hwirq == LCDSIM_INT_PIN ? 0 : -EINVAL;
}

static const struct irq_chip lcdsim_irq_chip = {
	.name = "lcdsim",
	.irq_mask = lcdsim_irq_mask,
	.irq_unmask = lcdsim_irq_unmask,
	.irq_set_type = lcdsim_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE | IRQCHIP_ENABLE_WAKEUP_ON_SUSPEND,
};

static void lcdsim_stop_ticks(void *data)
{
	struct lcdsim *lcd = data;

	hrtimer_cancel(&lcd->timer);
	irq_work_sync(&lcd->irq_work);
}

/* Before the GPIO controller is registered. */
int lcdsim_add_irq(struct lcdsim *lcd)
{
	hrtimer_setup(&lcd->timer, lcdsim_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	init_irq_work(&lcd->irq_work, lcdsim_interrupt);

	if (lcd->sim->type->i2c) {
		gpio_irq_chip_set_chip(&lcd->chip.irq, &lcdsim_irq_chip);
		lcd->chip.irq.handler = handle_level_irq;
		lcd->chip.irq.default_type = IRQ_TYPE_NONE;
	}

	return devm_add_action_or_reset(lcd->dev, lcdsim_stop_ticks, lcd);
}
