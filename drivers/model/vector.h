/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Vectors of VECTOR_BYTES bytes, for SSE2 and NEON (16) or AVX2 (32). The kernel
 * has no intrinsics headers, so what C's operators lack is inline assembly.
 */
#ifndef PIPM_VECTOR_H
#define PIPM_VECTOR_H

#include "port.h"

#define BYTES	VECTOR_BYTES
#define WORDS	(VECTOR_BYTES / 2)

typedef u8 vu8 __attribute__((vector_size(BYTES)));
typedef u16 vu16 __attribute__((vector_size(BYTES)));
typedef s16 vs16 __attribute__((vector_size(BYTES)));

#define LIST8(f, n)	f(n), f((n) + 1), f((n) + 2), f((n) + 3), \
			f((n) + 4), f((n) + 5), f((n) + 6), f((n) + 7)
#define LIST16(f, n)	LIST8(f, n), LIST8(f, (n) + 8)

#if VECTOR_BYTES == 32
#define VECTOR		__attribute__((target("avx2")))
#define EACH_WORD(f)	LIST16(f, 0)
#define EACH_BYTE(f)	LIST16(f, 0), LIST16(f, 16)
#else
#define VECTOR
#define EACH_WORD(f)	LIST8(f, 0)
#define EACH_BYTE(f)	LIST16(f, 0)
#endif

/* Inlined for certain, so that constant arguments unroll and fold the body. */
#define VECTOR_INLINE	inline __attribute__((__always_inline__)) VECTOR

/* A short loop that must be unrolled, for its vectors to stay in registers. */
#define for_each_unrolled(i, count) \
	_Pragma("GCC unroll 8") for ((i) = 0; (i) < (count); (i)++)

#ifdef __clang__
#define SHUFFLE(a, b, ...)	__builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...)	__builtin_shuffle(a, b, (typeof(a)){ __VA_ARGS__ })
#endif

#if defined(__aarch64__)
#define OPERATE(x86, neon, out, a, b) \
	asm(neon : "=&w"(out) : "w"(a), "w"(b))
#elif VECTOR_BYTES == 32
#define OPERATE(x86, neon, out, a, b) \
	asm("v" x86 " %2, %1, %0" : "=x"(out) : "x"(a), "x"(b))
#else
#define OPERATE(x86, neon, out, a, b) \
	asm(x86 " %2, %0" : "=x"(out) : "0"((typeof(out))(a)), "x"(b))
#endif

#define DEFINE_OPERATION(name, result, type, x86, neon)	\
static VECTOR_INLINE result name(type a, type b)	\
{							\
	result out;					\
							\
	OPERATE(x86, neon, out, a, b);			\
	return out;					\
}

DEFINE_OPERATION(min_u8, vu8, vu8, "pminub", "umin %0.16b, %1.16b, %2.16b")
DEFINE_OPERATION(max_u8, vu8, vu8, "pmaxub", "umax %0.16b, %1.16b, %2.16b")
DEFINE_OPERATION(min_s16, vs16, vs16, "pminsw", "smin %0.8h, %1.8h, %2.8h")
DEFINE_OPERATION(max_s16, vs16, vs16, "pmaxsw", "smax %0.8h, %1.8h, %2.8h")

/* (a + b + 1) / 2 */
DEFINE_OPERATION(mean_u8, vu8, vu8, "pavgb", "urhadd %0.16b, %1.16b, %2.16b")

/* a * b >> 16, for an even a */
DEFINE_OPERATION(scale_s16, vs16, vs16, "pmulhw",
		 "sshr %0.8h, %1.8h, #1; sqdmulh %0.8h, %0.8h, %2.8h")

/*
 * Interleave the bytes of one half of a and b, and pack words back into bytes
 * with saturation. AVX2 does these in each 128 bits, so only the round trip
 * keeps the order.
 */
DEFINE_OPERATION(unpack_low, vu16, vu8, "punpcklbw", "zip1 %0.16b, %1.16b, %2.16b")
DEFINE_OPERATION(unpack_high, vu16, vu8, "punpckhbw", "zip2 %0.16b, %1.16b, %2.16b")
DEFINE_OPERATION(repack, vu8, vs16, "packuswb", "sqxtun %0.8b, %1.8h; sqxtun2 %0.16b, %2.8h")

#define EVEN(i)		(2 * (i))
#define ODD(i)		(2 * (i) + 1)

