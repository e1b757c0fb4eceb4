# SPDX-License-Identifier: GPL-2.0-only
# The build outside a kernel tree, where MONOLCD_DRIVERS takes the place of Kconfig.

subdir-ccflags-y += -I$(src)/include

# Every folder of drivers/ is a driver, apart from the core and the fronts.
monolcd_folders := $(patsubst $(src)/drivers/%/Kconfig,%,$(wildcard $(src)/drivers/*/Kconfig))
monolcd_drivers := $(filter-out core drm text draw,$(monolcd_folders))

MONOLCD_DRIVERS ?= $(monolcd_drivers)

$(foreach name,$(filter-out $(monolcd_drivers),$(MONOLCD_DRIVERS)), \
	$(error MONOLCD_DRIVERS: no driver "$(name)"; see the folders of drivers/))

# These names stand for more than their own folder.
monolcd_also_t6963c := draw
monolcd_also_ks0108 := ic202
monolcd_also_hd44780-serial := hd44780
monolcd_chosen := core text $(foreach name,$(MONOLCD_DRIVERS),$(name) $(monolcd_also_$(name)))

# A folder switches on the options that its Kconfig defines or selects. So without a graphic
# driver, nothing needs DRM.
monolcd_options := $(shell sed -nE 's/^(config|\sselect) MONOLCD_(\w+)$$/\2/p' \
	$(monolcd_chosen:%=$(src)/drivers/%/Kconfig))

# The backpack comes with any HD44780, but only if the kernel has I2C.
monolcd_options := $(filter-out HD44780_BACKPACK,$(monolcd_options)) \
	$(if $(CONFIG_I2C),$(if $(filter HD44780,$(monolcd_options)),HD44780_BACKPACK))

$(foreach option,$(monolcd_options),$(eval export CONFIG_MONOLCD_$(option) := m))

obj-m += drivers/

# The simulated hardware, which only the test rig asks for.
obj-$(MONOLCD_LCDSIM) += tools/testing/lcdsim/
