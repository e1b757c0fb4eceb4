// SPDX-License-Identifier: GPL-2.0-only
/* monolcd selftest, on the board of that name: each fault gets its diagnosis, and no other. */

#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "screen.h"
#include "sweep.h"
#include "text.h"

#define REPORT		"/tmp/report"
#define PROMPT		"[yes/no/skip] "
#define MAX_QUESTIONS	8

/* Who is at the terminal. */
enum person {
	NOBODY,
	LEARNER,	/* has a sound panel, and remembers its pictures */
	WITNESS,	/* says whether the glass is as the learner saw it */
	QUITTER,	/* presses Ctrl-C at the second question */
	DODGER,		/* types nonsense, then skips, and then ends the input */
};

static struct picture learnt[MAX_QUESTIONS];

static const char *answer(const struct panel *panel, enum person person, int question)
{
	static const char *const dodges[] = { "maybe\n", "\n", "s\n", "\004" };
	struct picture glass = read_glass(panel);
	bool same;

	require(question < MAX_QUESTIONS, "get few enough questions");
	if (person == QUITTER)
		return question ? "\003" : "y\n";
	if (person == DODGER)
		return dodges[question % ARRAY_SIZE(dodges)];
	if (person == LEARNER) {
		learnt[question] = glass;
		/* Only one picture is meant to be blank. */
		check(picture_count(&glass) || strstr(panel->driver, "lcd6402b"));
		return "Yes\n";
	}

	same = !memcmp(glass.dots, learnt[question].dots, glass.width * glass.height);
	picture_free(&glass);

	return same ? "y\n" : "n\n";
}

/* Return the status as from wait(). */
static int launch(const struct panel *panel, enum person person)
{
	char heard[4096];
	int terminal, status, question = 0, len = 0, got;
	pid_t child;

	if (person == NOBODY)
		return run("exec monolcd -p %s selftest </dev/null >" REPORT " 2>&1", panel->name);

	child = forkpty(&terminal, NULL, NULL, NULL);
	require(child >= 0, "fork on a terminal");
	if (!child) {
		signal(SIGINT, SIG_DFL);
		dup2(open(REPORT, O_WRONLY | O_CREAT | O_TRUNC, 0644), STDOUT_FILENO);
		execlp("monolcd", "monolcd", "-p", panel->name, "selftest", NULL);
		_exit(127);
	}

	while ((got = read(terminal, heard + len, sizeof(heard) - 1 - len)) > 0) {
		const char *reply;

		len += got;
		heard[len] = 0;
		if (!strstr(heard, PROMPT))
			continue;
		reply = answer(panel, person, question++);
		require(write(terminal, reply, strlen(reply)) > 0, "answer");
		len = 0;
	}
	waitpid(child, &status, 0);
	close(terminal);

	return status;
}

/* The names in the report that have this outcome, with blanks between them. */
static const char *names(const char *outcome)
{
	const char *key = path("\n%-12s ", outcome), *list = "";

	for (const char *at = read_text(REPORT); (at = strstr(at, key));) {
		at += strlen(key);
		list = path("%s%s%.*s", list, *list ? " " : "", (int)strcspn(at, " "), at);
	}

	return list;
}

static void show_report(void)
{
	char *rest = strdup(read_text(REPORT));

	for (char *line = strtok(rest, "\n"); line; line = strtok(NULL, "\n"))
		note("%s", line);
	free(rest);
}

static void says(const char *text)
{
	if (!check(strstr(path("%s\n", read_text(REPORT)), text))) {
		note("lacks: %s", text);
		show_report();
	}
}

/* Run it, and check that exactly these fail. */
static void expect(const struct panel *panel, enum person person, const char *failures)
{
	int status = launch(panel, person);

	if (!check_text(names("failed"), failures) ||
	    !check_equal(status, W_EXITCODE(!!*failures, 0)))
		show_report();
}

