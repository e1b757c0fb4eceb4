# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# KTAP for tests that are scripts.

ktap_number=0 ktap_status=0
echo 'KTAP version 1'

# check NAME COMMAND...: a test that passes if the command does.
check() {
	local name=$1 output status=0
	shift

	# Not as the left of "||", which would switch errexit off within a function.
	set +e
	output=$(set -e; "$@" 2>&1 </dev/null)
	status=$?
	set -e

	ktap_number=$((ktap_number + 1))
	if ((status)); then
		tail -n 40 <<<"$output" | sed 's/^/# /'
		printf 'not '
		ktap_status=1
	fi
	echo "ok $ktap_number $name"
}

# same IS WANT
same() {
	[[ $1 == "$2" ]] && return
	printf 'is:   %s\nwant: %s\n' "$1" "$2"
	return 1
}

tests_done() {
	echo "1..$ktap_number"
	exit "$ktap_status"
}
