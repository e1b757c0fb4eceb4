// SPDX-License-Identifier: GPL-2.0-only
/* Run a program on a pseudo-terminal with the IC202 model behind it; print the glass as PBM. */

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"

#define START_MS	20000
#define QUIET_MS	2500
#define MAX_BYTES	100000

static void print_glass(struct board *board)
{
	u8 bits[128 / 8 * 64];

	sim_render(board->sim, host_now, bits);
	printf("P4\n128 64\n");
	fwrite(bits, sizeof(bits), 1, stdout);
}

int main(int argc, char **argv)
{
	struct pollfd line = { .events = POLLIN };
	struct board board;
	int terminal;
	pid_t child;
	u8 byte;

	require(argc > 2, "run without LINK COMMAND...");
	require(!openpty(&line.fd, &terminal, NULL, NULL, NULL) &&
		!symlink(ttyname(terminal), argv[1]), "make %s", argv[1]);
	board_init(&board, &sim_ic202, "access_ns=0");

	child = fork();
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(STDERR_FILENO, STDOUT_FILENO);
		execvp(argv[2], argv + 2);
		_exit(127);
	}

	/* A pseudo-terminal has no rate, so each byte is given plenty of time. */
	while (board.sim->writes < MAX_BYTES &&
	       poll(&line, 1, board.sim->writes ? QUIET_MS : START_MS) == 1 &&
	       read(line.fd, &byte, 1) == 1) {
		host_now += SIM_SECOND;
		sim_ic202.serial->receive(board.sim, host_now, 19200, byte, false);
	}
	/* Not SIGKILL, which would leave its lock file behind. */
	kill(child, SIGTERM);
	waitpid(child, NULL, 0);

	print_glass(&board);
	fprintf(stderr, "%llu bytes, %llu violations %s\n", board.sim->writes,
		board.sim->violations, board.sim->violation ?: "");
	byte = !!board.sim->violations;
	board_free(&board);

	return byte;
}
