// SPDX-License-Identifier: GPL-2.0-only
/*
 * Faults at seeded random moments, on the board "faults". After each, the glass must be
 * exact again in time, with no help.
 */

#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fixture.h"
#include "keys.h"
#include "screen.h"
#include "text.h"

#define NOTICE_MS	5000
#define WHOLE_MS	35000
/* An IC202 at 19200 baud is read whole less often, above all while its keys are polled. */
#define SERIAL_WHOLE_MS	70000
#define TEXTS		3

/* What a fault does: lose the controller's state, or change dots, or perhaps either. */
enum harm { STATE, DOTS, EITHER };
/* What heals it. */
enum cure { SAMPLE, WHOLE_CHECK, REFRESH, CURES };

enum { GPIO = 1, EXPANDER = 2, I2C = 4, SERIAL = 8, ANY = 15 };

/* A command, with a random number from 1 to @most if that is not 0, and what ends the fault. */
static const struct fault {
	int buses;
	const char *command;
	int most;
	const char *end;
	enum harm harm;
} faults[] = {
	{ ANY, "power off", 0, "power on" },
	{ ANY, "reset" },
	{ ANY, "stuck on", 0, "stuck off", EITHER },
	{ ANY, "flip", .harm = DOTS },
	{ ANY, "noise", .harm = DOTS },
	{ ANY, "corrupt", 100, "corrupt 0", DOTS },
	{ GPIO | EXPANDER, "strobe", 511, .harm = EITHER },
	{ EXPANDER | I2C, "nak", 20, "nak 0" },
	{ EXPANDER | I2C | SERIAL, "lose", 100, "lose 0", EITHER },
	{ SERIAL, "extra", 255, .harm = EITHER },
	{ I2C | SERIAL, "stuck_line on", 0, "stuck_line off" },
};

static const char *const texts[TEXTS] = {
	"\033[Lc\fPump 1: running\n\001 21.5 bar",
	"\033[Lc\fPump 2: running\n\001 19.0 bar",
	"\fStopped\033[LC",
};

/* The panel under test, and what prepare() has learnt of it. */
static struct panel panel;
static struct screen screen;
static struct picture printed[TEXTS];
static bool has_pixels, has_text;
static int bus, keys, period_ms, redraw_ms;

/* The text's dots are the model's own, so they are taken from it while all is well. */
static void learn(void)
{
	long long start;

	for (int i = 0; has_text && i < TEXTS; i++) {
		require(!lcd_print(&panel, "\033[LG11f11111f11111f00;%s", texts[i]), "print");
		printed[i] = read_view(&panel);
	}
	if (has_pixels) {
		screen = screen_open(&panel, BY_WRITE);
		panel_set(&panel, "owner", "graphics");
		screen_noise(&screen);
	}
	settle(&panel);

	start = now_us();
	panel_set(&panel, "refresh", "1");
	settle(&panel);
	redraw_ms = (now_us() - start) / 1000;
}

/* Keys on a panel's pins, if it has any, must let go of those before it does. */
static const char *bind_keys(const char *label, bool bind)
{
	static struct panel buttons = { .driver = "/sys/bus/platform/drivers/gpio-keys-polled" };

	snprintf(buttons.device, sizeof(buttons.device), "/sys/devices/platform/%s_keys", label);
	if (access(buttons.device, F_OK))
		return NULL;

	panel_bind(&buttons, bind);

	return buttons.device;
}

/* Other panels' checks would only slow a test down. */
static void unbind_all(void)
{
	static struct panel panels[MAX_PANELS];

	/* An IC202 probes in the background. */
	sleep_ms(1000);
	for (int i = count_panels() ? find_panels(panels) : 0; i--;) {
		struct panel root = panel_root(&panels[i]);

		bind_keys(root.name, false);
		require(panel_bind(&root, false), "unbind %s", root.name);
	}
}

static struct panel prepare(const char *label)
{
	const char *buttons;

	unbind_all();
	panel = fresh_panel_with_periods(label);
	buttons = bind_keys(label, true);
	console_off();
	sleep_ms(500);

	has_pixels = panel_has(&panel, "graphics");
	has_text = panel_has(&panel, "tty");
	period_ms = atoi(panel_get(&panel, "refresh_interval_ms"));
	bus = panel_has(&panel, "contrast") ? I2C : strstr(panel.driver, "ic202") ? SERIAL :
	      strstr("backpack expander", panel.name) ? EXPANDER : GPIO;
	keys = bus == I2C ? keys_open(panel.device) : buttons ? keys_open(buttons) : 0;
	learn();

	return panel;
}

