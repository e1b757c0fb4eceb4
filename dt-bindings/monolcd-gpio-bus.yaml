# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/monolcd-gpio-bus.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties of every monochrome LCD on GPIO lines

maintainers:
  - The monolcd maintainers <maintainers@users.noreply.monolcd.example>

properties:
  power-supply:
    description:
      The panel's logic supply. It is off while the panel is blanked or
      suspended, and the GPIO lines are then held at 0 V.

  settle-time-ns:
    description:
      Added to every set-up, pulse and hold time, for slow level shifters and
      long cables.
    maximum: 100000
    default: 0

additionalProperties: true
