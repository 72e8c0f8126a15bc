# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/siemens,sda9187.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Siemens SDA 9187-2X A/D converter for picture-in-picture

maintainers:
  - The v4l2-pip project <v4l2-pip@example.invalid>

description:
  The SDA 9187-2X digitises an inset's Y, U and V for a picture-in-picture
  processor, and makes its line-locked clock. It has no bus. Its setting pins
  are wired to GPIOs, strapped, or left open.

properties:
  compatible:
    const: siemens,sda9187

  cneg-gpios:
    description: Pin CNEG, which inverts U and V while it is high
    maxItems: 1

  vdd-supply:
    description: 5 V digital supply, which must never exceed vdda

  vdda-supply:
    description: 5 V analogue supply, which comes up first and goes down last

  yd-gpios:
    description: The pins that delay luminance. Their high level is 4 V or more.
    items:
      - description: YD0
      - description: YD1
      - description: YD2

  siemens,cneg-low:
    type: boolean
    description:
      CNEG is strapped low. Left open it is high, and U and V are inverted.

  siemens,luma-delay:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The delay, in periods of the 13.5 MHz clock, for which YD0 to YD2 are
      strapped. Left open they are low.
    enum: [ 0, 2, 4, 6, 8, 10, 12, 14 ]
    default: 0

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: Analogue input

      port@1:
        $ref: /schemas/graph.yaml#/properties/port
        description: Digital output, to the processor's inset input

required:
  - compatible

allOf:
  - not:
      required: [ cneg-gpios, "siemens,cneg-low" ]
  - not:
      required: [ yd-gpios, "siemens,luma-delay" ]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    video-converter {
        compatible = "siemens,sda9187";
        vdd-supply = <&reg_5v>;
        vdda-supply = <&reg_5v>;
        cneg-gpios = <&gpio 7 GPIO_ACTIVE_HIGH>;
        siemens,luma-delay = <4>;

        ports {
            #address-cells = <1>;
            #size-cells = <0>;

            port@1 {
                reg = <1>;

                endpoint {
                    remote-endpoint = <&pip_inset>;
                };
            };
        };
    };
