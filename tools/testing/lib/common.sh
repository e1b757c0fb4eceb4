# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Paths and helpers for every script of the rig.

set -euo pipefail
shopt -s inherit_errexit
PATH=$PATH:/usr/sbin:/sbin

RIG=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
TOP=$(cd "$RIG/../.." && pwd -P)
CACHE=${MONOLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/monolcd}
# Downloads are shared by all checkouts; each has its own build products.
BUILD=$CACHE/build/$(printf %s "$TOP" | cksum | cut -d' ' -f1)
JOBS=${JOBS:-$(nproc)}
# The libraries of tools/monolcd.
# shellcheck disable=SC2034 # for the scripts that source this file
TOOL_PACKAGES=(libfdt-dev libgif-dev libjpeg-dev libnetpbm-dev libpng-dev libwebp-dev)
# The folder in which huge-pages.c is built, and the environment that gives a program huge pages.
HUGE_PAGES=$BUILD/huge-pages
HUGE_PAGES_ENV=(GLIBC_TUNABLES=glibc.malloc.hugetlb=1 "LD_PRELOAD=$HUGE_PAGES/huge-pages.so")
mkdir -p "$BUILD"

# The rig's builds are not part of a make that happens to call it.
unset MAKEFLAGS MAKELEVEL MFLAGS

say() {
	echo "${0##*/}: $*" >&2
}

die() {
	say "$@"
	exit 125
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1 </dev/null) && return
	printf '%s\n' "$output" >&2
	die "failed: $*"
}

# cached DIR FUNCTION [ARG...]: have FUNCTION fill DIR, unless it has before.
# DIR is keyed by the function's text and arguments, so editing either redoes it.
cached() {
	local dir=$1 key
	shift

	key=$({ declare -f "$1"; echo "$*"; } | cksum)
	mkdir -p "${dir%/*}"
	(
		flock 9
		[[ -e $dir/.done && $(<"$dir/.done") == "$key" ]] && exit
		rm -rf "$dir"
		mkdir "$dir"
		cd "$dir"
		"$@"
		echo "$key" >"$dir/.done"
	) 9>"$dir.lock"
}

# Its argument, a checksum of the source, is only for the cache's key.
build_huge_pages() {
	need_packages gcc libc6-dev
	quietly gcc -O2 -Wall -Wextra -Werror -shared -fPIC -o huge-pages.so "$RIG/lib/huge-pages.c"
}

# quick_make ARG...: a silent make on all cores, whose programs get huge pages.
quick_make() {
	cached "$HUGE_PAGES" build_huge_pages "$(cksum <"$RIG/lib/huge-pages.c")" || return
	env "${HUGE_PAGES_ENV[@]}" make -s -j"$JOBS" "$@"
}

# This machine's packages, between commas. It is empty until need_packages has asked dpkg.
INSTALLED=''

# need_packages NAME...: install those that this machine lacks.
need_packages() {
	local name missing=() sudo=()

	[[ -n $INSTALLED ]] || INSTALLED=$(dpkg-query -W -f '${db:Status-Abbrev}${Package},${Provides},\n' |
		sed -n 's/^.i /,/p' | sed 's/ ([^)]*)//g; s/ //g') ||
		die "this needs Debian 12 or 13"
	for name; do
		[[ $INSTALLED == *",$name,"* ]] || missing+=("$name")
	done
	((${#missing[@]})) || return 0

	say "installing ${missing[*]}"
	((EUID == 0)) || sudo=(sudo)
	INSTALLED=''
	# One unreachable third-party source must not stop the install.
	flock "$CACHE/packages.lock" "${sudo[@]}" apt-get -qq update >&2 </dev/null || true
	quietly flock "$CACHE/packages.lock" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get -y -o DPkg::Lock::Timeout=300 --no-install-recommends \
		install "${missing[@]}"
}
