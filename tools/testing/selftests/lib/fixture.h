/* SPDX-License-Identifier: GPL-2.0-only */
/* kselftest's harness, joined to the check*() helpers. The README has an example. */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <kselftest_harness.h>

#include "fresh.h"

/* In seconds. The guest's time is virtual, so a test that waits for ever soon gets there. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT	(3600 + effort(3600))

/* The harness runs each test in a process of its own. */
static struct __test_metadata *running_test;

static inline void fixture_report(struct __test_metadata *_metadata)
{
	const char *why;

	switch (checks_outcome(&why)) {
	case OUTCOME_PASSED:
		break;
	case OUTCOME_SKIPPED:
		SKIP(return, "%s", why);
	case OUTCOME_FAILED:
		_metadata->exit_code = KSFT_FAIL;
		break;
	}
}

static inline void fixture_leave(void)
{
	fixture_report(running_test);
	/* No teardown follows, and the runner would wait for what the test has started. */
	if (running_test->exit_code == KSFT_FAIL)
		kill(0, SIGKILL);
	_exit(running_test->exit_code);
}

/* Call this first in FIXTURE_SETUP(). @boards is as for need_board(). */
static inline void fixture_begin(struct __test_metadata *_metadata, const char *boards)
{
	running_test = _metadata;
	checks_begin(_metadata->name, fixture_leave);
	need_board(boards);
}

/* Call this last in FIXTURE_TEARDOWN(). Without it, no check counts. */
static inline void fixture_end(struct __test_metadata *_metadata)
{
	check_fresh_panels();
	fixture_report(_metadata);
}

/*
 * self->panel comes from a function that is given the variant's label. Each PANEL_VARIANT() names
 * one panel, on which every test of the fixture then runs.
 */
#define PREPARED_FIXTURE(name, boards, prepare)			\
	FIXTURE(name) { struct panel panel; };			\
	FIXTURE_VARIANT(name) { const char *label; };		\
	FIXTURE_SETUP(name)					\
	{							\
		fixture_begin(_metadata, boards);		\
		self->panel = prepare(variant->label);		\
	}							\
	FIXTURE_TEARDOWN(name)					\
	{							\
		fixture_end(_metadata);				\
	}

#define PANEL_VARIANT(fixture, name, label)	FIXTURE_VARIANT_ADD(fixture, name) { label }

static inline struct panel fresh_panel_without_fbcon(const char *label)
{
	struct panel panel = fresh_panel(label);

	console_off();

	return panel;
}

/* The usual fixture: self->panel is a fresh panel on which fbcon does not draw. */
#define PANEL_FIXTURE(name, boards)	PREPARED_FIXTURE(name, boards, fresh_panel_without_fbcon)

/* For tests that look at the whole board, or that prepare their panels themselves. */
#define BOARD_FIXTURE(name, boards)				\
	FIXTURE(name) { };					\
	FIXTURE_SETUP(name)					\
	{							\
		fixture_begin(_metadata, boards);		\
	}							\
	FIXTURE_TEARDOWN(name)					\
	{							\
		fixture_end(_metadata);				\
	}

#endif
