# SPDX-License-Identifier: GPL-2.0-only
# The program that gives generate.py the tool's facts about each panel. It goes in $(O).

O ?= ../../out
CFLAGS ?= -Wall

$(O)/panel-facts: facts.c ../monolcd/lib/kind.c ../monolcd/lib/util.c \
		$(wildcard ../monolcd/lib/*.h ../monolcd/overlay/*.[ch] ../monolcd/panels/*.[ch])
	@mkdir -p $(@D)
	$(CC) -std=gnu11 -D_GNU_SOURCE $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lfdt
