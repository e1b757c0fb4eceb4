# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/monolcd-graphics.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every monochrome graphic LCD

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

allOf:
  - $ref: monolcd-panel.yaml#

properties:
  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How the glass is mounted, in degrees counter-clockwise. Pictures and
      text are turned the other way, so that they are upright.
    enum: [0, 90, 180, 270]
    default: 0

  invert:
    type: boolean
    description: Drive the dots of black pixels, and not those of white ones.

  dither:
    type: boolean
    description:
      Show greys and colours as patterns of dots, for photographs. Without it
      a pixel is a dot from half brightness on.

  width-mm:
    description: The width of the dot area before rotation. 0 is unknown.
    maximum: 1000
    default: 0

  height-mm:
    description: The height of the dot area before rotation. 0 is unknown.
    maximum: 1000
    default: 0

additionalProperties: true
