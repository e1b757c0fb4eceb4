// SPDX-License-Identifier: GPL-2.0-only
/* One user of a panel cannot hurt another. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "drawing.h"
#include "fixture.h"
#include "screen.h"

/* The LCD6402B's slowest instruction, the largest disc, and the printing of a word after it. */
#define DISC_MS		2600
#define WORD_MS		400
#define DISCS		60
#define SIGNAL_MS	200
#define NOBODY		65534

/* Each test takes the panels that it needs. */
BOARD_FIXTURE(sharing, "all")

/* A fresh panel that has no console on it, and whose neighbours are quiet. */
static struct panel shared_panel(const char *label)
{
	need_boot_word("fbcon=map:9");
	periods_off();

	return fresh_panel(label);
}

static int ms_since(long long start_us)
{
	return (now_us() - start_us) / 1000;
}

static int open_drawing(const struct panel *panel, int flags)
{
	int fd = open(draw_node(panel), O_WRONLY | flags);

	require(fd >= 0, "open the drawing node");

	return fd;
}

/* Queue minutes of work, and return the open file once the first disc has begun. */
static int start_discs(const struct panel *panel)
{
	static const uint8_t disc[] = { 0x3a, 64, 32, 0x9a, 127 };
	uint8_t bytes[DISCS * sizeof(disc)];
	int fd = open_drawing(panel, 0);

	for (size_t i = 0; i < sizeof(bytes); i++)
		bytes[i] = disc[i % sizeof(disc)];
	require(write(fd, bytes, sizeof(bytes)) == sizeof(bytes), "queue the discs");
	sleep_ms(100);

	return fd;
}

static void check_text_cuts_in(const struct panel *panel)
{
	long long start = now_us();

	check_equal(run("monolcd -p %s text word", panel->name), 0);
	check_range(ms_since(start), 0, DISC_MS + WORD_MS);
	check(!strncmp(glass_text(panel), "word|", 5));
}

TEST_F(sharing, text_gets_the_glass_within_one_instruction_of_a_closed_file)
{
	struct panel panel = shared_panel("lcd6402b");

	close(start_discs(&panel));
	check_text_cuts_in(&panel);
}

TEST_F(sharing, what_a_closed_file_has_left_is_not_drawn_for_the_next_user)
{
	struct panel panel = shared_panel("lcd6402b");
	long long start;
	int fd;

	fd = open_drawing(&panel, 0);
	check_equal(write(fd, "\x9a\x7f", 2), 2);
	sleep_ms(100);
	check_equal(write(fd, "\x9a\x7f\x9a\x7f\x9a\x7f", 6), 6);
	sleep_ms(100);
	check_equal(write(fd, "\x64\0\0\x09\x09", 5), 5);
	close(fd);
	lcd_print(&panel, "\f");
	start = now_us();
	check_equal(draw(&panel, "4a 01 01 01"), 0);
	check_range(ms_since(start), 0, WORD_MS);
	check_equal(count_dots(&panel), 1);
}

TEST_F(sharing, text_gets_the_glass_within_one_instruction_of_a_program_in_fsync)
{
	struct panel panel = shared_panel("lcd6402b");
	pid_t waiter;
	int fd;

	fd = start_discs(&panel);
	waiter = fork();
	if (!waiter)
		_exit(fsync(fd));
	close(fd);
	check_text_cuts_in(&panel);
	kill(waiter, SIGKILL);
	waitpid(waiter, NULL, 0);
	lcd_print(&panel, "\f");
}

TEST_F(sharing, suspend_waits_for_one_instruction_while_a_program_waits_for_the_glass)
{
	struct panel panel = shared_panel("lcd6402b");
	long long start;
	int fd;

	fd = start_discs(&panel);
	if (!fork())
		_exit(lcd_send(lcd_node(&panel), "", 0));
	sleep_ms(100);
	start = now_us();
	suspend_system();
	/* The clock may run on through the three seconds of sleep. */
	check_range(ms_since(start), 0, DISC_MS + 4000);
	wait(NULL);
	close(fd);
	lcd_print(&panel, "\f");
}

static void on_alarm(int signal)
{
}

/* Have a signal end the call that follows, and return the time. */
static long long alarm_soon(void)
{
	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = on_alarm }, NULL);
	ualarm(SIGNAL_MS * 1000, 0);

	return now_us();
}

static void check_interrupted(int result, long long start)
{
	check(result < 0 && errno == EINTR);
	check_range(ms_since(start), 0, 2 * SIGNAL_MS);
}

TEST_F(sharing, a_signal_ends_each_wait_behind_a_long_figure)
{
	struct panel panel = shared_panel("lcd6402b");
	int contrast = open(path("%s/contrast", panel.device), O_RDONLY);
	int lcd = open(lcd_node(&panel), O_WRONLY), fd = start_discs(&panel);
	long long start;
	char value[8];

	start = alarm_soon();
	check_interrupted(fsync(fd), start);
	start = alarm_soon();
	check_interrupted(read(contrast, value, sizeof(value)), start);
	start = alarm_soon();
	check_interrupted(fsync(lcd), start);

	close(contrast);
	close(lcd);
	close(fd);
	lcd_print(&panel, "\f");
}

