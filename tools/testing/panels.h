/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The panels that the rig knows. Whoever includes this defines RIG_PANEL() first, and scripts read
 * it with lib/panels.sh, so each row stays on one line.
 *
 * board:  boards/BOARD.dts has this panel alone, with that label
 * model:  a node with the compatible "lcdsim,MODEL" ...
 * type:   ... gets this struct sim_type
 * module: the driver's module
 * option: its Kconfig option, less "MONOLCD_"
 * kind:   graphic or character
 *
 *        board       model       type          module              option            kind
 */
RIG_PANEL("t6963c",   "t6963c",   sim_t6963c,   "t6963c",           T6963C,           graphic)
RIG_PANEL("ks0108",   "ks0108",   sim_ks0108,   "ks0108-gpio",      KS0108,           graphic)
RIG_PANEL("lcd6402b", "lcd6402b", sim_lcd6402b, "lcd6402b",         LCD6402B,         graphic)
RIG_PANEL("ic202",    "ic202",    sim_ic202,    "ks0108-ic202",     IC202,            graphic)
RIG_PANEL("402a",     "402a",     sim_402a,     "hd44780-parallel", HD44780_PARALLEL, character)
RIG_PANEL("pcf8574",  "402a",     sim_402a,     "hd44780-backpack", HD44780_BACKPACK, character)
RIG_PANEL("lcd-1602", "lcd-1602", sim_lcd1602,  "hd44780-serial",   HD44780_SERIAL,   character)
