# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A throw-away overlay of this machine's root that passes for a board, with the real apt, dpkg
# and DKMS. Sourcing this starts a suite, in a scratch folder. There, "root" is the board.

if [[ ${1-} != unshared ]]; then
	unshare --mount true 2>/dev/null && exec unshare --mount "$0" unshared
	printf 'KTAP version 1\nok 1 installing # SKIP it needs root, to mount an overlay\n1..1\n'
	exit
fi

. "$RIG/lib/archive.sh"
. "$RIG/lib/board-packages.sh"
cd "$TOP" || exit
. packaging/files.sh
# Version 0.1.0 is built with libstb.
need_packages dkms git build-essential debhelper dh-dkms fakeroot libstb-dev "${BUILD_PACKAGES[@]}"
. "$RIG/lib/ktap.sh"

scratch=$(mktemp -d)
trap 'cd /; umount -l "$scratch" && rmdir "$scratch"' EXIT
mount -t tmpfs scratch "$scratch"
cd "$scratch" || exit

commit_origin() {
	git -C "$scratch/origin" add -A
	git -C "$scratch/origin" -c user.name=test -c user.email=test@example.com commit -qm test
}

# The work as it stands, committed to a repository of its own.
mkdir origin
tar -C "$TOP" -c --exclude=./.git --exclude=./out . | tar -x --no-same-owner -C origin
git -C origin init -q
commit_origin

# on_board COMMANDS: run them there, in the clone.
on_board() {
	chroot root env -u CI HOME=/root MONOLCD_CACHE=/tmp/cache DEBIAN_FRONTEND=noninteractive \
		LC_ALL=C CFLAGS=-O0 PATH=/opt/board:/usr/sbin:/usr/bin bash -ec "cd /tmp/clone; $1"
}

# fails COMMANDS: they must, and the file "said" has their output.
fails() {
	local status=0

	on_board "$1" >said 2>&1 || status=$?
	cat said
	((status))
}

# stand_in PROGRAM SCRIPT
stand_in() {
	printf '#!/bin/sh\n%s\n' "$2" | install -D /dev/stdin "root/opt/board/$1"
}

# boot KERNEL
boot() {
	stand_in uname "[ \"\$1\" = -r ] && echo $1 || /bin/uname \"\$@\""
}

# identify MODEL COMPATIBLE...
identify() {
	printf '%s\0' "$1" >root/proc/device-tree/model
	printf '%s\0' "${@:2}" >root/proc/device-tree/compatible
}

# new_board KERNEL: one that runs this kernel, with the clone and an empty /boot.
new_board() {
	local dir

	cd "$(mktemp -d -p "$scratch")" || exit
	mkdir root changes work
	mount -t overlay root -o lowerdir=/,upperdir=changes,workdir=work root
	for dir in run tmp boot proc lib/modules var/lib/dkms var/lib/apt/lists; do
		mkdir -p "root/$dir"
		mount -t tmpfs none "root/$dir"
	done
	mount --bind /dev root/dev
	mkdir root/run/proc root/proc/device-tree "root/lib/modules/$1"
	mount --bind /proc root/run/proc
	ln -s ../run/proc/{self,cpuinfo,cmdline,mounts} root/proc

	boot "$1"
	stand_in sudo 'exec "$@"'
	stand_in reboot :
	printf '#!/bin/sh\nexit 101\n' | install /dev/stdin root/usr/sbin/policy-rc.d
	new_archive
	git clone -q "$scratch/origin" root/tmp/clone
}

# new_pi KERNEL
new_pi() {
	new_board "$1"
	identify 'Raspberry Pi 4 Model B Rev 1.4' raspberrypi,4-model-b brcm,bcm2711
	mkdir -p root/boot/firmware/overlays
	printf '%s\n' dtparam=audio=on '[cm4]' otg_mode=1 '[all]' >root/boot/firmware/config.txt
}

# new_beaglebone KERNEL
new_beaglebone() {
	new_board "$1"
	identify 'TI AM335x BeagleBone Black' ti,am335x-bone-black ti,am335x-bone ti,am33xx
	mkdir -p "root/boot/dtbs/$1/overlays"
	printf '%s\n' "uname_r=$1" '#uboot_overlay_addr4=<file4>.dtbo' >root/boot/uEnv.txt
}

# Spare the seconds that the tool takes to compile, where it is not going to run.
skip_compiling() {
	# shellcheck disable=SC2016 # for the stand-in
	stand_in cc 'while [ "$1" != -o ]; do shift; done; echo tool >"$2"'
}

# Every file that an installation could touch. What depmod writes belongs to the system.
files() {
	find changes/{etc,usr,var/lib/monolcd} root/{boot,var/lib/dkms,lib/modules} \
		\( ! -type d -o -name '*monolcd*' \) ! -name 'modules.*' ! -name 'mok.*' ! -type c \
		2>/dev/null | sort || true
}

# The same, and what is in them.
contents() {
	files | tee names
	# shellcheck disable=SC2185 # the paths come from standard input
	tr '\n' '\0' <names | find -files0-from - -maxdepth 0 -type f -exec cksum {} +
}

# has_drivers KERNEL [VERSION]
has_drivers() {
	on_board "dkms status -k $1" | grep "^monolcd/${2:-$VERSION}, .*: installed\$"
	ls "root/lib/modules/$1"/updates/dkms/t6963c.ko*
}
