// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs file "exam", which has the controller examined between two runs of the worker. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/seq_file.h>

#include <monolcd/exam.h>

#include "core.h"

struct monolcd_exam {
	struct kthread_work work;
	struct seq_file *out;
	int ret;
};

/**
 * monolcd_exam_report() - add a finding
 * @out: the findings
 * @name: its name, as in Documentation/ABI
 * @value: its value
 */
void monolcd_exam_report(struct seq_file *out, const char *name, u32 value)
{
	seq_printf(out, "%s %u\n", name, value);
}
EXPORT_SYMBOL_GPL(monolcd_exam_report);

static int monolcd_examine(struct monolcd_panel *panel, struct seq_file *out)
{
	int ret;

	if (!monolcd_is_running(panel))
		return -EBUSY;

	/* Whatever the exam leaves behind, the worker starts from nothing. */
	panel->state = MONOLCD_LOST;
	monolcd_panel_kick(panel);
	if (!panel->readable || !panel->ops->examine)
		return 0;

	ret = monolcd_power_on(panel);
	if (ret)
		return ret;

	return panel->ops->examine(panel, out);
}

static void monolcd_exam_work(struct kthread_work *work)
{
	struct monolcd_exam *exam = container_of(work, struct monolcd_exam, work);

	monolcd_budget_begin();
	exam->ret = monolcd_examine(exam->out->private, exam->out);
	monolcd_budget_end();
}

static int monolcd_exam_show(struct seq_file *out, void *unused)
{
	struct monolcd_panel *panel = out->private;
	struct monolcd_exam exam = { .out = out };

	kthread_init_work(&exam.work, monolcd_exam_work);
	kthread_queue_work(panel->worker, &exam.work);
	kthread_flush_work(&exam.work);

	return exam.ret;
}
DEFINE_SHOW_ATTRIBUTE(monolcd_exam);

void monolcd_exam_add_file(struct monolcd_panel *panel)
{
	debugfs_create_file("exam", 0400, panel->debugfs, panel, &monolcd_exam_fops);
}
