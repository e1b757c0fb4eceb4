# SPDX-License-Identifier: GPL-2.0-only
# usage: awk -v width=5|6 -v out=NAME -f select.awk 5x8.bdf characters
# Write what bdf2psf needs: the glyphs as NAME.bdf, their codes as NAME.set, and those that
# share a glyph as NAME.equivalents.

function hex(text,    i, value) {
	for (i = 1; i <= length(text); i++)
		value = 16 * value + index("0123456789abcdef", tolower(substr(text, i, 1))) - 1
	return value
}

function fail(why) {
	print FILENAME ":" FNR ": " why >"/dev/stderr"
	failed = 1
	exit 1
}

# The sixth column goes on the left, which centres the letters. Lines and blocks reach into it,
# so that they join, and shades go on with their pattern.
function widen(code, dots,    i, row, from, wide) {
	if (width == 5)
		return dots
	if (code >= hex("2500") && code <= hex("259f"))
		from = code >= hex("2591") && code <= hex("2593") ? 64 : 128
	for (i = 1; i < length(dots); i += 3) {
		row = hex(substr(dots, i, 2))
		wide = wide sprintf("%02X\n", row / 2 + (from ? 128 * (int(row / from) % 2) : 0))
	}
	return wide
}

function take(code) {
	if ($(NF - 1) == "=" && !(hex($NF) in chosen))
		fail("no earlier line has " $NF)
	if ($(NF - 1) != "=" && !(code in source))
		fail(sprintf("the source font lacks %04x", code))
	chosen[code] = $(NF - 1) == "=" ? chosen[hex($NF)] : widen(code, source[code])
}

FNR == NR {
	if ($1 == "ENCODING")
		code = $2
	else if (/^[0-9A-F][0-9A-F]$/)
		source[code] = source[code] $1 "\n"
	next
}

/^#/ || !NF { next }

$2 == ":" {
	if (NF != 10)
		fail("a glyph has eight rows")
	dots = ""
	for (i = 3; i <= NF; i++)
		dots = dots toupper($i) "\n"
	chosen[hex($1)] = widen(hex($1), dots)
	next
}

{
	for (i = 1; i <= NF && $i != "="; i++) {
		last = split($i, range, "-")
		for (code = hex(range[1]); code <= hex(range[last]); code++)
			take(code)
	}
}

END {
	if (failed)
		exit 1
	print "FONT_ASCENT 7\nFONT_DESCENT 1\nAVERAGE_WIDTH " 10 * width "\nCHARS 0" >(out ".bdf")
	for (code = 0; code < 65536; code++) {
		if (!(code in chosen))
			continue
		printf "STARTCHAR\nENCODING %d\nBBX %d 8 0 -1\nBITMAP\n%sENDCHAR\n",
			code, width, chosen[code] >(out ".bdf")
		printf "U+%04x\n", code >(out ".set")
		# The last code of a line decides the glyph's place. It is the lowest, so ASCII
		# stays at its own codes, where the kernel's messages expect it.
		sharing[chosen[code]] = sprintf("U+%04x ", code) sharing[chosen[code]]
	}
	for (dots in sharing)
		print sharing[dots] >(out ".equivalents")
}
