# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/monolcd-hd44780.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every HD44780 character LCD

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

allOf:
  - $ref: monolcd-panel.yaml#

properties:
  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Characters a row.
    minimum: 1
    maximum: 40

  display-height-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows.
    minimum: 1
    maximum: 4

  character-rom:
    $ref: /schemas/types.yaml#/definitions/string
    description: >
      The controller's character set: the HD44780's Japanese or European one, the ST7066's
      European one, English and Russian, or any other, of which only ASCII is used.
    enum: [a00, a02, st7066-0b, cyrillic, ascii]
    default: a00

  split-row:
    type: boolean
    description:
      The right half of the only row is the controller's second line, as on
      most 16x1 panels.

  font-5x11:
    type: boolean
    description: The only row has characters 11 dots high.

  clock-frequency:
    description:
      The slowest that the controller's oscillator may run. Execution times are
      worked out from it.
    minimum: 50000
    maximum: 1000000
    default: 190000

additionalProperties: true
