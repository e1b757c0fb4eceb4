# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/samsung,ks0070b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Samsung KS0070B and other HD44780 character LCDs on GPIO lines

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A panel such as the 402A, on 4 or 8 data lines. It runs at 5 V, and drives
  5 V onto the data lines when it is read.

allOf:
  - $ref: monolcd-hd44780.yaml#
  - $ref: monolcd-gpio-bus.yaml#

properties:
  compatible:
    const: samsung,ks0070b

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - maxItems: 4
      - maxItems: 8

  enable-gpios:
    description:
      E. A panel of more than 80 characters has two, the upper half's first.
    minItems: 1
    maxItems: 2

  rs-gpios:
    description: RS, active for data.
    maxItems: 1

  rw-gpios:
    description:
      R/W, active for a read. With it the busy flag is polled, and the data
      lines need a level shifter. Without it the panel is never read; tie the
      pin low.
    maxItems: 1

  write-only:
    type: boolean
    description:
      Hold R/W low and never read. For lines of an expander, on which polling is
      slower than waiting.

  winstar,ws0010:
    type: boolean
    description:
      The panel is an OLED with a WS0010. That takes the same instructions, but
      starts differently, and the HD44780's start garbles it.

required:
  - compatible
  - display-width-chars
  - display-height-chars
  - data-gpios
  - enable-gpios
  - rs-gpios

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    /* On an expander. For a PCF8574 alone, "hit,hd44780-pcf8574" is faster. */
    display {
        compatible = "samsung,ks0070b";
        display-width-chars = <20>;
        display-height-chars = <4>;
        rs-gpios = <&pcf8574 0 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&pcf8574 1 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&pcf8574 2 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&pcf8574 3 GPIO_ACTIVE_HIGH>;
        data-gpios = <&pcf8574 4 GPIO_ACTIVE_HIGH>, <&pcf8574 5 GPIO_ACTIVE_HIGH>,
                     <&pcf8574 6 GPIO_ACTIVE_HIGH>, <&pcf8574 7 GPIO_ACTIVE_HIGH>;
        write-only;
    };
