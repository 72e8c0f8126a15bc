// SPDX-License-Identifier: GPL-2.0
/* pipsim's reader of kernel traces. */
#include "text-fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const heads[] = {
		"1.5: i2c_read: i2c-1 #0 a=06b f=0001 l=1\n",
		"1.5: i2c_write: i2c-1 #0 a=06b f=0000 l=",
		"1.5: i2c_read: i2c-1 #0 a=06b f=0001 l=1\ni2c_reply: i2c-1 #0 a=06b f=0001 l=",
		"1.5: i2c_read: i2c-1 #0 a=06b f=0001 l=1\ni2c_result: i2c-1 n=",
	};

	return size ? fuzz_capture(heads[*data % ARRAY_SIZE(heads)], data + 1, size - 1) : 0;
}
