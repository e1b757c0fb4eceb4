# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's side of check-lcd1602-i2c: an owner who is in the group "video", and is not root.

echo "owner:x:1000:$(awk -F: '$1 == "video" { print $3 }' /etc/group)::/:/bin/sh" >>/etc/passwd

# The shell would prefer BusyBox's own command to that of an installed package.
sudo() {
	local program

	program=$(PATH=/usr/sbin:$PATH which "$1")
	shift
	"$program" "$@"
}

as_owner() {
	case $1 in
	'sudo '*) eval "$1" ;;
	*) su owner -c "PATH=$PATH; $1" ;;
	esac
}

# differs WHAT IS WANT
differs() {
	printf '%s\nis:\n%s\nwant:\n%s\n' "$@"
	return 1
}

# succeeds COMMAND
succeeds() {
	as_owner "$1" || differs "the status of: $1" $? 0
}

# answers COMMAND ANSWER
answers() {
	local said pattern

	said=$(as_owner "$1" 2>&1 | sed 's/ *$//')
	pattern=$(printf '%s\n' "$2" | sed 's/[][*?\\]/\\&/g; s/\.\.\./*/g')
	# shellcheck disable=SC2254 # it is a pattern
	case $said in
	$pattern) ;;
	*) differs "the answer to: $1" "$said" "$2" ;;
	esac
}

# glass_shows ROWS
glass_shows() {
	local shown

	sleep 1
	shown=$(sed 's/ *$//' /sys/kernel/debug/lcdsim/pcf8574/text)
	[ "$shown" = "$1" ] || differs 'the glass' "$shown" "$1"
}
