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

$(TARGETS:%=$(O)/bin/fuzz-%): $(O)/bin/fuzz-%: $(O)/tools/testing/fuzz/targets/%.o \
	$(O)/tools/testing/fuzz/fuzz.o $(SHARED)
$(O)/bin/fuzz-script: $(call objects,tools/monolcd/script.c tools/monolcd/util.c)
$(O)/bin/fuzz-script: LDFLAGS += -Wl,--wrap=format
$(O)/bin/fuzz-bridge: $(call objects,tools/monolcd/orbital*.c)
