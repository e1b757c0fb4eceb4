// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs on fbcon, with the font of "monolcd console on". Each screen is left in
 * the shared folder as PANEL-PROGRAM.pbm, which "vm --share" brings out.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cells.h"
#include "consoles.h"
#include "fixture.h"

#define MENU	"--title Menü --menu '' 0 0 2 one apple two pear"

static pid_t program;

static void start(const char *command)
{
	write_text("/dev/tty1", "\033c");
	program = fork();
	require(program >= 0, "fork");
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

/* Each test starts one program, which its teardown ends. */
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

static void make_home(void)
{
	setenv("HOME", "/tmp/home", 1);
	setenv("LANG", "C.UTF-8", 1);
	if (!access("/tmp/home/src/run.sh", X_OK))
		return;

	require(!run("hostname box; echo root:x:0:0::$HOME:/bin/bash >/etc/passwd; mkdir -p ~/src;"
		     "cd ~/src; mkdir folder open; chmod 777 open; ln -s folder link;"
		     "touch old.gz Müller Привет;"
		     "printf \"# a comment\\necho 'hello' \\$HOME\\n\" >run.sh; chmod +x run.sh"),
		"make a home");
}

static struct panel prepare_console(const char *label)
{
	static const char *const programs[] = { "bash", "nano", "htop", "dialog", "whiptail" };
	struct panel panel;

	for (size_t i = 0; i < ARRAY_SIZE(programs); i++)
		need(!access(path("/usr/bin/%s", programs[i]), X_OK), "vm --with %s", programs[i]);
	make_home();
	terminals_reset();
	periods_off();
	panel = fresh_panel(label);
	require(!run("monolcd -p %s console on", label), "turn the console on");

	return panel;
}

FIXTURE(any_size) { struct panel panel; };
FIXTURE_VARIANT(any_size) { const char *label; };
PANEL_VARIANT(any_size, small, "small");
PANEL_VARIANT(any_size, large, "large");

FIXTURE_SETUP(any_size)
{
	fixture_begin(_metadata, "consoles");
	self->panel = prepare_console(variant->label);
}

FIXTURE_TEARDOWN(any_size)
{
	stop();
	fixture_end(_metadata);
}

TEST_F(any_size, bash_shows_debians_coloured_prompt_and_ls_its_colours)
{
	const struct panel *panel = &self->panel;
	const struct cells *cells;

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
}

TEST_F(any_size, nano_shows_a_comment_and_a_string)
{
	start("nano --view run.sh");
	check_equal(cells_text_look(look(&self->panel, "nano", "'hello'"), "# a comment"), PLAIN);
}

/* The one that htop lists after init. It leaves out the kernel's threads, which have no program. */
static pid_t second_process(void)
{
	pid_t pid = 2;

	while (access(path("/proc/%d/exe", pid), F_OK))
		pid++;

	return pid;
}

TEST_F(any_size, htop_shows_its_numbers_and_which_process_is_selected)
{
	const struct panel *panel = &self->panel;
	const struct cells *cells;

	start("htop --delay 100 --sort-key PID");
	cells = look(panel, "htop", "Help");
	/* The meters leave a small panel no room for processes, so hide them there. */
	if (cells->rows < 16) {
		type("#");
		cells = look(panel, "htop-list", "PID");
	}
	check_stands_out(cells, " 1 root", path(" %d root", second_process()));
	check_equal(cells_text_look(cells, " 1 root"), REVERSED);
	type("\033[B");
	check_equal(cells_text_look(look(panel, "htop-down", "PID"), " 1 root"), PLAIN);
}

/* On a small panel dialog has room for one item of a menu only, so try its buttons too. */
TEST_F(any_size, dialog_shows_which_button_is_selected)
{
	start("dialog --yesno 'Größe ändern?' 0 0");
	check_stands_out(look(&self->panel, "buttons", "ndern?"), "Yes", "No");
}

static void check_menu(const struct panel *panel, const char *name)
{
	start(path("%s " MENU, name));
	check_stands_out(look(panel, name, "apple"), "apple", "pear");
	type("\033[B");
	check_stands_out(look(panel, path("%s-down", name), "pear"), "pear", "apple");
}

TEST_F(any_size, whiptail_shows_which_item_is_selected)
{
	check_menu(&self->panel, "whiptail");
}

FIXTURE(roomy) { struct panel panel; };

FIXTURE_SETUP(roomy)
{
	fixture_begin(_metadata, "consoles");
	self->panel = prepare_console("large");
}

FIXTURE_TEARDOWN(roomy)
{
	stop();
	fixture_end(_metadata);
}

TEST_F(roomy, dialog_shows_which_item_is_selected)
{
	check_menu(&self->panel, "dialog");
}

TEST_HARNESS_MAIN
