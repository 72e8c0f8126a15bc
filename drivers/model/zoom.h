/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Linear zoom of 8-bit 4:2:2 video, by a factor in 96ths. Unlike in stages.h,
 * a line's U and V have half as many samples as its Y.
 */
#ifndef PIPM_ZOOM_H
#define PIPM_ZOOM_H

#include "stages.h"

#define PIPM_ZOOM_UNIT		96
#define PIPM_ZOOM_INPUT		704
#define PIPM_ZOOM_WIDTH		(PIPM_ZOOM_INPUT / 2)
#define PIPM_ZOOM_GROUP		8

/*
 * Output i is (in[b + tap[i][0]] * weight[i][0] + in[b + tap[i][1]] * weight[i][1] + 32) / 64,
 * where b is base[i / PIPM_ZOOM_GROUP]. Taps are below 16, so a group is one byte shuffle.
 */
struct pipm_phases {
	u16 base[PIPM_ZOOM_WIDTH / PIPM_ZOOM_GROUP];
	u8 tap[PIPM_ZOOM_WIDTH][2];
	u8 weight[PIPM_ZOOM_WIDTH][2];
};

/* Put output @i at @centre 64ths of an input. Set the outputs in order. */
static inline void pipm_set_phase(struct pipm_phases *phases, int i, int centre)
{
	u16 *base = &phases->base[i / PIPM_ZOOM_GROUP];

	if (i % PIPM_ZOOM_GROUP == 0)
		*base = centre / 64;
	phases->tap[i][0] = centre / 64 - *base;
	phases->tap[i][1] = phases->tap[i][0] + 1;
	phases->weight[i][0] = 64 - centre % 64;
	phases->weight[i][1] = centre % 64;
}

/* The inner loops, once for each enum pipm_path. */
struct pipm_zoom_stages {
	/* Mix @count bytes, at least 32, of @taps lines by weights that add up to 256. */
	void (*blend)(u8 *out, const u8 *const *lines, const u16 *weights, unsigned int taps,
		      unsigned int count);

	/* Make @count means of two neighbours, rounded up. Both are padded; @out may be @in. */
	void (*halve)(u8 *out, const u8 *in, unsigned int count);

	/* Make @count outputs by @phases. Both are padded. */
	void (*resample)(u8 *out, const u8 *in, unsigned int count,
			 const struct pipm_phases *phases);

	/* Mirror @count padded samples about PIPM_NO_CHROMA. 0 becomes 255. */
	void (*negate)(u8 *samples, unsigned int count);

	/* Between a whole line of UYVY and its components. */
	void (*split)(struct pipm_line *out, const u8 *uyvy);
	void (*join)(u8 *uyvy, const struct pipm_line *in);
};

extern const struct pipm_zoom_stages pipm_scalar_zoom_stages;

const struct pipm_zoom_stages *pipm_zoom_stages(const struct pipm *m);

/* How many of @count pixels or lines are left by @factor. */
static inline int pipm_zoomed(int count, int factor)
{
	return count * factor / PIPM_ZOOM_UNIT;
}

/* Horizontal zoom: halve until less than a factor of two is left, then interpolate. */
struct pipm_zoom {
	int factor, halvings;
	struct pipm_phases phases;
	u8 input[PIPM_LINE];
	struct pipm_line line;
};

/* @factor is 1 to 48. This costs nothing while it stays the same. */
void pipm_zoom_set(struct pipm_zoom *zoom, int factor);

/* Zoom PIPM_ZOOM_INPUT pixels of @in, from the even @x on, into @zoom->line. */
void pipm_zoom_line(const struct pipm *m, struct pipm_zoom *zoom, u8 *const in[3], int x);

/**
 * struct pipm_shrink - vertical zoom: each line is the mean of the area that it covers
 * @picture: the source; lines below it are black
 * @field: of @picture. Field 1 is sampled half an output line lower.
 * @top: first line of the window
 * @lines: height of the window
 * @factor: 1 to 96
 */
struct pipm_shrink {
	const struct pipm_picture *picture;
	unsigned int field;
	int top, lines, factor;
	/* private: */
	const u8 *taps[PIPM_ZOOM_UNIT];
	u16 weights[PIPM_ZOOM_UNIT];
	u8 black[3][2 * PIPM_WIDTH];
	u8 uyvy[2 * PIPM_WIDTH];
	struct pipm_line line;
};

/* Call this once the public members are set. */
void pipm_shrink_start(struct pipm_shrink *shrink);

/* Point @out at line @y of the result, PIPM_WIDTH pixels wide. */
void pipm_shrink_line(const struct pipm *m, struct pipm_shrink *shrink, u8 *out[3], int y);

#endif /* PIPM_ZOOM_H */
