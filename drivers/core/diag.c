// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs file "exam", which has the controller diagnosed between two runs of the worker. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/seq_file.h>

#include <monolcd/diag.h>

#include "core.h"

struct monolcd_diag {
	struct kthread_work work;
	struct seq_file *out;
	int ret;
};

/**
 * monolcd_diag_report() - add an observation
 * @out: the observations
 * @name: its name, as in Documentation/ABI
 * @value: its value
 */
void monolcd_diag_report(struct seq_file *out, const char *name, u32 value)
{
	seq_printf(out, "%s %u\n", name, value);
}
EXPORT_SYMBOL_GPL(monolcd_diag_report);

static int monolcd_diagnose(struct monolcd_panel *panel, struct seq_file *out)
{
	int ret;

	if (!monolcd_is_running(panel))
		return -EBUSY;

	/* Whatever the diagnosis leaves behind, the worker starts from nothing. */
	panel->state = MONOLCD_LOST;
	monolcd_panel_kick(panel);
	if (!panel->readable || !panel->ops->diagnose)
		return 0;

	ret = monolcd_power_on(panel);
	if (ret)
		return ret;

	return panel->ops->diagnose(panel, out);
}

static void monolcd_diag_work(struct kthread_work *work)
{
	struct monolcd_diag *diag = container_of(work, struct monolcd_diag, work);

	monolcd_budget_begin();
	diag->ret = monolcd_diagnose(diag->out->private, diag->out);
	monolcd_budget_end();
}

static int monolcd_diag_show(struct seq_file *out, void *unused)
{
	struct monolcd_panel *panel = out->private;
	struct monolcd_diag diag = { .out = out };

	kthread_init_work(&diag.work, monolcd_diag_work);
	kthread_queue_work(panel->worker, &diag.work);
	kthread_flush_work(&diag.work);

	return diag.ret;
}
DEFINE_SHOW_ATTRIBUTE(monolcd_diag);

void monolcd_diag_add_file(struct monolcd_panel *panel)
{
	debugfs_create_file("exam", 0400, panel->debugfs, panel, &monolcd_diag_fops);
}
