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
#include "screen.h"
#include "sweep.h"

/* The LCD6402B's slowest instruction, the largest disc, and the printing of a word after it. */
#define DISC_MS		2600
#define WORD_MS		400
#define DISCS		60
#define SIGNAL_MS	200
#define NOBODY		65534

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

static void test_cutting_in(const struct panel *panel)
{
	long long start;
	pid_t waiter;
	int fd;

	test("text gets the glass within one instruction of a closed file");
	close(start_discs(panel));
	check_text_cuts_in(panel);

	test("what a closed file has left is not drawn for the next user");
	fd = open_drawing(panel, 0);
	check_equal(write(fd, "\x9a\x7f", 2), 2);
	sleep_ms(100);
	check_equal(write(fd, "\x9a\x7f\x9a\x7f\x9a\x7f", 6), 6);
	sleep_ms(100);
	check_equal(write(fd, "\x64\0\0\x09\x09", 5), 5);
	close(fd);
	lcd_print(panel, "\f");
	start = now_us();
	check_equal(draw(panel, "4a 01 01 01"), 0);
	check_range(ms_since(start), 0, WORD_MS);
	check_equal(count_dots(panel), 1);

	test("text gets the glass within one instruction of a program that waits in fsync()");
	fd = start_discs(panel);
	waiter = fork();
	if (!waiter)
		_exit(fsync(fd));
	close(fd);
	check_text_cuts_in(panel);
	kill(waiter, SIGKILL);
	waitpid(waiter, NULL, 0);
	lcd_print(panel, "\f");

	test("suspend waits for one instruction, also while a program waits for the glass");
	fd = start_discs(panel);
	if (!fork())
		_exit(lcd_send(lcd_node(panel), "", 0));
	sleep_ms(100);
	start = now_us();
	suspend_system();
	/* The clock may run on through the three seconds of sleep. */
	check_range(ms_since(start), 0, DISC_MS + 4000);
	wait(NULL);
	close(fd);
	lcd_print(panel, "\f");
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

static void test_signals(const struct panel *panel)
{
	int contrast = open(path("%s/contrast", panel->device), O_RDONLY);
	int lcd = open(lcd_node(panel), O_WRONLY), fd = start_discs(panel);
	long long start;
	char value[8];

	test("a signal ends each wait behind a long figure");
	start = alarm_soon();
	check_interrupted(fsync(fd), start);
	start = alarm_soon();
	check_interrupted(read(contrast, value, sizeof(value)), start);
	start = alarm_soon();
	check_interrupted(fsync(lcd), start);

	close(contrast);
	close(lcd);
	close(fd);
	lcd_print(panel, "\f");
}

/* @dot draws at 0,0. Its second and third bytes are the place. */
static void test_poll(const struct panel *panel, const char *dot, int len)
{
	struct pollfd wait = { open_drawing(panel, O_NONBLOCK), POLLOUT };
	uint8_t bytes[4];
	int count;

	test("%s: poll() returns after text has cut in, and the open file loses nothing",
	     panel->name);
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

static void test_dropped_font(const struct panel *panel)
{
	/* A glyph of the 8x16 font. In the 6x8 one, its end would be taken for commands. */
	static const uint8_t glyph[18] = { 'E', 1, [8] = 'D', 'S' };
	int first = open_drawing(panel, O_NONBLOCK), second = open_drawing(panel, 0);

	test("instructions that rely on a dropped font are dropped too, with an error");
	draw(panel, "44 4c 46 02 01 01");
	for (int i = 0; i < 500; i++)
		check_equal(write(first, "P\1\1", 3), 3);
	check_equal(write(first, "F\3\1\1", 4), 4);
	check_equal(write(second, glyph, sizeof(glyph)), sizeof(glyph));
	close(first);
	lcd_print(panel, "\f");

	check(fsync(second) && errno == EIO);
	check_equal(draw(panel, "45 01 ff ff ff ff ff ff 41 00 00 01"), 0);
	check_equal(count_dots(panel), 6 * 8);
	close(second);
}

static void test_lost_instruction(const struct panel *panel)
{
	int fd = open_drawing(panel, 0);

	test("one user's lost instruction is not another's error");
	draw(panel, "21 01");
	model_control(panel, "nak 1");
	check_equal(write(fd, "\x4a\1\1\1", 4), 4);
	sleep_ms(500);
	check_equal(draw(panel, "4a 02 02 01"), 0);
	check(fsync(fd) && errno == EIO);
	close(fd);
}

static void test_tty_rebind(const struct panel *panel)
{
	const char *node = strdup(tty_node(panel));
	int held = open(node, O_RDWR | O_NOCTTY), fd;
	struct winsize size = { };

	test("a tty that is held across unbind and bind does not keep new opens from the panel");
	check(panel_bind(panel, false) && panel_bind(panel, true));
	check_text(tty_node(panel), node);
	check_equal(tty_print(panel, "\fnew"), 0);
	check_text(glass_text(panel), "new|");
	check(write(held, "old", 3) < 0 && errno == EIO);

	fd = open(node, O_RDWR | O_NOCTTY);
	check(!ioctl(fd, TIOCGWINSZ, &size));
	check_equal(size.ws_col, 40);
	close(held);
	check_equal(write(fd, "er", 2), 2);
	lcd_send(lcd_node(panel), "", 0);
	check_text(glass_text(panel), "newer|");
	close(fd);
}

static void test_text_is_private(const struct panel *panel)
{
	int status;

	test("a stranger can read the size of the text, but not the text");
	if (!fork())
		_exit(setgid(NOBODY) || setuid(NOBODY) ||
		      open(path("%s/rows", panel->device), O_RDONLY) < 0 ||
		      open(path("%s/text", panel->device), O_RDONLY) >= 0 || errno != EACCES);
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

static void test_many_clips(const struct panel *panel)
{
	struct screen screen = screen_open(panel, BY_DRM);
	long long one;

	test("a commit with 10,000 damage clips converts a few frames' worth, not 10,000");
	settle(panel);
	one = commit_clips(panel, &screen, 1);
	check_range(commit_clips(panel, &screen, 10000), 1, 50 * one);
	screen_close(&screen);
}

static void test_import(const struct panel *from, const struct panel *to)
{
	struct screen source = screen_open(from, BY_DRM), screen = screen_open(to, BY_DRM);
	drmModeFB *buffer = drmModeGetFB(source.fd, source.buffer.id);
	int warnings = count_in_log("WARNING:"), prime = -1;
	uint32_t handle = 0, id = 0;

	test("%s shows a buffer that it has imported from %s", to->name, from->name);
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

static void test_contrast(const struct panel *panel)
{
	test("a fast loop on the contrast costs few writes, and its last value arrives");
	check_range(loop_contrast(panel, 300, 1), 1, 8);
	check(panel_set(panel, "contrast", "33"));
	check_text(panel_get(panel, "contrast"), "33");
	sleep_ms(1000);
	check_equal(model_stat(panel, "contrast"), 33);

	test("a slow loop is held to one write in six minutes");
	loop_contrast(panel, 130, 600);
	check_range(loop_contrast(panel, 200, 3000), 0, 2);
	check(panel_set(panel, "contrast", "34"));
	sleep_ms(361000);
	check_equal(model_stat(panel, "contrast"), 34);

	test("a contrast that waits is written at unbinding");
	check(panel_set(panel, "contrast", "35") && panel_bind(panel, false));
	check_equal(model_stat(panel, "contrast"), 35);
}

int main(void)
{
	struct panel lcd6402b = find_panel("lcd6402b"), ic202 = find_panel("ic202");
	struct panel t6963c = find_panel("t6963c"), characters = find_panel("402a");

	periods_off();
	test_text_is_private(&characters);
	test_many_clips(&t6963c);
	test_import(&t6963c, &lcd6402b);
	test_import(&lcd6402b, &ic202);
	test_tty_rebind(&characters);
	periods_off();
	test_lost_instruction(&lcd6402b);
	test_signals(&lcd6402b);
	test_poll(&lcd6402b, "\x4a\0\0\1", 4);
	test_poll(&ic202, "P\0\0", 3);
	test_dropped_font(&ic202);
	test_cutting_in(&lcd6402b);
	test_contrast(&lcd6402b);

	test("the sheets were kept to");
	check_equal(violations(&lcd6402b) + violations(&ic202), 0);

	return tests_done();
}
