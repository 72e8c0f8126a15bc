/* SPDX-License-Identifier: GPL-2.0 */
/* The conversion and decimation of scalar.c for any vector size. */
#include "stages.h"
#include "vector.h"

/* The processor does not foresee the lines of a field, which are not adjacent. */
#define PREFETCH_ROWS	2
#define CACHE_LINE	64

static __always_inline void fetch_ahead(const u8 *from, size_t row_stride, size_t bytes)
{
	uintptr_t ahead = (uintptr_t)from + PREFETCH_ROWS * row_stride;
	size_t i;

	for (i = 0; i < bytes; i += CACHE_LINE)
		__builtin_prefetch((const void *)(ahead + i));
}

struct converter {
	vu8 low, high;
	vu16 gain, bias;
	vu16 weight[4];
	size_t stride;
};

static __always_inline vu16 convert_words(vu16 levels, const struct converter *c, unsigned int tap,
					  bool box)
{
	vu16 codes = (levels * c->gain + c->bias) >> 8;

	return box ? codes : codes * c->weight[tap];
}

/* The even and the odd samples of one vector, filtered down its columns. */
static __always_inline void convert_block(vu16 sum[2], const u8 *in, const struct converter *c,
					  size_t step, unsigned int taps, bool box)
{
	unsigned int tap;

	sum[0] = splat_u16(0);
	sum[1] = splat_u16(0);
#pragma GCC unroll 8
	for (tap = 0; tap < taps; tap++) {
		const u8 *from = in + tap * c->stride;
		vu8 level = load_every(from, step == 1 ? 1 : step / 2);
		vu16 clipped = (vu16)min_u8(max_u8(level, c->low), c->high);

		fetch_ahead(from, taps * c->stride, step * WORDS);
		sum[0] += convert_words(step == 1 ? clipped & 0xff : clipped, c, tap, box);
		if (step == 1)
			sum[1] += convert_words(clipped >> 8, c, tap, box);
	}
}

static __always_inline void convert_rows(u16 *sums, size_t count, size_t rows,
					 const struct pipm_samples *samples,
					 const struct pipm_adc *adc,
					 const struct pipm_filter *filter, size_t step,
					 unsigned int taps, bool box)
{
	/* With a larger step, limits of 0 clear the high half of each word. */
	struct converter c = {
		.low = step == 1 ? splat_u8(adc->low) : (vu8)splat_u16(adc->low),
		.high = step == 1 ? splat_u8(adc->high) : (vu8)splat_u16(adc->high),
		.gain = splat_u16(adc->gain),
		.bias = splat_u16(adc->bias),
		.stride = samples->stride,
	};
	size_t advance = filter->ratio * c.stride, i;
	const u8 *in = samples->first;
	bool pairs = samples->pairs;
	vu16 sum[2];

#pragma GCC unroll 8
	for (i = 0; i < taps; i++)
		c.weight[i] = splat_u16(filter->weight[i]);
	for (; rows--; in += advance, sums += PIPM_LINE) {
		if (step == 1 && !pairs) {
			for (i = 0; i < count; i = next_block(i, count, BYTES)) {
				convert_block(sum, in + i, &c, step, taps, box);
				store_zipped_words((u8 *)(sums + i), sum[0], sum[1]);
			}
			continue;
		}
		for (i = 0; i < count; i = next_block(i, count, WORDS)) {
			convert_block(sum, in + i * (step == 1 ? 2 : step), &c, step, taps, box);
			store(sums + i, (vu8)(sum[0] + sum[1]));
		}
	}
}

/* What is left of all that for pairs, a unity converter and a box filter. */
static __always_inline void add_rows(u16 *sums, size_t count, size_t rows,
				     const struct pipm_samples *samples, u8 high, size_t step,
				     unsigned int taps)
{
	size_t stride = samples->stride, i, tap;
	const u8 *in = samples->first;

	for (; rows--; in += taps * stride, sums += PIPM_LINE) {
		for (i = 0; i < count; i = next_block(i, count, WORDS)) {
			vu16 sum = { };

#pragma GCC unroll 8
			for (tap = 0; tap < taps; tap++) {
				const u8 *from = in + tap * stride + 2 * i * step;

				fetch_ahead(from, taps * stride, step * BYTES);
				sum += dot_pairs(min_u8(load_every(from, step), splat_u8(high)),
						 splat_u8(1));
			}
			store(sums + i, (vu8)sum);
		}
	}
}

static __always_inline void convert_step(u16 *sums, size_t count, size_t rows,
					 const struct pipm_samples *in, const struct pipm_adc *adc,
					 const struct pipm_filter *filter, size_t step)
{
	unsigned int taps = count < BYTES ? 0 : filter->taps;
	bool box = pipm_is_box(filter);
	bool add = step < 8 && in->pairs && box && pipm_is_unity(adc);

	if (in->pairs && step > 1 && !add)
		taps = 0;

	if (taps == 3 && add)
		add_rows(sums, count, rows, in, adc->high, step, 3);
	else if (taps == 3 && box)
		convert_rows(sums, count, rows, in, adc, filter, step, 3, true);
	else if (taps == 3)
		convert_rows(sums, count, rows, in, adc, filter, step, 3, false);
	else if (taps == 4 && add)
		add_rows(sums, count, rows, in, adc->high, step, 4);
	else if (taps == 4 && box)
		convert_rows(sums, count, rows, in, adc, filter, step, 4, true);
	else if (taps == 4)
		convert_rows(sums, count, rows, in, adc, filter, step, 4, false);
	else if (taps == 6 && add)
		add_rows(sums, count, rows, in, adc->high, step, 6);
	else
		pipm_scalar_stages.convert(sums, count, rows, in, adc, filter);
}

