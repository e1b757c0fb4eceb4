# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the guest boots: its programs, its initramfs and its device tree.

# The guest's userland, which is also the sysroot for our programs.
GUEST_PACKAGES=(busybox-static libdrm-tests libdrm-dev evtest libstb-dev libnetpbm-dev libfdt-dev
	libgif-dev libjpeg62-turbo libwebp-dev)
# Stock modules that nothing of ours depends on.
GUEST_MODULES=(virtio_mmio virtio_blk virtio_console fixed gpio_backlight gpio_keys_polled
	evdev uinput i2c_gpio i2c_dev)
# Those of boards/company.dtsi.
MONITORS=(large wide small tiny)
# For the kernel's command line: skip what no test needs, and would be much of the time of a boot.
HURRY='cryptomgr.notests initcall_blacklist=jent_mod_init,slab_sysfs_init'
HURRY+=,bpf_tcp_ca_kfunc_init,load_system_certificate_list,param_sysfs_builtin_init
HURRY+=,bpf_dummy_struct_ops_init,trace_eval_init

# pack FILE: make a cpio archive of this folder.
pack() {
	find . ! -name .done ! -name '*.a' ! -path './usr/include*' ! -path "./$1" -print0 |
		cpio --quiet -0 -o -H newc -R 0:0 >"$1"
}

