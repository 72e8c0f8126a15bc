#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Devices find their drivers, and join a bridge's graph or make their own.

# shellcheck source=selftests/arm64/tree.sh
source "$(dirname "$0")/tree.sh"

# binds NAME:MODULE
binds() {
	bound "${1%:*}" "${1#*:}"
	[[ $(<"$device/modalias") == of:* ]]
	equal "$(modprobe -R "$(<"$device/modalias")")" "${1#*:}"
}
each by_compatible binds tv-sda9088:vipip converter-wired:sda9187 tv-sda9088/17:sda9088 \
	tv-sda9288x/6b:sda9288x tv-sda9389x/6e:sda9389x sda9388x/6e:sda9389x tv-sab9083/16:sab9083

# links NAME: writes the enabled links of its media device to the file "links"
links() {
	find_node "$1" 'media*'
	media-ctl -d "$node" -p | sed -n '
		/^- entity/{ s/^[^:]*: \(.*\) (.*/\1/; h; }
		/-> .*ENABLED/{ s/.*-> "\(.*\)":\([0-9]*\) .*/\1:\2/; G; s/\(.*\)\n\(.*\)/\2 > \1/p; }
	' >links
}

joins_bridge() {
	local name="${1#tv-}"

	name="${name%/*} 0x${1#*/}"
	links "${1%/*}"
	has "^vipip-parent > $name:0" links
	has "^$name > vipip-capture:0" links
	shows_inset "$1"
}
each bridge_with joins_bridge tv-sda9088/17 tv-sda9389x/6e tv-sab9083/16

test_bridge_with_three_sda9288x() {
	links tv-sda9288x
	has '^vipip-parent > sda9288x 0x6b:0' links
	has '^sda9288x 0x6b > sda9288x 0x6e:0' links
	has '^sda9288x 0x6e > sda9288x 0x6f:0' links
	has '^sda9288x 0x6f > vipip-capture:0' links
	shows_inset tv-sda9288x/6e
}

test_converter_joins_the_bridge() {
	links tv-sda9088
	has '^vipip-inset > sda9187:0' links
	has '^sda9187 > sda9088 0x17:1' links
}

test_converter_joins_a_chip_with_no_bridge() {
	links sda9088-a/17
	equal "$(<links)" 'sda9187 > sda9088 0x17:1'
	find_node converter-straps 'video4linux/v4l-subdev*'
}

has_own_node() {
	find_node "$1" 'media*'
	subdev "$1" -C pip_enable >value
	equal "$(<value)" 'pip_enable: 0'
}
each no_graph has_own_node sda9088-b/17 sda9288x-b/6b sda9389x-a/6e sda9388x/6e sab9083-b/16

coldplug
run_tests
