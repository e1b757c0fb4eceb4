/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel: one piece of glass, the worker that owns its bus, and the fronts
 * through which users say what it should show.
 */
#ifndef MONOLCD_PANEL_H
#define MONOLCD_PANEL_H

#include <linux/completion.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/ratelimit_types.h>
#include <linux/refcount.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <monolcd/compat.h>
#include <monolcd/frame.h>
#include <monolcd/integrity.h>

struct backlight_device;
struct dentry;
struct fwnode_handle;
struct gpio_desc;
struct monolcd_bus;
struct monolcd_front;
struct monolcd_gfx;
struct monolcd_gfx_ops;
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
 *	&enum monolcd_integrity, -EAGAIN to go on with a whole check after the next update, or
 *	an error. Optional.
 * @check_asleep: @check goes on while the panel is blanked, for the sake of its keys.
 * @diagnose: Test a controller that can be read, from any state, and report the observations with
 *	monolcd_diag_report(). It may leave anything behind: a cold @init follows. Optional.
 * @sleep: Blank the glass and save what power can be saved. @init ends it.
 * @no_answer: For the log: what to check when the controller does not answer.
 */
struct monolcd_panel_ops {
	int (*init)(struct monolcd_panel *panel, bool cold);
	int (*sync)(struct monolcd_panel *panel);
	int (*check)(struct monolcd_panel *panel, bool whole);
	bool check_asleep;
	int (*diagnose)(struct monolcd_panel *panel, struct seq_file *out);
	int (*sleep)(struct monolcd_panel *panel);
	const char *no_answer;
};

/* The kinds of thing that a controller can be asked to show. */
enum monolcd_content {
	MONOLCD_CONTENT_NONE,
	MONOLCD_CONTENT_PICTURE,
	MONOLCD_CONTENT_TEXT,
	MONOLCD_CONTENT_DRAWING,
};

/**
 * enum monolcd_reason - why something is to be shown, and so what is known of the glass
 * @MONOLCD_CHANGE: the glass shows the front's last update, so only the difference is needed
 * @MONOLCD_REPAINT: the glass was last given the same kind of content, but its dots and the
 *	controller's settings are in doubt; redraw all, without flicker if they are right
 * @MONOLCD_REPLACE: the glass shows another kind of content, or anything at all
 */
enum monolcd_reason {
	MONOLCD_CHANGE,
	MONOLCD_REPAINT,
	MONOLCD_REPLACE,
};

/**
 * struct monolcd_front_ops - a kind of front
 * @name: its name in the "owner" file
 * @gather_us: changes that follow each other within this time become one update; may be 0
 * @flush: Called by the worker to put the newest wanted state on the glass.
 * @after_run: Called by the worker after each of its runs, with the front that the run was
 *	for, which may be another or NULL. Optional.
 * @hand_over: Called at the shutdown of a panel that keeps its picture, before the worker's
 *	last run. Put all that is still held back into the wanted state. It may sleep, and
 *	wait for work items. Optional.
 */
struct monolcd_front_ops {
	const char *name;
	unsigned int gather_us;
	int (*flush)(struct monolcd_front *front, enum monolcd_reason reason);
	void (*after_run)(struct monolcd_front *front, const struct monolcd_front *served);
	void (*hand_over)(struct monolcd_front *front);
};

/**
 * struct monolcd_front - a source of things to show, which may outlive its panel
 * @ops: its callbacks
 * @content: what it gives the controller
 * @active: the front has something to show; the panel sleeps while its owner has not
 * @console: a console is on the front, so a panic is to be reported on the panel
 * @prolonged_at: the time of the latest monolcd_front_prolong()
 * @held_until: the end of the latest monolcd_front_hold()
 * @panel: the panel; valid in @ops, while the driver is bound, and within monolcd_front_enter()
 * @node: in &monolcd_panel.fronts
 * @users: counts those within monolcd_front_enter(), and one more until the front is removed
 * @unused: completes when @users falls to 0
 * @gone: the front has been removed, or is about to be
 *
 * The front sets the first two members before it is added. It writes the next two with
 * WRITE_ONCE(), and kicks the worker after a change of @active.
 */
