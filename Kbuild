# SPDX-License-Identifier: GPL-2.0-only

subdir-ccflags-y += -I$(src)/drivers/core

# The folders to build. Without a graphic one, nothing needs DRM.
MONOLCD_DRIVERS ?= t6963c ks0108 hd44780-serial lcd6402b
export MONOLCD_DRIVERS

obj-m += drivers/core/ $(MONOLCD_DRIVERS:%=drivers/%/)

# The simulated hardware, which only the test rig asks for.
obj-$(MONOLCD_LCDSIM) += tools/testing/lcdsim/
