// SPDX-License-Identifier: GPL-2.0-only
/* "monolcd doctor", on the board "sick". */

#include <sys/mount.h>

#include "fixture.h"
#include "tool.h"

BOARD_FIXTURE(wiring, "sick")

TEST_F(wiring, each_panel_that_does_not_show_gets_its_diagnosis)
{
	static const char *const diagnoses[] = {
		"taken: a pin is taken", "wrong: the probe failed: EINVAL: rotation is 45",
		"nothing at the I2C address", "dtoverlay=disable-bt",
		"the serial console has the panel's UART: ttyAMA0",
	};

	for (size_t i = 0; i < ARRAY_SIZE(diagnoses); i++)
		command("doctor", 1, diagnoses[i]);
}

FIXTURE(installation) { };

FIXTURE_SETUP(installation)
{
	fixture_begin(_metadata, "sick");
}

/* Put back what the test has taken away. */
FIXTURE_TEARDOWN(installation)
{
	umount("/sys/firmware/devicetree/base");
	require(!run("cd /lib/modules/* && rm -r build && mv /tmp/monolcd-core.ko . && %s",
		     "modprobe t6963c"), "restore the modules");
	fixture_end(_metadata);
}

/* Each step takes more away, and the doctor names the first thing to mend. */
TEST_F(installation, a_missing_module_headers_and_overlay_are_named)
{
	run("rmmod t6963c");
	command("doctor", 1, "sudo modprobe t6963c");
	run("mv /lib/modules/*/monolcd-core.ko /tmp");
	command("doctor", 1, "sudo apt install linux-headers-");
	run("cd /lib/modules/*; mkdir build; touch build/Makefile");
	command("doctor", 1, "dkms autoinstall");
	run("mount -t tmpfs none /sys/firmware/devicetree/base");
	command("doctor", 1, "no overlay");
}

TEST_HARNESS_MAIN