static VECTOR_INLINE vu8 even_bytes(vu8 a, vu8 b)
{
	return SHUFFLE(a, b, EACH_BYTE(EVEN));
}

static VECTOR_INLINE vu8 odd_bytes(vu8 a, vu8 b)
{
	return SHUFFLE(a, b, EACH_BYTE(ODD));
}

static VECTOR_INLINE vu16 even_words(vu16 a, vu16 b)
{
	return SHUFFLE(a, b, EACH_WORD(EVEN));
}

/* a * b >> 16 */
static VECTOR_INLINE vu16 scale_u16(vu16 a, vu16 b)
{
	vu16 low, high;

	OPERATE("pmulhuw", "umull %0.4s, %1.4h, %2.4h", low, a, b);
	high = low;
#ifdef __aarch64__
	OPERATE("", "umull2 %0.4s, %1.8h, %2.8h", high, a, b);
	high = SHUFFLE(low, high, EACH_WORD(ODD));
#endif
	return high;
}

/* The products of bytes, added in pairs. Those of b are below 128. */
static VECTOR_INLINE vu16 dot_pairs(vu8 a, vu8 b)
{
#if VECTOR_BYTES == 32
	vu16 sums;

	OPERATE("pmaddubsw", "", sums, a, b);
	return sums;
#else
	return ((vu16)a & 0xff) * ((vu16)b & 0xff) + ((vu16)a >> 8) * ((vu16)b >> 8);
#endif
}

static VECTOR_INLINE vu8 splat_u8(u8 value)
{
	return (vu8){ } + value;
}

static VECTOR_INLINE vu16 splat_u16(u16 value)
{
	return (vu16){ } + value;
}

static VECTOR_INLINE vu8 load(const void *from)
{
	vu8 v;

	__builtin_memcpy(&v, from, BYTES);
	return v;
}

static VECTOR_INLINE void store(void *to, vu8 v)
{
	__builtin_memcpy(to, &v, BYTES);
}

/* WORDS bytes, one to a word. */
static VECTOR_INLINE vu16 load_wide(const u8 *from)
{
#if VECTOR_BYTES == 32
	u8 half __attribute__((vector_size(WORDS)));
	vu16 v;

	__builtin_memcpy(&half, from, WORDS);
	asm("vpmovzxbw %1, %0" : "=x"(v) : "xm"(half));
	return v;
#else
	u64 half __attribute__((vector_size(BYTES))) = { };
	u64 bytes;

	__builtin_memcpy(&bytes, from, WORDS);
	half[0] = bytes;
	return unpack_low((vu8)half, (vu8){ });
#endif
}

/* WORDS words of at most 255, one to a byte. */
static VECTOR_INLINE void store_narrow(u8 *to, vu16 v)
{
	vu8 bytes = even_bytes((vu8)v, (vu8)v);

	__builtin_memcpy(to, &bytes, WORDS);
}

#define ZIP_BYTES(i)	((i) / 2 + (i) % 2 * BYTES)
#define ZIP_BYTES_2(i)	(ZIP_BYTES(i) + BYTES / 2)
#define ZIP_WORDS(i)	((i) / 2 + (i) % 2 * WORDS)
#define ZIP_WORDS_2(i)	(ZIP_WORDS(i) + WORDS / 2)

/* Two vectors, as a[0], b[0], a[1], b[1] and so on. */
static VECTOR_INLINE void store_zipped_bytes(u8 *to, vu8 a, vu8 b)
{
	store(to, SHUFFLE(a, b, EACH_BYTE(ZIP_BYTES)));
	store(to + BYTES, SHUFFLE(a, b, EACH_BYTE(ZIP_BYTES_2)));
}

static VECTOR_INLINE void store_zipped_words(u8 *to, vu16 a, vu16 b)
{
	store(to, (vu8)SHUFFLE(a, b, EACH_WORD(ZIP_WORDS)));
	store(to + BYTES, (vu8)SHUFFLE(a, b, EACH_WORD(ZIP_WORDS_2)));
}

/*
 * The block of @size after the one at @i, out of @count >= @size elements. The
 * last block overlaps its neighbour, so that it ends with the buffer.
 */
static inline size_t next_block(size_t i, size_t count, size_t size)
{
	if (__builtin_expect(i + 2 * size <= count, 1))
		return i + size;
	return i + size == count ? count : count - size;
}

#endif /* PIPM_VECTOR_H */
