# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The table in panels.h, for scripts.

# panel_column COLUMN [KIND]: a line for each panel, or for each of that kind.
panel_column() {
	local -A columns=([board]=1 [model]=2 [type]=3 [module]=4 [option]=5 [kind]=6)

	sed -n 's/^RIG_PANEL(\(.*\))$/\1/p' "$RIG/panels.h" | tr -d '",' |
		awk -v column="${columns[$1]}" -v kind="${2-}" '!kind || $6 == kind { print $column }'
}