static long parameter(const char *name)
{
	const char *line = strstr(read_text(REPORT), "\nparameters:") ?: "";
	const char *at = strstr(line, path(" %s=", name));

	return at ? atol(at + strlen(name) + 2) : -1;
}

/* Give the panel a picture, a text and settings that the self-test has to put back. */
static void furnish(const struct panel *panel)
{
	lcd_print(panel, "\fmine\033[LC\033[Lr\033[L-");
	if (panel_has(panel, "width")) {
		struct screen screen = screen_open(panel, BY_WRITE);

		picture_noise(&screen.picture, (struct box){ 8, 8, 24, 16 });
		screen_show(&screen, picture_box(&screen.picture));
		screen_close(&screen);
		panel_set(panel, "owner", "graphics");
	}
	panel_set(panel, "plain", "1");
	panel_set(panel, "refresh_interval_ms", "86400000");
	panel_set(panel, "refresh", "1");
	lcd_send(lcd_node(panel), "", 0);
}

static const char *state(const struct panel *panel)
{
	static const char *const files[] = {
		"owner", "plain", "utf8", "light", "text", "refresh_interval_ms",
		"check_interval_ms",
	};
	const char *all = "";

	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (panel_has(panel, files[i]))
			all = path("%s|%s", all, panel_get(panel, files[i]));

	return all;
}

/* Return the status. */
static int check_put_back(const struct panel *panel, enum person person)
{
	struct picture before, after;
	char *was;
	int status;

	furnish(panel);
	was = strdup(state(panel));
	before = read_glass(panel);
	status = launch(panel, person);
	after = read_glass(panel);
	check(picture_count(&before));
	check_equal(picture_compare(&after, &before), 0);
	check_text(state(panel), was);
	free(was);

	return status;
}

/* A model's options for a fault, the same for its cure, what must fail, and what it must say. */
struct fault {
	const char *on, *off, *failures, *text;
};

static void apply(const struct panel *panel, const char *options)
{
	char *rest = strdup(options);

	for (char *option = strtok(rest, " "); option; option = strtok(NULL, " "))
		model_control(panel, "%s", option);
	free(rest);
}

static void test_fault(const struct panel *panel, enum person person, const struct fault *fault)
{
	test("%s: %s", panel->name, fault->on);
	apply(panel, fault->on);
	expect(panel, person, fault->failures);
	says(fault->text);
	apply(panel, fault->off);
}

#define LOST_WRITES(hz, usual)	"busy_loses=1 clock_hz=" #hz, "busy_loses=0 clock_hz=" #usual
#define SWITCH(option)		#option "=1", #option "=0"
#define SLOW_RESET		"reset_rise_us=200000", "reset_rise_us=0"
#define UNPOWERED		"power=off", "power=on"
#define NO_ANSWER		"the panel does not answer"

/*
 * @alone is what holds with nobody there, and @attended with a person. The faults in @unseen
 * are found by reading, and those in @seen by that person.
 */
