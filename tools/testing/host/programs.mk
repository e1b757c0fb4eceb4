# SPDX-License-Identifier: GPL-2.0-only
# The programs that run on the host.

include $(dir $(lastword $(MAKEFILE_LIST)))../programs.mk

CHECKS ?= -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS += -O1 -g1 $(CHECKS) -I$(O)/include -I$(RIG)/host/lib -I$(RIG)/models \
	$(addprefix -I,$(wildcard $(TOP)/drivers/*/ $(TOP)/drivers/text/*/)) \
	-include $(RIG)/host/lib/kernel.h

# lib/kernel.h stands in for these.
KERNEL_HEADERS := bitmap bitops bits bsearch delay export gpio/consumer iopoll semaphore ktime math \
	math64 minmax sched
$(shell mkdir -p $(O)/include/linux/gpio; cd $(O)/include/linux; \
	for h in $(KERNEL_HEADERS); do [ -e $$h.h ] || touch $$h.h; done)

DRIVERS := $(call objects,$(addprefix drivers/,core/bus.c drm/frame*.c drm/shapes.c \
	text/text-screen.c text/parsers/*.c text/charset/*.c text/drawing/text-dots.c \
	*/*-hw.c */*-syntax.c */*-plan.c */*-cmdlist.c))
COMMON := $(call objects,tools/testing/common/*.c)
SHARED := $(DRIVERS) $(COMMON) $(call objects,tools/testing/models/*.c tools/testing/host/lib/*.c)

UNIT_TESTS := $(patsubst $(RIG)/unit/%.c,$(O)/bin/test-%,$(wildcard $(RIG)/unit/*.c))

all: $(UNIT_TESTS) $(O)/bin/ic202-replay
$(UNIT_TESTS): $(O)/bin/test-%: $(O)/tools/testing/unit/%.o $(SHARED)

$(O)/bin/test-saving: $(call objects,tools/monolcd/lib/save.c tools/monolcd/lib/util.c)
$(O)/bin/test-saving: LDFLAGS += -Wl,--wrap=fstat64,--wrap=fchmod,--wrap=fchown,--wrap=fsync

$(O)/bin/ic202-replay: $(O)/tools/testing/integration/ic202/ic202-replay.o $(SHARED)

$(O)/bin/glass-png: $(O)/tools/testing/demo/glass-png.o $(COMMON)
$(O)/bin/glass-png: LDLIBS += -lpng -lm

# What reads image files. It needs the tool's libraries, so "all" leaves it out.
READERS := $(call objects,$(addprefix tools/monolcd/,image/*.c lib/encoding.c lib/save.c lib/util.c))
READERS_LIBS := -lgif -ljpeg -lnetpbm -lpng -lwebp -lwebpdemux
$(O)/bin/render-image: $(O)/tools/testing/integration/images/render-image.o $(READERS)
$(O)/bin/render-image: CFLAGS += -I$(TOP)/tools/monolcd
$(O)/bin/render-image: LDLIBS += $(READERS_LIBS)
