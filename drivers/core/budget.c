// SPDX-License-Identifier: GPL-2.0-only
/*
 * The workers' priority, and the one budget that they share.
 *
 * A worker sleeps as often as once a byte. At a normal priority on a busy CPU, each of those
 * sleeps would cost it another task's time slice, so the workers are real-time threads. But
 * bus cycles are CPU time, and a program that redraws without pause would then starve all
 * others. So the workers earn credit as time passes, and spend it as they run. Without credit
 * they have the lowest priority, and get little more than the time that nobody else wants.
 *
 * A thread of a higher priority keeps the account, so that no controller has to.
 */

#include <linux/hrtimer.h>
#include <linux/minmax.h>
#include <linux/rtmutex.h>
#include <linux/sched.h>

#include "core.h"

/* The workers earn one part in this many of the time that passes. */
#define MONOLCD_BUDGET_SHARE	4
/* The most credit. It covers the largest frame on a GPIO bus, and bounds another task's wait. */
#define MONOLCD_CREDIT_MAX_NS	(50 * NSEC_PER_MSEC)
/* The workers lose their priority below the first of these, and regain it at the second. */
#define MONOLCD_CREDIT_LOW_NS	(4 * NSEC_PER_MSEC)
#define MONOLCD_CREDIT_FAIR_NS	(12 * NSEC_PER_MSEC)
/* What a worker has spent counts as recent for about this many reviews. */
#define MONOLCD_BUDGET_MEMORY	8

/**
 * struct monolcd_budget - the account
 * @keeper: the thread that reviews it
 * @timer: queues @review
 * @review: charges the workers, and sets their priority
 * @spenders: list of the workers
 * @working: how many of them are in a run
 * @open: a review is to come; else the credit is full, and no worker is in a run
 * @reviewed_at: the time up to which @credit_ns has been reckoned
 * @credit_ns: the CPU time that the workers may still take with priority
 * @spent: the workers have lost their priority
 */
struct monolcd_budget {
	struct kthread_worker *keeper;
	struct hrtimer timer;
	struct kthread_work review;

	struct list_head spenders;
	unsigned int working;
	bool open;
	ktime_t reviewed_at;
	s64 credit_ns;
	bool spent;
};

/* Guards the members from @spenders on. A holder that a worker has preempted is boosted. */
static DEFINE_RT_MUTEX(monolcd_budget_lock);
static struct monolcd_budget monolcd_budget = {
	.spenders = LIST_HEAD_INIT(monolcd_budget.spenders),
	.credit_ns = MONOLCD_CREDIT_MAX_NS,
};

/* Return the CPU time since the last call. Unlike all 64 bits, the low half is read at once. */
static u32 monolcd_budget_charge(struct monolcd_spender *spender)
{
	u32 before = spender->charged_ns;

	/* The thread may be running on another CPU. What is missed now is charged next time. */
	spender->charged_ns = data_race(spender->task->se.sum_exec_runtime);

	return spender->charged_ns - before;
}

static void monolcd_budget_rank(struct monolcd_spender *spender, bool urgent)
{
	spender->urgent = urgent;
	if (urgent)
		sched_set_fifo_low(spender->task);
	else
		sched_set_normal(spender->task, MAX_NICE);
}

/* Review when the credit could have run out on any one CPU, or have come back. */
static void monolcd_budget_schedule(struct monolcd_budget *budget)
{
	s64 ns = budget->credit_ns;

	if (budget->spent)
		ns = max_t(s64, (MONOLCD_CREDIT_FAIR_NS - ns) * MONOLCD_BUDGET_SHARE,
			   MONOLCD_CREDIT_LOW_NS);

	hrtimer_start(&budget->timer, ns_to_ktime(ns), HRTIMER_MODE_REL);
}

/* Bring the credit up to date. Return the mean of what the workers have spent lately. */
static u64 monolcd_budget_reckon(struct monolcd_budget *budget)
{
	struct monolcd_spender *spender;
	ktime_t now = ktime_get();
	unsigned int count = 0;
	u64 lately_ns = 0;
	s64 credit_ns;

	credit_ns = budget->credit_ns +
		    ktime_divns(ktime_sub(now, budget->reviewed_at), MONOLCD_BUDGET_SHARE);
	list_for_each_entry(spender, &budget->spenders, node) {
		u32 ns = monolcd_budget_charge(spender);

		credit_ns -= ns;
		spender->lately_ns -= spender->lately_ns / MONOLCD_BUDGET_MEMORY;
		spender->lately_ns += ns;
		lately_ns += spender->lately_ns;
		count++;
	}

	/* There is no debt: time beyond the credit was time that no other task wanted. */
	budget->credit_ns = clamp_t(s64, credit_ns, 0, MONOLCD_CREDIT_MAX_NS);
	budget->reviewed_at = now;

	return count ? div_u64(lately_ns, count) : 0;
}