static void convert(u16 *sums, unsigned int count, unsigned int rows,
		    const struct pipm_samples *in, const struct pipm_adc *adc,
		    const struct pipm_filter *filter)
{
	if (in->step == 1)
		convert_step(sums, count, rows, in, adc, filter, 1);
	else if (in->step == 2)
		convert_step(sums, count, rows, in, adc, filter, 2);
	else if (in->step == 4)
		convert_step(sums, count, rows, in, adc, filter, 4);
	else
		convert_step(sums, count, rows, in, adc, filter, 8);
}

/* A filter of three taps at every input. */
static __always_inline vu16 filter_all(const u16 *in, const vu16 *weight)
{
	vu16 sum = { };
	unsigned int tap;

#pragma GCC unroll 8
	for (tap = 0; tap < 3; tap++)
		sum += weight ? (vu16)load(in + tap) * weight[tap] : (vu16)load(in + tap);
	return sum;
}

static __always_inline vu16 filter_thirds(const u16 *in, const vu16 *weight)
{
	static const s16 third[3 * 16] = { -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1,
					   0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0,
					   0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0, -1, 0, 0 };
	vu16 v = { };
	size_t i;

	/* Every third word of three vectors lies in a lane of its own. */
#pragma GCC unroll 8
	for (i = 0; i < 3; i++)
		v |= filter_all(in + i * WORDS, weight) & (vu16)load(third + i * WORDS);
#if VECTOR_BYTES == 32
	return SHUFFLE(v, 0, 3, 6, 9, 12, 15, 2, 5, 8, 11, 14, 1, 4, 7, 10, 13);
#else
	return SHUFFLE(v, 0, 3, 6, 1, 4, 7, 2, 5);
#endif
}

static __always_inline vu16 sum_twos(const u16 *in)
{
	return add_neighbours((vu16)load(in), (vu16)load(in + WORDS));
}

static __always_inline vu16 sum_fours(const u16 *in)
{
	return add_neighbours(sum_twos(in), sum_twos(in + 2 * WORDS));
}

static __always_inline vu16 filter_block(const u16 *in, size_t ratio, const vu16 *weight)
{
	if (ratio == 2)
		return sum_twos(in);
	if (ratio == 3)
		return filter_thirds(in, weight);
	if (ratio == 4)
		return sum_fours(in);
	if (ratio == 6)
		return add_neighbours(filter_thirds(in, NULL), filter_thirds(in + 3 * WORDS, NULL));
	return add_neighbours(sum_fours(in), sum_fours(in + 4 * WORDS));
}

static __always_inline void decimate_rows(const struct pipm_block *out, const u16 *sums,
					  size_t ratio, const u8 *weights,
					  const struct pipm_scale *scale)
{
	vu16 round = splat_u16(scale->round), factor = splat_u16(scale->scale);
	vu16 offset = splat_u16(scale->offset), top = splat_u16(scale->max);
	struct pipm_block to = *out;
	vu16 weight[3];
	size_t i;

#pragma GCC unroll 8
	for (i = 0; i < 3; i++)
		weight[i] = splat_u16(weights ? weights[i] : 1);
	for (; to.rows--; to.codes += to.stride, sums += PIPM_LINE) {
		for (i = 0; i < to.width; i = next_block(i, to.width, WORDS)) {
			vu16 sum = filter_block(sums + i * ratio, ratio, weights ? weight : NULL);
			vs16 code = (vs16)(scale_u16(sum + round, factor) + offset);

			store_narrow(to.codes + i, (vu16)min_s16(code, (vs16)top));
		}
	}
}

static void decimate(const struct pipm_block *out, const u16 *sums,
		     const struct pipm_filter *filter, const struct pipm_scale *scale)
{
	unsigned int ratio = out->width < WORDS ? 0 : filter->ratio;
	bool box = pipm_is_box(filter);

	if (ratio == 2 && box)
		decimate_rows(out, sums, 2, NULL, scale);
	else if (ratio == 3 && box)
		decimate_rows(out, sums, 3, NULL, scale);
	else if (ratio == 3 && filter->taps == 3)
		decimate_rows(out, sums, 3, filter->weight, scale);
	else if (ratio == 4 && box)
		decimate_rows(out, sums, 4, NULL, scale);
	else if (ratio == 6 && box)
		decimate_rows(out, sums, 6, NULL, scale);
	else if (ratio == 8 && box)
		decimate_rows(out, sums, 8, NULL, scale);
	else
		pipm_scalar_stages.decimate(out, sums, filter, scale);
}
