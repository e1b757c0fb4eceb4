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

# A test is selftests/FEATURE/NAME.c in the guest, or NAME.host.c on the host.
HOST_TESTS := $(call objects,tools/testing/selftests/*/*.host.c)
GUEST_TESTS := $(filter-out $(HOST_TESTS),$(call objects,tools/testing/selftests/*/*.c))

# $(call add_tests,OBJECTS,SHARED): have "all" link each of them as bin/test-NAME.
test_program = $(O)/bin/test-$(basename $(basename $(notdir $(1))))
add_tests = $(foreach test,$(1),$(eval all: $(call test_program,$(test))) \
	$(eval $(call test_program,$(test)): $(test) $(2)))

$(O)/%.o: $(TOP)/%.c $(filter %.mk,$(MAKEFILE_LIST))
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(O)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

-include $(shell find $(O) -name '*.d' 2>/dev/null)
