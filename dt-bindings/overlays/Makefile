# SPDX-License-Identifier: GPL-2.0-only
# The overlays. They go in $(O)/overlays/BOARD.

O ?= ../../out

all: $(patsubst %.dtso,$(O)/overlays/%.dtbo,$(wildcard */*.dtso))

# Without -@ they export no labels, which could collide with a board's.
$(O)/overlays/%.dtbo: %.dtso $(wildcard *.h *.dtsi */*.h */*.dtsi)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc -q -O dtb -o $@ $(@:.dtbo=.dts)
