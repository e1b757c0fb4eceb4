// SPDX-License-Identifier: GPL-2.0-only
/* monolcd selftest, on the board of that name: each fault gets its diagnosis, and no other. */

#include <stdlib.h>
#include <string.h>

#include "quiet.h"
#include "selftest.h"
#include "sweep.h"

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
	check_failures(panel, person, fault->failures);
	check_says(fault->text);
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

/* Return the panel, which is fresh but for this test. */
static struct panel test_sound(const struct subject *subject)
{
	struct panel panel = quiet_panel(subject->name);

	test("%s: sound, with nobody there", panel.name);
	check_equal(check_put_back(&panel, NOBODY), 0);
	/* The debug kernel's GPIO calls are too slow to time a write, which is then not checked. */
	if (is_debug_kernel())
		check(!strncmp(report_names("held"), subject->alone, strcspn(subject->alone, " ")));
	else if (!check_text(report_names("held"), subject->alone) || getenv("REPORTS"))
		show_report();
	check_says("\nboard: ");
	check_says("\nkernel: ");
	check_says(" plain=1");

	return panel;
}

static void test_subject(const struct subject *subject)
{
	struct panel panel = test_sound(subject);

	if (subject->attended) {
		test("%s: sound, with a person", panel.name);
		check_equal(check_put_back(&panel, LEARNER), 0);
		check_text(report_names("held"), subject->attended);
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
	struct panel panel = quiet_panel(name);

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
			check_failures(&panel, NOBODY, "wires");
			check_says(vague ? text : path("  %s\n", text));
			model_control(&panel, "%s 0", faults[i][0]);
		}
	}
}

/* The arguments are panels, or "lines"; without any, all. "--sound" leaves faults out. */
static bool is_wanted(char **argv, const char *name)
{
	for (char **word = argv + 1; *word; word++)
		if (!strcmp(*word, name))
			return true;

	return !argv[1];
}

int main(int argc, char **argv)
{
	sweep_begin("selftest");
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

	if (is_wanted(argv, "lines")) {
		test_data_lines("t_read", 0);
		test_data_lines("k_read", 0);
		test_data_lines("h_read8", 0);
		test_data_lines("h_read4", 4);
	}

	return tests_done();
}
