// SPDX-License-Identifier: GPL-2.0
/* pipsim's reader of Saleae exports. */
#include "text-fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const heads[] = {
		"name,type,start_time,duration,ack,address,read,data\n,address,0,0,1,107,0,\n",
		"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0,0,0x6B,0x02,Write,ACK\n",
		"type,start_time",
	};

	return size ? fuzz_capture(heads[*data % ARRAY_SIZE(heads)], data + 1, size - 1) : 0;
}
