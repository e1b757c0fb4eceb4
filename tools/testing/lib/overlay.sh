# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Board trees from the kernel's source, and overlay parameters as a Pi's firmware applies them.

TOOL=$BUILD/enable/monolcd

# Build TOOL for this machine, with sanitizers, and the overlays in the folder "overlays" here.
build_for_boards() {
	need_packages device-tree-compiler "${TOOL_PACKAGES[@]}"
	(
		flock 9
		make -s -C "$TOP/dt-bindings/overlays" O="${TOOL%/*}"
		make -s -C "$TOP/tools/monolcd" O="${TOOL%/*}" \
			CFLAGS='-g -fsanitize=address,undefined -fno-sanitize-recover=all'
	) 9>"${TOOL%/*}.lock"
	export ASAN_OPTIONS=detect_leaks=0:exitcode=99 UBSAN_OPTIONS=exitcode=99
	cp -r "${TOOL%/*}/overlays" .
}

# board_tree NAME: make NAME.dtb here, with symbols. A Pi's buses get the vendor's aliases.
board_tree() {
	local dts bus

	dts=$(find "$KERNEL_SOURCE/arch" -name "$1.dts")
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$KERNEL_DIR/common/include" \
		"$dts" | dtc -q -i "${dts%/*}" -@ -O dtb -o "$1.dtb"
	[[ $1 == bcm* ]] || return 0
	for bus in $(fdtget -p "$1.dtb" /__symbols__ | grep -xE '(i2c|uart)[0-9]'); do
		fdtput -t s "$1.dtb" /aliases "$bus" "$(fdtget "$1.dtb" /__symbols__ "$bus")"
	done
}

# flat DTS: its text on one line.
flat() {
	grep -v '^# ' "$1" | tr -s '\n\t ' ' '
}

# parameter_steps DTS [NAME=VALUE...]: a line for each target, with its label (or 0), what to
# change there, and the value, after any literal or lookup.
parameter_steps() {
	local list='(<[^>;]*>, "[^"]*"([^";]|"[^"]*")*)' target='<&?([^>]*)>, "([^"]*)"(.*)'
	local source setting targets label step value

	source=$(flat "$1")
	for setting in "${@:2}"; do
		# Only a parameter's value begins with a target and a string.
		[[ $source =~ " ${setting%%=*} = "$list ]] || die "$1 has no parameter ${setting%%=*}"
		targets=${BASH_REMATCH[1]}
		while [[ $targets =~ $target ]]; do
			label=${BASH_REMATCH[1]} step=${BASH_REMATCH[2]} targets=${BASH_REMATCH[3]}
			value=${setting#*=}
			if [[ $step == *\{* ]]; then
				[[ $step =~ [{,]$value=([^,}]*) || $step =~ [{,]=([^,}]*) ]]
				value=${BASH_REMATCH[1]} step=${step%%\{*}
			elif [[ $label != 0 && $step == *=* ]]; then
				value=${step#*=} step=${step%%=*}
			fi
			echo "$label $step $value"
		done
	done
}

# source_edits: for the steps that change names and targets, a script for sed.
source_edits() {
	local label step value n

	while read -r label step value; do
		case $label:$step in
		0:*)
			for n in ${step//[+=]/ }; do
				printf 's/\\(fragment@%d {[^_]*\\)__dormant__/\\1__overlay__/\n' "$n"
			done
			;;
		*:name) echo "s/ $label: [^ ]* {/ $label: $value {/" ;;
		*:reg:0) printf 's/\\( %s: [^ ]*@\\)[^ ]* {/\\1%x {/\n' "$label" "$value" ;;
		*:target-path)
			printf 's|\\( %s: [^ ]* {\\)[^;]*;|\\1 target-path = "%s";|\n' "$label" "$value"
			;;
		esac
	done
}

# set_property DTB NODE STEP VALUE
set_property() {
	local cells

	case $3 in
	name | target-path) ;;
	reg:0) ! fdtget "$1" "$2" reg &>/dev/null || fdtput -t u "$1" "$2" reg $(($4)) ;;
	*\?) fdtput "$1" "$2" "${3%\?}" ;;
	*:*)
		read -ra cells <<<"$(fdtget -t u "$1" "$2" "${3%:*}" 2>/dev/null)"
		while ((${#cells[@]} < ${3#*:} / 4)); do
			cells+=(0)
		done
		cells[${3#*:} / 4]=$(($4))
		fdtput -t u "$1" "$2" "${3%:*}" "${cells[@]}"
		;;
	*) fdtput -t s "$1" "$2" "$3" "$4" ;;
	esac
}

# fragments_with_phandles DTBO: those get one by having a label, and so a symbol.
fragments_with_phandles() {
	dtc -q -I dtb -O dts "$1" | sed -n 's|.* = "\(/fragment@[^/]*/__overlay__\)";|\1|p' | sort -u
}

# overlay_merge BASE DTS OUTPUT [NAME=VALUE...]: switches can only be turned on.
overlay_merge() {
	local base=$1 dts=$2 output=$3 steps label step value path
	shift 3

	steps=$(parameter_steps "$dts" "$@")
	flat "$dts" | sed "$(source_edits <<<"$steps")" | dtc -q -@ -O dtb -o "$output.dtbo"
	while read -r label step value; do
		[[ ${label:-0} == 0 ]] || set_property "$output.dtbo" \
			"$(fdtget "$output.dtbo" /__symbols__ "$label")" "$step" "$value"
	done <<<"$steps"

	# The firmware does not merge a fragment's own phandle.
	for path in $(fragments_with_phandles "$output.dtbo"); do
		fdtput -d "$output.dtbo" "$path" phandle
	done
	fdtoverlay -i "$base" -o "$output" "$output.dtbo"
}

# board_root DIR COMPATIBLE MODEL: the files of a board with monolcd installed, but for its boot
# file. The built overlays must be in the folder "overlays" here.
board_root() {
	mkdir -p "$1"/{boot,proc/device-tree,usr/share/monolcd,usr/lib/monolcd}
	printf '%s\0' "$2" >"$1/proc/device-tree/compatible"
	printf '%s\0' "$3" >"$1/proc/device-tree/model"
	cp -r overlays "$1/usr/share/monolcd"
	cp "$TOP/packaging/boot-overlays" "$1/usr/lib/monolcd"
}
