# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's stock ARM kernels: fetching one, and building modules for it.

# kernel_select NAME: set the variables that describe this kernel.
# shellcheck disable=SC2034 # they are for the scripts that source this file
kernel_select() {
	KERNEL=$1
	KERNEL_DIR=$CACHE/kernel/$HOST_SUITE-$KERNEL
	KERNEL_BUILD=$BUILD/$KERNEL
	GUEST_ARCH=arm64
	KBUILD_ARCH=arm64
	CROSS=aarch64-linux-gnu-
	QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53)

	case $KERNEL in
	6.12)
		KERNEL_SERIES=6.12
		KERNEL_META=linux-image-arm64
		[[ $HOST_SUITE != bookworm ]] || KERNEL_META=linux-image-6.12-arm64
		;;
	*) die "unknown kernel '$KERNEL'; there is: 6.12" ;;
	esac
}

fetch_kernel() {
	local image headers common kbuild

	merged_usr
	archive_open "$HOST_SUITE" "$GUEST_ARCH"
	image=$(archive_dependency "$1" linux-image-)
	headers=${image/image/headers}
	common=$(archive_dependency "$headers" 'linux-headers-.*-common')
	kbuild=$(archive_dependency "$headers" linux-kbuild-)
	archive_unpack "$image" "$headers" "$common"
	archive_open "$HOST_SUITE" "$HOST_ARCH"
	archive_unpack "$kbuild"

	echo "${image#linux-image-}" >release
	ln -s "boot/vmlinuz-$(<release)" image
	ln -s "usr/src/$headers" headers
	ln -s "usr/src/$common" common
	depmod -b . "$(<release)"
}

# The parts of the kernel's source that tests and linters use.
fetch_kernel_source() {
	local parts=(
		scripts/{checkpatch.pl,spelling.txt,const_structs.checkpatch,kernel-doc}
		drivers/gpio/gpio-pcf857x.c
		drivers/auxdisplay
	)

	archive_open "$HOST_SUITE" "$HOST_ARCH"
	archive_unpack "linux-source-$1"
	tar -xf "usr/src/linux-source-$1.tar.xz" --strip-components=1 \
		"${parts[@]/#/linux-source-$1/}"
	rm -rf usr
}

kernel_fetch() {
	need_packages make gcc "gcc-${CROSS%-}" kmod xz-utils debian-archive-keyring libelf-dev
	KERNEL_SOURCE=$CACHE/source/$HOST_SUITE-$KERNEL_SERIES
	cached "$KERNEL_DIR" fetch_kernel "$KERNEL_META"
	cached "$KERNEL_SOURCE" fetch_kernel_source "$KERNEL_SERIES"
	KERNEL_RELEASE=$(<"$KERNEL_DIR/release")
}

# kbuild DIR [ARG...]: run Kbuild on the modules in DIR.
kbuild() {
	local dir=$1
	shift

	# The headers' own Makefile names the common one by an absolute path.
	make -s -j"$JOBS" -C "$KERNEL_DIR/headers/" -f "$(realpath "$KERNEL_DIR/common")/Makefile" \
		ARCH="$KBUILD_ARCH" CROSS_COMPILE="$CROSS" CC="${CROSS}gcc" \
		CONFIG_DEBUG_INFO_BTF_MODULES= M="$dir" "$@" modules
}

# mirror_sources DIR: make DIR a tree of links to the modules' sources, because
# Kbuild writes beside the sources and the checkout is to stay clean.
mirror_sources() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	(
		cd "$TOP" || exit
		find Kbuild drivers tools/testing/{lcdsim,models} -type f \
			\( -name Kbuild -o -name '*.[ch]' \) ! -name '*.mod.c' -print0
	) | while IFS= read -r -d '' file; do
		[[ ! -L $1/$file ]] || continue
		mkdir -p "$(dirname "$1/$file")"
		ln -s "$TOP/$file" "$1/$file"
	done
}

# In-tree drivers that tests bind beside ours, and that Debian does not build.
build_peers() {
	cp "$KERNEL_SOURCE"/drivers/{gpio/gpio-pcf857x.c,auxdisplay/{charlcd,hd44780}*.[ch]} .
	echo 'obj-m := gpio-pcf857x.o charlcd.o hd44780.o hd44780_common.o' >Kbuild
	quietly kbuild "$PWD"
}

# kernel_build: bring our modules, lcdsim and the peers up to date.
kernel_build() {
	cached "$KERNEL_DIR-peers" build_peers "$KERNEL_RELEASE"
	mirror_sources "$KERNEL_BUILD/modules"
	quietly kbuild "$KERNEL_BUILD/modules" MONOLCD_LCDSIM=m KCFLAGS=-Werror
}
