# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The kernels below ROOT: which of them can have the modules, and what to do if one cannot.

SUPPORTED_KERNELS=$(sed -n 's/^BUILD_EXCLUSIVE_KERNEL="\(.*\)"/\1/p' dkms.conf)

is_supported() {
	[[ $1 =~ $SUPPORTED_KERNELS ]]
}

has_headers() {
	[[ -e $ROOT/lib/modules/$1/build/Makefile ]]
}

# Their releases, oldest first.
list_kernels() {
	[[ ! -d $ROOT/lib/modules ]] || ls -v "$ROOT/lib/modules"
}

# kernels_from KERNEL: the supported ones whose version is the same or higher.
kernels_from() {
	local kernel

	for kernel in $(list_kernels); do
		if is_supported "$kernel" &&
			printf '%s\n' "${1%%[!0-9.]*}" "${kernel%%[!0-9.]*}" | sort -C -V; then
			echo "$kernel"
		fi
	done
}

check_supported() {
	is_supported "$1" || refuse "Linux $1 is not supported: the drivers need 6.1 or later" \
		"fix: install a newer kernel, and boot it or name it with KVER="
}

# The file that this Pi's firmware would boot with arm_64bit=0. A Pi 5 has none.
pi_32bit_image() {
	case $(tr '\0' ' ' <"$ROOT/proc/device-tree/compatible") in
	*brcm,bcm2711*) echo kernel7l.img ;;
	*brcm,bcm2837* | *brcm,bcm2710*) echo kernel7.img ;;
	esac
}

# Would this Pi still boot with arm_64bit=0? Not if config.txt names a kernel itself.
pi_boots_32bit() {
	local boot=$ROOT/boot/firmware image

	[[ -e $boot/config.txt ]] || boot=$ROOT/boot
	[[ -e $boot/config.txt && -e $ROOT/proc/device-tree/compatible ]] || return 1
	image=$(pi_32bit_image)
	[[ -n $image && -s $boot/$image ]] || return 1
	! grep -Eq '^\s*(kernel|os_prefix)=' "$boot/config.txt"
}

# headers_advice KERNEL. 32-bit Raspberry Pi OS cannot build for the 64-bit kernel that it boots.
headers_advice() {
	if [[ ! $1 =~ -(v8|2712) || $(getconf LONG_BIT) != 32 ]]; then
		echo "fix: sudo apt install linux-headers-$1, or update the kernel and reboot"
	elif pi_boots_32bit; then
		echo "fix: this system is 32-bit; put arm_64bit=0 in config.txt, and reboot"
	else
		echo "fix: this system is 32-bit and its kernel is not; use the 64-bit Raspberry Pi OS"
	fi
}

check_headers() {
	has_headers "$1" || refuse "there are no headers for Linux $1" "$(headers_advice "$1")"
}
