/* SPDX-License-Identifier: GPL-2.0 */
/* The stages of scalar.c for any vector size. What has no loop here goes to that file. */
#include "stages.h"
#include "vector.h"

static inline bool is_box(const struct pipm_filter *filter)
{
	u64 weights;

	__builtin_memcpy(&weights, filter->weight, sizeof(weights));
	return weights == 0x0101010101010101ULL >> 8 * (PIPM_MAX_TAPS - filter->taps);
}

static VECTOR_INLINE vu16 load_quarters(const u8 *from)
{
	return even_words((vu16)load(from), (vu16)load(from + BYTES));
}

/* Every @step-th byte, in the low half of a word. The high half is undefined. */
static VECTOR_INLINE vu16 load_samples(const u8 *from, size_t step)
{
	if (step == 1)
		return load_wide(from);
	if (step == 2)
		return (vu16)load(from);
	if (step == 4)
		return load_quarters(from);
	return even_words(load_quarters(from), load_quarters(from + 2 * BYTES));
}

static VECTOR_INLINE void convert_lines(u16 *sums, const u8 *const *lines, size_t step,
					size_t count, const struct pipm_adc *adc,
					const u8 *weights, unsigned int taps)
{
	vu8 low = (vu8)splat_u16(adc->low), high = (vu8)splat_u16(adc->high);
	vu16 gain = splat_u16(adc->gain), bias = splat_u16(adc->bias);
	const u8 *line[PIPM_MAX_TAPS];
	vu16 weight[PIPM_MAX_TAPS];
	unsigned int tap;
	size_t i;

	for_each_unrolled(tap, taps) {
		line[tap] = lines[tap];
		weight[tap] = splat_u16(weights ? weights[tap] : 1);
	}
	for (i = 0; i < count; i = next_block(i, count, WORDS)) {
		vu16 sum = { };

		for_each_unrolled(tap, taps) {
			vu8 level = (vu8)load_samples(line[tap] + i * step, step);
			vu16 code = ((vu16)min_u8(max_u8(level, low), high) * gain + bias) >> 8;

			sum += weights ? code * weight[tap] : code;
		}
		store(sums + i, (vu8)sum);
	}
}

static VECTOR_INLINE void convert_step(u16 *sums, const u8 *const *lines, size_t step,
				       size_t count, const struct pipm_adc *adc,
				       const struct pipm_filter *filter)
{
	unsigned int taps = count < WORDS ? 0 : filter->taps;

	if (taps == 1)
		convert_lines(sums, lines, step, count, adc, filter->weight, 1);
	else if (taps == 3 && is_box(filter))
		convert_lines(sums, lines, step, count, adc, NULL, 3);
	else if (taps == 3)
		convert_lines(sums, lines, step, count, adc, filter->weight, 3);
	else if (taps == 4)
		convert_lines(sums, lines, step, count, adc, filter->weight, 4);
	else if (taps == 6)
		convert_lines(sums, lines, step, count, adc, filter->weight, 6);
	else
		pipm_scalar_stages.convert(sums, lines, step, count, adc, filter);
}

static VECTOR void convert(u16 *sums, const u8 *const *lines, unsigned int step,
			   unsigned int count, const struct pipm_adc *adc,
			   const struct pipm_filter *filter)
{
	if (step == 1)
		convert_step(sums, lines, 1, count, adc, filter);
	else if (step == 2)
		convert_step(sums, lines, 2, count, adc, filter);
	else if (step == 4)
		convert_step(sums, lines, 4, count, adc, filter);
	else
		convert_step(sums, lines, 8, count, adc, filter);
}

/* Every @step-th byte. */
static VECTOR_INLINE vu8 load_bytes(const u8 *from, size_t step)
{
	if (step == 1)
		return load(from);
	return even_bytes((vu8)load_samples(from, step),
			  (vu8)load_samples(from + WORDS * step, step));
}

static VECTOR_INLINE void add_pairs_lines(u16 *sums, const u8 *const *lines, size_t step,
					  size_t count, u8 high, unsigned int taps)
{
	/* Lines are too short for the processor to foresee those of the next call. */
	uintptr_t ahead = ((uintptr_t)lines[1] - (uintptr_t)lines[0]) * taps;
	const u8 *line[PIPM_MAX_TAPS];
	unsigned int tap;
	size_t i;

	for_each_unrolled(tap, taps)
		line[tap] = lines[tap];
	for (i = 0; i < count; i = next_block(i, count, WORDS)) {
		vu16 sum = { };

		for_each_unrolled(tap, taps) {
			const u8 *from = line[tap] + i * step;

			__builtin_prefetch((const void *)((uintptr_t)from + ahead));
			sum += dot_pairs(min_u8(load_bytes(from, step / 2), splat_u8(high)),
					 splat_u8(1));
		}
		store(sums + i, (vu8)sum);
	}
}

