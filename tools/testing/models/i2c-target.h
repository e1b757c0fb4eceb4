/* SPDX-License-Identifier: GPL-2.0-only */
/* The two pins of an I2C target. */
#ifndef SIM_I2C_TARGET_H
#define SIM_I2C_TARGET_H

#include "wires.h"

enum sim_i2c_line { SIM_SDA, SIM_SCL, SIM_I2C_LINES };

enum sim_i2c_phase { SIM_I2C_IDLE, SIM_I2C_ADDRESS, SIM_I2C_WRITE, SIM_I2C_READ };

struct sim_i2c_target;

/**
 * struct sim_i2c_target_ops - the device behind the pins
 * @start: a start and an address; return whether it is acknowledged
 * @write: a byte from the host; likewise
 * @read: a byte to the host
 * @holds_until: the time up to which it holds SCL low after the byte that it has acknowledged
 * @changed: a line has a new level
 */
struct sim_i2c_target_ops {
	bool (*start)(struct sim_i2c_target *target, u64 now, u8 address, bool read);
	bool (*write)(struct sim_i2c_target *target, u64 now, u8 byte);
	u8 (*read)(struct sim_i2c_target *target, u64 now);
	u64 (*holds_until)(struct sim_i2c_target *target);
	void (*changed)(struct sim_i2c_target *target, u64 now, enum sim_i2c_line line, bool level);
};

/**
 * struct sim_i2c_target - a target; all but @sim and @ops start as 0
 * @sim: the model that counts the violations and the busy time
 * @ops: the device
 * @host: the host's end of the lines
 * @pulled: the lines that the target pulls low
 * @low: the lines that are low
 * @phase: what the present byte is; idle also in a transfer that the target has left
 * @clocks: how often SCL has risen in that byte
 * @byte: the byte itself
 * @acked: the byte was acknowledged
 * @held_until: when the target lets go of SCL
 * @rose_at: when SCL last rose
 * @fell_at: when SCL last fell
 * @data_at: when SDA last changed
 * @start_at: the time of the last start
 * @stop_at: the time of the last stop
 */
struct sim_i2c_target {
	struct sim *sim;
	const struct sim_i2c_target_ops *ops;
	struct sim_gpio host;
	u32 pulled;
	u32 low;
	enum sim_i2c_phase phase;
	unsigned int clocks;
	u8 byte;
	bool acked;
	u64 held_until;
	u64 rose_at;
	u64 fell_at;
	u64 data_at;
	u64 start_at;
	u64 stop_at;
};

void sim_i2c_target_drive(struct sim_i2c_target *target, u64 now, enum sim_i2c_line line,
			  bool output, bool level);
bool sim_i2c_target_sample(struct sim_i2c_target *target, u64 now, enum sim_i2c_line line);

#endif
