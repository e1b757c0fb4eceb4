# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What an installation consists of. Run from the top of the source.

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
SOURCE_FOLDER=usr/src/monolcd-$VERSION
# shellcheck disable=SC2034 # for the scripts that source this file
BUILD_PACKAGES=(gcc libc6-dev device-tree-compiler libfdt-dev
	libgif-dev libjpeg-dev libnetpbm-dev libpng-dev libwebp-dev
	xfonts-base pcf2bdf bdf2psf)

# build_files DIR
build_files() {
	make -s -C tools/monolcd O="$1"
	make -s -C tools/font O="$1"
	make -s -C dt-bindings/overlays O="$1"
}

# What DKMS needs to build the modules.
module_sources() {
	printf '%s\n' dkms.conf Kbuild Makefile
	find . -type f \( -path './drivers/*' -o -path './include/*' \) \
		\( -name Kbuild -o -name Kconfig -o -name '*.[ch]' \) ! -name '*.mod.c' -printf '%P\n' | sort
}

# list_files DIR: for each file, its mode, its source and where it goes.
list_files() {
	local file

	cat <<-END
	755 $1/monolcd usr/bin/monolcd
	644 tools/monolcd/monolcd.1 usr/share/man/man1/monolcd.1
	644 $1/fonts/monolcd-5x8.psf usr/share/consolefonts/monolcd-5x8.psf
	644 $1/fonts/monolcd-6x8.psf usr/share/consolefonts/monolcd-6x8.psf
	644 packaging/72-monolcd.rules usr/lib/udev/rules.d/72-monolcd.rules
	644 packaging/73-monolcd-console.rules usr/lib/udev/rules.d/73-monolcd-console.rules
	644 packaging/monolcd-bridge@.service lib/systemd/system/monolcd-bridge@.service
	644 packaging/monolcd-console@.service lib/systemd/system/monolcd-console@.service
	644 packaging/monolcd-text-console@.service lib/systemd/system/monolcd-text-console@.service
	755 packaging/permit usr/lib/monolcd/permit
	755 packaging/boot-overlays usr/lib/monolcd/boot-overlays
	755 packaging/kernel-hook etc/kernel/postinst.d/zz-monolcd
	755 packaging/kernel-hook etc/kernel/postrm.d/zz-monolcd
	END
	for file in "$1"/overlays/*/*.dtbo; do
		echo "644 $file usr/share/monolcd/${file#"$1"/}"
	done
	module_sources | while read -r file; do
		echo "644 $file $SOURCE_FOLDER/$file"
	done
}
