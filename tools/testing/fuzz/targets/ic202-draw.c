// SPDX-License-Identifier: GPL-2.0-only
/* The IC202's validator: all that it passes, the model must take as one whole command. */

#include "fuzz.h"
#include "ic202-model.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct monolcd_syntax syntax = { };
	struct ic202_model *model;
	struct board board;
	int len;

	board_init(&board, &sim_ic202, "access_ns=0");
	model = (struct ic202_model *)board.sim;
	for (size_t at = 0; at < size; at += max(len, 1)) {
		len = fuzz_measure(ic202_measure, &syntax, data + at, size - at);
		for (int i = 0; i < len; i++) {
			sim_ic202.serial->receive(board.sim, host_now += SIM_SECOND, 19200,
						  data[at + i], false);
			assert(!model->len == (i == len - 1));
		}
		assert(!board.sim->violations && !model->reply_len && model->selected);
	}
	board_free(&board);

	return 0;
}
