# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Copying and removing files below ROOT. The manifest lists those that are ours.

MANIFEST=$ROOT/usr/lib/monolcd/manifest

installed_version() {
	[[ ! -e $MANIFEST ]] || sed -n 's|^usr/src/monolcd-\(.*\)/dkms.conf$|\1|p' "$MANIFEST"
}

# is_clone FOLDER: is it the user's copy of the whole source? We never install this script.
is_clone() {
	[[ -e $ROOT/$1/packaging/setup ]]
}

# A clone may lie where DKMS looks for the source. It is used as it is, and never written to.
check_source_folder() {
	if is_clone "$SOURCE_FOLDER" && [[ ! . -ef $ROOT/$SOURCE_FOLDER ]]; then
		refuse "$ROOT/$SOURCE_FOLDER is another copy of the source" \
			"fix: install from there, or move it away"
	fi
}

# copy_files DIR: install what is built in DIR, and the rest.
copy_files() {
	local mode source target batch
	local -A batches=()

	list_files "$1" | cut -d' ' -f3 | install -D -m 644 /dev/stdin "$MANIFEST"
	while read -r mode source target; do
		target=$ROOT/$target
		if [[ $source -ef $target ]]; then
			continue
		elif [[ -e $target ]] && ! cmp -s "$source" "$target"; then
			say "$target was there already, and is kept as $target.~N~"
			install --backup=numbered -m "$mode" "$source" "$target"
		elif [[ ${source##*/} != "${target##*/}" ]]; then
			install -D -m "$mode" "$source" "$target"
		else
			# A small board takes seconds to start a process for each file.
			batches[$mode ${target%/*}]+=$source$'\n'
		fi
	done < <(list_files "$1")

	for batch in "${!batches[@]}"; do
		printf %s "${batches[$batch]}" | xargs -d '\n' install -D -m "${batch%% *}" -t "${batch#* }"
	done
}

# prune FOLDER: remove it and its parents, as far as they are empty and named for us.
prune() {
	local folder=$1

	while [[ $folder == *monolcd* ]] && rmdir "$ROOT/$folder" 2>/dev/null; do
		folder=${folder%/*}
	done
}

remove_files() {
	local file sources folder files=()
	local -A folders=()

	sources=usr/src/monolcd-$(installed_version)
	while read -r file; do
		if [[ $file == "$sources"/* ]] && is_clone "$sources"; then
			continue
		fi
		files+=("$ROOT/$file")
		folders[${file%/*}]=1
	done <"$MANIFEST"

	rm -f "${files[@]}"
	rm "$MANIFEST"
	for folder in "${!folders[@]}" usr/lib/monolcd; do
		prune "$folder"
	done
}
