# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's stock ARM kernels: fetching one, and building modules for it.

. "$RIG/lib/debug-kernel.sh"

KERNELS=(6.12 6.1 6.12-16k 6.12-armhf latest debug)
# These save a quarter of a build's time. The guest gets no debugging information anyway.
QUICK_CFLAGS='-pipe -g0 -ftrack-macro-expansion=0'

# kernel_select NAME: set the variables that describe this kernel.
# shellcheck disable=SC2034 # they are for the scripts that source this file
kernel_select() {
	KERNEL=$1
	KERNEL_DIR=$CACHE/kernel/$HOST_SUITE-$KERNEL
	KERNEL_BUILD=$BUILD/$KERNEL
	GUEST_ARCH=arm64
	KBUILD_ARCH=arm64
	OBJECT_FORMAT=elf64-littleaarch64
	CROSS=aarch64-linux-gnu-
	QEMU=(qemu-system-aarch64 -M virt -cpu cortex-a53)
	KERNEL_CPUS=1
	KERNEL_SUITE=$HOST_SUITE
	KERNEL_META=linux-image-arm64

	case $KERNEL in
	6.1) KERNEL_SUITE=bookworm ;;
	6.12) ;;
	debug) KERNEL_CPUS=2 ;;
	6.12-16k)
		KERNEL_META+=-16k
		QEMU[-1]=neoverse-n1
		;;
	6.12-armhf)
		KERNEL_META=linux-image-armmp
		GUEST_ARCH=armhf KBUILD_ARCH=arm CROSS=arm-linux-gnueabihf-
		OBJECT_FORMAT=elf32-littlearm
		QEMU=(qemu-system-arm -M 'virt,highmem=off' -cpu cortex-a15)
		;;
	latest) KERNEL_SUITE=trixie-backports ;;
	*) die "unknown kernel '$KERNEL'; there are: ${KERNELS[*]}" ;;
	esac
	[[ $KERNEL$HOST_SUITE != 6.12*bookworm ]] || KERNEL_META=${KERNEL_META/image/image-6.12}
}

# kernel_exists: does the archive still have it?
kernel_exists() {
	[[ -e $KERNEL_DIR/.done || $KERNEL == debug ]] || {
		archive_open "$KERNEL_SUITE" "$GUEST_ARCH"
		archive_dependency "$KERNEL_META" linux-image- >/dev/null 2>&1
	}
}

# A newer suite's Kbuild and compiler, made to run on that suite's own libraries.
fetch_toolchain() {
	local loader file

	archive_install "$@"
	loader=$(realpath usr/lib/*-linux-gnu*/ld-linux*.so.* | head -n 1)
	find usr/bin usr/lib{exec,/linux-kbuild-*} -type f -perm -u+x | while read -r file; do
		patchelf --print-interpreter "$file" &>/dev/null || continue
		patchelf --force-rpath --set-rpath "${loader%/*}" "$file"
		patchelf --set-interpreter "$loader" "$file"
	done
}

# A 64-bit modpost gets the size of a 32-bit device table wrong, so emulate the guest's own.
fetch_modpost() {
	local modpost=(usr/lib/linux-kbuild-*/scripts/mod/modpost)

	need_packages qemu-user
	archive_open "$KERNEL_SUITE" "$GUEST_ARCH"
	mkdir guest
	(cd guest && merged_usr && archive_install "$1")
	cat >"${modpost[0]}" <<-END
	#!/bin/sh
	exec qemu-arm -U LD_PRELOAD -L '$PWD/guest' '$PWD/guest/${modpost[0]}.real-lsb-32' "\$@"
	END
}

fetch_kernel() {
	local image headers common kbuild parts

	merged_usr
	archive_open "$KERNEL_SUITE" "$GUEST_ARCH"
	image=$(archive_dependency "$1" linux-image-)
	headers=${image/image/headers}
	common=$(archive_dependency "$headers" 'linux-headers-.*-common')
	kbuild=$(archive_dependency "$headers" linux-kbuild-)
	# Newer kernels come in several packages.
	mapfile -t parts < <(archive_dependencies "$image" 'linux-(base|binary|modules)-[0-9]')
	archive_unpack "$image" "$headers" "$common" "${parts[@]}"
	archive_open "$KERNEL_SUITE" "$HOST_ARCH"
	if [[ $KERNEL == latest ]]; then
		fetch_toolchain "$kbuild" "gcc-${CROSS%-}"
	else
		archive_unpack "$kbuild"
	fi
	[[ $GUEST_ARCH != armhf ]] || fetch_modpost "$kbuild"

	echo "${image#linux-image-}" >release
	ln -s "$(find . -maxdepth 5 -name 'vmlinuz*' -type f | head -n 1)" image
	ln -s "usr/src/$headers" headers
	ln -s "usr/src/$common" common
	depmod -b . "$(<release)"
}

