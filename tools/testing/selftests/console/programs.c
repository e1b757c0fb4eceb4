// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs on fbcon, with the font of "monolcd console on". Each screen is left in
 * this folder as PANEL-PROGRAM.pbm, which "vm --share" brings out.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cells.h"
#include "sweep.h"

#define MENU	"--title Menü --menu '' 0 0 2 one apple two pear"

static pid_t program;

static void start(const char *command)
{
	write_text("/dev/tty1", "\033c");
	program = fork();
	if (program)
		return;

	setsid();
	close(STDIN_FILENO);
	open("/dev/tty1", O_RDWR);
	dup2(STDIN_FILENO, STDOUT_FILENO);
	dup2(STDIN_FILENO, STDERR_FILENO);
	execl("/usr/bin/bash", "bash", "-c", path("cd ~/src; stty sane; exec %s", command), NULL);
	_exit(127);
}

static void stop(void)
{
	kill(program, SIGHUP);
	waitpid(program, NULL, 0);
}

static void type(const char *keys)
{
	int fd = open("/dev/tty1", O_RDWR | O_NOCTTY);

	while (*keys)
		require(!ioctl(fd, TIOCSTI, keys++), "type");
	close(fd);
}

/* Wait for @text to be on the console. Every character must then show, and be in the font. */
static const struct cells *look(const struct panel *panel, const char *name, const char *text)
{
	const struct cells *cells;

	for (int i = 0; i < 100 && cells_find(cells_read(panel), text) < 0; i++)
		sleep_ms(200);
	sleep_ms(1000);
	cells = cells_read(panel);
	run("cp %s/glass.pbm %s-%s.pbm", panel->model, panel->name, name);

	check(cells_find(cells, text) >= 0);
	check_equal(cells_illegible(cells), 0);
	for (int i = 0; i < cells->rows * cells->columns; i++)
		check(cells->glyph[i] != cells->missing);

	return cells;
}

static void check_stands_out(const struct cells *cells, const char *selected, const char *other)
{
	enum look look = cells_text_look(cells, other);

	check(look != ILLEGIBLE);
	check_equal(cells_text_look(cells, selected), look == PLAIN ? REVERSED : PLAIN);
}

static void test_bash(const struct panel *panel)
{
	const struct cells *cells;

	test("%s: bash with Debian's coloured prompt, and ls --color", panel->name);
	start("env force_color_prompt=yes bash --rcfile /etc/skel/.bashrc");
	look(panel, "bash", ":~/src");
	type("/usr/bin/ls --color\n");
	cells = look(panel, "bash", "folder");
	check_equal(cells_text_look(cells, "root@box:~/src"), PLAIN);
	check_equal(cells_text_look(cells, "folder"), PLAIN);
	check_equal(cells_text_look(cells, "link"), PLAIN);
	check_equal(cells_text_look(cells, "old.gz"), PLAIN);
	check_equal(cells_text_look(cells, "ller "), PLAIN);
	check(cells_text_look(cells, "open") != ILLEGIBLE);
	stop();
}

static void test_nano(const struct panel *panel)
{
	test("%s: nano shows a comment and a string", panel->name);
	start("nano --view run.sh");
	check_equal(cells_text_look(look(panel, "nano", "'hello'"), "# a comment"), PLAIN);
	stop();
}

static void test_htop(const struct panel *panel)
{
	const struct cells *cells;

	test("%s: htop shows its numbers, and which process is selected", panel->name);
	start("htop --delay 100 --sort-key PID");
	cells = look(panel, "htop", "Help");
	/* The meters leave a small panel no room for processes, so hide them there. */
	if (cells->rows < 16) {
		type("#");
		cells = look(panel, "htop-list", "PID");
	}
	check_stands_out(cells, " 1 root", path(" %d root", getpid()));
	check_equal(cells_text_look(cells, " 1 root"), REVERSED);
	type("\033[B");
	check_equal(cells_text_look(look(panel, "htop-down", "PID"), " 1 root"), PLAIN);
	stop();
}

/* On a small panel dialog has room for one item of a menu only, so try its buttons too. */
static void test_buttons(const struct panel *panel)
{
	test("%s: dialog shows which button is selected", panel->name);
	start("dialog --yesno 'Größe ändern?' 0 0");
	check_stands_out(look(panel, "buttons", "ndern?"), "Yes", "No");
	stop();
}

static void test_menu(const struct panel *panel, const char *name)
{
	test("%s: %s shows which item is selected", panel->name, name);
	start(path("%s " MENU, name));
	check_stands_out(look(panel, name, "apple"), "apple", "pear");
	type("\033[B");
	check_stands_out(look(panel, path("%s-down", name), "pear"), "pear", "apple");
	stop();
}

int main(void)
{
	static const char *const names[] = { "small", "large" };

	periods_off();
	setenv("HOME", "/tmp/home", 1);
	setenv("LANG", "C.UTF-8", 1);
	require(!run("hostname box; echo root:x:0:0::$HOME:/bin/bash >/etc/passwd; mkdir -p ~/src;"
		     "cd ~/src; mkdir folder open; chmod 777 open; ln -s folder link;"
		     "touch old.gz Müller Привет;"
		     "printf \"# a comment\\necho 'hello' \\$HOME\\n\" >run.sh; chmod +x run.sh"),
		"make a home");

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		struct panel panel = find_panel(names[i]);

		require(!run("monolcd -p %s console on", panel.name), "turn the console on");
		test_bash(&panel);
		test_nano(&panel);
		test_htop(&panel);
		test_buttons(&panel);
		if (!strcmp(panel.name, "large"))
			test_menu(&panel, "dialog");
		test_menu(&panel, "whiptail");
	}

	return tests_done();
}