fetch_userland() {
	local font=usr/share/consolefonts/spleen-5x8.psfu.gz

	merged_usr
	archive_open "$HOST_SUITE" "$GUEST_ARCH"
	# libpng's own package has another name in each release.
	archive_install "$@" "$(archive_dependency libpng-dev libpng16)"
	# What these depend on is not needed here, and would slow every boot.
	archive_unpack fbset fonts-spleen libjpeg62-turbo-dev libpng-dev

	# The models' stand-in font: the first 256 glyphs, without the file's header.
	mkdir -p lib/firmware
	gzip -dc "$font" >font.psf
	dd if=font.psf of=lib/firmware/lcdsim-5x8.bin bs=32 skip=1 count=64 status=none
	# Only the tests use stb, and they link it statically.
	rm -f usr/lib/*/libstb.so*
	rm -rf font.psf lib/udev/hwdb.d usr/share/{doc,man,fonts/X11,fonts/opentype}
	pack root.cpio
}

# stage_stock_modules NAME...: copy them here, with all that they need.
stage_stock_modules() {
	local file

	# Not every kernel has them all. A test that needs a missing one fails.
	{ modprobe -d "$KERNEL_DIR" -S "$KERNEL_RELEASE" -C /dev/null --show-depends -a "$@" || true; } |
		awk '$1 == "insmod" { print $2 }' | sort -u | while read -r file; do
		xz -dcf "$file" >"$(basename "$file" .xz)"
	done
}

stage_modules() {
	local dir=$1/usr/lib/modules/$KERNEL_RELEASE
	local ours wanted

	mapfile -t ours < <(sed "s/\.o\$/.ko/; s|^[^/]|$KERNEL_BUILD/modules/&|" \
		"$KERNEL_BUILD/modules/modules.order")
	ours+=("$KERNEL_DIR"-peers/*.ko)
	[[ $KERNEL != debug ]] || ours+=("$KERNEL_DIR"-i2c-gpio/*.ko)
	mapfile -t wanted < <(comm -23 \
		<(modinfo -F depends "${ours[@]}" | tr ,- '\n_' | sort -u | grep .) \
		<(modinfo -F name "${ours[@]}" | sort))
	cached "$KERNEL_BUILD/stock" stage_stock_modules "${GUEST_MODULES[@]}" "${wanted[@]}"

	mkdir -p "$dir"
	find "$KERNEL_BUILD/stock" "${ours[@]}" -name '*.ko' -exec cp -t "$dir" {} +
	cp "$KERNEL_DIR/lib/modules/$KERNEL_RELEASE"/modules.{order,builtin*} "$dir"
	"${CROSS}strip" --strip-debug "$dir"/*.ko
	depmod -b "$1/usr" "$KERNEL_RELEASE"
}

# The archive of what changes with the checkout: modules, programs and init.
pack_monolcd() {
	local root=$KERNEL_BUILD/root

	if [[ -e $root.cpio && -z $(find "$KERNEL_BUILD/modules" "$PROGRAMS" "$KERNEL_DIR"-peers \
		"$RIG"/{lib,guest,boards} "$TOP/packaging" -type f ! -name modules.order ! -name Module.symvers -newer "$root.cpio") ]]; then
		return
	fi

	rm -rf "$root"
	mkdir -p "$root"/{usr/local/bin,dev,proc,sys,tmp,run}
	stage_modules "$root"
	cp "$PROGRAMS"/bin/* "$RIG"/guest/bin/* "$root/usr/local/bin"
	"${CROSS}strip" "$root"/usr/local/bin/{test,bench}-*
	cp -r "$PROGRAMS/kselftest" "$root/usr/local"
	cp "$RIG/guest/init" "$root"
	install -Dt "$root/usr/lib/monolcd" "$TOP/packaging/permit"
	install -Dt "$root/usr/lib/udev/rules.d" -m 644 "$TOP"/packaging/*.rules
	sed -i 's|/usr/bin/monolcd|/usr/local/bin/monolcd|' "$root"/usr/lib/udev/rules.d/*
	install -Dt "$root/usr/lib/systemd/system" -m 644 "$TOP"/packaging/*.service
	install -Dt "$root/usr/share/consolefonts" -m 644 "$PROGRAMS"/fonts/*.psf
	mkdir -p "$root/usr/lib/firmware"
	board_preprocess "$RIG/boards/plugged.dtso" |
		dtc -q -@ -O dtb -o "$root/usr/lib/firmware/plugged.dtbo"
	(cd "$root" && pack new.cpio)
	mv "$root/new.cpio" "$root.cpio"
}

# kselftest's own files, where lib.mk expects to be. Every kernel's guest has those of 6.12.
fetch_kselftest() {
	local from=linux-source-6.12/tools/testing/selftests

	archive_open "$HOST_SUITE" "$HOST_ARCH"
	archive_unpack linux-source-6.12
	tar -xf usr/src/linux-source-6.12.tar.xz --strip-components=1 \
		"$from"/{lib.mk,kselftest.h,kselftest_harness.h,kselftest,run_kselftest.sh}
	rm -rf usr
}

userland_fetch() {
	need_packages make cpio debian-archive-keyring "gcc-${CROSS%-}" "libc6-dev-$GUEST_ARCH-cross" \
		xfonts-base pcf2bdf bdf2psf rsync xz-utils
	KSELFTEST_SOURCE=$CACHE/source/$HOST_SUITE-kselftest
	cached "$KSELFTEST_SOURCE" fetch_kselftest
	# Checkouts share the cache, so each list of packages has a folder of its own.
	USERLAND=$CACHE/userland/$HOST_SUITE-$GUEST_ARCH-$(cksum <<<"${GUEST_PACKAGES[*]}" | cut -d' ' -f1)
	PROGRAMS=$BUILD/programs-$GUEST_ARCH
	cached "$USERLAND" fetch_userland "${GUEST_PACKAGES[@]}"
}

guest_fetch() {
	need_packages qemu-system-arm device-tree-compiler
	kernel_fetch
	userland_fetch
}

# guest_extend PACKAGE...: make USERLAND one that has these as well.
guest_extend() {
	USERLAND+=-$(cksum <<<"$*" | cut -d' ' -f1)
	cached "$USERLAND" fetch_userland "${GUEST_PACKAGES[@]}" "$@"
}

programs_build() {
	(
		flock 9
		quietly quick_make -f "$RIG/guest/programs.mk" O="$PROGRAMS" \
			CC="${CROSS}gcc" SYSROOT="$USERLAND" LINUX="$KSELFTEST_SOURCE"
	) 9>"$PROGRAMS.lock"
}

# guest_build: build whatever is stale.
guest_build() {
	mkdir -p "$KERNEL_BUILD"
	(
		flock 9
		kernel_build
		programs_build
		pack_monolcd
	) 9>"$KERNEL_BUILD/lock"
}

board_preprocess() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$RIG/boards" \
		-I "$KERNEL_DIR/common/include" -I "$(dirname "$1")" "$1" || die "cannot preprocess $1"
}

# add_monitors COMPANY DTB: those that COMPANY names are plugged in.
add_monitors() {
	local name state

	for name in "${MONITORS[@]}"; do
		[[ " $1 " == *" $name "* ]] && state=PLUGGED || state=UNPLUGGED
		echo "#define ${name}_IS $state"
	done >"$2.monitors"
	echo '#include "company.dtsi"' >>"$2.monitors"
	{ dtc -q -I dtb -O dts "$2"; board_preprocess "$2.monitors"; } >"$2.dts"
	quietly dtc -q -O dtb -o "$2" "$2.dts"
}

# board_compile SOURCE COMPANY DTB QEMU_ARG...: QEMU's own tree, plus the board's nodes.
board_compile() {
	local source=$1 company=$2 dtb=$3
	shift 3

	quietly "$@" -machine "dumpdtb=$dtb.base"
	[[ -z $company ]] || add_monitors "$company" "$dtb.base"
	board_preprocess "$source" >"$dtb.dts"

	if grep -q '^\s*/plugin/;' "$dtb.dts"; then
		quietly dtc -q -@ -o "$dtb.dtbo" -O dtb "$dtb.dts"
		quietly fdtoverlay -i "$dtb.base" -o "$dtb" "$dtb.dtbo"
	else
		{
			dtc -q -I dtb -O dts "$dtb.base"
			sed 's|/dts-v1/;||' "$dtb.dts"
		} >"$dtb.all.dts"
		quietly dtc -q -@ -O dtb -o "$dtb" "$dtb.all.dts"
	fi
}
