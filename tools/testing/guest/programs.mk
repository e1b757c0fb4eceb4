# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest.

include $(dir $(lastword $(MAKEFILE_LIST)))../programs.mk

LIBS := $(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)
CFLAGS += -I$(RIG)/selftests/lib -idirafter $(SYSROOT)/usr/include \
	-isystem $(SYSROOT)/usr/include/libdrm
LDLIBS += $(LIBS)/libdrm.so -lm

SHARED := $(call objects,tools/testing/common/*.c tools/testing/selftests/lib/*.c)
SUITES := $(basename $(notdir $(wildcard $(RIG)/selftests/*.c)))

all: $(SUITES:%=$(O)/bin/test-%) $(O)/bin/demo-live $(O)/bin/bench-text $(O)/bin/bench-graphics

$(SUITES:%=$(O)/bin/test-%): $(O)/bin/test-%: $(O)/tools/testing/selftests/%.o $(SHARED)
$(O)/bin/demo-live: $(call objects,tools/testing/demo/live*.c) $(SHARED)
$(O)/bin/bench-text: $(O)/tools/testing/bench/text.o $(SHARED)
$(O)/bin/bench-graphics: $(call objects,tools/testing/bench/graphics*.c) $(SHARED)