/*
 * poll() returns after text has cut in, and the open file loses nothing. @dot draws at 0,0, and
 * its second and third bytes are the place.
 */
static void check_poll(const struct panel *panel, const char *dot, int len)
{
	struct pollfd wait = { open_drawing(panel, O_NONBLOCK), POLLOUT };
	uint8_t bytes[4];
	int count;

	lcd_print(panel, "\f");
	memcpy(bytes, dot, len);
	for (count = 0; count < 128 * 64; count++) {
		bytes[1] = count % 128;
		bytes[2] = count / 128;
		if (write(wait.fd, bytes, len) < 0)
			break;
	}
	check_equal(errno, EAGAIN);

	/* The text wipes out the dots that are on the glass, which are far fewer than a row. */
	lcd_print(panel, "\f");
	check_equal(poll(&wait, 1, 60000), 1);
	check_equal(wait.revents, POLLOUT);
	check(!fsync(wait.fd));
	check_range(count_dots(panel), count - 128 * 4, count);
	close(wait.fd);
}

TEST_F(sharing, poll_on_an_lcd6402b_returns_after_text_has_cut_in)
{
	struct panel panel = shared_panel("lcd6402b");

	check_poll(&panel, "\x4a\0\0\1", 4);
}

TEST_F(sharing, poll_on_an_ic202_returns_after_text_has_cut_in)
{
	struct panel panel = shared_panel("ic202");

	check_poll(&panel, "P\0\0", 3);
}

TEST_F(sharing, instructions_that_rely_on_a_dropped_font_are_dropped_with_an_error)
{
	/* A glyph of the 8x16 font. In the 6x8 one, its end would be taken for commands. */
	static const uint8_t glyph[18] = { 'E', 1, [8] = 'D', 'S' };
	struct panel panel = shared_panel("ic202");
	int first = open_drawing(&panel, O_NONBLOCK), second = open_drawing(&panel, 0);

	draw(&panel, "44 4c 46 02 01 01");
	for (int i = 0; i < 500; i++)
		check_equal(write(first, "P\1\1", 3), 3);
	check_equal(write(first, "F\3\1\1", 4), 4);
	check_equal(write(second, glyph, sizeof(glyph)), sizeof(glyph));
	close(first);
	lcd_print(&panel, "\f");

	check(fsync(second) && errno == EIO);
	check_equal(draw(&panel, "45 01 ff ff ff ff ff ff 41 00 00 01"), 0);
	check_equal(count_dots(&panel), 6 * 8);
	close(second);
}

TEST_F(sharing, one_users_lost_instruction_is_no_error_for_another)
{
	struct panel panel = shared_panel("lcd6402b");
	int fd = open_drawing(&panel, 0);

	draw(&panel, "21 01");
	model_control(&panel, "nak 1");
	check_equal(write(fd, "\x4a\1\1\1", 4), 4);
	sleep_ms(500);
	check_equal(draw(&panel, "4a 02 02 01"), 0);
	check(fsync(fd) && errno == EIO);
	close(fd);
}

TEST_F(sharing, a_tty_held_across_a_rebind_does_not_keep_new_opens_from_the_panel)
{
	struct panel panel = shared_panel("402a");
	const char *node = strdup(tty_node(&panel));
	int held = open(node, O_RDWR | O_NOCTTY), fd;
	struct winsize size = { };

	check(panel_bind(&panel, false) && panel_bind(&panel, true));
	check_text(tty_node(&panel), node);
	check_equal(tty_print(&panel, "\fnew"), 0);
	check_text(glass_text(&panel), "new|");
	check(write(held, "old", 3) < 0 && errno == EIO);

	fd = open(node, O_RDWR | O_NOCTTY);
	check(!ioctl(fd, TIOCGWINSZ, &size));
	check_equal(size.ws_col, 40);
	close(held);
	check_equal(write(fd, "er", 2), 2);
	lcd_send(lcd_node(&panel), "", 0);
	check_text(glass_text(&panel), "newer|");
	close(fd);
}

TEST_F(sharing, a_stranger_can_read_the_size_of_the_text_but_not_the_text)
{
	struct panel panel = shared_panel("402a");
	int status;

	if (!fork())
		_exit(setgid(NOBODY) || setuid(NOBODY) ||
		      open(path("%s/rows", panel.device), O_RDONLY) < 0 ||
		      open(path("%s/text", panel.device), O_RDONLY) >= 0 || errno != EACCES);
	wait(&status);
	check_equal(status, 0);
}

static uint32_t plane_property(int fd, uint32_t plane, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(fd, plane, DRM_MODE_OBJECT_PLANE);

	for (uint32_t i = 0; all && i < all->count_props; i++)
		if (!strcmp(drmModeGetProperty(fd, all->props[i])->name, name))
			return all->props[i];
	require(false, "find the property %s", name);

	return 0;
}

