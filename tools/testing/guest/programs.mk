# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest.

include $(dir $(lastword $(MAKEFILE_LIST)))../programs.mk

LIBS := $(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)
CFLAGS += -O2 -I$(RIG)/guest/lib -idirafter $(SYSROOT)/usr/include \
	-idirafter $(SYSROOT)/usr/include/$(notdir $(LIBS)) -isystem $(SYSROOT)/usr/include/libdrm
LDLIBS += $(LIBS)/libdrm.so -lm

SHARED := $(call objects,tools/testing/common/*.c tools/testing/guest/lib/*.c)

all: $(O)/bin/company $(O)/bin/test-walk
all: $(O)/bin/demo-live $(O)/bin/bench-sessions $(O)/bin/bench-graphics $(O)/bin/monolcd fonts
$(call add_tests,$(GUEST_TESTS),$(SHARED))

.PHONY: fonts
fonts:
	$(MAKE) -C $(TOP)/tools/font O=$(O)

$(O)/bin/company: $(O)/tools/testing/guest/company-command.o $(SHARED)
$(O)/bin/test-walk: $(call objects,tools/testing/walk/*.c) $(SHARED)
$(O)/bin/demo-live: $(call objects,tools/testing/demo/live*.c) $(SHARED)
BENCH := $(call objects,$(addprefix tools/testing/bench/,baselines.c cpu.c prose.c *-scenes.c))
$(O)/bin/bench-sessions: $(call objects,tools/testing/bench/session*.c) $(BENCH) $(SHARED)
$(O)/bin/bench-graphics: $(O)/tools/testing/bench/graphics.o $(BENCH) $(SHARED)
$(O)/bin/monolcd: $(call objects,tools/monolcd/*.c tools/monolcd/*/*.c)

VERSIONED := $(O)/tools/monolcd/main.o $(O)/tools/monolcd/selftest/report.o
$(VERSIONED): $(TOP)/dkms.conf
$(VERSIONED): CFLAGS += -D'$(shell sed -n s/^PACKAGE_VERSION/VERSION/p $(TOP)/dkms.conf)'
$(O)/bin/monolcd: LDFLAGS += -Wl,-rpath-link,$(LIBS)
$(O)/bin/monolcd: LDLIBS += $(patsubst %,$(LIBS)/lib%.so,fdt gif jpeg netpbm png webp webpdemux)
$(O)/bin/test-tool $(O)/bin/test-debian $(O)/bin/test-manual: LDLIBS += $(LIBS)/libstb.a -lm
$(O)/bin/test-files: LDLIBS += $(LIBS)/libgif.so
