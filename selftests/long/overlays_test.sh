#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Each Raspberry Pi overlay, on the bus of a virtual board, gives each of its
# chips a node through which the picture changes.

# shellcheck source=selftests/ktap.sh
source "$(dirname "$0")/../ktap.sh"

boots() {
	local overlay=$TOP/dt-bindings/overlays/$1.dts addresses

	mapfile -t addresses < <(sed -n 's/.* pip@\(..\) {$/\1/p' "$overlay")
	((${#addresses[@]}))
	"$TOP/scripts/vm" --arch arm64 --timeout 180 --dts "$overlay" -- \
		env "KSELFTEST=$KSELFTEST" bash selftests/arm64/overlay.sh "${addresses[@]}"
}

for file in "$TOP"/dt-bindings/overlays/*.dts; do
	each overlay boots "$(basename "$file" .dts)"
done
run_tests
