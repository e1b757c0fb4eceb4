# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Reading results in KTAP.

# count FILE...
count() {
	awk '/^ok.* # SKIP/ { skipped++; next } /^ok/ { passed++ } /^not ok/ { failed++ }
		END { printf "%d passed, %d failed%s\n", passed, failed,
			skipped ? ", " skipped " skipped" : "" }' "$@"
}
