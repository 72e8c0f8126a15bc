/* SPDX-License-Identifier: GPL-2.0 */
/* The stages of zoom-scalar.c for any vector size. */
#include "vector.h"
#include "zoom.h"

static __always_inline void compress_lines(u8 *out, const u8 *const *lines, const u16 *weights,
					   size_t taps, size_t count)
{
	/* A field skips lines, which the processor does not foresee: fetch the next output's. */
	uintptr_t ahead = taps > 1 ? ((uintptr_t)lines[1] - (uintptr_t)lines[0]) * taps : 0;
	size_t i, tap;

	for (i = 0; i < count; i = next_block(i, count, BYTES)) {
		vu16 left = splat_u16(128), right = left;

#pragma GCC unroll 8
		for (tap = 0; tap < taps; tap++) {
			const u8 *in = lines[tap] + 2 * i;

			if (taps > 1)
				__builtin_prefetch((const void *)((uintptr_t)in + ahead));
			left += dot_pairs(load(in), splat_u8(1)) * weights[tap];
			right += dot_pairs(load(in + BYTES), splat_u8(1)) * weights[tap];
		}
		store(out + i, odd_bytes((vu8)left, (vu8)right));
	}
}

/* Copies that no store can alias stay in registers. */
static __always_inline void compress_few(u8 *out, const u8 *const *lines, const u16 *weights,
					 size_t taps, size_t count)
{
	const u8 *line[5];
	u16 weight[5];
	size_t tap;

#pragma GCC unroll 8
	for (tap = 0; tap < taps; tap++) {
		line[tap] = lines[tap];
		weight[tap] = taps == 1 ? 128 : weights[tap];
	}
	compress_lines(out, line, weight, taps, count);
}

static void compress(u8 *out, const u8 *const *lines, const u16 *weights,
		     unsigned int taps, unsigned int count)
{
	if (taps == 1)
		compress_few(out, lines, weights, 1, count);
	else if (taps == 2)
		compress_few(out, lines, weights, 2, count);
	else if (taps == 3)
		compress_few(out, lines, weights, 3, count);
	else if (taps == 4)
		compress_few(out, lines, weights, 4, count);
	else if (taps == 5)
		compress_few(out, lines, weights, 5, count);
	else
		compress_lines(out, lines, weights, taps, count);
}

/* From weighted sums to the means of neighbours: those of a, then those of b. */
static __always_inline vu16 pair_means(vu16 a, vu16 b)
{
	return (even_words(a, b) + odd_words(a, b) + 128) >> 8;
}

static void compress_uyvy(u8 *const out[3], const u8 *const *lines, const u16 *weights,
			  unsigned int taps, unsigned int count)
{
	size_t i, tap, half;

	for (i = 0; i < count; i = next_block(i, count, WORDS)) {
		vu16 y[2] = { }, c[2] = { };
		u8 uv[WORDS];

		for (tap = 0; tap < taps; tap++) {
#pragma GCC unroll 8
			for (half = 0; half < 2; half++) {
				vu16 in = (vu16)load(lines[tap] + 4 * i + BYTES * half);

				y[half] += (in >> 8) * weights[tap];
				c[half] += (in & 0xff) * weights[tap];
			}
		}
		store_narrow(out[PIPM_Y] + i, pair_means(y[0], y[1]));
		store_narrow(uv, pair_means(even_words(c[0], c[1]), odd_words(c[0], c[1])));
		__builtin_memcpy(out[PIPM_U] + i / 2, uv, WORDS / 2);
		__builtin_memcpy(out[PIPM_V] + i / 2, uv + WORDS / 2, WORDS / 2);
	}
}

#ifdef HAS_LOOK_UP
/* 16 bytes for each group. */
static __always_inline vu8 load_groups(const u8 *in, const u16 *base)
{
	vu8 v = load(in + base[0]);
#if VECTOR_BYTES == 32
	u8 second __attribute__((vector_size(16)));

	__builtin_memcpy(&second, in + base[1], sizeof(second));
	asm("vinserti128 $1, %2, %1, %0" : "=x"(v) : "x"(v), "xm"(second));
#endif
	return v;
}

static void resample(u8 *out, const u8 *in, unsigned int count,
		     const struct pipm_phases *phases)
{
	size_t i;

	for (i = 0; i < count; i += WORDS) {
		vu8 groups = load_groups(in, phases->base + i / PIPM_ZOOM_GROUP);
		vu8 pairs = look_up(groups, load(phases->tap + i));

		store_narrow(out + i, (dot_pairs(pairs, load(phases->weight + i)) + 32) >> 6);
	}
}
#else
static void resample(u8 *out, const u8 *in, unsigned int count, const struct pipm_phases *phases)
{
	pipm_scalar_zoom_stages.resample(out, in, count, phases);
}
#endif

static void negate(u8 *samples, unsigned int count)
{
	size_t i;

	for (i = 0; i + BYTES <= count; i += BYTES)
		store(samples + i, -max_u8(load(samples + i), splat_u8(1)));
	pipm_scalar_zoom_stages.negate(samples + i, count - i);
}

static void blit(u8 *out, size_t out_stride, const u8 *in, size_t in_stride,
		 unsigned int count, unsigned int lines)
{
	size_t i;

	if (count < BYTES) {
		pipm_scalar_zoom_stages.blit(out, out_stride, in, in_stride, count, lines);
		return;
	}
	for (; lines--; out += out_stride, in += in_stride) {
		for (i = 0; i + BYTES < count; i += BYTES)
			store(out + i, load(in + i));
		store(out + count - BYTES, load(in + count - BYTES));
	}
}

static void split(struct pipm_line *out, const u8 *uyvy)
{
	size_t i;

	for (i = 0; i < PIPM_WIDTH / 2; i = next_block(i, PIPM_WIDTH / 2, BYTES)) {
		vu8 chroma[2];
		size_t half;

#pragma GCC unroll 8
		for (half = 0; half < 2; half++) {
			const u8 *in = uyvy + 4 * i + 2 * BYTES * half;
			vu8 a = load(in), b = load(in + BYTES);

			store(out->c[PIPM_Y] + 2 * i + BYTES * half, odd_bytes(a, b));
			chroma[half] = even_bytes(a, b);
		}
		store(out->c[PIPM_U] + i, even_bytes(chroma[0], chroma[1]));
		store(out->c[PIPM_V] + i, odd_bytes(chroma[0], chroma[1]));
	}
}

static void join(u8 *uyvy, const struct pipm_line *in)
{
	size_t i;

	for (i = 0; i < PIPM_WIDTH / 2; i = next_block(i, PIPM_WIDTH / 2, WORDS)) {
		vu16 chroma = load_wide(in->c[PIPM_U] + i) | load_wide(in->c[PIPM_V] + i) << 8;

		store_zipped_bytes(uyvy + 4 * i, (vu8)chroma, load(in->c[PIPM_Y] + 2 * i));
	}
}

const struct pipm_zoom_stages VECTOR_NAME(zoom_stages) = {
	.compress = compress,
	.compress_uyvy = compress_uyvy,
	.resample = resample,
	.negate = negate,
	.blit = blit,
	.split = split,
	.join = join,
};
