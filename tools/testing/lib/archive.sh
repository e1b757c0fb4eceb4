# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Packages of any architecture from the host's Debian mirror, by way of a
# private apt state. The host's own package database is never changed.

HOST_SUITE=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
# shellcheck disable=SC2034 # for the scripts that source this file
HOST_ARCH=$(dpkg --print-architecture)

# archive_sources SUITE: the host's Debian sources, as they read for SUITE.
archive_sources() {
	local suite=${1%-backports} uri release
	local key=/usr/share/keyrings/debian-archive-keyring.gpg

	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' \
		'Component: main' | sort -u | while read -r uri release; do
		case $release in
		"$HOST_SUITE" | stable | oldstable)
			echo "deb [signed-by=$key] $uri $suite main"
			[[ $1 == "$suite" ]] ||
				printf '%s\n' {deb,deb-src}" [signed-by=$key] $uri $1 main"
			;;
		"$HOST_SUITE-security" | stable-security | oldstable-security)
			echo "deb [signed-by=$key] $uri $suite-security main" ;;
		esac
	done
}

# archive_open SUITE ARCH: point apt-get and apt-cache, in this shell, at it.
archive_open() {
	local suite=$1 arch=$2
	local dir=$CACHE/apt/$suite-$arch

	mkdir -p "$dir/lists/partial" "$dir/cache"
	[[ -e $dir/status ]] || touch "$dir/status"
	# Containers switch apt's binary caches off, and without them each call parses the lists anew.
	APT_OPTIONS=(
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Cache::srcpkgcache=srcpkgcache.bin
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State::Lists=$dir/lists" -o "Dir::State::status=$dir/status"
		-o "Dir::Cache=$dir/cache" -o "Dir::Etc::SourceList=$dir/sources.list"
		-o Dir::Etc::SourceParts=/dev/null -o Acquire::Languages=none
		-o Acquire::Retries=3 -o Debug::NoLocking=1 -o APT::Sandbox::User=root
		-o "APT::Default-Release=$([[ $suite != *-backports ]] || echo "$suite")"
	)
	(
		flock 9
		# Old versions vanish from the archive, so old lists are of no use.
		[[ -z $(find "$dir" -maxdepth 1 -name updated -mmin -120) ]] || exit 0
		archive_sources "$suite" >"$dir/sources.list"
		[[ -s $dir/sources.list ]] || die "apt has no Debian source for $HOST_SUITE"
		quietly apt-get "${APT_OPTIONS[@]}" --error-on=any update
		touch "$dir/updated"
	) 9>"$dir/lock"
}

# archive_dependencies PACKAGE PATTERN: its dependencies that match.
archive_dependencies() {
	apt-cache "${APT_OPTIONS[@]}" depends --important "$1" |
		awk -v want="^$2" '$1 ~ /Depends:/ && $2 ~ want { print $2 }'
}

# archive_dependency PACKAGE PATTERN: the first of those, which must exist.
archive_dependency() {
	archive_dependencies "$@" | sed -n 1p | grep .
}

unpack_debs() {
	local deb

	for deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink
		rm "$deb"
	done
}

# merged_usr: lay out this folder so that /lib and /usr/lib are one.
merged_usr() {
	local dir

	for dir in bin sbin lib; do
		mkdir -p "usr/$dir"
		ln -sfn "usr/$dir" "$dir"
	done
}

# archive_unpack PACKAGE...: unpack just these into this folder.
archive_unpack() {
	say "downloading $*"
	quietly apt-get "${APT_OPTIONS[@]}" download "$@"
	unpack_debs ./*.deb
}

# archive_install PACKAGE...: unpack these and all that they depend on.
archive_install() {
	say "downloading $*"
	mkdir -p debs/partial
	quietly apt-get "${APT_OPTIONS[@]}" -o "Dir::Cache::Archives=$PWD/debs" \
		-y --download-only --no-install-recommends install "$@"
	unpack_debs debs/*.deb
	rm -rf debs usr/share/{doc,man,info,locale,lintian} usr/lib/*/gconv
}
