/* SPDX-License-Identifier: GPL-2.0 */
/* The stages of zoom-scalar.c for any vector size. */
#include "vector.h"
#include "zoom.h"

static VECTOR_INLINE void blend_lines(u8 *out, const u8 *const *lines, const u16 *weights,
				      size_t taps, size_t count)
{
	size_t i, tap;

	for (i = 0; i < count; i = next_block(i, count, BYTES)) {
		vu16 left = splat_u16(128), right = left;

		for_each_unrolled(tap, taps) {
			vu8 in = load(lines[tap] + i);

			left += unpack_low(in, (vu8){ }) * weights[tap];
			right += unpack_high(in, (vu8){ }) * weights[tap];
		}
		store(out + i, repack((vs16)(left >> 8), (vs16)(right >> 8)));
	}
}

/* Copies that no store can alias stay in registers. */
static VECTOR_INLINE void blend_few(u8 *out, const u8 *const *lines, const u16 *weights,
				    size_t taps, size_t count)
{
	const u8 *line[4];
	u16 weight[4];
	size_t tap;

	for_each_unrolled(tap, taps) {
		line[tap] = lines[tap];
		weight[tap] = weights[tap];
	}
	blend_lines(out, line, weight, taps, count);
}

static VECTOR void blend(u8 *out, const u8 *const *lines, const u16 *weights, unsigned int taps,
			 unsigned int count)
{
	if (taps == 2)
		blend_few(out, lines, weights, 2, count);
	else if (taps == 3)
		blend_few(out, lines, weights, 3, count);
	else if (taps == 4)
		blend_few(out, lines, weights, 4, count);
	else
		blend_lines(out, lines, weights, taps, count);
}

static VECTOR void halve(u8 *out, const u8 *in, unsigned int count)
{
	size_t i;

	for (i = 0; i < count; i += BYTES) {
		vu8 a = load(in + 2 * i), b = load(in + 2 * i + BYTES);

		store(out + i, mean_u8(even_bytes(a, b), odd_bytes(a, b)));
	}
}

/* SSE2 cannot look bytes up. */
#if VECTOR_BYTES == 32 || defined(__aarch64__)
DEFINE_OPERATION(look_up, vu8, vu8, "pshufb", "tbl %0.16b, {%1.16b}, %2.16b")

/* The products of bytes, added in pairs. Those of b are below 128. */
static VECTOR_INLINE vu16 dot_pairs(vu8 a, vu8 b)
{
#ifdef __aarch64__
	return ((vu16)a & 0xff) * ((vu16)b & 0xff) + ((vu16)a >> 8) * ((vu16)b >> 8);
#else
	vu16 sums;

	OPERATE("pmaddubsw", "", sums, a, b);
	return sums;
#endif
}

/* 16 bytes for each group. */
static VECTOR_INLINE vu8 load_groups(const u8 *in, const u16 *base)
{
	vu8 v = load(in + base[0]);
#if VECTOR_BYTES == 32
	u8 second __attribute__((vector_size(16)));

	__builtin_memcpy(&second, in + base[1], sizeof(second));
	asm("vinserti128 $1, %2, %1, %0" : "=x"(v) : "x"(v), "xm"(second));
#endif
	return v;
}

static VECTOR void resample(u8 *out, const u8 *in, unsigned int count,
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

static VECTOR void negate(u8 *samples, unsigned int count)
{
	size_t i;

	for (i = 0; i < count; i += BYTES)
		store(samples + i, -max_u8(load(samples + i), splat_u8(1)));
}

static VECTOR void split(struct pipm_line *out, const u8 *uyvy)
{
	size_t i;

	for (i = 0; i < PIPM_WIDTH / 2; i = next_block(i, PIPM_WIDTH / 2, BYTES)) {
		vu8 chroma[2];
		size_t half;

		for_each_unrolled(half, 2) {
			const u8 *in = uyvy + 4 * i + 2 * BYTES * half;
			vu8 a = load(in), b = load(in + BYTES);

			store(out->c[PIPM_Y] + 2 * i + BYTES * half, odd_bytes(a, b));
			chroma[half] = even_bytes(a, b);
		}
		store(out->c[PIPM_U] + i, even_bytes(chroma[0], chroma[1]));
		store(out->c[PIPM_V] + i, odd_bytes(chroma[0], chroma[1]));
	}
}

static VECTOR void join(u8 *uyvy, const struct pipm_line *in)
{
	size_t i;

	for (i = 0; i < PIPM_WIDTH / 2; i = next_block(i, PIPM_WIDTH / 2, WORDS)) {
		vu16 chroma = load_wide(in->c[PIPM_U] + i) | load_wide(in->c[PIPM_V] + i) << 8;

		store_zipped_bytes(uyvy + 4 * i, (vu8)chroma, load(in->c[PIPM_Y] + 2 * i));
	}
}

const struct pipm_zoom_stages VECTOR_NAME(zoom_stages) = {
	.blend = blend,
	.halve = halve,
	.resample = resample,
	.negate = negate,
	.split = split,
	.join = join,
};
