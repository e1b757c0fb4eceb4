# SPDX-License-Identifier: GPL-2.0-only
# Rules for the rig's C programs, on the host and in the guest. Products go in $(O).

RIG := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))
TOP := $(abspath $(RIG)/../..)

CFLAGS += -std=gnu11 -pipe -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP -I$(RIG)/common -I$(TOP)/include \
	-Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers -Wno-sign-compare

.DEFAULT_GOAL := all
.SECONDARY:

# $(call objects,PATTERNS): the objects of the sources that match, from the top.
objects = $(patsubst $(TOP)/%.c,$(O)/%.o,$(wildcard $(addprefix $(TOP)/,$(1))))

$(O)/%.o: $(TOP)/%.c $(filter %.mk,$(MAKEFILE_LIST))
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(O)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

-include $(shell find $(O) -name '*.d' 2>/dev/null)
