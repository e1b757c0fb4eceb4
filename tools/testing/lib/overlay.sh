# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Board trees from the kernel's source, and overlay parameters as a Pi's firmware applies them.

# board_tree NAME: make NAME.dtb here, with symbols.
board_tree() {
	local dts

	dts=$(find "$KERNEL_SOURCE/arch" -name "$1.dts")
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$KERNEL_DIR/common/include" \
		"$dts" | dtc -q -i "${dts%/*}" -@ -O dtb -o "$1.dtb"
}

# parameter_steps DTS NAME: a line for each target, with its label (or 0) and what to do there.
parameter_steps() {
	grep -v '^# ' "$1" | tr -s '\n\t' '  ' | sed 's/.*__overrides__ {//; s/;/\n/g' |
		sed -n "s/^ *$2 = //p" | grep -o '<[^>]*>, "[^"]*"' | sed 's/<&\?\(.*\)>, "\(.*\)"/\1 \2/'
}

# set_property DTB NODE STEP VALUE
set_property() {
	local cells

	case $3 in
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

# overlay_merge BASE DTS OUTPUT [NAME=VALUE...]: switches can only be turned on.
overlay_merge() {
	local base=$1 dts=$2 output=$3 setting label step n awake=''
	shift 3

	for setting; do
		for n in $(parameter_steps "$dts" "${setting%=*}" | sed -n 's/^0 //p' | tr '+=' '  '); do
			awake+="s/\\(fragment@$n {[^_]*\\)__dormant__/\\1__overlay__/;"
		done
	done
	grep -v '^#[ ]' "$dts" | sed -z "$awake" | dtc -q -@ -O dtb -o "$output.dtbo"

	for setting; do
		parameter_steps "$dts" "${setting%=*}" | while read -r label step; do
			[[ $label == 0 ]] || set_property "$output.dtbo" \
				"$(fdtget "$output.dtbo" /__symbols__ "$label")" "$step" "${setting#*=}"
		done
	done
	# The firmware does not merge a fragment's own phandle.
	for n in $(fdtget -l "$output.dtbo" / | grep fragment); do
		fdtput -d "$output.dtbo" "/$n/__overlay__" phandle 2>/dev/null || true
	done
	fdtoverlay -i "$base" -o "$output" "$output.dtbo"
}
