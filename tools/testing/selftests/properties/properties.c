// SPDX-License-Identifier: GPL-2.0-only
/* Each node with a "test,message" must fail to probe, and log that message. */

#include <glob.h>
#include <string.h>
#include <unistd.h>

#include "rig.h"
#include "sweep.h"

int main(void)
{
	glob_t found;

	sweep_begin("bad-properties bad-modules");
	/* A panel that does not answer is given some time. */
	sleep_ms(10000);
	glob("/sys/bus/*/devices/*/of_node/test,message", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc; i++) {
		char *device = found.gl_pathv[i];
		const char *message = read_text(device);

		*strstr(device, "/of_node") = 0;
		test("%s: %s", basename(device), message);
		check(access(path("%s/driver", device), F_OK));
		check(!run("dmesg | grep -F ' %s: ' | grep -qF '%s'", basename(device), message));
	}
	globfree(&found);

	return tests_done();
}
