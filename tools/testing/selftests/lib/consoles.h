/* SPDX-License-Identifier: GPL-2.0-only */
/* Terminals and displays that no earlier test has left its mark on, and a user at them. */
#ifndef CONSOLES_H
#define CONSOLES_H

#include "company.h"
#include "fresh.h"
#include "terminal.h"

#define PATIENCE_MS	20000
#define PATIENT_STEP_MS	50

/* Look until @holds, for what happens after the call that asks for it. Return whether it does. */
#define eventually(holds) ({								\
	for (int __ms = 0; __ms < PATIENCE_MS && !(holds); __ms += PATIENT_STEP_MS)	\
		sleep_ms(PATIENT_STEP_MS);						\
	(holds); })

/*
 * End every console on a panel, stop fbcon, and leave tty1 empty, in front, and the only terminal.
 * Call this before fresh_panel(), after which fbcon starts by itself if that panel is /dev/fb0.
 */
void terminals_reset(void);
/* The same, but also take every framebuffer away. Then plug in @monitor, unless that is NULL. */
void displays_reset(const char *monitor);
/* Have fbcon show all terminals on /dev/fbN. If it is running elsewhere, it is stopped first. */
void fbcon_start(int fb);

/* Whether the model's text, as glass_text() gives it, comes to contain @text. */
bool glass_shows(const struct panel *panel, const char *text);
/* Start getty on a terminal. The user "pat" can log in there with the password "secret". */
pid_t getty_start(int vt);
/* Type once @reader has gone to sleep, as getty and login drop what is typed too early. */
void type_to(pid_t reader, int keyboard, const char *text);

#endif
