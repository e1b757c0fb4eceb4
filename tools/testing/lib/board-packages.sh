# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The package archive of a board of board-root.sh. Its kernels and headers are stand-ins.

ARCHIVE=root/run/archive

fetch_debs() {
	archive_open "$HOST_SUITE" "$HOST_ARCH"
	quietly apt-get "${APT_OPTIONS[@]}" download "$@"
}

new_archive() {
	mkdir "$ARCHIVE"
	: >"$ARCHIVE/Packages"
	echo 'deb [trusted=yes] file:/run/archive ./' >"$ARCHIVE/sources.list"
	cat >root/etc/apt/apt.conf.d/99board <<-END
	Dir::Etc::SourceList "/run/archive/sources.list";
	Dir::Etc::SourceParts "/dev/null";
	APT::Get::Assume-Yes "true";
	APT::Install-Recommends "false";
	END
	# The suites have no use for an index of manual pages, which is slow to make.
	rm -f root/var/lib/man-db/auto-update
}

# publish DEB...
publish() {
	cp "$@" "$ARCHIVE"
	(cd "$ARCHIVE" && dpkg-scanpackages . >Packages 2>/dev/null)
}

# offer_real NAME: Debian's package, whose dependencies this machine has.
offer_real() {
	cached "$CACHE/debs/$HOST_SUITE-$1" fetch_debs "$1"
	publish "$CACHE/debs/$HOST_SUITE-$1"/*.deb
}

# pack_package NAME [DEPENDS [VERSION]]: make NAME.deb of the folder NAME, which may be absent.
pack_package() {
	mkdir -p "$1/DEBIAN"
	printf '%s\n' "Package: $1" "Version: ${3:-99}" 'Architecture: all' ${2:+"Depends: $2"} \
		'Maintainer: none' 'Description: for a test' >"$1/DEBIAN/control"
	dpkg-deb -Znone -b "$1" "$1.deb" >/dev/null
}

# offer NAME [DEPENDS [VERSION]]
offer() {
	pack_package "$@"
	publish "$1.deb"
}

# has_package NAME...: have dpkg list these as installed, with no files.
has_package() {
	local name

	for name; do
		on_board "dpkg-query -W -f '\${db:Status-Abbrev}' $name" 2>/dev/null | grep -q ^ii && continue
		pack_package "$name"
		mv "$name.deb" root/tmp
		on_board "dpkg -i ../$name.deb"
	done
}

# stand_in_headers ROOT KERNEL: their Makefile leaves an empty object for each module that
# dkms.conf names, or fails if the source has an #error. /tmp/builds counts the builds.
stand_in_headers() {
	local build=$1/lib/modules/$2/build

	mkdir -p "$build/include"
	touch "$build/.config"
	cat >"$build/Makefile" <<-'END'
	SHELL := bash
	modules:; echo $(KERNELRELEASE) >>/tmp/builds; \
		! grep -r '^#error' $(M)/drivers && cd $(M) && . ./dkms.conf && \
		for n in $${!BUILT_MODULE_NAME[@]}; do \
			as /dev/null -o $${BUILT_MODULE_LOCATION[n]}/$${BUILT_MODULE_NAME[n]}.ko || exit; \
		done
	clean:;
	END
}

# offer_headers KERNEL: as Debian's do, the package runs DKMS's hook.
offer_headers() {
	local name=linux-headers-$1

	[[ -d $name ]] || stand_in_headers "$name" "$1"
	printf '#!/bin/sh\nrun-parts --arg=%s /etc/kernel/header_postinst.d || [ ! -e /usr/sbin/dkms ]\n' "$1" |
		install -D /dev/stdin "$name/DEBIAN/postinst"
	offer "$name"
}

# ready_to_build KERNEL...: the board has their headers.
ready_to_build() {
	local kernel

	for kernel; do
		stand_in_headers root "$kernel"
	done
}
