# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Getting ready for a run on several kernels, while its first parts are under way.

# What the linters and the suites would otherwise install in turn, some of them while others
# have this machine's root mounted as a board's.
PACKAGES=(
	bc bdf2psf bison build-essential clang cpio debhelper debian-archive-keyring
	device-tree-compiler dh-dkms dkms dt-schema fakeroot flake8 flex gcc-aarch64-linux-gnu
	gcc-arm-linux-gnueabihf git kmod libc6-dev-arm64-cross libc6-dev-armhf-cross libclang-rt-dev
	libelf-dev libstb-dev make mypy netpbm patchelf pcf2bdf
	perl procps python3-typeshed qemu-system-arm qemu-user rsync shellcheck sigrok-cli sparse tmux
	unicode-data xfonts-base xz-utils yamllint
	"${TOOL_PACKAGES[@]}" python3-pil time
)

# build_ahead KERNEL...: a failure is only mentioned, as it comes again at that kernel's turn.
build_ahead() {
	local kernel

	for kernel; do
		nice -n 19 "$RIG/vm" --build --kernel "$kernel" </dev/null &>/dev/null ||
			say "could not prepare kernel $kernel; its turn will show why"
	done
}

stop_preparing() {
	local job

	for job in $(jobs -pr); do
		kill -- "-$job" || true
	done
}

# prepare KERNEL...: fetch and build for them in the background, until this script ends.
# Whoever needs one of them meanwhile waits for its lock. The builds have the lowest priority,
# because jobs that take turns on a core all need more CPU time.
prepare() {
	local kernel stock=()

	need_packages "${PACKAGES[@]}"
	trap stop_preparing EXIT

	# Each job gets a process group, so that all of it can be stopped. The debug kernel has
	# a job of its own, which keeps the cores busy while the others are downloaded.
	set -m
	for kernel; do
		if [[ $kernel == debug ]]; then
			build_ahead debug &
		else
			stock+=("$kernel")
		fi
	done
	build_ahead "${stock[@]}" &
	set +m
}
