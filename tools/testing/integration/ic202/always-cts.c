// SPDX-License-Identifier: GPL-2.0-only
/* For LD_PRELOAD: a pseudo-terminal has no modem lines, so report them as asserted. */

#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

int ioctl(int fd, unsigned long request, ...)
{
	va_list args;
	int *argument;

	va_start(args, request);
	argument = va_arg(args, int *);
	va_end(args);

	if (request != TIOCMGET)
		return syscall(SYS_ioctl, fd, request, argument);
	*argument = TIOCM_RTS | TIOCM_CTS;

	return 0;
}
