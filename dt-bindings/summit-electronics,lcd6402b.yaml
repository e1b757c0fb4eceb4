# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/summit-electronics,lcd6402b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Summit Electronics LCD6402B graphic LCD, keypad and EEPROM

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A 128x64 panel on I2C at 100 kHz or less, with 3.3 V logic. Its INT pin can be
  the keypad's interrupt, a busy signal or an open-drain output.

allOf:
  - $ref: monolcd-graphics.yaml#
  - not:
      anyOf:
        - required: [interrupts, busy-gpios]
        - required: [interrupts, gpio-controller]
        - required: [busy-gpios, gpio-controller]

properties:
  compatible:
    const: summit-electronics,lcd6402b

  reg:
    maxItems: 1

  interrupts:
    description: INT, active low. Without it the keypad is polled while it is open.
    maxItems: 1

  busy-gpios:
    description: INT, active low, to be read in place of the status register.
    maxItems: 1

  gpio-controller: true

  "#gpio-cells":
    const: 2

  reset-gpios:
    description: /RES, active low. The panel drives it too, so make it open drain.
    maxItems: 1

  vin-supply:
    description: The supply, which is on for as long as the driver is bound.

  wakeup-source:
    description: A key wakes the system.

  linux,keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The keys that exist, as MATRIX_KEY() in four rows of four. SW1 is row 0,
      column 0, and SW5 is row 1, column 0.
    minItems: 1
    maxItems: 16

  linux,no-autorepeat:
    type: boolean
    description: A held key does not repeat.

  read-only:
    type: boolean
    description: The EEPROM is not to be written.

  summit-electronics,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Set at probe. Without it the panel keeps the contrast that it has.
    maximum: 63

  text-font:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The font of the text nodes, 1 by default, and the width and height of a
      cell. Those may be left out for the built-in fonts, 0 to 2.
    minItems: 1
    maxItems: 3

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@50 {
            compatible = "summit-electronics,lcd6402b";
            reg = <0x50>;
            interrupts = <4 IRQ_TYPE_LEVEL_LOW>;
            wakeup-source;
            linux,keymap = <MATRIX_KEY(3, 0, KEY_UP)>, <MATRIX_KEY(3, 1, KEY_DOWN)>,
                           <MATRIX_KEY(3, 2, KEY_ENTER)>;
        };
    };
