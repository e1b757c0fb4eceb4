# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # for the scripts that source this file
# A folder "root" that stands for a board, and checks of what the tool does to its boot file.

OWN=root/etc/monolcd/overlays
T6963C=dtoverlay=monolcd-t6963c
SECTION='# monolcd: end the section above\n[all]'
ON=enable_uboot_overlays=1
SLOT=uboot_overlay_addr
DTBO=monolcd-t6963c.dtbo
BOM='\xef\xbb\xbf'

# Compile the overlays that stand for the vendors' into the folder "neighbours" here.
build_neighbours() {
	local source name

	mkdir neighbours
	for source in "$RIG"/integration/overlays/neighbours/*.dtso; do
		name=${source##*/}
		dtc -q -@ -I dts -O dtb -o "neighbours/${name%.dtso}.dtbo" "$source"
	done
}

# pi [TEXT [MODEL]], bone [TEXT]: a new board, whose boot file has this text, with escapes.
pi() {
	rm -rf root
	board_root root "raspberrypi,${2-4-model-b}" 'Raspberry Pi'
	mkdir root/boot/firmware
	cp -r overlays/rpi root/boot/firmware/overlays
	cp neighbours/[a-z]* root/boot/firmware/overlays
	file=root/boot/firmware/config.txt
	printf %b "${1-}" >"$file"
}

bone() {
	rm -rf root
	board_root root ti,am335x-bone-black 'TI AM335x BeagleBone Black'
	mkdir -p root/boot/dtbs/{6.1,6.12} root/lib/firmware
	cp neighbours/BB-* root/lib/firmware
	file=root/boot/uEnv.txt
	printf %b "${1-uname_r=6.1\n}" >"$file"
}

monolcd() {
	"$TOOL" --root root "$@"
}

has() {
	same "$(cat -A "$file")" "$(printf %b "$1" | cat -A)"
}

snapshot() {
	find root -type f -exec cksum {} + | sort
}

# says TEXT ARGUMENT...
says() {
	local output

	output=$(monolcd "${@:2}")
	[[ $output == *"$1"* ]] || same "$output" "... $1 ..."
}

# refuses STATUS TEXT ARGUMENT...: and changes no file.
refuses() {
	local before output status=0

	before=$(snapshot)
	output=$(monolcd "${@:3}" 2>&1) || status=$?
	[[ $status == "$1" && $output == *"$2"* ]] || same "$status $output" "$1 ... $2 ..."
	same "$(snapshot)" "$before"
}

# warns TEXT ARGUMENT...: and succeeds. With an empty text, there must be no warning.
warns() {
	local output

	output=$(monolcd "${@:2}" 2>&1 >/dev/null) || same "$? $output" 0
	[[ $1 && $output == *"$1"* ]] || same "$output" "${1:+... $1 ...}"
}

# rejects BOARD TEXT MESSAGE SETTING...
rejects() {
	"$1" "$2"
	refuses 2 "$3" enable "${@:4}"
}

# accepts BOARD TEXT WARNING SETTING...
accepts() {
	"$1" "$2"
	warns "$3" enable "${@:4}"
	[[ -e $file.monolcd-backup ]]
}

# A test for each line BOARD|BOOT FILE|COMMAND|MESSAGE of the input. The message is a part of the
# error, or after a "?" of the warning, or empty if there must be neither.
check_commands() {
	local board text command message words name

	while IFS='|' read -r board text command message; do
		read -ra words <<<"$command"
		name="$board${text:+ with $text}:"
		if [[ $message == [^?]* ]]; then
			check "$name not $command" rejects "$board" "$text" "$message" "${words[@]}"
		else
			check "$name $command" accepts "$board" "$text" "${message#\?}" "${words[@]}"
		fi
	done
}
