# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/monolcd-panel.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every monochrome LCD

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

properties:
  label:
    description: A name for the panel, which stays the same from boot to boot.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight, which is on while the panel shows something.

  backlight-gpios:
    description: A line that switches the backlight.
    maxItems: 1

  negative-glass:
    type: boolean
    description:
      A driven dot is light on a dark ground, as on blue panels. This changes
      nothing on the bus; tools use it to show pictures the right way round.

  plain:
    type: boolean
    description:
      Send only the commands that other drivers use, in the common way. That is
      slower, and is for a panel that shows a wrong picture without it.

  retain-state-shutdown:
    type: boolean
    description: Leave the picture and the light on when the system shuts down.

  refresh-interval-ms:
    description:
      Set the controller up and redraw this often, to mend what noise has
      garbled. 0 is never; otherwise it is at least 100. The default is 0 if the
      dots can be read back, and else 60000, or more on a slow serial line.
    maximum: 86400000

  check-interval-ms:
    description:
      For a panel that can be read, look this often for what it has lost. 0 is
      never; otherwise it is at least 100. The default is 2000.
    maximum: 86400000

additionalProperties: true
