// SPDX-License-Identifier: GPL-2.0-only
/* Other programs and drivers that put a session on the same models. */

#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#include "session.h"
#include "text.h"

#define SETTINGS	"/tmp/peer.conf"
#define PAGE_FILE	"/tmp/page"
#define LCDD_PORT	13666
#define START_MS	5000
/* The size of the backpack's panel and of the kernel's twin; and lcd4linux's cells of 6x8. */
#define LCD_COLUMNS	20
#define LCD_ROWS	4
#define IC202_COLUMNS	21
#define IC202_ROWS	8

/* A reader finds either the old text or the new. */
static void replace_file(const char *file, const char *text)
{
	const char *new = path("%s.new", file);
	int fd = open(new, O_WRONLY | O_CREAT | O_TRUNC, 0600);

	require(dprintf(fd, "%s", text) >= 0 && !close(fd) && !rename(new, file), "write %s", file);
}

static void start_program(struct output *output, const char *command)
{
	output->program = fork();
	require(output->program >= 0, "fork");
	if (!output->program) {
		execl("/bin/sh", "sh", "-c", path("exec %s >/tmp/peer.log 2>&1", command), NULL);
		_exit(127);
	}

	sleep_ms(START_MS);
	require(!waitpid(output->program, NULL, WNOHANG), "run %s: %s", command,
		read_text("/tmp/peer.log"));
}

static void stop_program(struct output *output)
{
	kill(output->program, SIGKILL);
	waitpid(output->program, NULL, 0);
}

/* DelayBus=no is its fastest setting. */
static void open_lcdproc(struct output *output)
{
	struct sockaddr_in server = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };

	require(!run("modprobe i2c-dev && ifconfig lo up"), "prepare for LCDd");
	replace_file(SETTINGS, path("[server]\nDriverPath=/usr/lib/aarch64-linux-gnu/lcdproc/\n"
				    "Driver=hd44780\nBind=127.0.0.1\nUser=root\nServerScreen=no\n"
				    "Heartbeat=off\n[hd44780]\nConnectionType=i2c\nDevice=/dev/%s\n"
				    "Port=0x27\nSize=%dx%d\nDelayBus=no\ni2c_line_RS=0x01\n"
				    "i2c_line_RW=0x02\ni2c_line_EN=0x04\ni2c_line_BL=0x08\n"
				    "i2c_line_D4=0x10\ni2c_line_D5=0x20\ni2c_line_D6=0x40\n"
				    "i2c_line_D7=0x80\n",
				    find_name(path("%s/../i2c-dev/i2c-*", output->root.device)),
				    LCD_COLUMNS, LCD_ROWS));
	require(!run("echo root:x:0:0::/:/bin/sh >/etc/passwd"), "make a user for LCDd");
	start_program(output, "LCDd -f -c " SETTINGS);

	output->socket = socket(AF_INET, SOCK_STREAM, 0);
	require(!connect(output->socket, (struct sockaddr *)&server, sizeof(server)), "reach LCDd");
	dprintf(output->socket, "hello\nscreen_add s\nscreen_set s -priority foreground\n");
	for (int row = 0; row < LCD_ROWS; row++)
		dprintf(output->socket, "widget_add s %d string\n", row);
	output->panel = output->root;
	output->page.columns = LCD_COLUMNS;
	output->page.rows = LCD_ROWS;
}

static void show_by_lcdproc(struct output *output)
{
	const char *commands = "";
	char replies[256];

	while (recv(output->socket, replies, sizeof(replies), MSG_DONTWAIT) > 0)
		;
	for (int row = 0; row < output->page.rows; row++)
		commands = path("%swidget_set s %d 1 %d {%s}\n", commands, row, row + 1,
				output->page.text[row]);
	dprintf(output->socket, "%s", commands);
}

static void close_lcdproc(struct output *output)
{
	close(output->socket);
	stop_program(output);
}

static void show_by_lcd4linux(struct output *output)
{
	const char *text = "";

	for (int row = 0; row < output->page.rows; row++)
		text = path("%s%s\n", text, output->page.text[row]);
	replace_file(PAGE_FILE, text);
}

/* Each row is a widget that reads its line of a file. */
static void open_lcd4linux(struct output *output)
{
	const char *settings, *layout = "";

	output->panel = output->root;
	snprintf(output->panel.model, sizeof(output->panel.model), "%.100s_peer",
		 output->root.model);
	output->page.columns = IC202_COLUMNS;
	output->page.rows = IC202_ROWS;
	show_by_lcd4linux(output);

	settings = path("Display ea {\nDriver 'EA232graphic'\nModel 'GE128-6N3V24'\n"
			"Port '/dev/%s'\nSpeed 9600\n}\n", find_name("/dev/ttySIM*"));
	for (int row = 1; row <= IC202_ROWS; row++) {
		settings = path("%sWidget w%d {\nclass 'Text'\nwidth %d\nupdate 250\n"
				"expression file::readline('" PAGE_FILE "', %d)\n}\n",
				settings, row, IC202_COLUMNS, row);
		layout = path("%sRow%d {\nCol1 'w%d'\n}\n", layout, row, row);
	}
	replace_file(SETTINGS, path("%sLayout page {\n%s}\nDisplay 'ea'\nLayout 'page'\n", settings,
				    layout));
	require(!run("mkdir -p /run/lock /var && ln -sfn /run/lock /var/lock"), "make /var/lock");
	start_program(output, "lcd4linux -F -q -f " SETTINGS);
}

static void open_kernel_hd44780(struct output *output)
{
	require(panel_bind(&output->root, true), "bind %s", output->root.name);
	output->panel = peer_bind(&output->root);
	require(panel_bind(&output->root, false), "unbind %s", output->root.name);
	output->page.columns = LCD_COLUMNS;
	output->page.rows = LCD_ROWS;
	write_text("/dev/lcd", "\033[Lc\033[Lb");
}

static void show_by_kernel(struct output *output)
{
	write_text("/dev/lcd", page_as_charlcd(&output->page));
}

static void close_kernel_hd44780(struct output *output)
{
	peer_unbind(&output->panel);
}

const struct writer lcdproc = { "LCDproc", open_lcdproc, show_by_lcdproc, close_lcdproc };
const struct writer lcd4linux = { "lcd4linux", open_lcd4linux, show_by_lcd4linux, stop_program };
const struct writer kernel_hd44780 = {
	"the kernel's hd44780", open_kernel_hd44780, show_by_kernel, close_kernel_hd44780
};
