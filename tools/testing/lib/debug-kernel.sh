# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The debug kernel, which is built here from Debian's source package.

DEBUG_SERIES=6.18

# The code that never reads the drivers' memory, as patterns in the kernel's source.
BYSTANDERS=(
	{block,net,kernel/{bpf,dma,futex,module,power,rcu,trace},fs/{iomap,notify,proc}}'/**/*.c'
	drivers/{block,clk,firmware,irqchip,rtc,virtio}'/**/*.c'
	'arch/arm64/kernel/!(patching).c'
	'mm/!(failslab|slab_common|slub|util).c'
	'fs/!(char_dev|libfs|seq_file).c'
	'kernel/sched/!(build_utility).c'
)

# Options that even "allnoconfig" leaves on, and that neither the drivers nor the tests use.
UNUSED_OPTIONS=(AIO COREDUMP IO_URING MITIGATE_SPECTRE_BRANCH_HISTORY
	PROC_PAGE_MONITOR RANDOMIZE_KSTACK_OFFSET SECRETMEM UNMAP_KERNEL_AT_EL0)

# Files that the build never reads. Kconfig files are read for every folder, so those stay.
UNUSED_FILES=(
	'arch/*.dts*' 'Documentation/*.'{rst,yaml} tools/{perf,testing}
	{sound,arch/{m68k,mips,powerpc,s390,sh,sparc,x86}}'/*.[chS]'
	drivers/{crypto,iio,infiniband,media,'net/*',pinctrl,scsi,staging}'/*.[ch]'
	drivers/gpu/drm/{amd,i915,msm,nouveau,xe}'/*.[ch]'
)

# compile_quickly PATTERN...: those files get less optimisation, and no sanitizers.
compile_quickly() (
	shopt -s extglob globstar nullglob
	cd src || exit
	# shellcheck disable=SC2048 # they are patterns
	for file in $*; do
		name=${file##*/}
		[[ -e ${file%/*}/Makefile ]] || continue
		printf '\n%s_%s %s' CFLAGS "${name%c}o" '+= -O1' KASAN_SANITIZE "${name%c}o" ':= n' \
			UBSAN_SANITIZE "${name%c}o" ':= n' >>"${file%/*}/Makefile"
	done
)

# Unpack the newest source of DEBUG_SERIES into src, or else that of 6.12.
fetch_debug_source() {
	local version

	archive_open trixie-backports "$HOST_ARCH"
	version=$(apt-cache "${APT_OPTIONS[@]}" showsrc --only-source linux |
		sed -n "s/^Version: \($DEBUG_SERIES\..*\)/\1/p" | sort -V | tail -n 1)
	if [[ -n $version ]]; then
		say "downloading the source of Linux $version"
		quietly apt-get "${APT_OPTIONS[@]}" source --only-source --download-only \
			--tar-only "linux=$version"
		mv linux_*.orig.tar.xz source.tar.xz
	else
		archive_open "$HOST_SUITE" "$HOST_ARCH"
		archive_unpack linux-source-6.12
		mv usr/src/linux-source-6.12.tar.xz source.tar.xz
	fi

	mkdir src
	xz -dcT0 source.tar.xz | tar -x -C src --strip-components=1 --anchored \
		"${UNUSED_FILES[@]/#/--exclude=linux*/}"
	rm -rf ./*.tar.* usr
}

# Its argument, a checksum of the settings, is only for the cache's key.
build_debug_kernel() {
	local make=(quick_make -C src ARCH="$KBUILD_ARCH" CROSS_COMPILE="$CROSS") missing

	need_packages bc bison flex perl
	fetch_debug_source
	compile_quickly "${BYSTANDERS[@]}"
	quietly "${make[@]}" KCONFIG_ALLCONFIG="$RIG/debug.config" allnoconfig
	src/scripts/config --file src/.config --enable EXPERT
	printf -- '--disable %s\n' "${UNUSED_OPTIONS[@]}" | xargs src/scripts/config --file src/.config
	quietly "${make[@]}" olddefconfig
	missing=$(grep ^CONFIG "$RIG/debug.config" | grep -vxFf src/.config || true)
	[[ -z $missing ]] || die "this kernel did not take: $missing"

	say "building the debug kernel, once; that takes about 10 minutes on two cores"
	quietly "${make[@]}" KCFLAGS="$QUICK_CFLAGS" Image modules
	cp src/include/config/kernel.release release
	ln -s src/arch/arm64/boot/Image image
	ln -s src headers
	ln -s src common
	install -Dt "lib/modules/$(<release)" -m 644 src/modules.{order,builtin,builtin.modinfo}
	depmod -b . "$(<release)"
}

debug_kernel_fetch() {
	cached "$KERNEL_DIR" build_debug_kernel \
		"$({ grep ^CONFIG "$RIG/debug.config"; echo "${BYSTANDERS[*]} ${UNUSED_OPTIONS[*]}"; } | cksum)"
	[[ $(<"$KERNEL_DIR/release") == "$DEBUG_SERIES".* ]] ||
		say "the archive had no Linux $DEBUG_SERIES; this is $(<"$KERNEL_DIR/release")"
}

# coverage_lines DIR: from the guest's counters in DIR, "FILE:LINE COUNT" for each line of code.
coverage_lines() {
	find "$1" -name '*.gcda' -path '*/drivers/*' -print0 |
		(cd "$KERNEL_BUILD/modules" && xargs -0r "${CROSS}gcov" --stdout 2>/dev/null) |
		awk -F: '$3 == "Source" { file = $4; sub(/.*modules\/|^\.\//, "", file) }
			file ~ /^drivers/ && $2 + 0 && $1 !~ /-/ { print file ":" $2 + 0, $1 + 0 }'
}
