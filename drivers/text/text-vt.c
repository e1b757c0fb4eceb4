// SPDX-License-Identifier: GPL-2.0-only
/*
 * A virtual terminal on the text front.
 *
 * The console driver here only sets the terminal's size and hears of blanking; it draws
 * nothing. After each change a work item copies the terminal's whole screen to the front. So
 * printk() takes none of the front's locks, and a terminal stays up to date on its panel while
 * another one has the keyboard.
 */

#include <linux/consolemap.h>
#include <linux/module.h>
#include <linux/selection.h>
#include <linux/vt_kern.h>

#include <monolcd/compat.h>

#include "text-charset.h"
#include "text-internal.h"
#include "text-vt-font.h"

/* A line and its newline arrive apart. This wait makes them one update. */
#define MONOLCD_VT_GATHER_MS	10

/* The terminal's attributes are those of a VGA. */
#define MONOLCD_VT_FOREGROUND(attributes)	((attributes) & 0xf)
#define MONOLCD_VT_BACKGROUND(attributes)	((attributes) >> 4 & 0x7)
#define MONOLCD_VT_BLINK			BIT(7)

/**
 * struct monolcd_vt - a panel's console driver
 * @text: the front
 * @consw: the operations; one set a panel, as each is registered for its own terminal
 * @vc: the terminal, with a reference to its port, or NULL if the panel has none
 * @previous: the console driver that had @vc
 * @font: the font that @vc had there, or NULL
 * @found_font: what &vc_data.vc_font was before its glyphs were shrunk
 * @behind: the terminal of another driver that had the keyboard last, with a reference
 * @focused: @vc had the keyboard when it was last copied
 * @blanked: @vc is blanked
 * @any_size: @vc may for now have another size than the panel
 * @notifier: hears of changes to every terminal, while there is a @vc
 * @irq_work: gets from the context of printk() to @work
 * @work: brings the front up to date
 *
 * The console lock guards all that changes, and is taken before the front's lock.
 */
struct monolcd_vt {
	struct monolcd_text *text;
	struct consw consw;
	struct vc_data *vc;
	const struct consw *previous;
	struct monolcd_vt_font *font;
	monolcd_vc_font_t found_font;
	struct vc_data *behind;
	bool focused;
	bool blanked;
	bool any_size;
	struct notifier_block notifier;
	struct irq_work irq_work;
	struct delayed_work work;
};

/* The terminals that are on panels. Under the console lock. */
static DECLARE_BITMAP(monolcd_vt_claimed, MAX_NR_CONSOLES);
/* Set when the terminal layer starts one of these drivers. Under the console lock. */
static bool monolcd_vt_started;

/* A font of 256 glyphs, each one blank dot. */
static u8 monolcd_vt_blank_font[256];

static struct monolcd_vt *vc_to_monolcd_vt(struct vc_data *vc)
{
	return container_of(vc->vc_sw, struct monolcd_vt, consw);
}

static struct monolcd_layout monolcd_vt_layout(struct monolcd_vt *vt)
{
	struct monolcd_layout layout;

	spin_lock_irq(&vt->text->lock);
	layout = vt->text->screen->layout;
	spin_unlock_irq(&vt->text->lock);

	return layout;
}

static void monolcd_vt_fit(struct monolcd_vt *vt)
{
	struct monolcd_layout layout = monolcd_vt_layout(vt);

	vc_resize(vt->vc, layout.columns, layout.rows);
}

static const char *monolcd_vt_startup(void)
{
	monolcd_vt_started = true;

	return "monolcd text";
}

static bool monolcd_vt_font_is_shrunk(const struct vc_data *vc)
{
	return vc->vc_font.width == 1 && vc->vc_font.height == 1;
}

/*
 * When a framebuffer comes or goes, fbcon treats every terminal as its own: it needs a font there,
 * and may then draw the cursor in it. With glyphs of one dot, that stays inside any framebuffer.
 */
