# SPDX-License-Identifier: GPL-2.0-only
# The build outside a kernel tree, where MONOLCD_DRIVERS takes the place of Kconfig.

subdir-ccflags-y += -I$(src)/include

MONOLCD_DRIVERS ?= t6963c ks0108 hd44780-serial lcd6402b

# The options that each name switches on. Without a graphic one, nothing needs DRM.
monolcd_graphic := DRM DRAW
monolcd_options_t6963c := T6963C $(monolcd_graphic)
monolcd_options_lcd6402b := LCD6402B $(monolcd_graphic)
monolcd_options_ic202 := IC202 $(monolcd_graphic)
monolcd_options_ks0108 := KS0108 $(monolcd_options_ic202)
monolcd_options_hd44780 := HD44780 HD44780_PARALLEL $(if $(CONFIG_I2C),HD44780_BACKPACK)
monolcd_options_hd44780-serial := HD44780_SERIAL $(monolcd_options_hd44780)

$(foreach name,$(MONOLCD_DRIVERS),$(if $(monolcd_options_$(name)),, \
	$(error MONOLCD_DRIVERS: no driver "$(name)"; see the folders of drivers/)))
$(foreach option,CORE TEXT $(foreach name,$(MONOLCD_DRIVERS),$(monolcd_options_$(name))), \
	$(eval export CONFIG_MONOLCD_$(option) := m))

obj-m += drivers/

# The simulated hardware, which only the test rig asks for.
obj-$(MONOLCD_LCDSIM) += tools/testing/lcdsim/
