// SPDX-License-Identifier: GPL-2.0
/* pipsim's reader of sigrok annotations. */
#include "text-fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	return fuzz_capture("1-1 i2c-1: Start\n2-9 i2c-1: Address write: 6B\n", data, size);
}