struct monolcd_front {
	const struct monolcd_front_ops *ops;
	enum monolcd_content content;
	bool active;
	bool console;

	atomic64_t prolonged_at;
	atomic64_t held_until;
	struct monolcd_panel *panel;
	struct list_head node;
	refcount_t users;
	struct completion unused;
	bool gone;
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

/**
 * enum monolcd_life - the life cycle of a panel; only a resume goes back in it
 * @MONOLCD_RUNNING: the glass follows its owner
 * @MONOLCD_SUSPENDED: the panel sleeps, as the system does
 * @MONOLCD_PARTING: the worker's next run is its last, and leaves the picture on the glass
 * @MONOLCD_LEAVING: the worker's next run is its last, and puts the panel to sleep
 * @MONOLCD_STOPPED: the bus is not to be used again
 */
enum monolcd_life {
	MONOLCD_RUNNING,
	MONOLCD_SUSPENDED,
	MONOLCD_PARTING,
	MONOLCD_LEAVING,
	MONOLCD_STOPPED,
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
 * @request: the request, as a bit number in &monolcd_panel.requests
 * @ms: period in milliseconds, or 0 for never; use READ_ONCE() and WRITE_ONCE()
 * @work: runs once a period, and makes the request
 * @not_before: requests are put off until this time; only the worker uses it
 */
struct monolcd_period {
	struct monolcd_panel *panel;
	unsigned int request;
	u32 ms;
	struct kthread_delayed_work work;
	ktime_t not_before;
};

/**
 * struct monolcd_spender - a thread that has priority while the shared budget lasts
 * @task: the thread
 * @node: in the budget's list
 * @charged_ns: the low bits of its CPU time when the budget was last reviewed
 * @lately_ns: the CPU time that it has taken lately
 * @urgent: it has priority now
 */
struct monolcd_spender {
	struct task_struct *task;
	struct list_head node;
	u32 charged_ns;
	u64 lately_ns;
	bool urgent;
};

/**
 * struct monolcd_frames - the pictures of a graphic panel, whichever front draws them
 * @ops: how the controller shows a frame
 * @next: where a front draws the frame that it is about to show
 * @shown: the frame that was shown last
 */
struct monolcd_frames {
	const struct monolcd_gfx_ops *ops;
	struct monolcd_frame next;
	struct monolcd_frame shown;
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

/* What a backlight has been asked to be. */
enum monolcd_glow {
	MONOLCD_DARK,
	MONOLCD_LIT,
	MONOLCD_FLASHING,
};

/**
 * struct monolcd_light - a panel's backlight
 * @device: the backlight device, or NULL
 * @gpio: the line that switches a plain on/off backlight, or NULL
 * @claim: keeps the blanking of other displays from darkening @device
 * @work: sets the hardware after a request
 * @flash_work: ends a flash
 * @output_lock: held while the hardware is set, which may wait for a bus
 * @lock: guards the rest; taken in any context but NMI
 * @wanted: the last request that did not come through @device itself
 * @level: the brightness at which @device comes on again
 * @awake: the panel is not asleep; changed under @output_lock too
 * @wakes_powered: @device is powered down for the panel's sleep, and not by its user
 * @stale: the hardware has yet to follow the wanted state
 */
struct monolcd_light {
	struct backlight_device *device;
	struct gpio_desc *gpio;
	struct monolcd_backlight_claim claim;
	struct work_struct work;
	struct delayed_work flash_work;
	struct mutex output_lock; /* held while the hardware is set */