static const struct subject {
	const char *name, *alone, *attended;
	struct fault unseen[8], seen[6];
} subjects[] = {
	{ "t_read", "wires ram write-time line-wait auto-reset reset", .unseen = {
		{ "clock_hz=2000000", "clock_hz=4000000", "write-time line-wait", " delay_ns=" },
		{ "line_wait_clocks=300", "line_wait_clocks=128", "line-wait", " delay_ns=" },
		{ SWITCH(auto_reset_moves), "auto-reset", "changed the address" },
		{ SLOW_RESET, "reset", "lost the first write" },
		{ "least_pulse=3000", "least_pulse=0", "wires", " settle_ns=" },
		{ UNPOWERED, "wires", NO_ANSWER },
		{ SWITCH(stuck), "wires", NO_ANSWER },
	} },
	{ "t_large", "wires ram write-time line-wait auto-reset reset",
	  "wires ram write-time line-wait auto-reset reset dual-scan", {
		{ "ram_size=8192", "ram_size=32768", "ram", " ram=8192" },
		{ "ram_size=8192 ram_repeats=1", "ram_size=32768", "ram", " ram=8192" },
		{ "clock_hz=2200000", "clock_hz=4000000", "", "allows 20.0" },
	}, {
		{ SWITCH(straight_rows), "dual-scan", "the only cursor" },
	} },
	{ "t6963c", "", "wires write-time line-wait auto-reset reset", .seen = {
		{ SLOW_RESET, "reset", "After a reset" },
		{ LOST_WRITES(1000000, 4000000), "wires write-time line-wait auto-reset reset",
		  " delay_ns=20000" },
	} },
	{ "k_read", "wires write-time reset reading", .unseen = {
		{ "clock_hz=125000", "clock_hz=250000", "write-time", " delay_ns=" },
		{ SLOW_RESET, "reset", "lost the first write" },
		{ SWITCH(no_dummy), "reading", "no dummy" },
		{ SWITCH(on_bit), "reading", "bit 5" },
		{ "tied_low=0x42", "tied_low=0", "wires", "DB1 is stuck low, and DB6 is" },
		{ "width=64", "width=128", "wires", "chip 2 does not answer" },
		{ UNPOWERED, "wires", NO_ANSWER },
	} },
	{ "ks0108", "", "wires write-time reset", .seen = {
		{ SLOW_RESET, "reset", "After a reset" },
		{ LOST_WRITES(100000, 250000), "wires write-time reset", " delay_ns=24000" },
		{ "open=4", "open=0", "wires write-time reset", "unbroken diagonals" },
	} },
	{ "h_read4", "wires oscillator pulse reading", "wires oscillator pulse rom reading", {
		{ LOST_WRITES(140000, 270000), "oscillator", " osc_hz=1" },
		{ "least_pulse=3000", "least_pulse=0", "wires", " settle_ns=" },
		{ SWITCH(hidden_glyphs), "reading", "glyph RAM" },
		{ UNPOWERED, "wires", NO_ANSWER },
	} },
	{ "h_read8", "wires oscillator pulse reading" },
	{ "oled", "wires oscillator pulse reading", "wires oscillator pulse ws0010 rom reading",
	  .seen = {
		{ "restart_swaps=1", "restart_swaps=0 reset", "ws0010 rom", "'top'" },
	} },
	{ "402a", "", "wires oscillator pulse rom", .seen = {
		{ LOST_WRITES(100000, 270000), "wires oscillator pulse rom", " osc_hz=95000" },
		{ SWITCH(other_rom), "rom", "Does the first row have" },
	} },
	{ "backpack", "", "wires oscillator pulse rom", .seen = {
		{ "open=0x20", "open=0", "wires oscillator pulse rom", ": osc_hz=95000\n" },
	} },
	{ "lcd-1602", "", "wires oscillator gap rom", .seen = {
		{ LOST_WRITES(20000, 270000), "wires oscillator gap rom", " settle_ns=1000" },
	} },
	{ "l_pins", "answer address mark busy-read int reset power-down", .unseen = {
		{ SWITCH(drawing_uses_data), "mark", " check_ms=0" },
		{ SWITCH(reset_keeps_data), "mark", "outlast a reset" },
		{ SWITCH(busy_hides), "busy-read", "read wrong during" },
		{ SWITCH(ignores_reset), "reset", "did not restart" },
		{ SWITCH(down_stops_eeprom), "power-down", "read wrong" },
		{ SWITCH(int_ignores_busy), "int", "was high" },
		{ UNPOWERED, "answer", NO_ANSWER },
	} },
	{ "lcd6402b", "answer address busy-read power-down",
	  "answer address busy-read xor corner origin pixel paper power-down", .seen = {
		{ SWITCH(xor_paints), "xor pixel", "round hole" },
		{ SWITCH(top_corner_first), "corner", "parameters: plain" },
		{ SWITCH(text_from_bottom), "origin", "letters E" },
		{ SWITCH(pix_paints), "pixel", "parameters: plain" },
		{ SWITCH(white_is_clear), "paper", "square hole" },
	} },
	{ "ic202", "answer buffer nul upload hard-copy" },
	{ "i_rx", "answer buffer nul upload hard-copy",
	  "answer buffer nul upload hard-copy pattern", {
		{ SWITCH(upload_adds), "upload", "over other noise" },
		{ SWITCH(copy_inverted), "hard-copy", " check_ms=0" },
		{ "buffer=12 access_ns=350000", "buffer=24 access_ns=30000",
		  "buffer", " buffer=12" },
		{ UNPOWERED, "answer", NO_ANSWER },
	}, {
		{ SWITCH(grey_pattern), "pattern", "letters H" },
	} },
	{ "i_blind", "", "answer buffer nul upload pattern", .seen = {
		{ SWITCH(upload_adds), "answer upload", "diagonals gone" },
		{ SWITCH(nul_draws), "answer nul upload", "middle, and nothing else" },
	} },
};