static void monolcd_vt_shrink_font(struct vc_data *vc)
{
	if (monolcd_vt_font_is_shrunk(vc))
		return;

	vc_to_monolcd_vt(vc)->found_font = vc->vc_font;
	vc->vc_font.width = 1;
	vc->vc_font.height = 1;
	if (!vc->vc_font.data) {
		vc->vc_font.charcount = ARRAY_SIZE(monolcd_vt_blank_font);
		vc->vc_font.data = monolcd_vt_blank_font;
	}
}

/* fbcon gives a new terminal the font of the foreground one. Replace it if that was shrunk. */
static void monolcd_vt_mend_fonts(struct monolcd_vt *vt)
{
	struct console_font font = { };
	unsigned int i;

	if (!monolcd_vt_font_is_shrunk(vt->vc))
		return;

	for (i = 0; i < MAX_NR_CONSOLES; i++) {
		struct vc_data *vc = vc_cons[i].d;

		if (vc && vc->vc_sw->con_font_default && monolcd_vt_font_is_shrunk(vc) &&
		    vc->vc_font.data == vt->vc->vc_font.data)
			vc->vc_sw->con_font_default(vc, &font, NULL);
	}
}

/* The terminal is always an existing one, so @is_new is never set. */
static void monolcd_vt_init(struct vc_data *vc, monolcd_con_init_t is_new)
{
	vc->vc_can_do_color = 1;
	con_set_default_unimap(vc);
	monolcd_vt_shrink_font(vc);
	monolcd_vt_fit(vc_to_monolcd_vt(vc));
}

static void monolcd_vt_deinit(struct vc_data *vc)
{
	struct monolcd_vt *vt = vc_to_monolcd_vt(vc);

	if (monolcd_vt_font_is_shrunk(vc))
		vc->vc_font = vt->found_font;
	irq_work_queue(&vt->irq_work);
}

static int monolcd_vt_check_size(struct vc_data *vc, unsigned int columns, unsigned int rows,
				 monolcd_con_resize_t from_user)
{
	struct monolcd_layout layout = monolcd_vt_layout(vc_to_monolcd_vt(vc));

	if (vc_to_monolcd_vt(vc)->any_size)
		return 0;

	/* fbcon asks for the size that fits its framebuffer. */
	if (columns < layout.columns || rows < layout.rows)
		monolcd_vt_shrink_font(vc);

	return columns == layout.columns && rows == layout.rows ? 0 : -EINVAL;
}

static monolcd_con_blank_t monolcd_vt_blank(struct vc_data *vc, monolcd_vesa_mode_t mode,
					    monolcd_con_blank_t mode_switch)
{
	struct monolcd_vt *vt = vc_to_monolcd_vt(vc);

	/* A program that takes the terminal for graphics does not want the panel asleep. */
	vt->blanked = mode && !mode_switch;
	irq_work_queue(&vt->irq_work);

	return false;
}

static unsigned int monolcd_vt_brightness(const struct vc_data *vc, unsigned int colour)
{
	const u8 *rgb = &vc->vc_palette[3 * color_table[colour]];

	return 3 * rgb[0] + 6 * rgb[1] + rgb[2];
}

/* The brighter of a cell's two colours is the ink. */
static u32 monolcd_vt_attributes(const struct vc_data *vc, unsigned int index)
{
	u8 attributes = *screen_pos(vc, index, false) >> (vc->vc_hi_font_mask ? 9 : 8);
	u32 result = attributes & MONOLCD_VT_BLINK ? MONOLCD_BLINKING : 0;

	if (monolcd_vt_brightness(vc, MONOLCD_VT_BACKGROUND(attributes)) >
	    monolcd_vt_brightness(vc, MONOLCD_VT_FOREGROUND(attributes)))
		result |= MONOLCD_REVERSE;

	return result;
}

static bool monolcd_has_no_width(u32 c)
{
	enum monolcd_class kind = monolcd_class_of(c);

	return kind == MONOLCD_INVISIBLE || kind == MONOLCD_MARK;
}

/*
 * The terminal keeps a glyph of code page 437 for each cell and, once /dev/vcsuN has been read,
 * the character that was written. That is right only for UTF-8: for the VT100 line set it is
 * the letter, and a write to /dev/vcsN passes it by.
 */
