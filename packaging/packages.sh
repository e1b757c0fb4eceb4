# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Having apt install what the build and the tool need, and the kernels' headers.

# installed_packages PATTERN...
installed_packages() {
	{ dpkg-query -W -f '${db:Status-Abbrev}${Package}\n' "$@" 2>/dev/null || true; } |
		sed -n 's/^.i.//p'
}

# missing_packages NAME...
missing_packages() {
	local installed name

	# One query for all, as each reads dpkg's whole database.
	installed=$(installed_packages "$@" | tr '\n' ' ')
	for name; do
		[[ " $installed" == *" $name "* ]] || echo "$name"
	done
}

# headers_meta_packages KERNEL: those that bring the headers of each update of that kernel.
headers_meta_packages() {
	local series flavour name

	series=$(grep -o '^[0-9]*\.[0-9]*' <<<"$1")
	case $1 in
	*-bone* | *-ti-* | *-armv7-*)
		# BeagleBoard: bbb.io-kernel-6.12-bone has bbb.io-headers-6.12-bone.
		for name in $(installed_packages "bbb.io-kernel-$series-*"); do
			echo "${name/kernel/headers}"
		done
		;;
	*-v[678]+ | *-v7l+)
		# Raspberry Pi OS 11, as in 6.1.21-v7+.
		echo raspberrypi-kernel-headers
		;;
	*)
		# The flavour ends the release: 6.12.47+rpt-rpi-v8, 6.1.0-rpi7-rpi-v8, 6.1.0-37-armmp.
		flavour=$(sed -E 's/^[^-]*-((rpi)?[0-9][^-]*-)?//' <<<"$1")
		if [[ -n $(installed_packages "linux-image-$series-$flavour") ]]; then
			echo "linux-headers-$series-$flavour"
		else
			echo "linux-headers-$flavour"
		fi
		;;
	esac
}

# Headers of another architecture would replace the compiler, so apt may remove nothing.
# Nor may it take a name with a dot or a plus for a regular expression.
apt_install() {
	DEBIAN_FRONTEND=noninteractive apt-get -y --no-remove --no-install-recommends \
		-o APT::Cmd::Pattern-Only=true -o DPkg::Lock::Timeout=300 install "$@"
}

can_install() {
	apt_install --simulate "$1" &>/dev/null
}

# The package with KERNEL's headers, if apt can install one.
headers_package() {
	local name=linux-headers-$1

	[[ $1 != *+ ]] || name=$(headers_meta_packages "$1")
	# The one package of Raspberry Pi OS 11 has no 64-bit headers on a 32-bit system.
	[[ $1 != *-v8+ || $(getconf LONG_BIT) == 64 ]] && can_install "$name" && echo "$name"
}

# install_packages KERNEL: only that kernel's headers are a must. Those of newer ones and of
# future ones are worth a warning.
install_packages() {
	local needed wanted metas kernel name

	mapfile -t needed < <(missing_packages dkms "${BUILD_PACKAGES[@]}")
	mapfile -t metas < <(headers_meta_packages "$1")
	mapfile -t wanted < <(missing_packages "${metas[@]}")
	((${#metas[@]})) || say "no package brings the headers of the kernels that follow $1"
	for kernel in $(kernels_from "$1"); do
		[[ $kernel == "$1" ]] || has_headers "$kernel" || wanted+=("linux-headers-$kernel")
	done
	if ((${#needed[@]} + ${#wanted[@]} == 0)) && has_headers "$1"; then
		return
	fi

	# One source that is out of reach need not stop the installation.
	apt-get -qq update || true
	if ! has_headers "$1"; then
		name=$(headers_package "$1") || check_headers "$1"
		needed+=("$name")
	fi
	if ((${#needed[@]})); then
		apt_install "${needed[@]}" || die "apt could not install ${needed[*]}"
	fi
	for name in "${wanted[@]}"; do
		if ! can_install "$name" || ! apt_install "$name"; then
			say "apt cannot install $name. A kernel without headers will lack the drivers."
		fi
	done
}
