// SPDX-License-Identifier: GPL-2.0-only
/* Following each panel from the device tree to its driver. */

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "../overlay/board.h"
#include "boot.h"
#include "doctor.h"
#include "i2c.h"
#include "report.h"
#include "rival.h"
#include "sysfs.h"

#define KLOG_READ_ALL	3
#define KLOG_SIZE	(1 << 20)

static char *kernel_log;
static int nodes;

/* The rest of the last line in the log that has @text, or "". */
static const char *last_logged(const char *text)
{
	const char *last = "";

	for (const char *at = kernel_log; (at = strstr(at, text)); at++)
		last = at + strlen(text);

	return format("%.*s", (int)strcspn(last, "\n"), last);
}

static bool check_module(const char *module)
{
	struct utsname system;
	const char *folder;

	if (!access(rooted(format("/sys/module/%s", module)), F_OK))
		return true;

	uname(&system);
	folder = rooted(format("/lib/modules/%s", system.release));
	if (find_path(format("%s/{,*/,*/*/,*/*/*/}monolcd-core.ko*", folder)))
		diagnose(format("the module %s is not loaded", module),
			 format("sudo modprobe %s" NEXT_LINE
				"If a reboot undoes that, look for a blacklist:" NEXT_LINE
				"grep -r blacklist /etc/modprobe.d", module));
	else if (access(format("%s/build/Makefile", folder), F_OK))
		diagnose(format("there are no headers for Linux %s, and so no modules",
				system.release),
			 format("sudo apt install linux-headers-%s", system.release));
	else
		diagnose(format("the modules are not built for Linux %s", system.release),
			 "sudo dkms autoinstall");

	return false;
}

static void check_uart(const char *uart)
{
	const char *device = device_of(uart), *port;

	if (is_enabled(format("%s/bluetooth", uart)))
		diagnose(format("Bluetooth has the UART %s", basename(uart)),
			 "add dtoverlay=disable-bt to config.txt, before the panel's line");
	if (!device)
		return;

	/* A port with a device on it has no tty in sysfs, so only the log has its name. */
	port = last_logged(format("%s: tty port ", basename(device)));
	port = format("%.*s ", (int)strcspn(port, " "), port);
	if (*port != ' ' && strstr(read_value(rooted("/proc/consoles")) ?: "", port))
		diagnose(format("the serial console has the panel's UART: %sis in /proc/consoles",
				port),
			 "take that console= out of uEnv.txt, or cmdline.txt, which must stay one line");
}

static void explain_probe(const struct panel_kind *kind, const char *device)
{
	const char *name = basename(device);
	const char *said = last_logged(format(" %s: error -", name));
	const char *remedy = format("see the parameters, and the whole log:" NEXT_LINE
				    "monolcd enable %s --help" NEXT_LINE
				    "sudo dmesg | grep %s", kind->name, name);

	if (!*said)
		diagnose(format("%s has no driver, and no error in the log", name),
			 "sudo monolcd doctor" NEXT_LINE
			 "If that says the same, see what the device waits for:" NEXT_LINE
			 "sudo cat /sys/kernel/debug/devices_deferred");
	else if (!strncmp(said, "EBUSY", 5))
		diagnose(format("%s: a pin is taken: %s", name, said),
			 format("give the panel another pin; this lists the parameters:" NEXT_LINE
				"monolcd enable %s --help" NEXT_LINE
				"Or switch off whatever has the pin; this names it:" NEXT_LINE
				"sudo gpioinfo", kind->name));
	else if (strstr(device, "/i2c/") && strncmp(said, "EINVAL", 6))
		diagnose(format("%s: nothing at the I2C address answers: %s", name, said),
			 format("check power, SDA and SCL, and then find the address:" NEXT_LINE
				"sudo i2cdetect -y -r %d" NEXT_LINE
				"If it is another, add it to your parameters:" NEXT_LINE
				"sudo monolcd enable %s addr=0xNN", atoi(name), kind->name));
	else
		diagnose(format("%s: the probe failed: %s", name, said), remedy);
}

static void check_node(const struct panel_kind *kind, const char *node)
{
	const char *device = device_of(node);
	char *parent = format("%s", node);
	int before = problem_count();

	*strrchr(parent, '/') = 0;
	if (kind->on_uart)
		check_uart(parent);
	if ((!device || access(format("%s/driver", device), F_OK)) && rival_check(kind, node))
		return;
	if (!check_module(kind->module))
		return;

	if (device && access(format("%s/driver", device), F_OK))
		explain_probe(kind, device);
	else if (!device && problem_count() == before)
		diagnose(format("%s has no device", node + strlen(rooted(DEVICE_TREE))),
			 format("its bus is off, or its address or UART is taken." NEXT_LINE
				"This checks for that; add your parameters to it:" NEXT_LINE
				"sudo monolcd enable %s", kind->name));
	else if (problem_count() == before)
		printf("ok: %s is bound to %s\n", basename(device), kind->module);

	if (device)
		i2c_check_controller(device, kind);
}

static int visit(const char *path, const struct stat *info, int type, struct FTW *where)
{
	const char *compatible = type == FTW_D ? read_value(format("%s/compatible", path)) : NULL;

	for_each_kind(kind) {
		if (compatible && !strcmp(compatible, kind->compatible) && is_enabled(path)) {
			check_node(kind, path);
			nodes++;
		}
	}

	return 0;
}

int doctor_run(const char *root)
{
	const char *folder = root ? realpath(root, NULL) : "";
	bool on_board;

	if (!folder)
		err(EXIT_DEVICE, "%s", root);

	on_board = board_find(strcmp(folder, "/") ? folder : "");
	kernel_log = allocate(KLOG_SIZE);
	if (!root && klogctl(KLOG_READ_ALL, kernel_log, KLOG_SIZE) < 0)
		warnx("without sudo, probe errors and a serial console go unseen");

	nftw(rooted(DEVICE_TREE), visit, 16, FTW_PHYS);
	if (!nodes)
		diagnose("the device tree has no panel, so no overlay was applied",
			 "find your panel's name, enable it, and reboot:" NEXT_LINE
			 "monolcd enable --help" NEXT_LINE
			 "sudo monolcd enable PANEL" NEXT_LINE
			 "sudo reboot");
	if (problem_count() && on_board)
		boot_explain(nodes);
	if (!problem_count())
		puts("If the glass is still blank, turn its contrast up and run 'monolcd test'.\n"
		     "If that is wrong, run 'sudo monolcd selftest'.");

	return problem_count() ? EXIT_DEVICE : 0;
}
