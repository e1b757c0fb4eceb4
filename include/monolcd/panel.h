/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel: one piece of glass, the worker that owns its bus, and the fronts
 * through which users say what it should show.
 */
#ifndef MONOLCD_PANEL_H
#define MONOLCD_PANEL_H

#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit_types.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <monolcd/verdict.h>

struct backlight_device;
struct dentry;
struct fwnode_handle;
struct gpio_desc;
struct monolcd_bus;
struct monolcd_gfx;
struct monolcd_panel;
struct monolcd_text;
struct platform_device;
struct regulator;
struct seq_file;

/**
 * struct monolcd_panel_ops - a controller; only the worker calls these
 * @init: Bring the controller from any state to a known one. A front redraws
 *	everything next. Unless @cold is set the glass may be right, so it must
 *	not flicker.
 * @sync: Wait until all that was sent is on the glass. Optional: needed only if a
 *	front's update can return before that.
 * @check: Look at a controller that can be read: at all that the glass depends on if @whole,
 *	and else at a sample that shows a reset or a loss of power. Return a
 *	&enum monolcd_verdict, -EAGAIN to go on with a whole check after the next update, or
 *	an error. Optional.
 * @check_asleep: @check goes on while the panel is blanked, for the sake of its keys.
 * @examine: Test a controller that can be read, from any state, and report the findings with
 *	monolcd_exam_report(). It may leave anything behind: a cold @init follows. Optional.
 * @sleep: Blank the glass and save what power can be saved. @init ends it.
 * @no_answer: For the log: what to check when the controller does not answer.
 */
struct monolcd_panel_ops {
	int (*init)(struct monolcd_panel *panel, bool cold);
	int (*sync)(struct monolcd_panel *panel);
	int (*check)(struct monolcd_panel *panel, bool whole);
	bool check_asleep;
	int (*examine)(struct monolcd_panel *panel, struct seq_file *out);
	int (*sleep)(struct monolcd_panel *panel);
	const char *no_answer;
};

/**
 * struct monolcd_front - a source of things to show
 * @name: its name in the "owner" file
 * @flush: Called by the worker to put the newest wanted state on the glass.
 *	With @redraw, nothing is known of what the glass shows.
 * @active: the front has something to show; the panel sleeps while its owner has not
 * @console: a console is on the front, so a panic is to be reported on the panel
 * @panel: the panel, from when the front is added until it is removed
 * @node: in &monolcd_panel.fronts
 *
 * The front writes @active with WRITE_ONCE(), then kicks the worker.
 */
struct monolcd_front {
	const char *name;
	int (*flush)(struct monolcd_front *front, bool redraw);
	bool active;
	bool console;
	struct monolcd_panel *panel;
	struct list_head node;
};

/**
 * struct monolcd_stats - the counters in debugfs
 * @frames: wanted states that were sent
 * @frames_skipped: wanted states that a newer one replaced before their turn
 * @errors: updates that failed
 * @recoveries: updates that worked after a failure
 * @checks: checks that came to an end
 * @repairs: checks that found damage
 * @convert_ns: time spent turning pixels into dots
 * @plan_ns: time spent planning frames
 */
struct monolcd_stats {
	unsigned long frames;
	unsigned long frames_skipped;
	unsigned long errors;
	unsigned long recoveries;
	unsigned long checks;
	unsigned long repairs;
	u64 convert_ns;
	u64 plan_ns;
};

/* What is known of the controller. */
enum monolcd_state {
	MONOLCD_ASLEEP,
	MONOLCD_LOST,
	MONOLCD_READY,
};

/**
 * struct monolcd_period - a request to the worker that repeats
 * @panel: the panel whose worker gets the request
 * @flag: the request, as a bit number in &monolcd_panel.flags
 * @ms: period in milliseconds, or 0 for never; use READ_ONCE() and WRITE_ONCE()
 * @work: runs once a period, and makes the request
 * @not_before: requests are put off until this time; used only on &monolcd_panel.queue
 */
struct monolcd_period {
	struct monolcd_panel *panel;
	unsigned int flag;
	u32 ms;
	struct delayed_work work;
	ktime_t not_before;
};

/**
 * struct monolcd_checks - the times by which checks are kept to their share of the bus
 * @whole_at: from when the next periodic check is a whole one
 * @spent: what the check that is under way has taken so far
 * @last: what the last sample took (index 0), and the last whole check (index 1)
 */
struct monolcd_checks {
	ktime_t whole_at;
	ktime_t spent;
	ktime_t last[2];
};

/**
 * struct monolcd_light - a panel's backlight
 * @device: the backlight device, or NULL
 * @gpio: the line that switches a plain on/off backlight, or NULL
 * @applied: the hardware has been set since the controller was; only the worker uses this
 * @flash_work: ends a flash
 * @lock: guards the rest
 * @awake: the panel is not asleep
 * @on: the last request that did not come through @device itself
 * @level: the brightness at which @device comes on again
 * @disabled: @device is powered down for the panel's sleep, and not by its user
 * @flashing: the light is on only until @flash_work runs
 */
