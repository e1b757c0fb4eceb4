#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The time and the load, once a second. Only the characters that change go over the bus.
# usage: status.sh /dev/monolcd/LABEL/lcd
set -eu

while :; do
	read -r load _ </proc/loadavg
	printf '\f%s\nload %s' "$(date +%T)" "$load" >"$1"
	sleep 1
done
