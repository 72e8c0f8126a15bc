# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Our modules for a cached kernel. Each kernel has a folder of its own, with
# links to the sources, as older kernels cannot put objects elsewhere.

# need_compiler ARCH
need_compiler()
{
	case $1 in
	arm64) need_packages make gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
	armhf) need_packages make gcc-arm-linux-gnueabihf ;;
	*) need_packages make gcc libc6-dev libelf-dev ;;
	esac
}

# kernel_make KERNEL ARCH ARG...: make in that kernel, with the compiler it needs
kernel_make()
{
	local kernel=$1 arch=$2 suite command

	shift 2
	suite=$(<"$kernel/suite")
	command=(make -s "-j$(nproc)" -C "$kernel/build" "$@")
	[[ $arch == amd64 ]] ||
		command+=("ARCH=${arch/armhf/arm}" "CROSS_COMPILE=$(cross_prefix "$arch")")

	if [[ $suite == "$(os_release VERSION_CODENAME)" ]]; then
		need_compiler "$arch"
	elif [[ $arch == amd64 ]]; then
		command=(in_root "$("$TOP/scripts/fetch" build-root "$suite")" "${command[@]}")
	else
		die "the $arch kernel needs the cross compiler of Debian $suite"
	fi
	MAKEFLAGS='' "${command[@]}"
}

# build_modules KERNEL ARCH [ARG...]: print the folder that holds drivers/*.ko
build_modules()
{
	local kernel=$1 arch=$2 dir=$TOP/build/kmod/${1##*/} file

	shift 2
	mkdir -p "$dir"
	(
		flock 9
		cd "$TOP" || exit
		find "$dir" -xtype l -delete
		find Kbuild drivers \( -name '*.[ch]' -o -name Kbuild \) ! -name '*.mod.c' |
			while read -r file; do
				[[ $dir/$file -ef $file ]] ||
					{ mkdir -p "$(dirname "$dir/$file")" &&
					  ln -sf "$TOP/$file" "$dir/$file"; }
			done
		kernel_make "$kernel" "$arch" "M=$dir" W=1 "$@" modules >&2
	) 9>"$dir.lock"
	echo "$dir"
}
