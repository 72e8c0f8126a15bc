#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# A wrong or contradictory property fails the probe, with a message that names it.

# shellcheck source=selftests/arm64/tree.sh
source "$(dirname "$0")/tree.sh"

# refused NAME MESSAGE
refused() {
	dmesg -c >/dev/null
	probe "$1"
	unbound "$1"
	logged "${device##*/}: error -EINVAL: $2"
}

test_wrong_values() {
	refused bad-values/6b 'siemens,select-delay: -9 is not within -8 to 7'
	refused bad-values/6e 'siemens,output-format: "cmyk" is none of: yuv rgb yuv-inverted'
	refused bad-position/16 'nxp,inset-field-position: 256 is not within 0 to 255'
	refused bad-delay 'siemens,luma-delay: must be 0 to 14, and even'
}

test_wrong_types() {
	refused bad-values/6f 'siemens,active-offset-x: needs 2 number'
	refused bad-clocks/6b 'siemens,external-clock: a flag takes no value'
	refused bad-sync/6f 'siemens,parent-scan: .* is none of'
	refused bad-pins 'yd-gpios: needs YD0, YD1 and YD2'
}

test_contradictions() {
	refused bad-clocks/6e 'siemens,pll-time-constant contradicts siemens,external-clock'
	refused bad-clocks/6f 'siemens,inset-clock-from-crystal contradicts siemens,external-clock'
	refused bad-sync/6b 'siemens,parent-sync-hpd needs siemens,inset-sync-hvi'
	refused bad-sync/6e 'siemens,parent-sync-hpd needs a doubled siemens,parent-scan'
	refused bad-speed/17 '.*clock-frequency is 400000 Hz, above 100 kHz'
	refused bad-crystal/6e 'siemens,read-clock-offset needs clocks at 27 MHz'
	refused bad-yd 'siemens,luma-delay contradicts yd-gpios'
	refused bad-cneg 'siemens,cneg-low contradicts cneg-gpios'
}

test_wrong_boards() {
	refused bad-address 'reg: the sda9288x cannot be at 0x6c'
	refused bad-mixture 'chips must be of one type'
}

test_a_refused_chip_is_never_written() {
	local board

	for board in values clocks sync speed crystal position; do
		equal "$(<"/sys/kernel/debug/bad-$board/log")" ''
	done
}

coldplug
run_tests
