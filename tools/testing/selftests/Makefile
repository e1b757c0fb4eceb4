# SPDX-License-Identifier: GPL-2.0-only
# The kselftest collection "monolcd". Each SUBJECT/NAME.c is the test NAME. See the README.

ifeq ($(LINUX),)
$(error Set LINUX to the folder of the kernel's source, version 6.12)
endif

KSELFTEST := $(LINUX)/tools/testing/selftests
OUTPUT ?= $(abspath ../../../out/selftests)
INSTALL_ROOT ?= $(abspath ../../../out/kselftest)
COLLECTION := monolcd
INSTALL_PATH := $(INSTALL_ROOT)/$(COLLECTION)

SOURCES := $(filter-out lib/%,$(wildcard */*.c))
LIBRARY := $(filter-out %/ktap.c,$(wildcard lib/*.c ../common/*.c ../guest/lib/*.c))
TEST_GEN_PROGS := $(sort $(notdir $(SOURCES:.c=)))
LOCAL_HDRS := $(wildcard */*.h ../common/*.h ../guest/lib/*.h)
EXTRA_CLEAN := $(OUTPUT)/lib $(OUTPUT)/librig.a

CFLAGS += -std=gnu11 -O1 -pipe -D_FILE_OFFSET_BITS=64 -isystem $(KSELFTEST) \
	-Ilib -I../common -I../guest/lib -I../../../include -idirafter /usr/include/libdrm \
	-Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers -Wno-sign-compare
LDFLAGS += -s -Wl,--as-needed
LDLIBS += -ldrm -lgif -lstb -lm

vpath %.c $(sort $(dir $(SOURCES)))

include $(KSELFTEST)/lib.mk

$(TEST_GEN_PROGS): $(OUTPUT)/librig.a

# One folder's files may have the names of another's.
object = $(OUTPUT)/lib/$(subst /,-,$(patsubst ../%,%,$(1:.c=.o)))

define library_object
$(OUTPUT)/librig.a: $(call object,$(1))
$(call object,$(1)): $(1) $(LOCAL_HDRS)
	@mkdir -p $$(@D)
	$$(Q)$$(COMPILE.c) $$< -o $$@
endef
$(foreach source,$(LIBRARY),$(eval $(call library_object,$(source))))

$(OUTPUT)/librig.a:
	$(Q)$(RM) $@
	$(Q)$(CROSS_COMPILE)ar rcs $@ $^

# What the kernel's own top Makefile adds to an installed collection: the runner and its list.
.PHONY: collection
collection: install
	$(Q)rsync -a $(KSELFTEST)/run_kselftest.sh $(KSELFTEST)/kselftest $(INSTALL_ROOT)
	$(Q)$(MAKE) -s emit_tests >$(OUTPUT)/kselftest-list.txt
	$(Q)rsync -c $(OUTPUT)/kselftest-list.txt $(INSTALL_ROOT)