static u32 monolcd_vt_character(struct vc_data *vc, unsigned int index)
{
	u16 glyph = screen_glyph(vc, index * sizeof(u16));
	u32 c = screen_glyph_unicode(vc, index);

	/* Since Linux 6.16, the blank after a wide character holds a mark or a joiner. */
	if (vc->vc_utf && c > 0x7f && (glyph != ' ' || monolcd_has_no_width(c)))
		return c & MONOLCD_CHAR;
	if (glyph >= ' ' && glyph <= '~')
		return glyph;

	return max_t(u32, inverse_translate(vc, glyph, true), ' ');
}

/* Before Linux 6.16, the terminal puts a plain space after these: CJK, and the full-width forms. */
static bool monolcd_vt_is_wide(u32 c)
{
	return (c >= 0x2e80 && c <= 0xa4cf) || (c >= 0xac00 && c <= 0xd7a3) ||
	       (c >= 0xff00 && c <= 0xff60) || (c >= 0xffe0 && c <= 0xffe6);
}

/*
 * The terminal gives a wide character two cells and, before Linux 6.16, a mark one of its own.
 * The panel does neither, so it keeps each phrase together, and comes back in step with the
 * terminal's columns at the next gap or frame. Set @cursor to its column if it is in this row.
 */
static void monolcd_vt_copy_row(struct monolcd_screen *screen, struct vc_data *vc, unsigned int y,
				unsigned int *cursor)
{
	unsigned int x, to = 0, columns = screen->layout.columns;
	unsigned int start = monolcd_screen_row(screen, y);
	/* The sizes differ for a moment after a change of font. */
	unsigned int width = y < vc->vc_rows ? min(columns, vc->vc_cols) : 0;
	u32 before = 0, attributes = 0;

	screen->last = MONOLCD_NOWHERE;
	for (x = 0; x < width; x++) {
		u32 c = monolcd_vt_character(vc, y * vc->vc_cols + x), cells[MONOLCD_MAX_PARTS];
		bool padding = c == ' ' && monolcd_vt_is_wide(before);
		bool gap = c == ' ' && before == ' ';
		unsigned int i, count = 0;

		while ((gap || monolcd_is_box_drawing(c)) && to < x)
			screen->cells[start + to++] = ' ' | attributes;
		if (x == vc->state.x && y == vc->state.y)
			*cursor = to;

		attributes = monolcd_vt_attributes(vc, y * vc->vc_cols + x);
		if (!padding && !(gap && to > x) && to < columns)
			count = monolcd_cluster_feed(screen, c, cells);
		for (i = 0; i < count && to < columns; i++) {
			screen->last = start + to++;
			screen->cells[screen->last] = cells[i] | attributes;
		}
		before = padding ? 0 : c;
	}
	while (to < columns)
		screen->cells[start + to++] = ' ' | attributes;
}

static u8 monolcd_vt_cursor(const struct monolcd_vt *vt)
{
	unsigned int size = CUR_SIZE(vt->vc->vc_cursor_type);

	if (!vt->focused || !vt->vc->vc_deccm || size == CUR_NONE)
		return 0;

	return size >= CUR_LOWER_HALF ? MONOLCD_CURSOR_BLINK : MONOLCD_CURSOR;
}

static void monolcd_vt_set_modes(struct monolcd_screen *screen, u8 cursor)
{
	screen->modes = monolcd_screen_default_modes(screen) | cursor;
}

static void monolcd_vt_copy(struct monolcd_vt *vt)
{
	struct monolcd_text *text = vt->text;
	struct monolcd_screen *screen = text->screen;
	struct vc_data *vc = vt->vc;
	unsigned int y, cursor = 0;

	vt->focused = vc->vc_num == fg_console;
	/* After a switch, another terminal is told of the unblanking. */
	if (!console_blanked)
		vt->blanked = false;

	spin_lock_irq(&text->lock);
	for (y = 0; y < screen->layout.rows; y++)
		monolcd_vt_copy_row(screen, vc, y, &cursor);
	screen->shift = 0;
	screen->defined = 0;
	monolcd_screen_goto(screen, cursor, vc->state.y);
	monolcd_vt_set_modes(screen, monolcd_vt_cursor(vt));
	text->pending++;
	spin_unlock_irq(&text->lock);

	WRITE_ONCE(text->front.active, !vt->blanked);
	monolcd_panel_take(&text->front);
}

