/* SPDX-License-Identifier: GPL-2.0-only */
/* The LCD6402B's registers, commands and interpreter. The host tests compile this too. */
#ifndef LCD6402B_HW_H
#define LCD6402B_HW_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/semaphore.h>

#include "lcd6402b-syntax.h"

struct gpio_desc;
struct i2c_client;

#define LCD6402B_DATA		0x00
#define LCD6402B_CMD		0x20
#define LCD6402B_STATUS		0x21
#define LCD6402B_NEWKEY		0x22
#define LCD6402B_KEY		0x23
#define LCD6402B_CUX		0x24
#define LCD6402B_CUY		0x25
#define LCD6402B_NVML		0x28
#define LCD6402B_OPTION		0x2a
#define LCD6402B_INS		0x2b
#define LCD6402B_CONTRAST	0x2c
#define LCD6402B_FGCLR		0x2d
#define LCD6402B_BGCLR		0x2e
#define LCD6402B_MODE		0x2f

#define LCD6402B_STATUS_KP	BIT(0)
#define LCD6402B_STATUS_BSY	BIT(7)

#define LCD6402B_OPTION_GPP	0x01
#define LCD6402B_OPTION_BSY	0x20
#define LCD6402B_OPTION_KP	0x80

/* Section 5 of the sheet once calls this A1H, which writes the EEPROM. */
#define LCD6402B_RESET_INTERPRETER	0x91
#define LCD6402B_LIGHT_ON		0x92
#define LCD6402B_LIGHT_OFF		0x93
#define LCD6402B_WRITE_PAGE		0xa1
#define LCD6402B_READ_PAGE		0xa3
#define LCD6402B_SAVE_CONTEXT		0xa8
#define LCD6402B_RESTORE_CONTEXT	0xa9
#define LCD6402B_POWER_DOWN		0xc0
#define LCD6402B_POWER_UP		0xc1
#define LCD6402B_STANDBY		0xc2

#define LCD6402B_KEYS		16
#define LCD6402B_MAX_CONTRAST	63
#define LCD6402B_PAGE		32

/**
 * struct lcd6402b_hw - a panel
 * @client: the I2C device
 * @busy_gpio: the INT pin if that shows BSY, or NULL
 * @reset_gpio: the reset line, or NULL
 * @max_write: the most bytes for one write; 1 unless the register address advances
 * @max_read: the most bytes for one read; 1 unless the register address advances
 * @streams: the register address stays at INS, so one write can carry a whole instruction
 * @hbmp: the opcode that this panel takes for gHBMP
 * @bytes: number of bytes moved over the bus; only a statistic
 * @turn: Held by whoever writes to the panel; guards all below. It is a semaphore
 *	because that is first come, first served, so a redraw cannot starve the others.
 * @halted: the bus is not to be used
 * @idle: the panel is known not to be busy
 * @stretches: the last bitmap took as long to send as to draw
 * @standby: the panel may be in standby
 * @powered_down: the panel is powered down
 * @option: the wanted value of OPTION
 * @expected_at: the time at which the present command is expected to end
 * @typical_end: the time at which the last bitmap would typically be drawn
 * @limit_ms: the longest that the present command may keep the panel busy
 */
struct lcd6402b_hw {
	struct i2c_client *client;
	struct gpio_desc *busy_gpio;
	struct gpio_desc *reset_gpio;
	u8 max_write;
	u8 max_read;
	bool streams;
	u8 hbmp;
	unsigned long bytes;

	struct semaphore turn;
	bool halted;
	bool idle;
	bool stretches;
	bool standby;
	bool powered_down;
	u8 option;
	ktime_t expected_at;
	ktime_t typical_end;
	u32 limit_ms;
};

/* Reading is safe at any time, and needs no turn. */
int lcd6402b_read(struct lcd6402b_hw *hw, u8 reg);
int lcd6402b_read_block(struct lcd6402b_hw *hw, u8 reg, u8 *bytes, size_t len);

int lcd6402b_take_turn(struct lcd6402b_hw *hw);
int lcd6402b_take_turn_interruptible(struct lcd6402b_hw *hw);
int lcd6402b_end_turn(struct lcd6402b_hw *hw, int ret);

/* The rest need the turn. All but the first wait until the panel is not busy. */
int lcd6402b_send(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len, size_t chunk);
int lcd6402b_wait(struct lcd6402b_hw *hw);
int lcd6402b_write(struct lcd6402b_hw *hw, u8 reg, u8 value);
int lcd6402b_write_block(struct lcd6402b_hw *hw, u8 reg, const u8 *bytes, size_t len);
int lcd6402b_command(struct lcd6402b_hw *hw, u8 command);
int lcd6402b_instruct(struct lcd6402b_hw *hw, const u8 *bytes, size_t len);
int lcd6402b_rest(struct lcd6402b_hw *hw);

int lcd6402b_identify(struct lcd6402b_hw *hw);
int lcd6402b_pulse_reset(struct lcd6402b_hw *hw);
int lcd6402b_recover(struct lcd6402b_hw *hw);
int lcd6402b_mark(struct lcd6402b_hw *hw);
int lcd6402b_is_marked(struct lcd6402b_hw *hw);

#endif
