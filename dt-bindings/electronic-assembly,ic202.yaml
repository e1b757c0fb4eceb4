# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/electronic-assembly,ic202.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Electronic Assembly IC202 graphic LCD on a serial line

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

description:
  A controller in front of a 128x64 KS0108 panel, with eight open-drain I/O pins.
  The node describes a lone unit. For up to four on one line, give each a
  child node with its address, and put its own properties there.

allOf:
  - $ref: monolcd-graphics.yaml#

properties:
  compatible:
    const: electronic-assembly,ic202

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The rate that the BAUD pins and the crystal set.
    enum: [300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 28800, 38400, 57600, 115200]

  electronic-assembly,wiring:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The wires that there are; only to the unit, both ways, or both ways with
      the unit's RTS on the host's CTS.
    enum: [tx, tx-rx, rts-cts]

  electronic-assembly,buffer-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Without RTS/CTS, the bytes that a unit is trusted to hold.
    minimum: 12
    maximum: 256
    default: 16

  electronic-assembly,burst-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: With RTS/CTS, the bytes that it is trusted to take after it says stop.
    minimum: 1
    maximum: 64
    default: 2

  electronic-assembly,access-time-ns:
    description:
      The time that it is allowed for one access to its display, where it cannot
      say when it is done. A whole screen counts as 2048.
    minimum: 1000
    maximum: 1000000
    default: 50000

  reset-gpios:
    description: RESET, active high, of every unit on the line.
    maxItems: 1

  vdd-supply:
    description: The supply, which is on for as long as the driver is bound.

  text-font:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The font of the text nodes, 1 to 3 and by default 2, and optionally the
      width and height of a cell, which zoom it.
    minItems: 1
    maxItems: 3

  linux,keycodes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      For each I/O pin from 0 on, the code of the key between it and ground, or
      0 if it has none. Keys need the receive line.
    minItems: 1
    maxItems: 8
    items:
      maximum: 0x2ff

  autorepeat:
    type: boolean
    description: A held key repeats.

  gpio-controller: true

  "#gpio-cells":
    const: 2

  "#address-cells":
    const: 1

  "#size-cells":
    const: 0

patternProperties:
  "^display@[0-3]$":
    type: object
    $ref: monolcd-graphics.yaml#
    unevaluatedProperties: false
    properties:
      reg:
        maxItems: 1
      text-font: true
      linux,keycodes:
        minItems: 1
        maxItems: 8
      autorepeat: true
      gpio-controller: true
      "#gpio-cells":
        const: 2
    required:
      - reg

required:
  - compatible
  - current-speed
  - electronic-assembly,wiring

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    serial {
        lcd: display {
            compatible = "electronic-assembly,ic202";
            current-speed = <19200>;
            electronic-assembly,wiring = "rts-cts";
            backlight = <&light>;
            linux,keycodes = <0 KEY_OK KEY_UP KEY_DOWN>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };

    light: backlight {
        compatible = "gpio-backlight";
        gpios = <&lcd 0 GPIO_ACTIVE_LOW>;
    };

  - |
    serial {
        display {
            compatible = "electronic-assembly,ic202";
            current-speed = <115200>;
            electronic-assembly,wiring = "tx-rx";
            #address-cells = <1>;
            #size-cells = <0>;

            display@0 {
                reg = <0>;
                label = "left";
            };

            display@1 {
                reg = <1>;
                label = "right";
            };
        };
    };
