# SPDX-License-Identifier: GPL-2.0-only
# The tasks. Kbuild describes the modules; packaging and tools/testing do the rest.

KDIR ?= /lib/modules/$(or $(KVER),$(shell uname -r))/build

.PHONY: modules modules_install clean tool overlays wiring charset install uninstall deb \
	demo test test-all coverage soak bench lint

modules modules_install clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

tool:
	$(MAKE) -C tools/monolcd
	$(MAKE) -C tools/font

overlays:
	$(MAKE) -C dt-bindings/overlays

wiring: overlays
	$(MAKE) -C tools/wiring
	tools/wiring/generate.py out/panel-facts out/overlays .

charset:
	tools/charset/generate.py >drivers/text/charset/text-tables.c

install uninstall:
	@packaging/setup $@

deb:
	@packaging/build-deb

demo:
	@tools/testing/demo/run

test:
	@tools/testing/run-tests $(SUITES)

test-all:
	@tools/testing/run-all

coverage:
	@tools/testing/run-all debug

soak:
	@tools/testing/soak $(PARTS)

bench:
	@tools/testing/bench/run

lint:
	@tools/testing/lint