static void monolcd_vt_erase(struct monolcd_text *text)
{
	spin_lock_irq(&text->lock);
	monolcd_screen_wipe(text->screen);
	monolcd_screen_goto(text->screen, 0, 0);
	monolcd_vt_set_modes(text->screen, 0);
	text->screen->events &= ~MONOLCD_CLEARED;
	spin_unlock_irq(&text->lock);

	WRITE_ONCE(text->front.active, true);
	monolcd_panel_kick(text->front.panel);
}

/* Make *@slot hold @vc, which may be NULL. VT_DISALLOCATE refuses a terminal that is held. */
static void monolcd_vt_hold(struct vc_data **slot, struct vc_data *vc)
{
	if (vc)
		tty_port_get(&vc->port);
	if (*slot)
		tty_port_put(&(*slot)->port);
	*slot = vc;
}

/* fbcon uses the terminal that it showed last until it shows another, so that must stay. */
static void monolcd_vt_hold_behind(struct monolcd_vt *vt)
{
	if (!test_bit(fg_console, monolcd_vt_claimed))
		monolcd_vt_hold(&vt->behind, vc_cons[fg_console].d);
}

static int monolcd_vt_notify(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct monolcd_vt *vt = container_of(notifier, struct monolcd_vt, notifier);
	struct vt_notifier_param *param = data;
	bool focused;

	if (event == VT_ALLOCATE)
		irq_work_queue(&vt->irq_work);
	if (event != VT_UPDATE)
		return NOTIFY_DONE;

	monolcd_vt_hold_behind(vt);
	focused = vt->vc->vc_num == fg_console;
	if (param->vc == vt->vc || focused != vt->focused || (vt->blanked && !console_blanked))
		irq_work_queue(&vt->irq_work);

	return NOTIFY_OK;
}

static int monolcd_vt_bind(struct monolcd_vt *vt, const struct consw *consw)
{
	return do_take_over_console(consw, vt->vc->vc_num, vt->vc->vc_num, false);
}

/*
 * fbcon drops its font for a terminal that it loses. Linux 7.3 then oopses when the terminal's
 * framebuffer goes and another is left, so have the previous driver load its default again.
 */
static void monolcd_vt_leave_font(struct monolcd_vt *vt)
{
	struct console_font font = { };

	if (!con_is_bound(vt->previous) || !vt->previous->con_font_default)
		return;

	vt->vc->vc_font = vt->found_font;
	vt->any_size = true;
	vt->previous->con_font_default(vt->vc, &font, NULL);
	vt->any_size = false;
	monolcd_vt_fit(vt);
}

static void monolcd_vt_release(struct monolcd_vt *vt)
{
	if (!vt->vc)
		return;

	monolcd_vt_mend_fonts(vt);

	/*
	 * do_unbind_con_driver() would always choose the dummy console. A driver that has no
	 * terminal left may be gone, or may have no display.
	 */
	if (vt->vc->vc_sw == &vt->consw)
		monolcd_vt_bind(vt, con_is_bound(vt->previous) ? vt->previous : &dummy_con);
	monolcd_vt_font_restore(vt->font, vt->vc);
	monolcd_vt_font_free(vt->font);
	do_unregister_con_driver(&vt->consw);
	unregister_vt_notifier(&vt->notifier);

	__clear_bit(vt->vc->vc_num, monolcd_vt_claimed);
	monolcd_vt_hold(&vt->vc, NULL);
	monolcd_vt_hold(&vt->behind, NULL);
	WRITE_ONCE(vt->text->front.console, false);
	monolcd_vt_erase(vt->text);
}

