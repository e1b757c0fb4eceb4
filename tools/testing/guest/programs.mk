# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest.

include $(dir $(lastword $(MAKEFILE_LIST)))../programs.mk

LIBS := $(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)
CFLAGS += -I$(RIG)/selftests/lib -idirafter $(SYSROOT)/usr/include \
	-isystem $(SYSROOT)/usr/include/libdrm
LDLIBS += $(LIBS)/libdrm.so

SHARED := $(call objects,tools/testing/common/*.c tools/testing/selftests/lib/*.c)
SUITES := $(basename $(notdir $(wildcard $(RIG)/selftests/*.c)))
BENCHES := text

all: $(SUITES:%=$(O)/bin/test-%) $(O)/bin/demo-live $(BENCHES:%=$(O)/bin/bench-%)

$(SUITES:%=$(O)/bin/test-%): $(O)/bin/test-%: $(O)/tools/testing/selftests/%.o $(SHARED)
$(O)/bin/demo-live: $(call objects,tools/testing/demo/live*.c) $(SHARED)
$(BENCHES:%=$(O)/bin/bench-%): $(O)/bin/bench-%: $(O)/tools/testing/bench/%.o $(SHARED)