static VECTOR_INLINE void add_pairs_step(u16 *sums, const u8 *const *lines, size_t step,
					 size_t count, u8 high, unsigned int taps)
{
	if (count < WORDS || (taps != 3 && taps != 4 && taps != 6))
		pipm_scalar_stages.add_pairs(sums, lines, step, count, high, taps);
	else if (taps == 3)
		add_pairs_lines(sums, lines, step, count, high, 3);
	else if (taps == 4)
		add_pairs_lines(sums, lines, step, count, high, 4);
	else
		add_pairs_lines(sums, lines, step, count, high, 6);
}

static VECTOR void add_pairs(u16 *sums, const u8 *const *lines, unsigned int step,
			     unsigned int count, u8 high, unsigned int taps)
{
	if (step == 2)
		add_pairs_step(sums, lines, 2, count, high, taps);
	else if (step == 4)
		add_pairs_step(sums, lines, 4, count, high, taps);
	else
		add_pairs_step(sums, lines, 8, count, high, taps);
}

/* The filter at every input; decimation then keeps some of the results. */
static VECTOR_INLINE vu16 filter_all(const u16 *in, const vu16 *weight, unsigned int taps)
{
	vu16 sum = { };
	unsigned int tap;

	for_each_unrolled(tap, taps)
		sum += weight ? (vu16)load(in + tap) * weight[tap] : (vu16)load(in + tap);
	return sum;
}

/* Every third word of three vectors lies in a lane of its own. */
#define FROM_FIRST(i)	((i) % 3 ? 0 : 0xffff)
#define FROM_SECOND(i)	FROM_FIRST((i) + WORDS)
#define FROM_THIRD(i)	FROM_FIRST((i) + 2 * WORDS)
#define IN_ORDER(i)	(3 * (i) % WORDS)

static VECTOR_INLINE vu16 filter_thirds(const u16 *in, const vu16 *weight, unsigned int taps)
{
	vu16 v = (filter_all(in, weight, taps) & (vu16){ EACH_WORD(FROM_FIRST) }) |
		 (filter_all(in + WORDS, weight, taps) & (vu16){ EACH_WORD(FROM_SECOND) }) |
		 (filter_all(in + 2 * WORDS, weight, taps) & (vu16){ EACH_WORD(FROM_THIRD) });

	return SHUFFLE(v, v, EACH_WORD(IN_ORDER));
}

static VECTOR_INLINE vu16 filter_halves(const u16 *in, const vu16 *weight, unsigned int taps)
{
	return even_words(filter_all(in, weight, taps), filter_all(in + WORDS, weight, taps));
}

static VECTOR_INLINE vu16 filter_quarters(const u16 *in, const vu16 *weight, unsigned int taps)
{
	return even_words(filter_halves(in, weight, taps),
			  filter_halves(in + 2 * WORDS, weight, taps));
}

static VECTOR_INLINE vu16 filter_block(const u16 *in, size_t ratio, const vu16 *weight,
				       unsigned int taps)
{
	if (ratio == 2)
		return filter_halves(in, weight, taps);
	if (ratio == 3)
		return filter_thirds(in, weight, taps);
	if (ratio == 4)
		return filter_quarters(in, weight, taps);
	if (ratio == 8)
		return even_words(filter_quarters(in, weight, taps),
				  filter_quarters(in + 4 * WORDS, weight, taps));
	return even_words(filter_thirds(in, weight, taps),
			  filter_thirds(in + 3 * WORDS, weight, taps));
}

static VECTOR_INLINE void decimate_line(u8 *codes, const u16 *sums, size_t count, size_t ratio,
					const u8 *weights, unsigned int taps,
					const struct pipm_scale *scale)
{
	vu16 round = splat_u16(scale->round), factor = splat_u16(scale->scale);
	vu16 offset = splat_u16(scale->offset), top = splat_u16(scale->max);
	vu16 weight[PIPM_MAX_TAPS];
	size_t i;

	for_each_unrolled(i, taps)
		weight[i] = splat_u16(weights ? weights[i] : 1);
	for (i = 0; i < count; i = next_block(i, count, WORDS)) {
		vu16 sum = filter_block(sums + i * ratio, ratio, weights ? weight : NULL, taps);
		vs16 code = (vs16)(scale_u16(sum + round, factor) + offset);

		store_narrow(codes + i, (vu16)min_s16(max_s16(code, (vs16){ }), (vs16)top));
	}
}

static VECTOR void decimate(u8 *codes, const u16 *sums, unsigned int count,
			    const struct pipm_filter *filter, const struct pipm_scale *scale)
{
	unsigned int ratio = count < WORDS ? 0 : filter->ratio, taps = filter->taps;
	bool box = taps == ratio && is_box(filter);

	if (ratio == 2 && box)
		decimate_line(codes, sums, count, 2, NULL, 2, scale);
	else if (ratio == 3 && box)
		decimate_line(codes, sums, count, 3, NULL, 3, scale);
	else if (ratio == 3 && taps == 3)
		decimate_line(codes, sums, count, 3, filter->weight, 3, scale);
	else if (ratio == 4 && box)
		decimate_line(codes, sums, count, 4, NULL, 4, scale);
	else if (ratio == 6 && box)
		decimate_line(codes, sums, count, 6, NULL, 6, scale);
	else if (ratio == 8 && box)
		decimate_line(codes, sums, count, 8, NULL, 8, scale);
	else
		pipm_scalar_stages.decimate(codes, sums, count, filter, scale);
}

