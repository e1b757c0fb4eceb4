# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/embedded-adventures,lcd-1602.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Embedded Adventures LCD-1602 three-wire character LCD

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  An HD44780 behind a shift register, for 3.3 V or 5 V. It cannot be read. Its
  size is 16x2 unless properties say otherwise.

allOf:
  - $ref: monolcd-hd44780.yaml#
  - $ref: monolcd-gpio-bus.yaml#

properties:
  compatible:
    const: embedded-adventures,lcd-1602

  data-gpios:
    description: DI.
    maxItems: 1

  clock-gpios:
    description: CLK, active low.
    maxItems: 1

  enable-gpios:
    description: E.
    maxItems: 1

required:
  - compatible
  - data-gpios
  - clock-gpios
  - enable-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "embedded-adventures,lcd-1602";
        data-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        clock-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        enable-gpios = <&gpio 27 GPIO_ACTIVE_HIGH>;
    };
