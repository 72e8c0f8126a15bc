// SPDX-License-Identifier: GPL-2.0
/* From a picture to a chip's memory: conversion and decimation. */
#include "model.h"

struct pipm_adc pipm_adc(int zero, int zero_code, int levels, int codes, int max_code)
{
	int gain = pipm_div_round(256 * codes, levels);
	int bias = 256 * zero_code + 128 - zero * gain;
	int top = 256 * max_code + 255, slope = pipm_max(gain, -gain) ?: 1;
	/* How many levels to either side of @zero have a code. */
	int down = (256 * zero_code + 128) / slope, up = (top - 256 * zero_code - 128) / slope;

	return (struct pipm_adc){
		.low = pipm_max(zero - (gain < 0 ? up : down), 0),
		.high = pipm_min(zero + (gain < 0 ? down : up), 255),
		.gain = gain,
		.bias = bias,
	};
}

struct pipm_filter pipm_box(unsigned int n)
{
	struct pipm_filter filter = { .ratio = n, .taps = n };

	memset(filter.weight, 1, n);
	return filter;
}

struct pipm_scale pipm_divide(unsigned int divisor, u8 max)
{
	return (struct pipm_scale){
		.round = divisor / 2,
		.scale = (65535 + divisor) / divisor,
		.max = max,
	};
}

/* What @count samples outside the picture add up to. */
static void sample_black(u16 *sums, int count, const struct pipm_decimator *d)
{
	int level = d->component == PIPM_Y ? PIPM_BLACK : PIPM_NO_CHROMA;
	unsigned int tap, weight = 0;
	u8 code;

	if (count <= 0)
		return;
	code = (pipm_clamp(level, d->adc.low, d->adc.high) * d->adc.gain + d->adc.bias) >> 8;
	for (tap = 0; tap < d->vertical.taps; tap++)
		weight += d->vertical.weight[tap];
	while (count--)
		*sums++ = code * weight;
}

void pipm_sample(struct pipm *m, u16 *sums, unsigned int count, const struct pipm_decimator *d,
		 const struct pipm_picture *inset, unsigned int field, int x, int y)
{
	static const u8 uyvy_offset[] = { [PIPM_Y] = 1, [PIPM_U] = 0, [PIPM_V] = 2 };
	unsigned int chroma = d->component != PIPM_Y, packed = inset->layout == PIPM_UYVY;
	unsigned int plane = packed ? 0 : d->component, shift = d->pitch / 2;
	unsigned int step = packed ? 2 * d->pitch : d->pitch >> chroma;
	int height = pipm_height(inset->std) / 2, round = d->pitch - 1;
	const u8 *lines[PIPM_MAX_TAPS];
	int first, end, last, tap;

	x &= ~chroma;
	first = pipm_clamp((round - x) >> shift, 0, count);
	end = pipm_clamp((PIPM_WIDTH + round - x) >> shift, first, count);
	sample_black(sums, first, d);
	sample_black(sums + end, count - end, d);
	if (first == end)
		return;

	x += first * d->pitch;
	for (tap = 0; tap < d->vertical.taps; tap++) {
		if (y + tap < 0 || y + tap >= height) {
			memset(m->scratch.black, chroma ? PIPM_NO_CHROMA : PIPM_BLACK,
			       sizeof(m->scratch.black));
			lines[tap] = m->scratch.black;
			continue;
		}
		lines[tap] = inset->plane[plane] + (2 * (y + tap) + field) * inset->stride[plane] +
			     (packed ? 2 * x + uyvy_offset[d->component] : x >> chroma);
	}
	if (d->pairs) {
		m->stages->add_pairs(sums + first, lines, step, end - first, d->adc.high,
				     d->vertical.taps);
		return;
	}
	/* A whole step from the last sample may reach past the end of the line. */
	last = step > 1 && x + (end - first) * (int)d->pitch >= PIPM_WIDTH;
	m->stages->convert(sums + first, lines, step, end - first - last, &d->adc, &d->vertical);
	if (!last)
		return;
	for (tap = 0; tap < d->vertical.taps; tap++)
		lines[tap] += (end - first - 1) * step;
	m->stages->convert(sums + end - 1, lines, 1, 1, &d->adc, &d->vertical);
}

void pipm_decimate(struct pipm *m, u8 *codes, unsigned int count, const struct pipm_decimator *d,
		   const struct pipm_picture *inset, unsigned int field, int x, int y)
{
	if (!count)
		return;
	pipm_sample(m, m->scratch.sums, (count - 1) * d->horizontal.ratio + d->horizontal.taps,
		    d, inset, field, x, y);
	m->stages->decimate(codes, m->scratch.sums, count, &d->horizontal, &d->scale);
}
