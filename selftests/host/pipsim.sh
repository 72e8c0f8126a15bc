# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# What pipsim's shell tests share. A test is a function named test_*; it runs
# in an empty folder and stops at the first command that fails.

# shellcheck source=/dev/null
source "$KSELFTEST/kselftest/ktap_helpers.sh"

PIPSIM=$(realpath "$PIPSIM")
TMP=$(mktemp -d)
trap 'rm -rf "$TMP"' EXIT
# The sanitizers' own status would pass for "bad input".
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99

# An SDA 9288X with the inset on, and one that passes the parent through.
inset() {
	"$PIPSIM" render --chip sda9288x --set POSHOR=100,POSVER=60,PIPON=1 "$@"
}

render() {
	"$PIPSIM" render --chip sda9288x "$@"
}

decode() {
	"$PIPSIM" decode "$@"
}

ff() {
	ffmpeg -nostdin -v error -y "$@"
}

# clip FILE FRAMES HEIGHT [FFMPEG OPTION...]: real footage
clip() {
	local rate=25

	(($3 == 576)) || rate=30000/1001
	ff -i "$FOOTAGE/realshort.mp4" -frames:v "$2" -s "720x$3" -r $rate \
		-pix_fmt yuv422p "${@:4}" "$1"
}

# ramp FILE FRAMES HEIGHT: flat frames whose luma is 32, 48, 64, ...
ramp() {
	local i octal

	echo "YUV4MPEG2 W720 H$3 C422" >"$1"
	for ((i = 0; i < $2; i++)); do
		printf -v octal '\\%o' $((32 + 16 * i))
		echo FRAME
		head -c $((720 * $3)) /dev/zero | tr '\0' "$octal"
		head -c $((720 * $3)) /dev/zero | tr '\0' '\200'
	done >>"$1"
}

# Everything after the header.
body() {
	tail -n +2 "$1"
}

frame_size() {
	echo $(($(head -1 "$1" | grep -o ' H[0-9]*' | tr -d ' H') * 1440 + 6))
}

frames() {
	echo $(($(body "$1" | wc -c) / $(frame_size "$1")))
}

# luma FILE FRAME X Y
luma() {
	local start=$(($(head -1 "$1" | wc -c) + $2 * $(frame_size "$1") + 6))

	od -An -tu1 -N1 -j $((start + 720 * $4 + $3)) "$1" | tr -d ' '
}

equal() {
	[[ $1 == "$2" ]] || { echo "got '$1', not '$2'"; return 1; }
}

# near VALUE EXPECTED TOLERANCE
near() {
	(($1 >= $2 - $3 && $1 <= $2 + $3)) || { echo "got $1, not $2 +- $3"; return 1; }
}

# has PATTERN FILE
has() {
	grep -Eq -- "$1" "$2" || { echo "no '$1' in:"; cat "$2"; return 1; }
}

lacks() {
	! grep -E -- "$1" "$2"
}

# fails STATUS PATTERN COMMAND...: and no file appears or disappears
fails() {
	local status=0 before

	touch err
	before=$(ls -A)
	"${@:3}" 2>err || status=$?
	has "$2" err
	equal $status "$1"
	equal "$(ls -A)" "$before"
}

run_tests() {
	local tests name status

	mapfile -t tests < <(compgen -A function test_)
	ktap_print_header
	ktap_set_plan ${#tests[@]}
	for name in "${tests[@]}"; do
		mkdir "$TMP/run"
		(
			set -eE
			trap 'echo "line $LINENO: $BASH_COMMAND" >&2' ERR
			cd "$TMP/run"
			"$name"
		) </dev/null >"$TMP/log" 2>&1
		status=$?
		rm -rf "$TMP/run"
		name=${name#test_}
		if ((status)); then
			sed 's/^/# /' "$TMP/log"
			ktap_test_fail "${name//_/ }"
		else
			ktap_test_pass "${name//_/ }"
		fi
	done
	ktap_finished
}