static void monolcd_budget_review(struct kthread_work *work)
{
	struct monolcd_budget *budget = container_of(work, struct monolcd_budget, review);
	struct monolcd_spender *spender;
	bool was_spent;
	u64 mean_ns;

	rt_mutex_lock(&monolcd_budget_lock);
	mean_ns = monolcd_budget_reckon(budget);
	was_spent = budget->spent;
	budget->spent = budget->credit_ns < (was_spent ? MONOLCD_CREDIT_FAIR_NS :
							 MONOLCD_CREDIT_LOW_NS);

	/*
	 * Workers of one priority do not preempt each other, so one that never sleeps would take
	 * all new credit. Those that have spent little therefore get theirs back a review earlier.
	 */
	list_for_each_entry(spender, &budget->spenders, node) {
		bool urgent = !budget->spent && (!was_spent || spender->lately_ns <= mean_ns);

		if (urgent != spender->urgent)
			monolcd_budget_rank(spender, urgent);
	}

	budget->open = budget->working || was_spent || budget->credit_ns < MONOLCD_CREDIT_MAX_NS;
	if (budget->open)
		monolcd_budget_schedule(budget);
	rt_mutex_unlock(&monolcd_budget_lock);
}

static enum hrtimer_restart monolcd_budget_tick(struct hrtimer *timer)
{
	struct monolcd_budget *budget = container_of(timer, struct monolcd_budget, timer);

	kthread_queue_work(budget->keeper, &budget->review);

	return HRTIMER_NORESTART;
}

/* A worker is about to use the CPU. An idle system has no reviews, so start those. */
void monolcd_budget_begin(void)
{
	struct monolcd_budget *budget = &monolcd_budget;

	rt_mutex_lock(&monolcd_budget_lock);
	budget->working++;
	if (!budget->open) {
		budget->open = true;
		budget->reviewed_at = ktime_get();
		monolcd_budget_schedule(budget);
	}
	rt_mutex_unlock(&monolcd_budget_lock);
}

void monolcd_budget_end(void)
{
	rt_mutex_lock(&monolcd_budget_lock);
	monolcd_budget.working--;
	rt_mutex_unlock(&monolcd_budget_lock);
}

void monolcd_budget_join(struct monolcd_spender *spender, struct task_struct *task)
{
	spender->task = task;
	monolcd_budget_charge(spender);

	rt_mutex_lock(&monolcd_budget_lock);
	list_add(&spender->node, &monolcd_budget.spenders);
	monolcd_budget_rank(spender, !monolcd_budget.spent);
	rt_mutex_unlock(&monolcd_budget_lock);
}

/* The thread has only to end, and its caller should not wait long for that. */
void monolcd_budget_leave(struct monolcd_spender *spender)
{
	rt_mutex_lock(&monolcd_budget_lock);
	list_del(&spender->node);
	sched_set_normal(spender->task, 0);
	rt_mutex_unlock(&monolcd_budget_lock);
}

int __init monolcd_budget_init(void)
{
	struct monolcd_budget *budget = &monolcd_budget;

	budget->keeper = kthread_run_worker(0, "monolcd-budget");
	if (IS_ERR(budget->keeper))
		return PTR_ERR(budget->keeper);

	sched_set_fifo(budget->keeper->task);
	kthread_init_work(&budget->review, monolcd_budget_review);
	hrtimer_setup(&budget->timer, monolcd_budget_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL);

	return 0;
}

/* No worker is left, so with full credit no review starts the timer again. */
void monolcd_budget_exit(void)
{
	struct monolcd_budget *budget = &monolcd_budget;

	rt_mutex_lock(&monolcd_budget_lock);
	budget->credit_ns = MONOLCD_CREDIT_MAX_NS;
	budget->spent = false;
	rt_mutex_unlock(&monolcd_budget_lock);

	hrtimer_cancel(&budget->timer);
	kthread_destroy_worker(budget->keeper);
}
