# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Reading results in KTAP.

# count FILE...
count() {
	awk '/^ok.* # SKIP/ { skipped++; next } /^ok/ { passed++ } /^not ok/ { failed++ }
		END { printf "%d passed, %d failed%s\n", passed, failed,
			skipped ? ", " skipped " skipped" : "" }' "$@"
}

# cpu_seconds FILE...: the sum of what the shell's "times" has written to them.
cpu_seconds() {
	LC_ALL=C awk -F '[ms ]' '{ gsub(/,/, "."); sum += 60 * ($1 + $4) + $2 + $5 }
		END { printf "%.0f", sum }' "$@"
}