# The parts of the kernel's source that tests and linters use.
fetch_kernel_source() {
	local parts=(
		drivers/gpio/gpio-pcf857x.c
		drivers/auxdisplay
		drivers/input/keyboard/gpio_keys_polled.c
	)

	# The linters, and the boards that overlays are merged into, come from one kernel.
	[[ $1 != 6.12 ]] || parts+=(
		scripts/{checkpatch.pl,spelling.txt,const_structs.checkpatch,kernel-doc}
		arch/arm/boot/dts/{broadcom,ti/omap,tps65217.dtsi}
	)
	archive_open "$KERNEL_SUITE" "$HOST_ARCH"
	archive_unpack "linux-source-$1"
	tar -xf "usr/src/linux-source-$1.tar.xz" --strip-components=1 \
		"${parts[@]/#/linux-source-$1/}"
	rm -rf usr
}

kernel_fetch() {
	local series

	need_packages make gcc "gcc-${CROSS%-}" kmod xz-utils debian-archive-keyring libelf-dev patchelf
	if [[ $KERNEL == debug ]]; then
		debug_kernel_fetch
		KERNEL_SOURCE=$KERNEL_DIR/src
	else
		cached "$KERNEL_DIR" fetch_kernel "$KERNEL_META"
		series=$(grep -o '^[0-9]*\.[0-9]*' "$KERNEL_DIR/release")
		KERNEL_SOURCE=$CACHE/source/$HOST_SUITE-$series
		cached "$KERNEL_SOURCE" fetch_kernel_source "$series"
	fi
	KERNEL_RELEASE=$(<"$KERNEL_DIR/release")
}

# kbuild DIR [ARG...]: run Kbuild on the modules in DIR.
kbuild() {
	local dir=$1 cross=$CROSS output=(-C "$KERNEL_DIR/headers/")
	shift

	if [[ $KERNEL == latest ]]; then
		cross=$KERNEL_DIR/usr/bin/$CROSS
		output=(-C "$dir" KBUILD_OUTPUT="$KERNEL_DIR/headers/")
	fi
	# The headers' own Makefile names the common one by an absolute path. Unless it is
	# told the format, nm loads LLVM's plug-in for each object, and takes nine times as long.
	quick_make "${output[@]}" -f "$(realpath "$KERNEL_DIR/common")/Makefile" \
		ARCH="$KBUILD_ARCH" CROSS_COMPILE="$cross" CC="${cross}gcc" \
		NM="${cross}nm --target=$OBJECT_FORMAT" \
		CONFIG_DEBUG_INFO_BTF_MODULES= CONFIG_PAHOLE_VERSION=0 PAHOLE=none M="$dir" "$@" modules
}

# mirror_sources DIR: make DIR a tree of links to the modules' sources, because
# Kbuild writes beside the sources and the checkout is to stay clean.
mirror_sources() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	(
		cd "$TOP" || exit
		find Kbuild drivers include tools/testing/{lcdsim,models,panels.h} -type f \
			\( -name Kbuild -o -name Kconfig -o -name '*.[ch]' \) ! -name '*.mod.c' -print0
	) | while IFS= read -r -d '' file; do
		[[ ! -L $1/$file ]] || continue
		[[ $file != */* || -d $1/${file%/*} ]] || mkdir -p "$1/${file%/*}"
		ln -s "$TOP/$file" "$1/$file"
	done
}

# In-tree drivers that tests bind beside ours, and that Debian does not build.
build_peers() {
	cp "$KERNEL_SOURCE"/drivers/{gpio/gpio-pcf857x.c,auxdisplay/{charlcd,hd44780}*.[ch]} .
	grep -q ^CONFIG_KEYBOARD_GPIO_POLLED "$KERNEL_DIR/headers/.config" ||
		cp "$KERNEL_SOURCE/drivers/input/keyboard/gpio_keys_polled.c" .
	printf 'obj-m += %s\n' ./*.c | sed 's|\./||; s/c$/o/' >Kbuild
	quietly kbuild "$PWD" KCFLAGS="$QUICK_CFLAGS"
}

# Debian's kernels have these modules, and the debug kernel has only their source.
build_i2c_gpio() {
	cp "$KERNEL_SOURCE"/drivers/i2c/{busses/i2c-gpio.c,algos/i2c-algo-bit.c} .
	echo 'obj-m += i2c-gpio.o i2c-algo-bit.o' >Kbuild
	quietly kbuild "$PWD"
}

# modules_build [ARG...]: run Kbuild on our modules and lcdsim.
modules_build() {
	local flags="-Werror $QUICK_CFLAGS" warnings=()

	[[ $KERNEL != debug ]] || flags+=' -fprofile-arcs -ftest-coverage -fno-tree-loop-im'
	# The linters use this build too.
	[[ $KERNEL != 6.12 ]] || warnings=(W=1)
	mirror_sources "$KERNEL_BUILD/modules"
	kbuild "$KERNEL_BUILD/modules" MONOLCD_LCDSIM=m KCFLAGS="$flags" "${warnings[@]}" "$@"
}

# kernel_build: bring our modules, lcdsim and the peers up to date.
kernel_build() {
	cached "$KERNEL_DIR-peers" build_peers "$KERNEL_RELEASE" "$(cksum <"$KERNEL_DIR/headers/.config")"
	[[ $KERNEL != debug ]] || cached "$KERNEL_DIR-i2c-gpio" build_i2c_gpio "$(<"$KERNEL_DIR-peers/.done")"
	quietly modules_build
}