	spinlock_t lock; /* guards the rest */
	enum monolcd_glow wanted;
	int level;
	bool awake;
	bool wakes_powered;
	bool stale;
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
 * @worker: the thread that runs @work, @refresh and @check, one at a time
 * @spender: that thread's entry in the budget
 * @work: a run of the worker
 * @refresh: the periodic refresh
 * @check: the periodic check; 0 at first unless the controller can be read
 * @life: how far the panel is in its life cycle; use READ_ONCE()
 * @parting_since: when @life became %MONOLCD_PARTING
 * @requests: what has been asked of the worker, as bits of &enum monolcd_request
 * @syncs_asked: how often monolcd_front_sync() has been called
 * @syncs_done: how many of those calls the worker has answered
 * @wait: wait queue for those callers, and for the worker while it pauses
 * @lock: guards @fronts
 * @fronts: list of the registered fronts
 * @owner: the front that has the glass; use READ_ONCE() and WRITE_ONCE()
 * @handovers: how often @owner has changed from one front to another
 * @shown: the front whose state is on the glass
 * @content: what the glass was last given; a controller that finds that lost makes it
 *	%MONOLCD_CONTENT_NONE
 * @frames: on a graphic panel, the frames
 * @state: whether the controller is asleep, in an unknown state or ready
 * @plain: only the commands that other drivers use are sent; it changes just before
 *	&monolcd_panel_ops.init
 * @powered: @supply is enabled
 * @checks: what paces the checks
 * @failures: updates that failed in a row
 * @retry_at: with @failures, when the next try is due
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

	struct kthread_worker *worker;
	struct monolcd_spender spender;
	struct kthread_work work;
	struct monolcd_period refresh;
	struct monolcd_period check;
	enum monolcd_life life;
	ktime_t parting_since;
	unsigned long requests;
	atomic_t syncs_asked;
	atomic_t syncs_done;
	wait_queue_head_t wait;

	struct mutex lock; /* guards fronts */
	struct list_head fronts;
	struct monolcd_front *owner;
	atomic_t handovers;

	struct monolcd_front *shown;
	enum monolcd_content content;
	struct monolcd_frames frames;
	enum monolcd_state state;
	bool plain;
	bool powered;
	struct monolcd_checks checks;
	unsigned int failures;
	ktime_t retry_at;
	struct ratelimit_state log_limit;
	struct monolcd_stats stats;
};

/* For controller drivers. */
int devm_monolcd_panel_init(struct device *dev, struct monolcd_panel *panel,
			    const struct monolcd_panel_ops *ops);
int devm_monolcd_add_child(struct device *dev, struct fwnode_handle *node, const char *name,
			   int id, void *context);
struct kthread_worker *devm_monolcd_key_worker(struct device *dev);
bool monolcd_panel_interrupted(struct monolcd_panel *panel);
void monolcd_panel_shutdown(struct device *dev);
int monolcd_panel_suspend(struct device *dev);
int monolcd_panel_resume(struct device *dev);
void monolcd_platform_shutdown(struct platform_device *pdev);
extern const struct dev_pm_ops monolcd_panel_pm_ops;

/* For fronts. */
void monolcd_panel_add_front(struct monolcd_panel *panel, struct monolcd_front *front);
void monolcd_panel_remove_front(struct monolcd_front *front);
bool monolcd_front_enter(struct monolcd_front *front);
void monolcd_front_exit(struct monolcd_front *front);
void monolcd_panel_take(struct monolcd_front *front);
void monolcd_panel_kick(struct monolcd_panel *panel);
void monolcd_front_hold(struct monolcd_front *front, unsigned int ms);
int monolcd_front_sync(struct monolcd_front *front);
ktime_t monolcd_panel_last_call(struct monolcd_panel *panel);
int devm_monolcd_frames_init(struct monolcd_panel *panel, unsigned int width, unsigned int height,
			     const struct monolcd_gfx_ops *ops);
int monolcd_frames_show(struct monolcd_panel *panel, enum monolcd_reason reason, u64 began_ns);
int monolcd_light_set(struct monolcd_panel *panel, bool on);
void monolcd_light_flash(struct monolcd_panel *panel);
bool monolcd_panel_has_console(struct monolcd_panel *panel);
int monolcd_panel_seize(struct monolcd_panel *panel);

/* More of a change may follow, so gather for longer. printk() may call this at any time. */
static inline void monolcd_front_prolong(struct monolcd_front *front)
{
	atomic64_set(&front->prolonged_at, ktime_get_mono_fast_ns());
}

static inline bool monolcd_front_has_glass(const struct monolcd_front *front)
{
	return READ_ONCE(front->panel->owner) == front;
}

#endif
