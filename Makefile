# SPDX-License-Identifier: GPL-2.0-only
# The tasks. Kbuild describes the modules, and tools/testing does the rest.

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean demo test bench lint

modules clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

demo:
	@tools/testing/demo/run

test:
	@tools/testing/run-tests $(SUITES)

bench:
	@tools/testing/bench/run

lint:
	@tools/testing/lint
