/* SPDX-License-Identifier: GPL-2.0-only */
/* A graphic driver's planner and bus layer, wired to a model on the host. */
#ifndef HOST_JIG_H
#define HOST_JIG_H

#include "board.h"
#include "ic202-plan.h"
#include "ks0108-hw.h"
#include "lcd6402b-hw.h"
#include "lcd6402b-plan.h"
#include "t6963c-hw.h"
#include "t6963c-plan.h"

/* How a jig is wired. */
enum {
	JIG_READ = 1 << 0,
	JIG_NO_RESET = 1 << 1,
	JIG_POSTED = 1 << 2,
	JIG_DECODED = 1 << 3,
};

struct jig {
	struct board board;
	struct monolcd_frame want, shown;
	bool known;
	/* Plain mode, from the next start on. */
	bool plain;
	int (*init)(struct jig *jig, bool cold);
	int (*draw)(struct jig *jig, const struct monolcd_frame *shown);
	int (*sleep)(struct jig *jig);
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
struct jig *jig_t6963c(struct t6963c_geometry geometry, int wiring, const char *options);
struct jig *jig_ks0108(int width, int height, int wiring, const char *options);
struct jig *jig_lcd6402b(const char *options);
struct jig *jig_ic202(int limit, const char *options);
struct jig *jig_new(unsigned int width, unsigned int height);
/* As the core does it: initialise if need be, then draw unless nothing has changed. */
int jig_show(struct jig *jig, const struct picture *picture);
void jig_free(struct jig *jig);

#endif