PREPARED_FIXTURE(recovery, "faults", prepare)
PANEL_VARIANT(recovery, t6963c, "t6963c");
PANEL_VARIANT(recovery, ks0108, "ks0108");
PANEL_VARIANT(recovery, lcd_1602, "lcd-1602");
PANEL_VARIANT(recovery, 402a, "402a");
PANEL_VARIANT(recovery, lcd6402b, "lcd6402b");
PANEL_VARIANT(recovery, ic202, "ic202");
PANEL_VARIANT(recovery, t_read, "t_read");
PANEL_VARIANT(recovery, t_spare, "t_spare");
PANEL_VARIANT(recovery, k_read, "k_read");
PANEL_VARIANT(recovery, h_read4, "h_read4");
PANEL_VARIANT(recovery, h_read8, "h_read8");
PANEL_VARIANT(recovery, backpack, "backpack");
PANEL_VARIANT(recovery, expander, "expander");
PANEL_VARIANT(recovery, i_blind, "i_blind");
PANEL_VARIANT(recovery, i_keys, "i_keys");

PREPARED_FIXTURE(blanked, "faults", prepare)
PANEL_VARIANT(blanked, lcd6402b, "lcd6402b");

static const struct picture *show_something(void)
{
	static bool printing;
	struct box box;

	if (!roll(8))
		printing = !printing;
	if (!has_pixels || (has_text && printing)) {
		int i = roll(TEXTS);

		write_text(lcd_node(&panel), texts[i]);
		return &printed[i];
	}

	box = picture_random_box(&screen.picture);
	picture_noise(&screen.picture, box);
	screen_show(&screen, box);
	panel_set(&panel, "owner", "graphics");

	return &screen.picture;
}

static bool is_key_down(void)
{
	unsigned char down[KEY_MAX / 8 + 1] = { }, none[sizeof(down)] = { };

	return ioctl(keys, EVIOCGKEY(sizeof(down)), down) < 0 || memcmp(down, none, sizeof(down));
}

/* Only the key that was pressed may have come. Its release may wait for a recovery. */
static void check_keys(int pressed)
{
	long long give_up = now_us() + 1000LL * NOTICE_MS;
	struct key_event key;

	while (((key = keys_next(keys, 300)).code || is_key_down()) && now_us() < give_up)
		if (key.code)
			check_equal(key.code, pressed ? KEY_1 - 1 + pressed : 0);
	check(!is_key_down());
}

/* Return how long the glass took to be exact after the end of the fault. */
static int strike(const struct fault *fault, int limit_ms)
{
	int pressed = keys ? roll(4) : 0, moment = roll(4), ms;
	const struct picture *want = show_something();

	/* During an update, during a refresh, or when idle. */
	if (moment == 2)
		panel_set(&panel, "refresh", "1");
	if (pressed)
		model_control(&panel, "press %d", pressed);
	usleep(moment == 3 ? 2000000 + roll(3000000) : roll(1 + (1000 * redraw_ms >> roll(8))));

	model_control(&panel, fault->most ? "%s %d" : "%s", fault->command, 1 + roll(fault->most));
	if (fault->end) {
		if (roll(2))
			want = show_something();
		sleep_ms(1 + roll(roll(2) ? 100 : 3000));
		model_control(&panel, "%s", fault->end);
	}
	if (pressed)
		model_control(&panel, "release");

	ms = await_view(&panel, want, limit_ms / 25, limit_ms);
	if (keys)
		check_keys(pressed);

	return ms;
}

static enum cure cure_for(const struct fault *fault)
{
	if (!panel_has(&panel, "check"))
		return REFRESH;
	/* An LCD6402B's registers can be read, but not its dots. */
	if (bus == I2C)
		return fault->harm == DOTS ? REFRESH : SAMPLE;

	return fault->harm == STATE ? SAMPLE : WHOLE_CHECK;
}

