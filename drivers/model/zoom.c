// SPDX-License-Identifier: GPL-2.0
/* Linear zoom along a line and across lines. */
#include "model.h"
#include "zoom.h"

static u8 black_level(enum pipm_component component)
{
	return component == PIPM_Y ? PIPM_BLACK : PIPM_NO_CHROMA;
}

void pipm_zoom_set(struct pipm_zoom *zoom, int factor)
{
	struct pipm_phases *phases = &zoom->phases;
	int i, rest;

	if (zoom->factor == factor)
		return;
	zoom->factor = factor;
	zoom->halvings = 0;
	for (rest = factor; 2 * rest <= PIPM_ZOOM_UNIT; rest *= 2)
		zoom->halvings++;

	for (i = 0; i < PIPM_ZOOM_WIDTH; i++) {
		/* The centre of output i, in 64ths of an input from the centre of the first. */
		int centre = pipm_div_round(32 * ((2 * i + 1) * PIPM_ZOOM_UNIT - rest), rest);
		u16 *base = &phases->base[i / PIPM_ZOOM_GROUP];

		if (i % PIPM_ZOOM_GROUP == 0)
			*base = centre / 64;
		phases->tap[i][0] = centre / 64 - *base;
		phases->tap[i][1] = phases->tap[i][0] + 1;
		phases->weight[i][0] = 64 - centre % 64;
		phases->weight[i][1] = centre % 64;
	}
}

void pipm_zoom_line(const struct pipm *m, struct pipm_zoom *zoom, u8 *const in[3], int x)
{
	const struct pipm_zoom_stages *stages = pipm_zoom_stages(m);
	bool exact = zoom->factor << zoom->halvings == PIPM_ZOOM_UNIT;
	int width = pipm_zoomed(PIPM_ZOOM_INPUT, zoom->factor);
	enum pipm_component c;

	for (c = PIPM_Y; c <= PIPM_V; c++) {
		int chroma = c != PIPM_Y, count = PIPM_ZOOM_INPUT >> chroma, step;
		int inside = pipm_min((PIPM_WIDTH - x) >> chroma, count);
		u8 *input = zoom->input, *out = zoom->line.c[c];

		memcpy(input, in[c] + (x >> chroma), inside);
		if (inside < count)
			memset(input + inside, black_level(c), count - inside);

		for (step = 1; step <= zoom->halvings; step++) {
			if (count & 1)
				input[count] = input[count - 1];
			count = (count + 1) / 2;
			stages->halve(exact && step == zoom->halvings ? out : input, input, count);
		}
		if (exact)
			continue;
		/* The chroma of an odd last pixel lies beyond the input. */
		memset(input + count, input[count - 1], 2);
		stages->resample(out, input, (width + chroma) >> chroma, &zoom->phases);
	}
}

void pipm_shrink_start(struct pipm_shrink *shrink)
{
	enum pipm_component c;
	unsigned int i;

	if (shrink->picture->layout == PIPM_UYVY) {
		for (i = 0; i < sizeof(shrink->black[0]); i++)
			shrink->black[0][i] = i & 1 ? PIPM_BLACK : PIPM_NO_CHROMA;
		return;
	}
	for (c = PIPM_Y; c <= PIPM_V; c++)
		memset(shrink->black[c], black_level(c), PIPM_WIDTH);
}

/* Weigh the input lines under output line @y. Returns how many there are, from *@first on. */
static int weigh(struct pipm_shrink *shrink, int y, int *first)
{
	/* An input line is @factor high, and an output line PIPM_ZOOM_UNIT. */
	int factor = shrink->factor, taps = 0, sum = 0, edge;
	int start = y * PIPM_ZOOM_UNIT + shrink->field * (PIPM_ZOOM_UNIT - factor) / 2;
	int span = pipm_min(PIPM_ZOOM_UNIT, shrink->lines * factor - start);

	*first = shrink->top + start / factor;
	for (edge = factor - start % factor; sum < 256; edge += factor) {
		int above = pipm_div_round(256 * pipm_min(edge, span), span);

		shrink->weights[taps++] = above - sum;
		sum = above;
	}
	return taps;
}

static u8 *source_line(struct pipm_shrink *shrink, unsigned int plane, int y)
{
	const struct pipm_picture *picture = shrink->picture;

	if (y >= (int)pipm_height(picture->std) / 2)
		return shrink->black[plane];
	return picture->plane[plane] + (2 * y + shrink->field) * picture->stride[plane];
}

/* Returns the mix of @count bytes: in @buffer, or in place if it is of one line. */
static u8 *mix(const struct pipm *m, struct pipm_shrink *shrink, u8 *buffer, unsigned int plane,
	       int first, int taps, unsigned int count)
{
	int tap;

	if (taps == 1)
		return source_line(shrink, plane, first);
	for (tap = 0; tap < taps; tap++)
		shrink->taps[tap] = source_line(shrink, plane, first + tap);
	pipm_zoom_stages(m)->blend(buffer, shrink->taps, shrink->weights, taps, count);
	return buffer;
}

void pipm_shrink_line(const struct pipm *m, struct pipm_shrink *shrink, u8 *out[3], int y)
{
	bool packed = shrink->picture->layout == PIPM_UYVY;
	int first, taps = weigh(shrink, y, &first);
	enum pipm_component c;

	if (packed)
		pipm_zoom_stages(m)->split(&shrink->line, mix(m, shrink, shrink->uyvy, 0, first,
							      taps, sizeof(shrink->uyvy)));
	for (c = PIPM_Y; c <= PIPM_V; c++) {
		out[c] = shrink->line.c[c];
		if (!packed)
			out[c] = mix(m, shrink, out[c], c, first, taps, PIPM_WIDTH >> !!c);
	}
}
