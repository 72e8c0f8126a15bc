// SPDX-License-Identifier: GPL-2.0
/* pipsim's scripts, in every encoding. */
#include "text-fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const heads[] = {
		"", "w2@0x6b 0x02 ", "i2cset -y 1 0x6b ", "i2cget -y 1 0x6b "
	};

	return size ? fuzz_capture(heads[*data % ARRAY_SIZE(heads)], data + 1, size - 1) : 0;
}
