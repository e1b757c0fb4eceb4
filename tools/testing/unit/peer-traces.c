// SPDX-License-Identifier: GPL-2.0-only
/*
 * Pin traces of another library must give, in the models, the pictures that it
 * was asked to draw. It does not wait for busy, so only the picture counts. Nor does
 * it allow for the T6963C's wait at the end of a line: it repaints what that loses.
 */

#include <stdio.h>
#include <stdlib.h>

#include "board.h"

static const struct trace {
	const char *name;
	const struct sim_type *type;
	const char *options;
} traces[] = {
	{ "t6963c-240x128", &sim_t6963c, "width=240 height=128 line_wait_clocks=0" },
	{ "ks0108-128x64", &sim_ks0108, "" },
	{ "ks0108-192x64", &sim_ks0108, "width=192 select_low=7" },
};

static void replay(struct board *board, FILE *vcd)
{
	char line[128], name[32], id;
	u64 start = host_now;
	u32 pins[256] = { };

	while (fgets(line, sizeof(line), vcd)) {
		if (sscanf(line, "$var wire 1 %c %31s", &id, name) == 2) {
			require(board_pin(board, name) >= 0, "find pin %s", name);
			pins[(u8)id] = BIT(board_pin(board, name));
		} else if (*line == '#') {
			host_now = start + atoll(line + 1);
		} else if (*line == '0' || *line == '1') {
			sim_wires_write(&board->wires, host_now, pins[(u8)line[1]], ~0U,
					*line == '1' ? ~0U : 0);
		}
	}
}

static void test_trace(const char *folder, const struct trace *trace)
{
	struct picture want;
	struct board board;
	char file[PATH_MAX];
	FILE *vcd;

	test("%s", trace->name);
	snprintf(file, sizeof(file), "%s/%s.vcd", folder, trace->name);
	vcd = fopen(file, "r");
	if (!vcd) {
		skip("no such trace; PEER_TRACES names their folder");
		return;
	}

	board_init(&board, trace->type, "%s", trace->options);
	replay(&board, vcd);
	snprintf(file, sizeof(file), "%s/%s.pbm", folder, trace->name);
	want = picture_load(file);
	check_equal(board_wrong_dots(&board, &want), 0);

	picture_free(&want);
	board_free(&board);
	fclose(vcd);
}

int main(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(traces); i++)
		test_trace(getenv("PEER_TRACES") ?: ".", &traces[i]);

	return tests_done();
}
