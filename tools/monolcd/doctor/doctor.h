/* SPDX-License-Identifier: GPL-2.0-only */
/* Saying why a panel does not show. */
#ifndef DOCTOR_DOCTOR_H
#define DOCTOR_DOCTOR_H

/* Print each problem with its remedy, and return the exit status. @root may be NULL. */
int doctor_run(const char *root);

#endif
