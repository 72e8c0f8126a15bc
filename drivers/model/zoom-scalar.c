// SPDX-License-Identifier: GPL-2.0
/* The zoom's inner loops in plain C. Every other path must give these bytes. */
#include "zoom.h"

static void blend(u8 *out, const u8 *const *lines, const u16 *weights, unsigned int taps,
		  unsigned int count)
{
	unsigned int i, tap;

	for (i = 0; i < count; i++) {
		unsigned int sum = 128;

		for (tap = 0; tap < taps; tap++)
			sum += lines[tap][i] * weights[tap];
		out[i] = sum / 256;
	}
}

static void halve(u8 *out, const u8 *in, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		out[i] = (in[2 * i] + in[2 * i + 1] + 1) / 2;
}

static void resample(u8 *out, const u8 *in, unsigned int count, const struct pipm_phases *phases)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		const u8 *group = in + phases->base[i / PIPM_ZOOM_GROUP];
		const u8 *tap = phases->tap[i], *weight = phases->weight[i];

		out[i] = (group[tap[0]] * weight[0] + group[tap[1]] * weight[1] + 32) / 64;
	}
}

static void negate(u8 *samples, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		samples[i] = pipm_min(2 * PIPM_NO_CHROMA - samples[i], 255);
}

static void split(struct pipm_line *out, const u8 *uyvy)
{
	unsigned int i;

	for (i = 0; i < PIPM_WIDTH / 2; i++) {
		out->c[PIPM_U][i] = *uyvy++;
		out->c[PIPM_Y][2 * i] = *uyvy++;
		out->c[PIPM_V][i] = *uyvy++;
		out->c[PIPM_Y][2 * i + 1] = *uyvy++;
	}
}

static void join(u8 *uyvy, const struct pipm_line *in)
{
	unsigned int i;

	for (i = 0; i < PIPM_WIDTH / 2; i++) {
		*uyvy++ = in->c[PIPM_U][i];
		*uyvy++ = in->c[PIPM_Y][2 * i];
		*uyvy++ = in->c[PIPM_V][i];
		*uyvy++ = in->c[PIPM_Y][2 * i + 1];
	}
}

const struct pipm_zoom_stages pipm_scalar_zoom_stages = {
	.blend = blend,
	.halve = halve,
	.resample = resample,
	.negate = negate,
	.split = split,
	.join = join,
};
