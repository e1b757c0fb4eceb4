# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/toshiba,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6963C graphic LCD controller on GPIO lines

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A panel with a T6963C or RA6963, such as the LG128644. It runs at 5 V, and
  drives 5 V onto the data lines when it is read.

allOf:
  - $ref: monolcd-graphics.yaml#
  - $ref: monolcd-gpio-bus.yaml#

properties:
  compatible:
    const: toshiba,t6963c

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: In dots; at most 80 times the font width.
    minimum: 8
    maximum: 640

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: In dots; at most 128 for each scan, in whole rows of 8.
    minimum: 8
    maximum: 256
    multipleOf: 8

  data-gpios:
    description: DB0 to DB7.
    minItems: 8
    maxItems: 8

  wr-gpios:
    description: /WR, active low.
    maxItems: 1

  rs-gpios:
    description: C/D, active for a command.
    maxItems: 1

  enable-gpios:
    description: /CE, active low. Leave it out if the pin is tied low.
    maxItems: 1

  rd-gpios:
    description:
      /RD, active low. With it the status is polled, and the data lines need a
      level shifter. Without it the panel is never read; tie the pin high.
    maxItems: 1

  reset-gpios:
    description: /RST, active low.
    maxItems: 1

  fs-gpios:
    description: FS, active for a font width of 6.
    maxItems: 1

  toshiba,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots a byte, which is 6 with FS high and 8 with FS low. It may be left
      out only with fs-gpios, and is then 8.
    enum: [6, 8]

  toshiba,ram-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Bytes of display RAM, for each half if there are two.
    enum: [8192, 32768]
    default: 8192

  toshiba,dual-scan:
    type: boolean
    description: The lower half of the glass has its own RAM, from 0x8000.

  toshiba,write-delay-ns:
    description:
      Without rd-gpios, the time that the controller gets after each write.
    minimum: 1
    maximum: 1000000
    default: 10000

required:
  - compatible
  - width
  - height
  - data-gpios
  - wr-gpios
  - rs-gpios

anyOf:
  - required: ["toshiba,font-width"]
  - required: [fs-gpios]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,t6963c";
        label = "front";
        width = <128>;
        height = <64>;
        negative-glass;
        toshiba,font-width = <8>;
        toshiba,ram-size = <32768>;
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        enable-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        rs-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        reset-gpios = <&gpio 13 GPIO_ACTIVE_LOW>;
    };
