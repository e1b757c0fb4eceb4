/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic driver's planner and bus layer, wired to a model on the host. */
#ifndef HOST_TESTBED_H
#define HOST_TESTBED_H

#include "board.h"
#include "ic202-plan.h"
#include "ks0108-hw.h"
#include "lcd6402b-hw.h"
#include "lcd6402b-plan.h"
#include "t6963c-hw.h"
#include "t6963c-plan.h"

/* How a testbed is wired. */
enum {
	TESTBED_READ = 1 << 0,
	TESTBED_NO_RESET = 1 << 1,
	TESTBED_POSTED = 1 << 2,
	TESTBED_DECODED = 1 << 3,
};

struct testbed {
	struct board board;
	struct monolcd_frame want, shown;
	bool known;
	/* Plain mode, from the next start on. */
	bool plain;
	int (*init)(struct testbed *bed, bool cold);
	int (*draw)(struct testbed *bed, const struct monolcd_frame *shown);
	int (*sleep)(struct testbed *bed);
	u32 *delay_ns;
	void *memory;
	struct monolcd_cmdlist script;
	union {
		struct {
			struct t6963c_hw hw;
			struct t6963c_plan plan;
		} t6963c;
		struct {
			struct ks0108_hw hw;
			struct ks0108_plan plan;
		} ks0108;
		struct {
			struct i2c_client client;
			struct lcd6402b_hw hw;
			struct lcd6402b_plan plan;
		} lcd6402b;
		struct ic202_plan ic202;
	};
};

/* @options go to the model. */
struct testbed *testbed_t6963c(struct t6963c_geometry geometry, int wiring, const char *options);
struct testbed *testbed_ks0108(int width, int height, int wiring, const char *options);
struct testbed *testbed_lcd6402b(const char *options);
struct testbed *testbed_ic202(int limit, const char *options);
struct testbed *testbed_new(unsigned int width, unsigned int height);
/* As the core does it: initialise if need be, then draw unless nothing has changed. */
int testbed_show(struct testbed *bed, const struct picture *picture);
void testbed_free(struct testbed *bed);

#endif