static void test_sound(const struct subject *subject)
{
	struct panel panel = find_panel(subject->name);

	test("%s: sound, with nobody there", panel.name);
	check_equal(check_put_back(&panel, NOBODY), 0);
	/* The debug kernel's GPIO calls are too slow to time a write, which is then not checked. */
	if (is_debug_kernel())
		check(!strncmp(names("held"), subject->alone, strcspn(subject->alone, " ")));
	else if (!check_text(names("held"), subject->alone) || getenv("REPORTS"))
		show_report();
	says("\nboard: ");
	says("\nkernel: ");
	says(" plain=1");
}

static void test_subject(const struct subject *subject)
{
	struct panel panel = find_panel(subject->name);

	test_sound(subject);
	if (subject->attended) {
		test("%s: sound, with a person", panel.name);
		check_equal(check_put_back(&panel, LEARNER), 0);
		check_text(names("held"), subject->attended);
	}

	test("%s: the sheet was kept to, and nothing wears out", panel.name);
	check_equal(violations(&panel), 0);
	if (panel_has(&panel, "contrast")) {
		check_equal(model_stat(&panel, "eeprom_writes"), 0);
		check_equal(model_stat(&panel, "contrast_changes"), 0);
	}

	for (const struct fault *fault = subject->seen; fault->on; fault++)
		test_fault(&panel, WITNESS, fault);
	for (const struct fault *fault = subject->unseen; fault->on; fault++)
		test_fault(&panel, NOBODY, fault);
}

static void test_data_lines(const char *name, int first)
{
	static const char *const faults[][2] = {
		{ "open", "open" }, { "tied_high", "stuck high" }, { "tied_low", "stuck low" },
	};
	struct panel panel = find_panel(name);

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		test("%s: each data line %s", name, faults[i][1]);
		for (int line = first; line < 8; line++) {
			const char *text = path("DB%d is %s", line, faults[i][1]);
			/* These two spoil all of a T6963C's reads alike. */
			bool vague = strstr(panel.driver, "t6963c") &&
				     strstr("DB3 is stuck high, or DB7 is stuck low", text);

			/* As at power-on, with a wire that was bad from the start. */
			model_control(&panel, "noise");
			model_control(&panel, "%s %d", faults[i][0], 1 << line);
			expect(&panel, NOBODY, "wires");
			says(vague ? text : path("  %s\n", text));
			model_control(&panel, "%s 0", faults[i][0]);
		}
	}
}

