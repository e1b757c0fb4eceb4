# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The modules, by way of the command in DKMS_COMMAND. They are built in a tree of their own
# and only then handed to the system's, so that a failed build leaves the old ones in place.

run_dkms() {
	"${DKMS_COMMAND[@]}" "$@"
}

# The kernels that have the modules of the version that we installed.
kernels_with_modules() {
	local version

	version=$(installed_version)
	[[ -z $version ]] || run_dkms status "monolcd/$version" | awk -F ', ' '/installed/ { print $2 }'
}

# build_for KERNEL DIR: leave the modules in DIR/KERNEL.tar.
build_for() {
	local job=("monolcd/$VERSION" -k "$1" --sourcetree "$2/source" --dkmstree "$2/dkms")
	local log=$2/dkms/monolcd/$VERSION/build/make.log

	if ! run_dkms build "${job[@]}"; then
		[[ ! -e $log ]] || tail -n 30 "$log" >&2
		return 1
	fi
	run_dkms mktarball "${job[@]}" --binaries-only --archive "$2/$1.tar" >/dev/null
}

# build_modules KERNEL DIR: build for every kernel that can have them, and list those in
# BUILT and FAILED. It is an error if KERNEL fails, or one that has the modules now.
build_modules() {
	local kernel required

	required=$(echo "$1"; kernels_with_modules)
	for kernel in $required; do
		[[ -d $ROOT/lib/modules/$kernel ]] || continue
		has_headers "$kernel" || refuse "Linux $kernel has the drivers, but no headers to renew them" \
			"fix: sudo apt install linux-headers-$kernel" \
			"or:  sudo dkms remove monolcd/$(installed_version) -k $kernel"
	done

	mkdir -p "$2/dkms" "$2/source/monolcd-$VERSION"
	module_sources | xargs cp --parents -t "$2/source/monolcd-$VERSION"
	BUILT=() FAILED=()
	for kernel in $(list_kernels); do
		if ! has_headers "$kernel"; then
			continue
		elif ! is_supported "$kernel"; then
			say "Linux $kernel is not supported, and is left out"
		elif build_for "$kernel" "$2"; then
			BUILT+=("$kernel")
		elif grep -qxF "$kernel" <<<"$required"; then
			die "the build for Linux $kernel failed, so no driver was installed or removed"
		else
			FAILED+=("$kernel")
		fi
	done
}

# install_modules DIR: those that build_modules left there.
install_modules() {
	local kernel

	for kernel in "${BUILT[@]}"; do
		# DKMS 3.0 loads only one kernel from an archive, and from the second archive on it
		# ends with "already added". Were nothing loaded, "install" would build once more.
		run_dkms ldtarball --force --archive "$1/$kernel.tar" &>/dev/null || true
		run_dkms install --force "monolcd/$VERSION" -k "$kernel"
	done
}

remove_modules() {
	local version

	version=$(installed_version)
	if [[ -n $version && -n $(run_dkms status "monolcd/$version") ]]; then
		run_dkms remove "monolcd/$version" --all
	fi
}
