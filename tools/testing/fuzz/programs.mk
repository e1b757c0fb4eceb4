# SPDX-License-Identifier: GPL-2.0-only
# The fuzz targets.

CC := clang
CHECKS := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -Wno-error
include $(dir $(lastword $(MAKEFILE_LIST)))../host/programs.mk

CFLAGS += -I$(RIG)/fuzz -I$(TOP)/tools/monolcd
LDFLAGS += -fsanitize=fuzzer
TARGETS := $(basename $(notdir $(wildcard $(RIG)/fuzz/targets/*.c)))

.DEFAULT_GOAL := targets
targets: $(TARGETS:%=$(O)/bin/fuzz-%)

$(TARGETS:%=$(O)/bin/fuzz-%): $(O)/bin/fuzz-%: $(O)/tools/testing/fuzz/targets/%.o
# The rig's boards and the tool's have names in common.
$(filter-out %-overlay,$(TARGETS:%=$(O)/bin/fuzz-%)): $(O)/tools/testing/fuzz/fuzz.o $(SHARED)
$(O)/bin/fuzz-bridge: $(call objects,tools/monolcd/bridge/orbital*.c)
$(O)/bin/fuzz-encoding: $(call objects,tools/monolcd/lib/encoding-repair.c)
$(O)/bin/fuzz-script: $(call objects,tools/monolcd/draw/script*.c)
$(O)/bin/fuzz-script $(O)/bin/fuzz-encoding: \
	$(call objects,tools/monolcd/lib/encoding.c tools/monolcd/lib/util.c tools/testing/fuzz/messages.c)
$(O)/bin/fuzz-script $(O)/bin/fuzz-encoding: LDFLAGS += -Wl,--wrap=format
$(O)/bin/fuzz-overlay: $(call objects,tools/monolcd/lib/util.c \
	$(patsubst %,tools/monolcd/overlay/%.c,board claims controllers dtbo merge overrides tree))
$(O)/bin/fuzz-overlay: LDFLAGS += -Wl,--wrap=format,--wrap=allocate,--wrap=read_value
$(O)/bin/fuzz-overlay: LDLIBS += -lfdt

IMAGE_TARGETS := $(addprefix $(O)/bin/fuzz-,$(filter image-%,$(TARGETS)))
$(IMAGE_TARGETS): $(O)/tools/testing/fuzz/images.o $(READERS)
$(IMAGE_TARGETS): LDFLAGS += -Wl,--wrap=decoder_begin
$(IMAGE_TARGETS): LDLIBS += $(READERS_LIBS)
