# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,ks0108.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0108 graphic LCD controllers on GPIO lines

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A panel with one to four KS0108 or HD61202 chips, each for 64x64 dots. Chips
  count from left to right, then downwards. The panel runs at 5 V, and drives
  5 V onto the data lines when it is read.

allOf:
  - $ref: monolcd-graphics.yaml#
  - $ref: monolcd-gpio-bus.yaml#

properties:
  compatible:
    const: samsung,ks0108

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: In dots.
    minimum: 8
    maximum: 256

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: In dots; at most what four chips can drive at this width.
    minimum: 8
    maximum: 256
    multipleOf: 8

  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  enable-gpios:
    description: E.
    maxItems: 1

  rs-gpios:
    description: D/I, active for data.
    maxItems: 1

  rw-gpios:
    description:
      R/W, active for a read. With it the status is polled, and the data lines
      need a level shifter. Without it the panel is never read; tie the pin low.
    maxItems: 1

  reset-gpios:
    description: /RST, active low.
    maxItems: 1

  cs-gpios:
    description:
      The select lines, each with its own polarity. There is one for each chip
      unless they are decoded. A lone chip needs none.
    minItems: 1
    maxItems: 4

  samsung,chip-selects:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For a panel that decodes its select lines, the code of each chip. Bit 0
      is set if the first of cs-gpios is active, and so on.
    minItems: 1
    maxItems: 4
    items:
      maximum: 15

  samsung,write-delay-ns:
    description: Without rw-gpios, the time that a chip gets after each write.
    minimum: 1
    maximum: 1000000
    default: 12000

required:
  - compatible
  - width
  - height
  - data-gpios
  - enable-gpios
  - rs-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "samsung,ks0108";
        width = <192>;
        height = <64>;
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 19 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        cs-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>, <&gpio 6 GPIO_ACTIVE_HIGH>;
        samsung,chip-selects = <0 2 1>;
    };
