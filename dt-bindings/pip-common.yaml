# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/pip-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of picture-in-picture processors

maintainers:
  - The v4l2-pip project <v4l2-pip@example.invalid>

description:
  A picture-in-picture processor shrinks one video signal, the inset, and shows
  it within another, the parent. All ports are optional. If port 2 has no
  endpoint, the chip's outputs go to a display that the system does not control.

properties:
  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: Parent input

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: Inset input

      port@2:
        $ref: /schemas/graph.yaml#/properties/port
        description:
          The composed picture. For a chip that drives an external switch, this
          is the output of that switch.

    patternProperties:
      "^port@([3-9a-f]|[0-9a-f]{2,})$": false

additionalProperties: true