struct monolcd_light {
	struct backlight_device *device;
	struct gpio_desc *gpio;
	bool applied;
	struct delayed_work flash_work;

	struct mutex lock; /* guards the rest */
	bool awake;
	bool on;
	int level;
	bool disabled;
	bool flashing;
};

/* The usual period of the check, for a driver to put in @check.ms. */
#define MONOLCD_CHECK_MS	2000U
/* The usual @refresh.ms. A panel that cannot be read has at least this by default. */
#define MONOLCD_REFRESH_MS	60000U

/**
 * struct monolcd_panel - what all controllers share
 * @dev: the device; its driver data points here
 * @ops: the controller's callbacks
 * @bus: the GPIO bus, or NULL if the controller is on another kind
 * @cycles: without @bus, the driver's count of bytes transferred, for debugfs
 * @label: the user's name for the panel
 * @negative: a driven dot is light, not dark
 * @readable: the controller can be checked
 * @retain: leave the picture and the light on at shutdown
 * @wants_plain: the user's setting for @plain; use READ_ONCE() and WRITE_ONCE()
 * @supply: the panel's power supply, or NULL
 * @light: the backlight
 * @gfx: the graphics front, for its sysfs files
 * @text: the text front, for its sysfs files
 * @debugfs: the panel's folder in debugfs
 * @queue: ordered workqueue that runs @work, @refresh and @check
 * @work: the worker
 * @refresh: the periodic refresh
 * @check: the periodic check; 0 at first unless the controller can be read
 * @flags: requests to the worker, as bits of &enum monolcd_flag
 * @syncs_asked: how often monolcd_panel_sync() has been called
 * @syncs_done: how many of those calls the worker has answered
 * @synced: wait queue for the callers of monolcd_panel_sync()
 * @lock: guards @fronts
 * @fronts: list of the registered fronts
 * @owner: the front that has the glass; use READ_ONCE() and WRITE_ONCE()
 * @handovers: how often @owner has changed from one front to another
 * @shown: the front whose state is on the glass
 * @state: whether the controller is asleep, in an unknown state or ready
 * @plain: only the commands that other drivers use are sent; it changes just before
 *	&monolcd_panel_ops.init
 * @powered: @supply is enabled
 * @stopped: the bus is not to be used again
 * @checks: what paces the checks
 * @failures: updates that failed in a row
 * @log_limit: paces the reports of failures
 * @stats: the counters in debugfs
 *
 * The members from @shown on belong to the worker.
 */
struct monolcd_panel {
	struct device *dev;
	const struct monolcd_panel_ops *ops;
	struct monolcd_bus *bus;
	unsigned long *cycles;
	const char *label;
	bool negative;
	bool readable;
	bool retain;
	bool wants_plain;
	struct regulator *supply;
	struct monolcd_light light;
	struct monolcd_gfx *gfx;
	struct monolcd_text *text;
	struct dentry *debugfs;

	struct workqueue_struct *queue;
	struct delayed_work work;
	struct monolcd_period refresh;
	struct monolcd_period check;
	unsigned long flags;
	atomic_t syncs_asked;
	atomic_t syncs_done;
	wait_queue_head_t synced;

	struct mutex lock; /* guards fronts */
	struct list_head fronts;
	struct monolcd_front *owner;
	atomic_t handovers;

	struct monolcd_front *shown;
	enum monolcd_state state;
	bool plain;
	bool powered;
	bool stopped;
	struct monolcd_checks checks;
	unsigned int failures;
	struct ratelimit_state log_limit;
	struct monolcd_stats stats;
};

/* For controller drivers. */
int devm_monolcd_panel_init(struct device *dev, struct monolcd_panel *panel,
			    const struct monolcd_panel_ops *ops);
int devm_monolcd_add_child(struct device *dev, struct fwnode_handle *node, const char *name,
			   int id, void *context);
bool monolcd_panel_interrupted(struct monolcd_panel *panel);
void monolcd_panel_shutdown(struct device *dev);
int monolcd_panel_suspend(struct device *dev);
int monolcd_panel_resume(struct device *dev);
void monolcd_platform_shutdown(struct platform_device *pdev);
extern const struct dev_pm_ops monolcd_panel_pm_ops;

/* For fronts. */
void monolcd_panel_add_front(struct monolcd_panel *panel, struct monolcd_front *front);
void monolcd_panel_remove_front(struct monolcd_front *front);
void monolcd_panel_take(struct monolcd_front *front);
void monolcd_panel_kick(struct monolcd_panel *panel);
int monolcd_panel_sync(struct monolcd_panel *panel);
int monolcd_light_set(struct monolcd_panel *panel, bool on);
void monolcd_light_flash(struct monolcd_panel *panel);
bool monolcd_panel_has_console(struct monolcd_panel *panel);
int monolcd_panel_seize(struct monolcd_panel *panel);

static inline bool monolcd_front_has_glass(const struct monolcd_front *front)
{
	return READ_ONCE(front->panel->owner) == front;
}

#endif
