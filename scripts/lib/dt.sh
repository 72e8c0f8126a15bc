# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Device trees for the arm64 guest: QEMU's own, with more nodes.

# preprocess_dts FILE: with the kernel's constants for #include
preprocess_dts()
{
	cpp -nostdinc -undef -x assembler-with-cpp \
		-I "$("$TOP/scripts/fetch" kernel-tools)/include" "$1"
}

# extend_dtb DTB FILE...: add each source file's nodes to DTB, then each overlay
extend_dtb()
{
	local dtb=$1 file sources=() overlays=()

	shift
	need_packages device-tree-compiler cpp
	for file; do
		if grep -q '^/plugin/' "$file"; then overlays+=("$file"); else sources+=("$file"); fi
	done
	# An overlay on its own gets the bus that it would find on a Raspberry Pi.
	((${#sources[@]})) || sources=("$TOP/scripts/guest/pi-bus.dtsi")

	{
		dtc -q -I dtb -O dts "$dtb"
		echo 'gpio: &{/pl061@9030000} { };'
		for file in "${sources[@]}"; do
			preprocess_dts "$file" | sed '\,^/dts-v1/;,d'
		done
	} >"$dtb.dts"
	dtc -q -@ -o "$dtb" "$dtb.dts" || die "cannot compile ${sources[*]}"

	for file in "${overlays[@]}"; do
		preprocess_dts "$file" | dtc -q -@ -o "$dtb.dtbo" - || die "cannot compile $file"
		fdtoverlay -i "$dtb" -o "$dtb" "$dtb.dtbo" || die "cannot apply $file"
	done
}