/* Show noise with @count clips that each cover all. Return the time that converting took. */
static long long commit_clips(const struct panel *panel, struct screen *screen, int count)
{
	struct drm_mode_rect *clips = calloc(count, sizeof(*clips));
	long long before = panel_counter(panel, "convert_ns");
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	uint32_t blob, plane;

	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){ 0, 0, 128, 64 };
	require(!drmSetClientCap(screen->fd, DRM_CLIENT_CAP_ATOMIC, 1) &&
		!drmModeCreatePropertyBlob(screen->fd, clips, count * sizeof(*clips), &blob),
		"make the clips");
	plane = drmModeGetPlaneResources(screen->fd)->planes[0];
	drmModeAtomicAddProperty(request, plane,
				 plane_property(screen->fd, plane, "FB_DAMAGE_CLIPS"), blob);

	picture_noise(&screen->picture, picture_box(&screen->picture));
	dumb_paint(&screen->buffer, &screen->picture, picture_box(&screen->picture));
	check(!drmModeAtomicCommit(screen->fd, request, 0, NULL));
	check_equal(wrong_dots(panel, &screen->picture), 0);
	drmModeAtomicFree(request);
	free(clips);

	return panel_counter(panel, "convert_ns") - before;
}

TEST_F(sharing, a_commit_with_10000_damage_clips_converts_only_a_few_frames)
{
	struct panel panel = shared_panel("t6963c");
	struct screen screen = screen_open(&panel, BY_DRM);
	long long one;

	settle(&panel);
	one = commit_clips(&panel, &screen, 1);
	check_range(commit_clips(&panel, &screen, 10000), 1, 50 * one);
	screen_close(&screen);
}

/* @to shows a buffer that it has imported from @from. */
static void check_import(const struct panel *from, const struct panel *to)
{
	struct screen source = screen_open(from, BY_DRM), screen = screen_open(to, BY_DRM);
	drmModeFB *buffer = drmModeGetFB(source.fd, source.buffer.id);
	int warnings = count_in_log("WARNING:"), prime = -1;
	uint32_t handle = 0, id = 0;

	panel_set(to, "owner", "graphics");
	screen_noise(&source);
	check(!drmPrimeHandleToFD(source.fd, buffer->handle, DRM_CLOEXEC, &prime));
	check(!drmPrimeFDToHandle(screen.fd, prime, &handle));
	check(!drmModeAddFB(screen.fd, 128, 64, 24, 32, source.buffer.pitch, handle, &id));
	check(!drmModeSetCrtc(screen.fd, screen.crtc, id, 0, 0, &screen.connector, 1,
			      &screen.mode));
	check_equal(wrong_dots(to, &source.picture), 0);
	check_equal(count_in_log("WARNING:"), warnings);

	close(prime);
	screen_close(&screen);
	screen_close(&source);
}

TEST_F(sharing, an_lcd6402b_shows_the_buffer_of_a_t6963c)
{
	struct panel from = shared_panel("t6963c"), to = shared_panel("lcd6402b");

	check_import(&from, &to);
}

TEST_F(sharing, an_ic202_shows_the_buffer_of_an_lcd6402b)
{
	struct panel from = shared_panel("lcd6402b"), to = shared_panel("ic202");

	check_import(&from, &to);
}

/* Set @count contrasts in turn, and return how often the register changed. */
static long long loop_contrast(const struct panel *panel, int count, int pause_ms)
{
	long long before = model_stat(panel, "contrast_changes");

	for (int i = 0; i < count; i++) {
		check(panel_set(panel, "contrast", i % 2 ? "10" : "20"));
		sleep_ms(pause_ms);
	}

	return model_stat(panel, "contrast_changes") - before;
}

TEST_F(sharing, a_fast_loop_on_the_contrast_costs_few_writes_and_its_last_value_arrives)
{
	struct panel panel = shared_panel("lcd6402b");

	check_range(loop_contrast(&panel, 300, 1), 1, 8);
	check(panel_set(&panel, "contrast", "33"));
	check_text(panel_get(&panel, "contrast"), "33");
	sleep_ms(1000);
	check_equal(model_stat(&panel, "contrast"), 33);
}

TEST_F(sharing, a_slow_loop_on_the_contrast_is_held_to_one_write_in_six_minutes)
{
	struct panel panel = shared_panel("lcd6402b");

	loop_contrast(&panel, 130, 600);
	check_range(loop_contrast(&panel, 200, 3000), 0, 2);
	check(panel_set(&panel, "contrast", "34"));
	sleep_ms(361000);
	check_equal(model_stat(&panel, "contrast"), 34);

	/* A contrast that is still waiting is written at unbinding. */
	check(panel_set(&panel, "contrast", "35") && panel_bind(&panel, false));
	check_equal(model_stat(&panel, "contrast"), 35);
	check(panel_bind(&panel, true));
}

TEST_HARNESS_MAIN
