// SPDX-License-Identifier: GPL-2.0
/* The inner loops in plain C. Every other path must give these bytes. */
#include "stages.h"

static void convert(u16 *sums, const u8 *const *lines, unsigned int step, unsigned int count,
		    const struct pipm_adc *adc, const struct pipm_filter *filter)
{
	unsigned int i, tap;

	memset(sums, 0, count * sizeof(*sums));
	for (tap = 0; tap < filter->taps; tap++) {
		for (i = 0; i < count; i++) {
			int level = pipm_clamp(lines[tap][i * step], adc->low, adc->high);
			u8 code = (level * adc->gain + adc->bias) >> 8;

			sums[i] += code * filter->weight[tap];
		}
	}
}

static void add_pairs(u16 *sums, const u8 *const *lines, unsigned int step, unsigned int count,
		      u8 high, unsigned int taps)
{
	unsigned int i, tap;

	memset(sums, 0, count * sizeof(*sums));
	for (tap = 0; tap < taps; tap++) {
		for (i = 0; i < 2 * count; i++)
			sums[i / 2] += pipm_min(lines[tap][i * step / 2], high);
	}
}

static void decimate(u8 *codes, const u16 *sums, unsigned int count,
		     const struct pipm_filter *filter, const struct pipm_scale *scale)
{
	unsigned int i, tap;

	for (i = 0; i < count; i++, sums += filter->ratio) {
		u16 sum = scale->round;
		s16 code;

		for (tap = 0; tap < filter->taps; tap++)
			sum += sums[tap] * filter->weight[tap];
		code = ((u32)sum * scale->scale >> 16) + scale->offset;
		codes[i] = pipm_clamp(code, 0, scale->max);
	}
}

static void interpolate(u8 *out, const u8 *in, unsigned int count)
{
	unsigned int i, phase;

	for (i = 0; i < count; i++) {
		unsigned int next = in[i + 1 < count ? i + 1 : i];

		for (phase = 0; phase < 4; phase++)
			*out++ = (in[i] * (4 - phase) + next * phase + 2) / 4;
	}
}

static void upsample(u8 *out, const u8 *in, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		*out++ = in[i];
		*out++ = (in[i] + in[i + 1 < count ? i + 1 : i] + 1) / 2;
	}
}

static void repeat(u8 *out, const u8 *in, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < 2 * count; i++)
		out[i] = in[i / 2];
}

void pipm_matrix_pixel(u8 pixel[3], const struct pipm_matrix *matrix)
{
	unsigned int i, j;
	s16 in[3];

	for (j = 0; j < 3; j++)
		in[j] = pixel[j] << (15 - matrix->bits);
	for (i = 0; i < 3; i++) {
		s16 sum = matrix->bias[i];

		for (j = 0; j < 3; j++)
			sum += in[j] * matrix->k[i][j] >> 16;
		pixel[i] = pipm_clamp(sum >> 5, matrix->low, matrix->high);
	}
}

static void matrix(struct pipm_line *out, const u8 *const in[3], unsigned int count,
		   const struct pipm_matrix *matrix)
{
	unsigned int i, c;

	for (i = 0; i < count; i++) {
		u8 pixel[3] = { in[0][i], in[1][i], in[2][i] };

		pipm_matrix_pixel(pixel, matrix);
		for (c = 0; c < 3; c++)
			out->c[c][i] = pixel[c];
	}
}

static void subsample(u8 *const out[3], const u8 *const in[3], unsigned int count,
		      unsigned int chroma)
{
	unsigned int i, c;

	memcpy(out[PIPM_Y], in[PIPM_Y], count);
	for (c = PIPM_U; c <= PIPM_V; c++) {
		for (i = 0; i < chroma; i++)
			out[c][i] = in[c][2 * i];
	}
}

static void fill(u8 *out, u8 level, unsigned int count)
{
	memset(out, level, count);
}

static void pack(u8 *out, const u8 *const in[3], unsigned int pairs)
{
	unsigned int x;

	for (x = 0; x < 2 * pairs; x += 2) {
		*out++ = in[PIPM_U][x];
		*out++ = in[PIPM_Y][x];
		*out++ = in[PIPM_V][x];
		*out++ = in[PIPM_Y][x + 1];
	}
}

const struct pipm_stages pipm_scalar_stages = {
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
