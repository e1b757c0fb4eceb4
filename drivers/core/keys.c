// SPDX-License-Identifier: GPL-2.0-only
/* A thread on which a driver reads a panel's keys. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/sched.h>

#include <monolcd/panel.h>

static void monolcd_remove_key_worker(void *worker)
{
	kthread_destroy_worker(worker);
}

/**
 * devm_monolcd_key_worker() - start a thread for reading keys, until the driver is unbound
 * @dev: the device being probed
 *
 * A reading is a few short transfers, so the thread has the priority of an interrupt's. That
 * keeps keys prompt on a busy CPU, and also while the panels' workers have spent their budget.
 *
 * Return: the thread, or an error pointer.
 */
struct kthread_worker *devm_monolcd_key_worker(struct device *dev)
{
	struct kthread_worker *worker = kthread_run_worker(0, "monolcd-keys");
	int ret;

	if (IS_ERR(worker))
		return worker;

	sched_set_fifo(worker->task);
	ret = devm_add_action_or_reset(dev, monolcd_remove_key_worker, worker);

	return ret ? ERR_PTR(ret) : worker;
}
EXPORT_SYMBOL_GPL(devm_monolcd_key_worker);
