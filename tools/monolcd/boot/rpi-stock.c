// SPDX-License-Identifier: GPL-2.0-only
/* The pins that a Raspberry Pi's common overlays and parameters take, and what a panel needs. */

#include <fnmatch.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../lib/kind.h"
#include "../lib/util.h"
#include "../overlay/overrides.h"
#include "claims.h"
#include "rpi-stock.h"

/* A row for each group of pins. If @parameter is given, it names the pin in their place. */
static const struct stock {
	const char *pattern, *pins, *parameter;
} stock[] = {
	{ "w1-gpio*", "4", "gpiopin" },
	{ "w1-gpio-pullup*", "5", "extpullup" },
	{ "i2c-gpio", "23", "i2c_gpio_sda" },
	{ "i2c-gpio", "24", "i2c_gpio_scl" },
	{ "spi0-[012]cs", "9 10 11" },
	{ "spi0-[12]cs", "8", "cs0_pin" },
	{ "spi0-2cs", "7", "cs1_pin" },
	{ "spi1-[123]cs", "19 20 21" },
	{ "spi1-[123]cs", "18", "cs0_pin" },
	{ "spi1-[23]cs", "17", "cs1_pin" },
	{ "spi1-3cs", "16", "cs2_pin" },
	{ "pwm", "18", "pin" },
	{ "pwm-2chan", "18", "pin" },
	{ "pwm-2chan", "19", "pin2" },
	{ "gpio-ir", "18", "gpio_pin" },
	{ "gpio-ir-tx", "18", "gpio_pin" },
	{ "gpio-key", "3", "gpio" },
	{ "gpio-fan", "12", "gpiopin" },
	{ "gpio-poweroff", "26", "gpiopin" },
	{ "gpio-shutdown", "3", "gpio_pin" },
	{ "pps-gpio", "18", "gpiopin" },
	{ "dht11", "4", "gpiopin" },
	{ "hifiberry-*", "18 19 20 21" },
	{ "iqaudio-*", "18 19 20 21" },
};

/* The board's own parameters, each with its other spellings. */
static struct feature {
	const char *names, *bus, *pins;
	const char *line;	/* the line that switches it on, or NULL while it is off */
} features[] = {
	{ " spi ", NULL, "7 8 9 10 11" },
	{ " i2s ", NULL, "18 19 20 21" },
	{ " i2c_arm i2c i2c1 ", "i2c1" },
	{ " i2c_vc i2c0 ", "i2c0" },
	{ " enable_uart ", "uart0" },
	{ " uart0 ", "uart0" },
};

static bool bluetooth_moved;
/* The speed that a line gives I2C1, or 0; and that line. */
static long i2c1_hz;
static const char *i2c1_speed_line;

/* An overlay such as i2c3 or uart2-pi5. A setting such as pins_2_3 moves an I2C bus. */
static void note_bus(struct bus *bus, const struct setting *settings, const char *owner)
{
	int sda, scl;

	for (const struct setting *setting = settings; setting; setting = setting->next) {
		if (sscanf(setting->name, "pins_%2d_%2d", &sda, &scl) != 2)
			continue;
		bus->pins[0] = format("%d", sda);
		bus->pins[1] = format("%d", scl);
	}
	bus->needs = NULL;
	claim_bus(bus, owner);
	if (bus->pins[2] && setting_find(settings, "ctsrts")) {
		const struct pin *cts = board_pin(bus->pins[2]);

		claim_pin(cts, owner, bus->name);
		claim_pin(board_line(cts->bank, cts->line + 1), owner, bus->name);
	}
}

void rpi_note_overlay(const char *name, const struct setting *settings)
{
	const char *owner = format("dtoverlay=%s in config.txt", name);
	const char *suffix = strstr(name, "-pi5");
	struct bus *bus = board_bus(suffix ? format("%.*s", (int)(suffix - name), name) : name);

	if (strstr(name, "disable-bt") || strstr(name, "miniuart-bt"))
		bluetooth_moved = true;
	if (bus)
		note_bus(bus, settings, owner);

	for (const struct stock *row = stock; row < stock + ARRAY_SIZE(stock); row++) {
		const char *given = row->parameter ? setting_find(settings, row->parameter) : NULL;

		if (!fnmatch(row->pattern, name, 0))
			claim_list(given ?: row->pins, owner);
	}
}

void rpi_note_parameter(const char *word)
{
	struct setting *list = NULL;
	const struct setting *setting = settings_add(&list, word);
	const char *line = strcmp(setting->name, "enable_uart") ? format("dtparam=%s", word) : word;

	if (strstr(" i2c_arm_baudrate i2c_baudrate i2c1_baudrate ",
		   format(" %s ", setting->name))) {
		i2c1_hz = atol(setting->value ?: "");
		i2c1_speed_line = line;
	}

	for (struct feature *f = features; f < features + ARRAY_SIZE(features); f++)
		if (strstr(f->names, format(" %s ", setting->name)))
			f->line = truth(setting->value) ? line : NULL;
}

void rpi_claim_parameters(void)
{
	for (const struct feature *f = features; f < features + ARRAY_SIZE(features); f++) {
		struct bus *bus = board_bus(f->bus);

		if (f->line && bus)
			note_bus(bus, NULL, format("%s in config.txt", f->line));
		else if (f->line)
			claim_list(f->pins, format("%s in config.txt", f->line));
	}
}

bool rpi_uart0_is_free(void)
{
	return bluetooth_moved || !board.bluetooth;
}

void rpi_advise(const struct setup *setup, const char *folder)
{
	const struct bus *bus = board_bus(setup_bus(setup));
	const struct panel_kind *kind = kind_by_name(setup->kind);
	const char *path = format("%s/cmdline.txt", folder), *console;
	const char *words = read_value(path) ?: "";

	if (bus && bus->needs)
		printf("Also needed: add %s to config.txt, above the panel's line.\n", bus->needs);
	if (bus == board_bus("i2c1") && kind && kind->i2c_max_hz && i2c1_hz > kind->i2c_max_hz)
		printf("Also needed: it takes %ld kHz at most. Take %s out.\n",
		       kind->i2c_max_hz / 1000, i2c1_speed_line);
	if (!bus || strcmp(bus->name, "uart0"))
		return;

	if (!setup->after_bluetooth)
		puts("Also needed: Bluetooth has this UART. Add dtoverlay=disable-bt to\n"
		     "config.txt, above the panel's line.");

	console = strstr(words, "console=serial0") ?: strstr(words, "console=ttyAMA0");
	if (console)
		printf("Also needed: the serial console has this UART. Take %.*s out of\n"
		       "%s, and keep the rest on one line.\n", (int)strcspn(console, " \r\n"),
		       console, path);
}
