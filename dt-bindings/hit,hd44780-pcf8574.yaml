# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/hit,hd44780-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: HD44780 character LCD on a PCF8574 backpack

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A PCF8574 or PCF8574A whose pins P0 to P7 are wired to a panel's four data
  lines and its control lines. The panel is never read. Pins that are not named
  here are left high.

allOf:
  - $ref: monolcd-hd44780.yaml#

properties:
  compatible:
    const: hit,hd44780-pcf8574

  reg:
    maxItems: 1

  data-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The pins of DB4 to DB7.
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  enable-pins:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The pin of E. A panel of more than 80 characters has two, the upper half's
      first.
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  rs-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of RS.
    maximum: 7

  rw-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin of R/W, which is held low. Leave it out only if R/W is grounded.
    maximum: 7

  backlight-pin:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The pin that switches the backlight.
    maximum: 7

  backlight-active-low:
    type: boolean
    description: The backlight is on while its pin is low.

  winstar,ws0010:
    type: boolean
    description: The panel is an OLED with a WS0010.

required:
  - compatible
  - reg
  - display-width-chars
  - display-height-chars
  - data-pins
  - enable-pins
  - rs-pin

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "hit,hd44780-pcf8574";
            reg = <0x27>;
            display-width-chars = <20>;
            display-height-chars = <4>;
            rs-pin = <0>;
            rw-pin = <1>;
            enable-pins = <2>;
            backlight-pin = <3>;
            data-pins = <4 5 6 7>;
        };
    };
