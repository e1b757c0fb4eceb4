// SPDX-License-Identifier: GPL-2.0-only
/* The self-test of an IC202. With a receive line, the driver's own check reads its glass. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../draw/drawing.h"
#include "selftest.h"

/* The defaults and the limits of the parameters. */
#define DEFAULT_BUFFER		16
#define MIN_BUFFER		12
#define MIN_BURST		1
#define DEFAULT_ACCESS_NS	50000
#define MAX_ACCESS_NS		1000000

/* What reading the glass has shown. Each trial means something only if those before it passed. */
static struct trials {
	bool done, lost_bytes, copies, replaces;
} trials;

static const struct trials *try_uploads(const struct panel *panel)
{
	long errors;

	if (trials.done)
		return &trials;

	errors = counter(panel, "errors");
	/* Onto an empty glass first, where it makes no difference whether an upload replaces. */
	draw_script(panel, "clear\n");
	show_picture(panel, NOISE);
	trials.copies = reads_back(panel);

	panel_set(panel, "plain", "1");
	show_picture(panel, OTHER_NOISE);
	trials.replaces = reads_back(panel);
	panel_set(panel, "plain", "0");

	trials.lost_bytes = counter(panel, "errors") != errors;
	trials.done = true;

	return &trials;
}

static struct verdict check_answer(const struct panel *panel)
{
	if (!is_readable(panel))
		return ask(panel, &diagonals_question);

	/* So few bytes get through even if a picture's would not. */
	draw_script(panel, "point 0 0\n");
	if (!await_glass(panel))
		return failed("the panel does not answer: check its supply, wires and rate");

	return held("it answers");
}

static void suggest_slower(const struct panel *panel)
{
	const char *file = property_file(panel, "electronic-assembly,wiring");
	long access_ns = property(panel, "electronic-assembly,access-time-ns", DEFAULT_ACCESS_NS);
	long buffer = property(panel, "electronic-assembly,buffer-size", DEFAULT_BUFFER);

	if (!is_readable(panel))
		suggest("access_ns=%ld", MIN(2 * access_ns, MAX_ACCESS_NS));
	else if (file && !strcmp(read_value(file), "tx-rx"))
		suggest("buffer=%ld", MAX(buffer / 2, MIN_BUFFER));
	else
		suggest("burst=%d", MIN_BURST);
}

static struct verdict check_buffer(const struct panel *panel)
{
	struct verdict verdict;

	if (!is_readable(panel))
		verdict = ask(panel, &noise_question);
	else if (try_uploads(panel)->lost_bytes)
		verdict = failed("bytes were lost in a picture of noise");
	else
		verdict = held("two pictures of noise lost no byte");

	if (verdict.outcome == FAILED)
		suggest_slower(panel);

	return verdict;
}

/* A refresh begins with NULs, and then needs the answer to a query. */
static struct verdict check_nul(const struct panel *panel)
{
	long errors = counter(panel, "errors");

	if (!is_readable(panel))
		return ask(panel, &refresh_question);
	if (try_uploads(panel)->lost_bytes)
		return not_checked("mend 'buffer' first");
	if (!redraw(panel) || counter(panel, "errors") != errors)
		return failed("a refresh failed");

	return held("it answered a query after NULs");
}

static void show_uploads(const struct panel *panel)
{
	panel_set(panel, "plain", "1");
	show_picture(panel, DIAGONALS);
	show_picture(panel, BLOCK);
	panel_set(panel, "plain", "0");
	await_glass(panel);
}

static struct verdict check_upload(const struct panel *panel)
{
	static const struct question question = {
		show_uploads, "Have the diagonals gone, and left a frame with a solid square?"
	};

	if (!is_readable(panel))
		return ask(panel, &question);
	if (try_uploads(panel)->lost_bytes || !trials.copies)
		return not_checked("mend '%s' first", trials.lost_bytes ? "buffer" : "hard-copy");
	if (!trials.replaces)
		return failed("noise over other noise read back wrong");

	return held("noise over other noise read back right");
}

static struct verdict check_hard_copy(const struct panel *panel)
{
	if (!is_readable(panel))
		return not_checked("only with a receive line, rx or cts");
	if (try_uploads(panel)->lost_bytes)
		return not_checked("mend 'buffer' first");
	if (trials.copies)
		return held("noise read back right");

	suggest("check_ms=0");

	return failed("noise read back wrong");
}

static void show_letters(const struct panel *panel)
{
	draw_script(panel, "clear\nfont 2 1 1\ntextmode right set 1\ntext 40 28 HHHHHHHH\n");
}

static struct verdict check_pattern(const struct panel *panel)
{
	static const struct question question = {
		show_letters, "Are the letters H solid, with no gaps in their strokes?"
	};

	return ask(panel, &question);
}

static struct verdict check_reset_time(const struct panel *panel)
{
	if (!property_file(panel, "reset-gpios"))
		return not_checked("no reset line is wired");

	return not_checked("shows only in the first picture after boot");
}

static bool shares_line(const struct panel *one, const struct panel *other)
{
	const char *line = realpath(format("%s/..", one->dir), NULL) ?: "";

	return strcmp(one->dir, other->dir) &&
	       !strcmp(line, realpath(format("%s/..", other->dir), NULL) ?: "/");
}

/* The other units have had to follow all that this one was sent. */
static struct verdict check_sharing(const struct panel *panel)
{
	struct panel *others;
	int compared = 0;

	for (size_t i = panels_find(&others); i--;) {
		const struct panel *other = &others[i];

		if (!shares_line(panel, other) || !is_readable(other) ||
		    strcmp(panel_get(other, "owner") ?: "", "graphics"))
			continue;
		if (try_uploads(panel)->lost_bytes || !trials.copies)
			return not_checked("mend the other failures first");
		if (!reads_back(other))
			return failed("the picture of %s was damaged", other->label);
		compared++;
	}
	if (!compared)
		return not_checked("only with a receive line, and a picture on a second unit");

	return held("the other units kept their pictures");
}

static const struct check basics[] = {
	{ "answer", check_answer },
	{ }
};

static const struct check assumptions[] = {
	{ "buffer", check_buffer },
	{ "nul", check_nul },
	{ "upload", check_upload },
	{ "hard-copy", check_hard_copy },
	{ "pattern", check_pattern },
	{ "reset", check_reset_time },
	{ "sharing", check_sharing },
	{ }
};

REGISTER_CHECKLIST("ic202", basics, assumptions)
