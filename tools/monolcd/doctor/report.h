/* SPDX-License-Identifier: GPL-2.0-only */
/* The problems that the doctor finds. */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

/* A remedy has each command on a line of its own, or at the end of one. */
#define NEXT_LINE	"\n         "

void diagnose(const char *what, const char *remedy);
int problem_count(void);

#endif