/* The model's times are exact, so the advice has to be a little above them. */
static void test_advice(void)
{
	struct panel t6963c = find_panel("t_read"), ks0108 = find_panel("k_read");
	struct panel hd44780 = find_panel("h_read8");

	test("the delays are safe, and not much longer than that");
	model_control(&t6963c, "clock_hz 1000000");
	launch(&t6963c, NOBODY);
	check_range(parameter("delay_ns"), 32000, 48000);
	check_equal(parameter("ram"), 32768);
	model_control(&t6963c, "clock_hz 4000000");

	model_control(&ks0108, "clock_hz 500000");
	expect(&ks0108, NOBODY, "");
	check_range(parameter("delay_ns"), 6000, 9000);
	model_control(&ks0108, "clock_hz 250000");

	expect(&hd44780, NOBODY, "");
	check_range(parameter("osc_hz"), 180000, 270000);
}

static void test_shared_line(void)
{
	struct panel first = find_panel("i_first"), second = find_panel("i_second");

	test("an IC202 that shares its line");
	furnish(&second);
	expect(&first, NOBODY, "");
	check_text(names("held"), "answer buffer nul upload hard-copy sharing");
	says(" current-speed=115200");

	test("a unit whose picture does not outlast the other's traffic");
	model_control(&second, "noise");
	expect(&first, NOBODY, "sharing");
	says("i_second was damaged");
}

static void test_endings(void)
{
	struct panel graphic = find_panel("ks0108"), characters = find_panel("402a");
	struct panel broken = find_panel("k_broken"), drawing = find_panel("lcd6402b");

	test("Ctrl-C puts everything back");
	check_equal(check_put_back(&graphic, QUITTER), SIGINT);
	check_equal(check_put_back(&characters, QUITTER), SIGINT);

	test("nonsense is asked again, and a skip or the end of input is not checked");
	check_equal(check_put_back(&graphic, DODGER), 0);
	check_text(names("not checked"), "wires write-time reset reading");
	says("skipped");

	test("a driver that has never got the panel going");
	check(lcd_print(&broken, "x"));
	expect(&broken, NOBODY, "wires");
	says("  DB7 is stuck high\n");

	test("an LCD6402B at another address than its sheet's");
	expect(&(struct panel){ "l_moved" }, NOBODY, "address");
	says("it answers at 0x28");

	test("a panel whose probe has failed, and one that does not exist");
	expect(&(struct panel){ "absent" }, NOBODY, "answer");
	says("nothing at the I2C address answers");
	check_equal(launch(&(struct panel){ "nothing" }, NOBODY), W_EXITCODE(3, 0));

	test("the driver can be unbound during an exam");
	check_equal(run("cat /sys/kernel/debug/monolcd/t_large/exam >" REPORT " & sleep 0.2; "
			"echo t_large >/sys/bus/platform/drivers/t6963c/unbind; wait $!"), 0);
	says("ram_size ");
	check(access("/sys/kernel/debug/monolcd/t_large", F_OK));

	test("a native drawing is left alone");
	run("echo 'disc 9 9 5' | monolcd -p lcd6402b draw");
	check_equal(launch(&drawing, NOBODY), W_EXITCODE(1, 0));
	says("native drawing");
	check_text(panel_get(&drawing, "owner"), "draw");
	panel_set(&drawing, "owner", "graphics");
}

/* The arguments are panels, "lines" or "rest"; without any, all. "--sound" leaves faults out. */
static bool is_wanted(char **argv, const char *name)
{
	for (char **word = argv + 1; *word; word++)
		if (!strcmp(*word, name))
			return true;

	return !argv[1];
}

int main(int argc, char **argv)
{
	console_off();
	periods_off();
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++) {
		if (!is_wanted(argv, subjects[i].name))
			continue;
		if (argc > 1 && !strcmp(argv[1], "--sound"))
			test_sound(&subjects[i]);
		else
			test_subject(&subjects[i]);
	}

	if (is_wanted(argv, "rest")) {
		test_advice();
		test_shared_line();
		test_endings();
	}
	if (is_wanted(argv, "lines")) {
		test_data_lines("t_read", 0);
		test_data_lines("k_read", 0);
		test_data_lines("h_read8", 0);
		test_data_lines("h_read4", 4);
	}

	return tests_done();
}