static VECTOR void interpolate(u8 *out, const u8 *in, unsigned int count)
{
	size_t i;

	if (!count)
		return;
	for (i = 0; i < count; i += WORDS) {
		vu16 first = load_wide(in + i), slope = load_wide(in + i + 1) - first;
		vu16 second = 4 * first + 2 + slope, third = second + slope, last = third + slope;

		store_zipped_words(out + 4 * i, first | second >> 2 << 8,
				   third >> 2 | last >> 2 << 8);
	}
	memset(out + 4 * (count - 1), in[count - 1], 4);
}

static VECTOR void upsample(u8 *out, const u8 *in, unsigned int count)
{
	size_t i;

	if (!count)
		return;
	for (i = 0; i < count; i += BYTES)
		store_zipped_bytes(out + 2 * i, load(in + i),
				   mean_u8(load(in + i), load(in + i + 1)));
	out[2 * count - 1] = in[count - 1];
}

static VECTOR void repeat(u8 *out, const u8 *in, unsigned int count)
{
	size_t i;

	for (i = 0; i < count; i += BYTES)
		store_zipped_bytes(out + 2 * i, load(in + i), load(in + i));
}

static VECTOR_INLINE vs16 matrix_row(const vu16 in[3], const vu16 k[3], vu16 bias)
{
	unsigned int j;

	for_each_unrolled(j, 3)
		bias += (vu16)scale_s16((vs16)in[j], (vs16)k[j]);
	return (vs16)bias >> 5;
}

static VECTOR void matrix(struct pipm_line *out, const u8 *const in[3], unsigned int count,
			  const struct pipm_matrix *matrix)
{
	vu8 low = splat_u8(matrix->low), high = splat_u8(matrix->high);
	const u8 *const from[3] = { in[0], in[1], in[2] };
	unsigned int shift = 15 - matrix->bits, c, j;
	vu16 k[3][3], bias[3];
	size_t i;

	for_each_unrolled(c, 3) {
		bias[c] = splat_u16(matrix->bias[c]);
		for_each_unrolled(j, 3)
			k[c][j] = splat_u16(matrix->k[c][j]);
	}
	for (i = 0; i < count; i += BYTES) {
		vu16 left[3], right[3];

		for_each_unrolled(c, 3) {
			left[c] = unpack_low(load(from[c] + i), (vu8){ }) << shift;
			right[c] = unpack_high(load(from[c] + i), (vu8){ }) << shift;
		}
		for_each_unrolled(c, 3) {
			vu8 v = repack(matrix_row(left, k[c], bias[c]),
				       matrix_row(right, k[c], bias[c]));

			store(out->c[c] + i, min_u8(max_u8(v, low), high));
		}
	}
}

static VECTOR void subsample(u8 *const out[3], const u8 *const in[3], unsigned int count,
			     unsigned int chroma)
{
	const u8 *const from[3] = { in[0], in[1], in[2] };
	u8 *const to[3] = { out[0], out[1], out[2] };
	unsigned int c;
	size_t i;

	if (chroma < BYTES) {
		pipm_scalar_stages.subsample(out, in, count, chroma);
		return;
	}
	for (i = 0; i < count; i = next_block(i, count, BYTES))
		store(to[PIPM_Y] + i, load(from[PIPM_Y] + i));
	for (i = 0; i < chroma; i = next_block(i, chroma, BYTES)) {
		for_each_unrolled(c, 2)
			store(to[PIPM_U + c] + i, load_bytes(from[PIPM_U + c] + 2 * i, 2));
	}
}

static VECTOR void fill(u8 *out, u8 level, unsigned int count)
{
	size_t i;

	if (count < BYTES) {
		pipm_scalar_stages.fill(out, level, count);
		return;
	}
	for (i = 0; i < count; i = next_block(i, count, BYTES))
		store(out + i, splat_u8(level));
}

static VECTOR void pack(u8 *out, const u8 *const in[3], unsigned int pairs)
{
	const u8 *y = in[PIPM_Y], *u = in[PIPM_U], *v = in[PIPM_V];
	size_t x;

	if (pairs < WORDS) {
		pipm_scalar_stages.pack(out, in, pairs);
		return;
	}
	for (x = 0; x < 2 * pairs; x = next_block(x, 2 * pairs, BYTES)) {
		vu16 chroma = ((vu16)load(u + x) & 0xff) | (vu16)load(v + x) << 8;

		store_zipped_bytes(out + 2 * x, (vu8)chroma, load(y + x));
	}
}

const struct pipm_stages VECTOR_NAME(stages) = {
	.convert = convert,
	.add_pairs = add_pairs,
	.decimate = decimate,
	.interpolate = interpolate,
	.upsample = upsample,
	.repeat = repeat,
	.matrix = matrix,
	.subsample = subsample,
	.fill = fill,
	.pack = pack,
};
