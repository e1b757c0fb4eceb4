# SPDX-License-Identifier: GPL-2.0-only
# The console fonts, derived from X11's misc-fixed 5x8. They go in $(O)/fonts.

O ?= ../../out
MISC_FIXED ?= /usr/share/fonts/X11/misc/5x8.pcf.gz

.DELETE_ON_ERROR:

all: $(O)/fonts/monolcd-5x8.psf $(O)/fonts/monolcd-6x8.psf

$(MISC_FIXED):
	$(error the console font needs $@, from xfonts-base)

$(O)/fonts/misc-fixed.bdf: $(MISC_FIXED)
	@mkdir -p $(@D)
	gzip -dc $< | pcf2bdf -o $@

# bdf2psf only warns of a character that does not fit.
$(O)/fonts/monolcd-%x8.psf: $(O)/fonts/misc-fixed.bdf characters select.awk
	awk -v width=$* -v out=$@ -f select.awk $< characters
	cd $(@D) && bdf2psf --fb --log $(@F).log $(@F).bdf $(@F).equivalents $(@F).set 512 $(@F)
	test ! -s $@.log
