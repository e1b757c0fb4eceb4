# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y += -I$(src)/drivers/core

obj-m += drivers/core/ drivers/t6963c/ drivers/ks0108/ drivers/hd44780-serial/ drivers/lcd6402b/

# The simulated hardware, which only the test rig asks for.
obj-$(MONOLCD_LCDSIM) += tools/testing/lcdsim/