TEST_F(recovery, the_glass_is_exact_again_after_each_fault)
{
	const int limits_ms[CURES] = {
		NOTICE_MS, bus == SERIAL ? SERIAL_WHOLE_MS : WHOLE_MS, period_ms + redraw_ms
	};
	int worst[CURES] = { }, count = effort(10);

	allow_violations(&panel);
	model_control(&panel, "seed %u", 1 + roll(1 << 30));
	for (int i = 0, n = 0; i < count; n++) {
		const struct fault *fault = &faults[n % ARRAY_SIZE(faults)];
		enum cure cure = cure_for(fault);
		int limit_ms = limits_ms[cure], ms;
		bool blind = cure == REFRESH;

		if (!(fault->buses & bus))
			continue;

		ms = strike(fault, limit_ms);
		worst[cure] = ms > worst[cure] ? ms : worst[cure];
		if (!check_range(ms, 0, limit_ms + limit_ms / 25 * blind))
			note("fault %d was '%s'", i, fault->command);
		i++;

		/* What does not show yet must not be held against the next fault. */
		if (blind && bus == I2C) {
			panel_set(&panel, "refresh", "1");
			settle(&panel);
		} else if (cure == WHOLE_CHECK) {
			panel_set(&panel, "check", "1");
			sleep_ms(2 * redraw_ms);
			settle(&panel);
		}
	}
	note("%s: at worst %d ms by a sample, %d by a whole check, and %d by a refresh every %d",
	     panel.name, worst[SAMPLE], worst[WHOLE_CHECK], worst[REFRESH], period_ms);

	if (bus == I2C)
		check_equal(model_stat(&panel, "eeprom_writes"), 0);
	if (keys) {
		sleep_ms(NOTICE_MS);
		model_control(&panel, "press 1");
		check_equal(keys_next(keys, 1000).code, KEY_1);
		model_control(&panel, "release");
		check_keys(1);
	}
}

/* Watch a whole refresh, and return the longest time for which any one dot was wrong. */
static int flicker_us(const struct picture *want)
{
	int dots = want->width * want->height, longest = 0;
	long long frames, *wrong_since = calloc(dots, sizeof(*wrong_since));

	check_range(await_view(&panel, want, 100, NOTICE_MS), 0, NOTICE_MS);
	settle(&panel);
	frames = panel_counter(&panel, "frames");
	panel_set(&panel, "refresh", "1");
	for (int i = 0; i < 1000 && panel_counter(&panel, "frames") == frames; i++) {
		struct picture view = read_view(&panel);
		long long now = now_us();

		for (int dot = 0; dot < dots; dot++) {
			bool wrong = view.dots[dot] != want->dots[dot];

			wrong_since[dot] = wrong ? wrong_since[dot] ?: now : 0;
			if (wrong && now - wrong_since[dot] >= longest)
				longest = now - wrong_since[dot] + 1;
		}
		picture_free(&view);
		usleep(redraw_ms * 10);
	}
	check_range(panel_counter(&panel, "frames"), frames + 1, frames + 2);
	free(wrong_since);

	return longest;
}

static void check_flicker(void)
{
	if (has_pixels)
		check_equal(flicker_us(&screen.picture), 0);
	if (!has_text)
		return;

	/*
	 * An HD44780 on four lines passes through its one-line mode, and an LCD6402B redraws
	 * one character at a time.
	 */
	lcd_print(&panel, "%s", texts[0]);
	check_range(flicker_us(&printed[0]), 0, has_pixels && bus != I2C ? 0 : 15000);
}

TEST_F(recovery, it_returns_from_5_s_without_power_with_its_key_released)
{
	int complaints = count_in_log("update failed");
	const struct picture *want;

	allow_violations(&panel);
	if (keys) {
		model_control(&panel, "press 2");
		check_equal(keys_next(keys, 1000).value, 1);
	}
	want = show_something();
	settle(&panel);
	model_control(&panel, "power off");
	sleep_ms(5000);
	if (keys) {
		check_keys(2);
		model_control(&panel, "release");
	}
	model_control(&panel, "power on");
	check_range(await_view(&panel, want, 500, period_ms + NOTICE_MS), 0,
		    panel_has(&panel, "check") ? NOTICE_MS : period_ms + redraw_ms);
	check_range(count_in_log("update failed") - complaints, 0, 1);
}

TEST_F(blanked, after_a_reset_it_is_dark_again_and_its_keys_work)
{
	allow_violations(&panel);
	panel_set(&panel, "owner", "graphics");
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	settle(&panel);
	model_control(&panel, "reset");
	sleep_ms(NOTICE_MS);
	check(model_stat(&panel, "powered_down") && !model_stat(&panel, "backlight"));
	model_control(&panel, "tap 1");
	check_equal(keys_next(keys, 1000).code, KEY_1);
	check_keys(1);
	check(!ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK));
}

/* A check must not cry wolf, nor break the sheet's rules. */
TEST_F(recovery, undisturbed_it_neither_flickers_in_a_refresh_nor_needs_repair)
{
	check_flicker();
	for (int i = 0; i < 4; i++) {
		show_something();
		sleep_ms(3000);
	}
	check_equal(panel_counter(&panel, "repairs") + panel_counter(&panel, "errors"), 0);
}

TEST_HARNESS_MAIN
