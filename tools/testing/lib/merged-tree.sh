# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Questions about a board's tree with overlays merged in. The tree is read once, and the shell
# answers them itself, because a process for each property would take most of a suite's time.

OUR_COMPATIBLES='^(toshiba,t6963c|samsung,ks0|hit,hd44780|embedded-adv|summit-el|electronic-ass|i2c-gpio)'

# TREE[PATH:PROPERTY] is a value, without its brackets or quotes. NODE_OF[PHANDLE] is a path.
declare -A TREE
declare -a NODE_OF
# The nodes that overlays have added.
declare -a OUR_NODES

# tree_properties DTB: "PATH NAME VALUE" lines, for the properties that are asked about below.
tree_properties() {
	dtc -q -I dtb -O dts "$1" | awk '
		/ \{$/ { path[++depth] = $1 == "/" ? "" : path[depth - 1] "/" $1 }
		/^\t*\};$/ { depth-- }
		path[depth] != "" && $2 == "=" &&
		$1 ~ /^(compatible|status|phandle|gpio-ranges|interrupts|interrupt-parent)$|-gpios$|pinctrl/ {
			$2 = ""
			gsub(/[<>";]/, "")
			print path[depth], $0
		}'
}

# load_tree DTB: the tree that the other functions speak of.
load_tree() {
	local properties node name value

	TREE=() NODE_OF=() OUR_NODES=()
	properties=$(tree_properties "$1")
	while read -r node name value; do
		TREE[$node:$name]=$value
		[[ $name != phandle ]] || NODE_OF[value]=$node
		[[ $name != compatible || ! $value =~ $OUR_COMPATIBLES ]] || OUR_NODES+=("$node")
	done <<<"$properties"
}

# nodes_with PROPERTY REGEX: the paths of the nodes where it has such a value.
nodes_with() {
	local key

	for key in "${!TREE[@]}"; do
		[[ $key != *":$1" || ! ${TREE[$key]} =~ $2 ]] || echo "${key%:*}"
	done
}

# The lines of the board that our nodes take, as "controller line".
gpio_lines() {
	local key node cells i

	for node in "${OUR_NODES[@]}"; do
		for key in "${!TREE[@]}"; do
			[[ $key == "$node":*-gpios ]] || continue
			read -ra cells <<<"${TREE[$key]}"
			for ((i = 0; i < ${#cells[@]}; i += 3)); do
				echo "${NODE_OF[cells[i]]} $((cells[i + 1]))"
			done
		done
		read -ra cells <<<"${TREE[$node:interrupts]-}"
		((${#cells[@]} == 0)) || echo "${NODE_OF[${TREE[$node:interrupt-parent]}]} $((cells[0]))"
	done
}

# group_pads GROUP: "offset value" lines, as the kernel reads them. It takes the count of cells
# from the group's parent, or else from the pin controller above that.
group_pads() {
	local count=${TREE[${1%/*}:#pinctrl-cells]-${TREE[${1%/*/*}:#pinctrl-cells]}} cells i

	read -ra cells <<<"${TREE[$1:pinctrl-single,pins]}"
	for ((i = 0; i < ${#cells[@]}; i += count + 1)); do
		echo "$((cells[i])) $((cells[i + 1] | (count > 1 ? cells[i + 2] : 0)))"
	done
}

# The pads that are set for our nodes, and for their buses.
pads() {
	local node handle groups=()

	for node in "${OUR_NODES[@]}"; do
		for handle in ${TREE[$node:pinctrl-0]-} ${TREE[${node%/*}:pinctrl-0]-}; do
			groups[handle]=${NODE_OF[handle]}
		done
	done
	for node in "${groups[@]}"; do
		group_pads "$node"
	done | sort
}

# The pad of each line, by the gpio-ranges of the board's own tree.
pads_of_lines() {
	local bank line ranges first_line first_pad count i

	gpio_lines | while read -r bank line; do
		read -ra ranges <<<"${TREE[$bank:gpio-ranges]}"
		for ((i = 0; i < ${#ranges[@]}; i += 4)); do
			first_line=${ranges[i + 1]} first_pad=${ranges[i + 2]} count=${ranges[i + 3]}
			if ((line >= first_line && line < first_line + count)); then
				echo $((4 * (first_pad + line - first_line)))
			fi
		done
	done | sort
}
