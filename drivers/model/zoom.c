// SPDX-License-Identifier: GPL-2.0
/* Linear zoom along a line and across lines. */
#include "model.h"
#include "zoom.h"

static u8 black_level(enum pipm_component component)
{
	return component == PIPM_Y ? PIPM_BLACK : PIPM_NO_CHROMA;
}

static void set_phases(struct pipm_zoom *zoom)
{
	struct pipm_phases *phases = &zoom->phases;
	int i, rest;

	zoom->phases_hred = zoom->hred;
	zoom->halvings = 0;
	for (rest = zoom->hred; 2 * rest <= PIPM_ZOOM_UNIT; rest *= 2)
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

void pipm_zoom_start(struct pipm_zoom *zoom)
{
	enum pipm_component c;
	unsigned int i;

	if (zoom->phases_hred != zoom->hred)
		set_phases(zoom);
	if (zoom->y + zoom->lines <= (int)pipm_height(zoom->picture->std) / 2)
		return;
	for (c = PIPM_Y; c <= PIPM_V; c++)
		memset(zoom->black[c], black_level(c), sizeof(zoom->black[c]));
	for (i = 0; zoom->picture->layout == PIPM_UYVY && i < sizeof(zoom->black[0]); i += 2)
		zoom->black[0][i] = PIPM_NO_CHROMA;
}

/* Weigh the input lines under output line @y. Returns how many there are, from *@first on. */
static int weigh(struct pipm_zoom *zoom, int y, int *first)
{
	/* An input line is @vred high, and an output line PIPM_ZOOM_UNIT. */
	unsigned int vred = zoom->vred, taps = 0, sum = 0, edge;
	unsigned int start = y * PIPM_ZOOM_UNIT + zoom->field * (PIPM_ZOOM_UNIT - vred) / 2;
	unsigned int span = pipm_min(PIPM_ZOOM_UNIT, zoom->lines * vred - start);

	*first = zoom->y + start / vred;
	for (edge = vred - start % vred; edge < span; edge += vred) {
		unsigned int above = (128 * edge + span / 2) / span;

		zoom->weights[taps++] = above - sum;
		sum = above;
	}
	zoom->weights[taps++] = 128 - sum;
	return taps;
}

/* Point the taps at @offset bytes into the lines from @y on. */
static void point(struct pipm_zoom *zoom, unsigned int plane, size_t offset, int y, int taps)
{
	const struct pipm_picture *picture = zoom->picture;
	int inside = pipm_height(picture->std) / 2 - y, tap;
	size_t stride = picture->stride[plane];
	const u8 *black = zoom->black[plane];

	offset += (2 * y + zoom->field) * stride;
	for (tap = 0; tap < taps; tap++, offset += 2 * stride)
		zoom->taps[tap] = tap < inside ? picture->plane[plane] + offset : black;
}

/* The vertical zoom and the first halving, to PIPM_ZOOM_WIDTH pixels. */
static void compress(const struct pipm_zoom_stages *stages, struct pipm_zoom *zoom,
		     u8 *const out[3], int y)
{
	int inside = pipm_min(PIPM_WIDTH - zoom->x, PIPM_ZOOM_INPUT) / 2;
	bool packed = zoom->picture->layout == PIPM_UYVY;
	int first, taps = weigh(zoom, y, &first);
	enum pipm_component c;

	if (packed) {
		point(zoom, 0, 2 * zoom->x, first, taps);
		stages->compress_uyvy(out, zoom->taps, zoom->weights, taps, inside);
	}
	for (c = PIPM_Y; c <= PIPM_V; c++) {
		int chroma = c != PIPM_Y;

		if (!packed) {
			point(zoom, c, zoom->x >> chroma, first, taps);
			stages->compress(out[c], zoom->taps, zoom->weights, taps, inside >> chroma);
		}
		if (inside < PIPM_ZOOM_WIDTH)
			memset(out[c] + (inside >> chroma), black_level(c),
			       (PIPM_ZOOM_WIDTH - inside) >> chroma);
	}
}

/* The rest of the horizontal zoom, from the first work buffer of @c. */
static void reduce(const struct pipm_zoom_stages *stages, struct pipm_zoom *zoom, u8 *out,
		   enum pipm_component c)
{
	static const u16 whole = 128;
	int chroma = c != PIPM_Y, count = PIPM_ZOOM_WIDTH >> chroma, step;
	int width = (pipm_zoomed(PIPM_ZOOM_INPUT, zoom->hred) + chroma) >> chroma;
	bool exact = zoom->hred << zoom->halvings == PIPM_ZOOM_UNIT;
	u8 *line = zoom->work[0][c];

	for (step = 1; step < zoom->halvings; step++) {
		bool last = exact && step + 1 == zoom->halvings && width >= PIPM_ZOOM_BLOCK;
		const u8 *in = line;

		if (count & 1)
			line[count] = line[count - 1];
		count = (count + 1) / 2;
		line = last ? out : zoom->work[step & 1][c];
		stages->compress(line, &in, &whole, 1, pipm_max(count, PIPM_ZOOM_BLOCK));
	}
	if (!exact) {
		/* The chroma of an odd last pixel lies beyond the input. */
		memset(line + count, line[count - 1], 2);
		stages->resample(zoom->work[step & 1][c], line, width, &zoom->phases);
		line = zoom->work[step & 1][c];
	}
	if (line != out)
		memcpy(out, line, width);
}

void pipm_zoom_line(const struct pipm *m, struct pipm_zoom *zoom, u8 *const out[3], int y)
{
	const struct pipm_zoom_stages *stages = pipm_zoom_stages(m);
	u8 *const work[3] = { zoom->work[0][0], zoom->work[0][1], zoom->work[0][2] };
	bool half = zoom->hred == PIPM_ZOOM_UNIT / 2;
	enum pipm_component c;

	compress(stages, zoom, half ? out : work, y);
	for (c = PIPM_Y; !half && c <= PIPM_V; c++)
		reduce(stages, zoom, out[c], c);
}
