/* SPDX-License-Identifier: GPL-2.0 */
/* The operations that vector.h lists, in SSE2 and AVX2. */
#if VECTOR_BYTES == 32
#define OPERATE(name, out, a, b)	asm("v" name " %2, %1, %0" : "=x"(out) : "x"(a), "xm"(b))
#define HAS_LOOK_UP
#else
#define OPERATE(name, out, a, b)	asm(name " %2, %0" : "=x"(out) : "0"(a), "x"(b))
#endif

/* Any instruction of two vectors. Cast the result. */
#define X86(name, a, b) ({			\
	vu8 out;				\
						\
	OPERATE(name, out, (vu8)(a), (vu8)(b));	\
	out;					\
})

/* AVX2 packs and unpacks in each 128 bits. This swaps the middle quarters to make up for it. */
static __always_inline vu8 across_lanes(vu8 v)
{
#if VECTOR_BYTES == 32
	asm("vpermq $0xd8, %1, %0" : "=x"(v) : "x"(v));
#endif
	return v;
}

static __always_inline vu8 min_u8(vu8 a, vu8 b)
{
	return X86("pminub", a, b);
}

static __always_inline vu8 max_u8(vu8 a, vu8 b)
{
	return X86("pmaxub", a, b);
}

static __always_inline vs16 min_s16(vs16 a, vs16 b)
{
	return (vs16)X86("pminsw", a, b);
}

static __always_inline vs16 max_s16(vs16 a, vs16 b)
{
	return (vs16)X86("pmaxsw", a, b);
}

static __always_inline vu8 excess_u8(vu8 a, vu8 b)
{
	return X86("psubusb", a, b);
}

static __always_inline vu8 mean_u8(vu8 a, vu8 b)
{
	return X86("pavgb", a, b);
}

static __always_inline vs16 scale_s16(vs16 a, vs16 b)
{
	return (vs16)X86("pmulhw", a, b);
}

static __always_inline vu16 scale_u16(vu16 a, vu16 b)
{
	return (vu16)X86("pmulhuw", a, b);
}

static __always_inline vs32 dot_words(vs16 a, vs16 b)
{
	return (vs32)X86("pmaddwd", a, b);
}

static __always_inline vu16 unpack_low(vu8 a, vu8 b)
{
	return (vu16)X86("punpcklbw", a, b);
}

static __always_inline vu16 unpack_high(vu8 a, vu8 b)
{
	return (vu16)X86("punpckhbw", a, b);
}

static __always_inline vu8 unpack_low_words(vu8 a, vu8 b)
{
	return X86("punpcklwd", a, b);
}

static __always_inline vu8 unpack_high_words(vu8 a, vu8 b)
{
	return X86("punpckhwd", a, b);
}

static __always_inline vu8 repack(vs16 a, vs16 b)
{
	return X86("packuswb", a, b);
}

static __always_inline vu8 even_bytes(vu8 a, vu8 b)
{
	return across_lanes(repack((vs16)a & 0xff, (vs16)b & 0xff));
}

static __always_inline vu8 odd_bytes(vu8 a, vu8 b)
{
	return across_lanes(repack((vs16)((vu16)a >> 8), (vs16)((vu16)b >> 8)));
}

static __always_inline vu16 narrow_words(vs32 a, vs32 b)
{
	return (vu16)across_lanes(X86("packssdw", a, b));
}

static __always_inline vu16 odd_words(vu16 a, vu16 b)
{
	return narrow_words((vs32)a >> 16, (vs32)b >> 16);
}

static __always_inline vu16 even_words(vu16 a, vu16 b)
{
	return odd_words((vu16)((vu32)a << 16), (vu16)((vu32)b << 16));
}

static __always_inline vu16 add_neighbours(vu16 a, vu16 b)
{
	const vs16 zero = { };

	return narrow_words(dot_words((vs16)a, zero + 1), dot_words((vs16)b, zero + 1));
}

#ifdef HAS_LOOK_UP
static __always_inline vu8 look_up(vu8 table, vu8 index)
{
	return X86("pshufb", table, index);
}
#endif
