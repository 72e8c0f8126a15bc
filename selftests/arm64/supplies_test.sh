#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Supplies, clocks, and suppliers that come late

# shellcheck source=selftests/arm64/tree.sh
source "$(dirname "$0")/tree.sh"

TRACING=/sys/kernel/debug/tracing

# The devices that share rails a, b and c
CONSUMERS=(sda9088-a/17 converter-straps sda9288x-a/6b sda9389x-a/6e sab9083-a/16)

# switches EXPECTED COMMAND...: +a is rail a going on, -a going off
switches() {
	echo >$TRACING/trace
	"${@:2}"
	equal "$(sed -n 's/.*regulator_enable: name=/+/p; s/.*regulator_disable: name=/-/p' \
		 $TRACING/trace | xargs)" "$1"
}

# in_order NAME ON OFF
in_order() {
	switches "$2" probe "$1"
	switches "$3" unbind "$1"
}

test_supplies_come_up_in_order_and_go_down_in_reverse() {
	local name

	echo 1 >$TRACING/events/regulator/enable
	for name in "${CONSUMERS[@]}"; do
		unbind "$name"
	done

	in_order sda9088-a/17 '+a +b' '-b -a'
	in_order converter-straps '+b +a' '-a -b'
	in_order sda9288x-a/6b '+a +b +c' '-c -b -a'
	in_order sda9389x-a/6e '+a +b +c' '-c -b -a'
	in_order sab9083-a/16 '+b +a' '-a -b'

	for name in "${CONSUMERS[@]}"; do
		probe "$name"
		[[ $name != */* ]] || holds "$name"
	done
}

# clock_users CLOCK COUNT
clock_users() {
	equal "$(<"/sys/kernel/debug/clk/clock-$1/clk_enable_count")" "$2"
}

# clocked CHIP:CLOCK
clocked() {
	clock_users "${1#*:}" 1
	unbind "${1%:*}"
	clock_users "${1#*:}" 0
	probe "${1%:*}"
	clock_users "${1#*:}" 1
	holds "${1%:*}"
}
each clock_runs_while_bound clocked sda9088-b/17:line-locked sda9389x-b/6e:crystal-27

test_failed_probe_stops_the_clock() {
	probe bad-crystal/6e
	clock_users crystal-13 0
}

deferred() {
	probe "$1" 2>/dev/null || true
	unbound "$1"
	has "^${device##*/}\s" /sys/kernel/debug/devices_deferred
}

# After a slow boot the kernel has dropped its links, and would leave the consumers bound.
test_late_regulator_defers_the_probe() {
	unbind sda9288x-a/6b
	unbind sda9389x-a/6e
	unbind regulator-c
	deferred sda9288x-a/6b
	deferred sda9389x-a/6e
	probe regulator-c
	eventually find_node sda9288x-a/6b 'media*'
	eventually find_node sda9389x-a/6e 'media*'
	holds sda9288x-a/6b VSIDEL=19
	holds sda9389x-a/6e VSPDEL=22
}

test_late_gpios_defer_the_converter_and_the_bridge_waits() {
	unbind converter-wired
	unbind tv-sda9088
	deferred converter-wired
	probe tv-sda9088
	eventually find_node converter-wired 'video4linux/v4l-subdev*'
	eventually find_node tv-sda9088/17 'video4linux/v4l-subdev*'
	shows_inset tv-sda9088/17
}

coldplug
run_tests
