# SPDX-License-Identifier: GPL-2.0-only
# The command-line tool. It goes in $(O).

O ?= ../../out
CFLAGS ?= -O2 -g -Wall
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)

$(O)/monolcd: $(wildcard *.c */*.[ch]) ../../include/monolcd/pixel.h ../../dkms.conf
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='$(VERSION)' $(CPPFLAGS) $(CFLAGS) \
		-I../../include $(LDFLAGS) -o $@ $(filter %.c,$^) \
		-lfdt -lgif -ljpeg -lnetpbm -lpng -lwebp -lwebpdemux -lm