/* Put a terminal on the panel, in place of any that is there. */
static int monolcd_vt_claim(struct monolcd_vt *vt, struct vc_data *vc)
{
	int ret;

	if (!vc)
		return -ENXIO;
	if (vc == vt->vc)
		return 0;
	if (test_bit(vc->vc_num, monolcd_vt_claimed))
		return -EBUSY;

	monolcd_vt_release(vt);
	__set_bit(vc->vc_num, monolcd_vt_claimed);
	monolcd_vt_hold(&vt->vc, vc);
	monolcd_vt_hold_behind(vt);
	vt->previous = vc->vc_sw;
	vt->font = monolcd_vt_font_save(vc);
	vt->blanked = false;
	register_vt_notifier(&vt->notifier);

	ret = monolcd_vt_bind(vt, &vt->consw);
	if (ret) {
		monolcd_vt_release(vt);
		return ret;
	}
	monolcd_vt_leave_font(vt);
	WRITE_ONCE(vt->text->front.console, true);

	return 0;
}

/*
 * fbcon takes every terminal when it starts, and gives every one to the dummy console when its
 * last framebuffer goes. Take ours again, unless the user has unbound this driver in
 * /sys/class/vtconsole. Only after that does the terminal layer start a driver anew.
 */
static void monolcd_vt_reclaim(struct monolcd_vt *vt)
{
	const struct consw *taker = vt->vc->vc_sw;

	monolcd_vt_started = false;
	if (monolcd_vt_bind(vt, &vt->consw) || monolcd_vt_started) {
		monolcd_vt_release(vt);
		return;
	}

	vt->previous = taker;
	monolcd_vt_leave_font(vt);
}

static void monolcd_vt_update(struct work_struct *work)
{
	struct monolcd_vt *vt = container_of(work, struct monolcd_vt, work.work);

	console_lock();
	if (vt->vc && vt->vc->vc_sw != &vt->consw)
		monolcd_vt_reclaim(vt);
	if (vt->vc) {
		monolcd_vt_mend_fonts(vt);
		monolcd_vt_copy(vt);
	}
	console_unlock();
}

/* The queue is frozen during a suspend, in which the console lock does not exclude. */
static void monolcd_vt_wake(struct irq_work *work)
{
	struct monolcd_vt *vt = container_of(work, struct monolcd_vt, irq_work);

	queue_delayed_work(system_freezable_wq, &vt->work, msecs_to_jiffies(MONOLCD_VT_GATHER_MS));
}

/* Follow a change of the screen's layout. */
void monolcd_vt_resize(struct monolcd_text *text)
{
	struct monolcd_vt *vt = text->vt;

	console_lock();
	if (vt->vc && vt->vc->vc_sw == &vt->consw) {
		monolcd_vt_fit(vt);
		monolcd_vt_copy(vt);
	}
	console_unlock();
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
	if (!ret && vt->vc)
		monolcd_vt_copy(vt);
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
}

int devm_monolcd_vt_add(struct monolcd_text *text)
{
	struct device *dev = text->panel->dev;
	struct monolcd_vt *vt;
	int ret;

	vt = devm_kzalloc(dev, sizeof(*vt), GFP_KERNEL);
	if (!vt)
		return -ENOMEM;

	/* The dummy console has the operations that draw nothing. */
	vt->consw = dummy_con;
	vt->consw.owner = THIS_MODULE;
	vt->consw.con_startup = monolcd_vt_startup;
	vt->consw.con_init = monolcd_vt_init;
	vt->consw.con_deinit = monolcd_vt_deinit;
	vt->consw.con_resize = monolcd_vt_check_size;
	vt->consw.con_blank = monolcd_vt_blank;

	vt->notifier.notifier_call = monolcd_vt_notify;
	init_irq_work(&vt->irq_work, monolcd_vt_wake);
	INIT_DELAYED_WORK(&vt->work, monolcd_vt_update);
	vt->text = text;
	text->vt = vt;

	ret = devm_add_action_or_reset(dev, monolcd_vt_remove, vt);
	if (ret)
		return ret;

	return devm_device_add_group(dev, &monolcd_vt_group);
}
