# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest.

include $(dir $(lastword $(MAKEFILE_LIST)))../programs.mk

LIBS := $(SYSROOT)/usr/lib/$(shell $(CC) -dumpmachine)
SYSROOT_CFLAGS := -idirafter $(SYSROOT)/usr/include \
	-idirafter $(SYSROOT)/usr/include/$(notdir $(LIBS)) -isystem $(SYSROOT)/usr/include/libdrm
CFLAGS += -O2 -I$(RIG)/guest/lib $(SYSROOT_CFLAGS)
LDLIBS += $(LIBS)/libdrm.so -lm

SHARED := $(call objects,tools/testing/common/*.c tools/testing/guest/lib/*.c)

all: $(O)/bin/company $(O)/bin/test-walk $(O)/bin/test-farewell $(O)/bin/test-released selftests
all: $(O)/bin/demo-live $(O)/bin/bench-sessions $(O)/bin/bench-graphics $(O)/bin/monolcd fonts

.PHONY: fonts selftests
selftests:
	$(MAKE) -C $(RIG)/selftests CROSS_COMPILE=$(CC:gcc=) OUTPUT=$(O)/selftests \
		USERCFLAGS='-Werror $(SYSROOT_CFLAGS)' USERLDFLAGS=-L$(O)/lib \
		INSTALL_ROOT=$(O)/kselftest collection

# The cross compiler brings its own C library, so the linker must not search all of $(LIBS).
selftests: $(addprefix $(O)/lib/lib,drm.so gif.so stb.a)
$(O)/lib/%:
	@mkdir -p $(@D)
	ln -sf $(LIBS)/$* $@

fonts:
	$(MAKE) -C $(TOP)/tools/font O=$(O)

$(O)/bin/company: $(O)/tools/testing/guest/company-command.o $(SHARED)
$(O)/bin/test-farewell: $(O)/tools/testing/integration/power/farewell.o $(SHARED)
$(O)/bin/test-released: $(O)/tools/testing/integration/released/released.o $(SHARED)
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
